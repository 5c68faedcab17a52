// SPDX-License-Identifier: GPL-2.0-only
/* The files of Documentation/ABI/testing/sysfs-driver-ft5406. */

#include <linux/sysfs.h>

#include "ft5406.h"

struct ft5406_attribute {
	struct device_attribute base;
	unsigned int index;	/* an enum ft5406_setting or enum ft5406_drop */
};

static unsigned int ft5406_index(struct device_attribute *attr)
{
	return container_of(attr, struct ft5406_attribute, base)->index;
}

static ssize_t ft5406_setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ft5406 *ts = dev_get_drvdata(dev);

	guard(mutex)(&ts->lock);

	return ts->factory_mode ? -EIO : sysfs_emit(buf, "%u\n", ts->settings[ft5406_index(attr)]);
}

static ssize_t ft5406_setting_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	enum ft5406_setting setting = ft5406_index(attr);
	struct ft5406 *ts = dev_get_drvdata(dev);
	u32 value;
	int error;

	error = kstrtou32(buf, 0, &value);
	if (error)
		return error;

	if (!ft5406_setting_allows(ts, setting, value))
		return -ERANGE;

	guard(mutex)(&ts->lock);

	if (ts->factory_mode)
		return -EIO;

	if (test_bit(setting, &ts->firmware->settings)) {
		error = ft5406_wake(ts);
		if (!error)
			error = ft5406_setting_change(ts, setting, value);
		ft5406_sleep_later(ts);
		if (error)
			return error;
	}

	ts->settings[setting] = value;
	return count;
}

static ssize_t ft5406_drops_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ft5406 *ts = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(ts->drops[ft5406_index(attr)]));
}

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ft5406 *ts = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", ts->identity.model);
}
static DEVICE_ATTR_RO(model);

static ssize_t fw_version_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ft5406 *ts = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", ts->identity.version);
}
static DEVICE_ATTR_RO(fw_version);

static ssize_t responding_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ft5406 *ts = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(ts->monitor.state) != FT5406_DEAD);
}
static DEVICE_ATTR_RO(responding);

#define FT5406_FILE(name, mode, show, store, index) \
	(&((struct ft5406_attribute){ __ATTR(name, mode, show, store), index }).base.attr)
#define FT5406_SETTING(name, index) \
	FT5406_FILE(name, 0644, ft5406_setting_show, ft5406_setting_store, index)
#define FT5406_COUNTER(name, index)	FT5406_FILE(name, 0444, ft5406_drops_show, NULL, index)

static struct attribute *ft5406_attrs[] = {
	FT5406_SETTING(threshold, FT5406_THRESHOLD),
	FT5406_SETTING(gain, FT5406_GAIN),
	FT5406_SETTING(offset, FT5406_OFFSET),
	FT5406_SETTING(offset_x, FT5406_OFFSET_X),
	FT5406_SETTING(offset_y, FT5406_OFFSET_Y),
	FT5406_SETTING(report_rate, FT5406_REPORT_RATE),
	FT5406_COUNTER(header_errors, FT5406_HEADER_ERRORS),
	FT5406_COUNTER(crc_errors, FT5406_CRC_ERRORS),
	FT5406_COUNTER(bus_errors, FT5406_BUS_ERRORS),
	FT5406_COUNTER(count_errors, FT5406_COUNT_ERRORS),
	FT5406_COUNTER(id_errors, FT5406_ID_ERRORS),
	FT5406_COUNTER(range_errors, FT5406_RANGE_ERRORS),
	FT5406_COUNTER(garbage_reports, FT5406_GARBAGE_REPORTS),
	&dev_attr_model.attr,
	&dev_attr_fw_version.attr,
	&dev_attr_responding.attr,
	NULL
};

static const struct attribute_group ft5406_group = { .attrs = ft5406_attrs };
const struct attribute_group *ft5406_groups[] = { &ft5406_group, NULL };
