// SPDX-License-Identifier: GPL-2.0-only
/* Identifies the firmware, and supports those with plain registers: FocalTech's, M09 and M12. */

#include <linux/string.h>

#include "ft5406.h"

#define FT5406_REG_COUNT	0x02
#define FT5406_REG_THRESHOLD	0x80
#define FT5406_REG_RATE		0x88
#define FT5406_REG_EDT_GAIN	0x92	/* these four are gesture parameters on stock firmware */
#define FT5406_REG_EDT_OFFSET	0x93
#define FT5406_REG_ELECTRODES	0x94
#define FT5406_REG_POWER	0xa5
#define FT5406_REG_VERSION	0xa6
#define FT5406_REG_VENDOR	0xa8
#define FT5406_REG_IDENTITY	0xbb

#define FT5406_VENDOR_SOLOMON	0x5a
#define FT5406_VENDOR_EDT_10IN	0xa1

/* Not from a datasheet: no panel has fewer electrodes, and more would not fit in a coordinate. */
#define FT5406_MIN_ELECTRODES	4
#define FT5406_MAX_ELECTRODES	((FT5406_MAX_COORDINATE + 1) / FT5406_STEPS_PER_ELECTRODE)

/* Reads as many records as there were last time, and the others only if there are more now. */
static int ft5406_read_registers(struct ft5406 *ts, struct ft5406_report *report)
{
	u8 bytes[FT5406_REGISTERS_LEN(FT5406_CONTACTS)];
	unsigned int records = 0, start = 0, len;
	int more = max_t(int, ts->expected_records, 1), error;

	while (more > 0) {
		records += more;
		len = FT5406_REGISTERS_LEN(records) - start;
		error = regmap_bulk_read(ts->plain, FT5406_REG_COUNT + start, bytes + start, len);
		if (error)
			return error;

		/* An echo counts two fingers. One record of it could be real, but not two. */
		if (records > 1 && ft5406_is_echo(bytes + start, len, FT5406_REG_COUNT + start))
			return -ENODATA;

		more = ft5406_parse_registers(bytes, records, report);
		more = min_t(int, more, ts->max_contacts - records);
		start = 1 + records * FT5406_RECORD_STRIDE;
	}

	ts->expected_records = report->count;
	return more;
}

static const struct ft5406_firmware ft5406_stock = {
	.name = "stock",
	.read_report = ft5406_read_registers,
	.settings = BIT(FT5406_THRESHOLD),
	.setting_regs[FT5406_THRESHOLD] = FT5406_REG_THRESHOLD,
	.power_reg = FT5406_REG_POWER,
	.max_rate = U8_MAX,
};

static const struct ft5406_firmware ft5406_m09 = {
	.name = "M09",
	.read_report = ft5406_read_registers,
	.settings = BIT(FT5406_THRESHOLD) | BIT(FT5406_GAIN) | BIT(FT5406_OFFSET),
	.setting_regs = { FT5406_REG_THRESHOLD, FT5406_REG_EDT_GAIN, FT5406_REG_EDT_OFFSET },
	.electrodes_reg = FT5406_REG_ELECTRODES,
	.power_reg = FT5406_REG_POWER,
	.max_rate = U8_MAX,
};

static const struct ft5406_firmware ft5406_m12 = {
	.name = "M12",
	.read_report = ft5406_read_registers,
	.settings = BIT(FT5406_THRESHOLD) | BIT(FT5406_GAIN) | BIT(FT5406_OFFSET) |
		    BIT(FT5406_REPORT_RATE),
	.setting_regs = { FT5406_REG_THRESHOLD, FT5406_REG_EDT_GAIN, FT5406_REG_EDT_OFFSET,
			  [FT5406_REPORT_RATE] = FT5406_REG_RATE },
	.electrodes_reg = FT5406_REG_ELECTRODES,
	.power_reg = FT5406_REG_POWER,
	.min_rate = 1,
	.max_rate = U8_MAX,
	.hz_per_rate_step = 1,
};

/* Leaves the counts at 0 unless both are plausible. */
static int ft5406_read_electrodes(struct ft5406 *ts)
{
	unsigned int x, y;
	int error;

	error = regmap_read(ts->registers, ts->firmware->electrodes_reg, &x);
	if (error)
		return error;

	error = regmap_read(ts->registers, ts->firmware->electrodes_reg + 1, &y);
	if (error)
		return error;

	if (min(x, y) >= FT5406_MIN_ELECTRODES && max(x, y) <= FT5406_MAX_ELECTRODES) {
		ts->electrodes_x = x;
		ts->electrodes_y = y;
	}

	return 0;
}

