// SPDX-License-Identifier: GPL-2.0-only
/* EDT's M06 firmware: checksummed packets and register frames, and a factory mode. */

#include <linux/delay.h>

#include "ft5406.h"

#define M06_READ_PACKET		0xf9	/* ETMV570G2DHU datasheet, 12.3.3 */
#define M06_WORK_FRAME		0xfc
#define M06_WORK_READ		0x40
#define M06_FACTORY_FRAME	0xf3
#define M06_FACTORY_READ	0x80
#define M06_READ_COLUMN		0xf5
#define M06_COLUMN_SELECTOR	0x0e

#define M06_ELECTRODES		0x33
#define M06_WORK_MODE_REG	0x3c
#define M06_FACTORY_MODE_REG	FT5406_FACTORY_REG(0x01)
#define  M06_MODE_WORK		1
#define  M06_MODE_FACTORY	3
#define M06_SCAN		FT5406_FACTORY_REG(0x08)

#define M06_POLL_US		5000
#define M06_MODE_POLLS		10
#define M06_SCAN_TIMEOUT_US	100000

static int ft5406_m06_transfer(struct i2c_client *client, u8 *out, u16 out_len, u8 *in, u16 in_len)
{
	struct i2c_msg messages[] = {
		{ .addr = client->addr, .buf = out, .len = out_len },
		{ .addr = client->addr, .buf = in, .len = in_len, .flags = I2C_M_RD },
	};
	int count = in_len ? 2 : 1;
	int ret = i2c_transfer(client->adapter, messages, count);

	if (ret < 0)
		return ret;

	return ret == count ? 0 : -EIO;
}

static int ft5406_m06_reg_read(void *client, unsigned int reg, unsigned int *value)
{
	bool factory = reg >= FT5406_FACTORY_REG(0);
	u8 frame[4] = {
		factory ? M06_FACTORY_FRAME : M06_WORK_FRAME,
		(u8)reg | (factory ? M06_FACTORY_READ : M06_WORK_READ),
	};
	int error;

	error = ft5406_m06_transfer(client, frame, 2, frame + 2, 2);
	if (error)
		return error;

	*value = frame[2];

	return ft5406_checksum(frame, sizeof(frame)) ? FT5406_BAD_CHECKSUM : 0;
}

static int ft5406_m06_reg_write(void *client, unsigned int reg, unsigned int value)
{
	u8 frame[4] = {
		reg >= FT5406_FACTORY_REG(0) ? M06_FACTORY_FRAME : M06_WORK_FRAME, reg, value,
	};

	frame[3] = ft5406_checksum(frame, 3);

	return ft5406_m06_transfer(client, frame, sizeof(frame), NULL, 0);
}

struct regmap *ft5406_m06_regmap(struct ft5406 *ts)
{
	static const struct regmap_config config = {
		.name = "m06",
		.reg_bits = 16,
		.val_bits = 8,
		.reg_read = ft5406_m06_reg_read,
		.reg_write = ft5406_m06_reg_write,
		.disable_locking = true,	/* keeps debugfs from sending M06 frames */
	};

	return devm_regmap_init(&ts->client->dev, NULL, ts->client, &config);
}

static bool ft5406_m06_in_mode(struct ft5406 *ts, bool factory)
{
	unsigned int mode;

	return !regmap_read(ts->registers, factory ? M06_FACTORY_MODE_REG : M06_WORK_MODE_REG,
			    &mode) && mode == (factory ? M06_MODE_FACTORY : M06_MODE_WORK);
}

int ft5406_m06_set_factory_mode(struct ft5406 *ts, bool factory)
{
	unsigned int i;
	int error;

	if (factory)
		error = regmap_write(ts->registers, M06_WORK_MODE_REG, M06_MODE_FACTORY);
	else
		error = regmap_write(ts->registers, M06_FACTORY_MODE_REG, M06_MODE_WORK);
	if (error)
		return error;

	/* Reads fail while the chip changes mode. */
	for (i = 0; i < M06_MODE_POLLS; i++) {
		fsleep(M06_POLL_US);
		if (ft5406_m06_in_mode(ts, factory))
			return 0;
	}

	return -ETIMEDOUT;
}

/*
 * Make the chip ready for register access. Some chips fail their first register read, and ignore
 * writes until then. A chip that has not been reset may also still be in factory mode.
 */
int ft5406_m06_sync(struct ft5406 *ts)
{
	unsigned int value;
	int error;

	regmap_read(ts->registers, M06_ELECTRODES, &value);

	error = regmap_read(ts->registers, M06_ELECTRODES, &value);
	if (error && ft5406_m06_in_mode(ts, true))
		return ft5406_m06_set_factory_mode(ts, false);

	return error;
}

/* According to older versions of edt-ft5x06, the register returns to 0 when the scan is over. */
int ft5406_m06_scan(struct ft5406 *ts, u8 *samples)
{
	unsigned int column_len = ts->electrodes_y * sizeof(__be16);
	unsigned int column, busy;
	int error;

	error = regmap_write(ts->registers, M06_SCAN, 1);
	if (error)
		return error;

	error = regmap_read_poll_timeout(ts->registers, M06_SCAN, busy, !busy, M06_POLL_US,
					 M06_SCAN_TIMEOUT_US);

	for (column = 0; column < ts->electrodes_x && !error; column++) {
		u8 request[] = { M06_READ_COLUMN, M06_COLUMN_SELECTOR, column };

		error = ft5406_m06_transfer(ts->client, request, sizeof(request),
					    samples + column * column_len, column_len);
	}

	return error;
}

static int ft5406_m06_read_report(struct ft5406 *ts, struct ft5406_report *report)
{
	u8 packet[FT5406_M06_PACKET_LEN];
	u8 request = M06_READ_PACKET;
	int error;

	error = ft5406_m06_transfer(ts->client, &request, 1, packet, sizeof(packet));
	if (error)
		return error;

	if (ft5406_is_echo(packet, sizeof(packet), M06_READ_PACKET))
		return -ENODATA;

	return ft5406_parse_m06(packet, report);
}

const struct ft5406_firmware ft5406_m06 = {
	.name = "M06",
	.read_report = ft5406_m06_read_report,
	.settings = BIT(FT5406_THRESHOLD) | BIT(FT5406_GAIN) | BIT(FT5406_OFFSET) |
		    BIT(FT5406_REPORT_RATE),
	.setting_regs = {
		[FT5406_THRESHOLD] = 0x00,
		[FT5406_GAIN] = 0x30,
		[FT5406_OFFSET] = 0x31,
		[FT5406_REPORT_RATE] = 0x08,
	},
	.electrodes_reg = M06_ELECTRODES,
	.power_reg = 0x25,	/* as edt-ft5x06 uses it; no M06 document describes it */
	.min_rate = 3,
	.max_rate = 14,
	.hz_per_rate_step = 10,
};
