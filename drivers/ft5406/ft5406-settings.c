// SPDX-License-Identifier: GPL-2.0-only
/* Sensitivity and report rate: from the device tree or sysfs, and kept across every reset. */

#include "common/property.h"
#include "ft5406.h"

/* The ranges are edt-ft5x06's. As in that driver, a setting without a register is only stored. */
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
	int error;

	error = regmap_read(ts->registers, ts->firmware->setting_regs[setting], &held);
	if (error)
		return error;

	return held;
}

/*
 * M06 acknowledges a write even if it ignores it for its checksum or its value. So read the value
 * back, and try once more if it differs. Returns the value that the chip holds, or an error.
 */
static int ft5406_setting_write(struct ft5406 *ts, enum ft5406_setting setting, u8 value)
{
	unsigned int reg = ts->firmware->setting_regs[setting];
	unsigned int tries = 2;
	int error, held;

	do {
		error = regmap_write(ts->registers, reg, value);
		if (error)
			return error;

		held = ft5406_setting_read(ts, setting);
	} while (held >= 0 && held != value && --tries);

	return held;
}

/* The chip has accepted each of these values before, so it is an error if it refuses one now. */
int ft5406_settings_restore(struct ft5406 *ts)
{
	unsigned long chosen = ts->settings_chosen & ts->firmware->settings;
	unsigned int setting;
	int held;

	if (!ts->settings_lost)
		return 0;

	held = ft5406_is_m06(ts) ? ft5406_m06_sync(ts) : 0;
	if (held)
		return held;

	for_each_set_bit(setting, &chosen, FT5406_SETTINGS) {
		held = ft5406_setting_write(ts, setting, ts->settings[setting]);
		if (held != ts->settings[setting])
			return held < 0 ? held : -EIO;
	}

	ts->settings_lost = false;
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

/* Writes the device tree's settings, reads the others, and warns of any that had no effect. */
int ft5406_settings_init(struct ft5406 *ts)
{
	const struct ft5406_firmware *firmware = ts->firmware;
	u32 step = firmware->hz_per_rate_step;
	u32 hz = clamp_t(u32, ts->rate_hz, firmware->min_rate * step, firmware->max_rate * step);
	struct device *dev = &ts->client->dev;
	unsigned long refused = 0;
	unsigned int setting;

	if (step)
		ts->settings[FT5406_REPORT_RATE] = hz / step;

	for_each_set_bit(setting, &firmware->settings, FT5406_SETTINGS) {
		bool chosen = test_bit(setting, &ts->settings_chosen);
		int held = chosen ? ft5406_setting_write(ts, setting, ts->settings[setting]) :
				    ft5406_setting_read(ts, setting);

		if (held < 0)
			return held;

		__assign_bit(setting, &refused, held != ts->settings[setting]);
		ts->settings[setting] = held;
	}

	for_each_set_bit(setting, &ts->settings_chosen, FT5406_SETTINGS) {
		const char *name = ft5406_settings[setting].property;

		if (!test_bit(setting, &firmware->settings))
			dev_warn(dev, "%s has no effect on %s firmware\n", name, firmware->name);
		else if (test_bit(setting, &refused))
			dev_warn(dev, "the chip does not take this %s\n", name);
		else if (setting == FT5406_REPORT_RATE && ts->rate_hz != hz)
			dev_warn(dev, "report-rate-hz is %u; using %u\n", ts->rate_hz, hz);
	}

	return 0;
}

bool ft5406_setting_allows(struct ft5406 *ts, enum ft5406_setting setting, u32 value)
{
	if (setting == FT5406_REPORT_RATE)
		return value >= ts->firmware->min_rate && value <= ts->firmware->max_rate;

	return value <= ft5406_settings[setting].max;
}

int ft5406_setting_change(struct ft5406 *ts, enum ft5406_setting setting, u8 value)
{
	int held = ft5406_setting_write(ts, setting, value);

	__set_bit(setting, &ts->settings_chosen);
	if (held == value)
		return 0;

	/* The write may have arrived nevertheless, so the old value must be written again. */
	ts->settings_lost = true;

	return held < 0 ? held : -EIO;
}