/* M09 shows only its size, in the vendor register. Other firmware may have any value there. */
static int ft5406_identify_by_vendor(struct ft5406 *ts)
{
	static const u8 edt_sizes[] = { 0x11, 0x35, 0x43, 0x50, 0x57, 0x70, 0xa1 };
	struct ft5406_identity *identity = &ts->identity;
	unsigned int vendor, version;
	int error;

	error = regmap_read(ts->plain, FT5406_REG_VERSION, &version);
	if (error)
		return error;

	error = regmap_read(ts->plain, FT5406_REG_VENDOR, &vendor);
	if (error)
		return error;

	if (version == FT5406_REG_VERSION && vendor == FT5406_REG_VENDOR)
		return -ENODATA;

	if (memchr(edt_sizes, vendor, sizeof(edt_sizes))) {
		ts->firmware = &ft5406_m09;
		error = ft5406_read_electrodes(ts);
		if (error)
			return error;
	}
	if (!ts->electrodes_x)
		ts->firmware = &ft5406_stock;

	/* The models are spelt as edt-ft5x06 spells them, for scripts that know those. */
	snprintf(identity->version, sizeof(identity->version), "0x%02x", version);
	if (ts->electrodes_x && vendor == FT5406_VENDOR_EDT_10IN)
		strscpy(identity->model, "EP1010ML00", sizeof(identity->model));
	else if (ts->electrodes_x)
		snprintf(identity->model, sizeof(identity->model), "EP0%02x0M09", (u8)vendor);
	else if (vendor == FT5406_VENDOR_SOLOMON)
		strscpy(identity->model, "GKTW50SCED1R0", sizeof(identity->model));
	else
		snprintf(identity->model, sizeof(identity->model), "generic ft5x06 (%02x)",
			 (u8)vendor);

	return 0;
}

/* Returns a dialect or an error. The reply has no checksum, so read it again before giving up. */
static int ft5406_read_identity(struct ft5406 *ts)
{
	u8 reply[FT5406_IDENTITY_LEN];
	int ret = FT5406_NO_IDENTITY;
	unsigned int tries;

	for (tries = 0; tries < 2 && ret == FT5406_NO_IDENTITY; tries++) {
		ret = regmap_bulk_read(ts->plain, FT5406_REG_IDENTITY, reply, sizeof(reply));
		if (ret)
			return ret;

		ret = ft5406_parse_identity(reply, &ts->identity);
	}

	return ret;
}

int ft5406_regmaps_init(struct ft5406 *ts)
{
	/* Disabling locking also disables debugfs, which would read a chip that is off. */
	static const struct regmap_config config = {
		.reg_bits = 8, .val_bits = 8, .disable_locking = true,
	};

	ts->plain = devm_regmap_init_i2c(ts->client, &config);
	if (IS_ERR(ts->plain))
		return dev_err_probe(&ts->client->dev, PTR_ERR(ts->plain),
				     "cannot use this adapter for I2C or SMBus\n");

	ts->m06_frames = ft5406_m06_regmap(ts);

	return PTR_ERR_OR_ZERO(ts->m06_frames);
}

/* Until the chip has identified itself as M06, only register numbers are written to it. */
int ft5406_identify(struct ft5406 *ts)
{
	int ret = ft5406_read_identity(ts);

	ts->registers = ts->plain;
	ts->electrodes_x = 0;
	ts->electrodes_y = 0;

	switch (ret) {
	case FT5406_M06_IDENTITY:
		if (!i2c_check_functionality(ts->client->adapter, I2C_FUNC_I2C))
			return -EPROTONOSUPPORT;

		ts->firmware = &ft5406_m06;
		ts->registers = ts->m06_frames;
		ret = ft5406_m06_sync(ts);
		if (ret)
			return ret;

		return ft5406_read_electrodes(ts);
	case FT5406_M12_IDENTITY:
		ts->firmware = &ft5406_m12;
		return ft5406_read_electrodes(ts);
	case FT5406_NO_IDENTITY:
		return ft5406_identify_by_vendor(ts);
	default:
		return ret;
	}
}
