// SPDX-License-Identifier: GPL-2.0-only
/* Sensitivity and report rate: from the device tree and sysfs, kept across every reset. */

#include <linux/sysfs.h>

#include "common/property.h"
#include "ft5406.h"

/* edt-ft5x06's ranges. Like it, we only store a setting for which a firmware has no register. */
static const struct {
	const char *property;
	u32 max;
} ft5406_settings[] = {
	[FT5406_THRESHOLD] = { "threshold", 255 },
	[FT5406_GAIN] = { "gain", 31 },
	[FT5406_OFFSET] = { "offset", 31 },
	[FT5406_OFFSET_X] = { "offset-x", 80 },
	[FT5406_OFFSET_Y] = { "offset-y", 80 },
	[FT5406_REPORT_RATE] = { "report-rate-hz", U32_MAX },
};

static int ft5406_setting_read(struct ft5406 *ts, enum ft5406_setting setting)
{
	unsigned int held;

	return regmap_read(ts->registers, ts->firmware->setting_regs[setting], &held) ?: held;
}

/*
 * M06 acknowledges writes that it ignores, whether for their checksum or their value. So this
 * reads back, tries once more, and gives the value that the chip holds, or an error.
 */
static int ft5406_setting_write(struct ft5406 *ts, enum ft5406_setting setting, u8 value)
{
	unsigned int reg = ts->firmware->setting_regs[setting];
	unsigned int tries = 2;
	int held;

	do {
		held = regmap_write(ts->registers, reg, value) ?: ft5406_setting_read(ts, setting);
	} while (held >= 0 && held != value && --tries);

	return held;
}

/* The chip has held each of these before, so one that it does not take is a fault. */
int ft5406_settings_write(struct ft5406 *ts)
{
	unsigned long chosen = ts->settings_chosen & ts->firmware->settings;
	unsigned int setting;
	int held;

	for_each_set_bit(setting, &chosen, FT5406_SETTINGS) {
		held = ft5406_setting_write(ts, setting, ts->settings[setting]);
		if (held != ts->settings[setting])
			return held < 0 ? held : -EIO;
	}

	return 0;
}

int ft5406_settings_parse(struct ft5406 *ts)
{
	unsigned int setting;
	u32 value;
	int ret;

	for (setting = 0; setting < FT5406_SETTINGS; setting++) {
		ret = tft_read_u32(&ts->client->dev, ft5406_settings[setting].property, 0,
				   ft5406_settings[setting].max, &value);
		if (ret < 0)
			return ret;
		if (!ret)
			continue;

		__set_bit(setting, &ts->settings_chosen);
		if (setting == FT5406_REPORT_RATE)
			ts->rate_hz = value;
		else
			ts->settings[setting] = value;
	}

	return 0;
}

static u32 ft5406_nearest_rate_hz(const struct ft5406 *ts)
{
	const struct ft5406_firmware *firmware = ts->firmware;

	return clamp_t(u32, ts->rate_hz, firmware->min_rate * firmware->hz_per_rate_step,
		       firmware->max_rate * firmware->hz_per_rate_step);
}

/* Offers the chip what the device tree chose, and learns what it then holds. */
int ft5406_settings_init(struct ft5406 *ts)
{
	const struct ft5406_firmware *firmware = ts->firmware;
	unsigned int setting;

	if (firmware->hz_per_rate_step)
		ts->settings[FT5406_REPORT_RATE] = ft5406_nearest_rate_hz(ts) /
						   firmware->hz_per_rate_step;

	for_each_set_bit(setting, &firmware->settings, FT5406_SETTINGS) {
		bool chosen = test_bit(setting, &ts->settings_chosen);
		int held = chosen ? ft5406_setting_write(ts, setting, ts->settings[setting]) :
				    ft5406_setting_read(ts, setting);

		if (held < 0)
			return held;

		if (chosen && held != ts->settings[setting])
			dev_warn(&ts->client->dev, "the chip does not take this %s\n",
				 ft5406_settings[setting].property);
		ts->settings[setting] = held;
	}

	return 0;
}

/* Names the properties that this firmware cannot honour. */
void ft5406_settings_warn(struct ft5406 *ts)
{
	struct device *dev = &ts->client->dev;
	unsigned int setting;

	for_each_set_bit(setting, &ts->settings_chosen, FT5406_SETTINGS) {
		if (!test_bit(setting, &ts->firmware->settings))
			dev_warn(dev, "%s has no effect on %s firmware\n",
				 ft5406_settings[setting].property, ts->firmware->name);
		else if (setting == FT5406_REPORT_RATE && ts->rate_hz != ft5406_nearest_rate_hz(ts))
			dev_warn(dev, "report-rate-hz is %u; using %u\n", ts->rate_hz,
				 ft5406_nearest_rate_hz(ts));
	}
}

struct ft5406_attribute {
	struct device_attribute base;
	enum ft5406_setting setting;
};

static ssize_t ft5406_setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum ft5406_setting setting = container_of(attr, struct ft5406_attribute, base)->setting;
	struct ft5406 *ts = dev_get_drvdata(dev);

	guard(mutex)(&ts->lock);

	return ts->factory_mode ? -EIO : sysfs_emit(buf, "%u\n", ts->settings[setting]);
}

static bool ft5406_setting_allows(struct ft5406 *ts, enum ft5406_setting setting, u32 value)
{
	if (setting == FT5406_REPORT_RATE)
		return value >= ts->firmware->min_rate && value <= ts->firmware->max_rate;

	return value <= ft5406_settings[setting].max;
}

static int ft5406_setting_change(struct ft5406 *ts, enum ft5406_setting setting, u8 value)
{
	int held = ft5406_wake(ts) ?: ft5406_setting_write(ts, setting, value);

	__set_bit(setting, &ts->settings_chosen);
	ft5406_doze_later(ts);
	if (held == value)
		return 0;

	/* Something may have arrived all the same, so the old value is owed to the chip. */
	ts->settings_lost = true;

	return held < 0 ? held : -EIO;
}

static ssize_t ft5406_setting_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	enum ft5406_setting setting = container_of(attr, struct ft5406_attribute, base)->setting;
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
		error = ft5406_setting_change(ts, setting, value);
		if (error)
			return error;
	}

	ts->settings[setting] = value;
	return count;
}

#define FT5406_ATTRIBUTE(_name, _setting)					\
	struct ft5406_attribute ft5406_attr_##_name = {				\
		__ATTR(_name, 0644, ft5406_setting_show, ft5406_setting_store),	\
		_setting,							\
	}

static FT5406_ATTRIBUTE(threshold, FT5406_THRESHOLD);
static FT5406_ATTRIBUTE(gain, FT5406_GAIN);
static FT5406_ATTRIBUTE(offset, FT5406_OFFSET);
static FT5406_ATTRIBUTE(offset_x, FT5406_OFFSET_X);
static FT5406_ATTRIBUTE(offset_y, FT5406_OFFSET_Y);
static FT5406_ATTRIBUTE(report_rate, FT5406_REPORT_RATE);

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

static ssize_t header_errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ft5406 *ts = dev_get_drvdata(dev);

	guard(mutex)(&ts->lock);

	return sysfs_emit(buf, "%u\n", ts->header_errors);
}
static DEVICE_ATTR_RO(header_errors);

static ssize_t crc_errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ft5406 *ts = dev_get_drvdata(dev);

	guard(mutex)(&ts->lock);

	return sysfs_emit(buf, "%u\n", ts->crc_errors);
}
static DEVICE_ATTR_RO(crc_errors);

static ssize_t responding_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ft5406 *ts = dev_get_drvdata(dev);

	guard(mutex)(&ts->lock);

	return sysfs_emit(buf, "%d\n", !ts->monitor.dead);
}
static DEVICE_ATTR_RO(responding);

static struct attribute *ft5406_attrs[] = {
	&ft5406_attr_threshold.base.attr,
	&ft5406_attr_gain.base.attr,
	&ft5406_attr_offset.base.attr,
	&ft5406_attr_offset_x.base.attr,
	&ft5406_attr_offset_y.base.attr,
	&ft5406_attr_report_rate.base.attr,
	&dev_attr_model.attr,
	&dev_attr_fw_version.attr,
	&dev_attr_header_errors.attr,
	&dev_attr_crc_errors.attr,
	&dev_attr_responding.attr,
	NULL
};

static const struct attribute_group ft5406_group = {
	.attrs = ft5406_attrs,
};

const struct attribute_group *ft5406_groups[] = {
	&ft5406_group,
	NULL
};
