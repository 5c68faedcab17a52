/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * FocalTech's datasheet is not public. Unless a comment names another source, register numbers
 * and waits are those that mainline's edt-ft5x06 uses.
 */
#ifndef FT5406_H
#define FT5406_H

#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/input/mt.h>
#include <linux/input/touchscreen.h>
#include <linux/regmap.h>
#include <linux/workqueue.h>

#include "common/resource.h"
#include "ft5406-monitor.h"

#define FT5406_STEPS_PER_ELECTRODE	64	/* ETMV570G2DHU datasheet, 2.2 */

/* M06 has another set of registers in factory mode. The regmap puts it after the normal set. */
#define FT5406_FACTORY_REG(reg)		(0x100 | (reg))

struct ft5406;

enum ft5406_setting {
	FT5406_THRESHOLD,
	FT5406_GAIN,
	FT5406_OFFSET,
	FT5406_OFFSET_X,
	FT5406_OFFSET_Y,
	FT5406_REPORT_RATE,
	FT5406_SETTINGS,
};

struct ft5406_firmware {
	const char *name;
	int (*read_report)(struct ft5406 *ts, struct ft5406_report *report);
	unsigned long settings;		/* bitmap of the settings that have a register */
	u8 setting_regs[FT5406_SETTINGS];
	u8 electrodes_reg;		/* X, then Y; 0 if there is none */
	u8 power_reg;
	u8 min_rate, max_rate, hz_per_rate_step;
};

extern const struct ft5406_firmware ft5406_m06;

enum ft5406_power { FT5406_OFF, FT5406_HIBERNATING, FT5406_ON };

/* A finger is new while only its DOWN event has been seen. */
enum ft5406_phase { FT5406_ABSENT, FT5406_NEW, FT5406_HELD };

struct ft5406_finger {
	enum ft5406_phase phase;
	struct ft5406_contact contact;
};

enum ft5406_drop {
	FT5406_HEADER_ERRORS,
	FT5406_CRC_ERRORS,
	FT5406_BUS_ERRORS,
	FT5406_COUNT_ERRORS,
	FT5406_ID_ERRORS,
	FT5406_RANGE_ERRORS,
	FT5406_GARBAGE_REPORTS,
	FT5406_DROPS,
};

struct ft5406 {
	struct i2c_client *client;
	struct tft_supply iovcc, vcc;
	struct notifier_block vcc_notifier;
	struct gpio_desc *reset;	/* 1: in reset */
	struct gpio_desc *wake;		/* 1: awake, which is /WAKE high */
	bool off_when_idle;
	u32 pulse_ms, start_ms;

	struct regmap *plain;		/* plain register access, which is safe on any firmware */
	struct regmap *m06_frames;
	struct regmap *registers;	/* whichever of those two the firmware uses */
	const struct ft5406_firmware *firmware;
	struct ft5406_identity identity;
	u16 electrodes_x, electrodes_y;

	struct input_dev *input;
	struct touchscreen_properties properties;
	u16 limit_x, limit_y;		/* a position beyond these is garbage */
	u32 rate_hz, max_contacts;	/* from the device tree */

	atomic64_t irq_time;
	struct hrtimer timer;
	struct work_struct work;

	struct mutex lock;		/* protects the bus and the members below */
	enum ft5406_power power;
	bool opened, suspended, factory_mode;
	bool irq_enabled, storm_logged;
	ktime_t unmasked_at;
	u8 settings[FT5406_SETTINGS];
	unsigned long settings_chosen;	/* bitmap of the settings that the user has set */
	bool settings_lost;		/* the settings must be written again */
	unsigned int drops[FT5406_DROPS];
	unsigned int expected_records;
	struct ft5406_finger fingers[FT5406_CONTACTS];
	ktime_t frame_time;
	struct ft5406_monitor monitor;
};

/* Counts dropped data for sysfs, and logs the first drop of each kind. */
#define ft5406_drop(ts, kind, level, format, ...) do {					\
	struct ft5406 *__ts = (ts);							\
											\
	if (!__ts->drops[kind]++)							\
		dev_##level(&__ts->client->dev, format "\n", ##__VA_ARGS__);		\
} while (0)

static inline bool ft5406_is_m06(const struct ft5406 *ts)
{
	return ts->firmware == &ft5406_m06;
}

/* ft5406-m06.c */
struct regmap *ft5406_m06_regmap(struct ft5406 *ts);
int ft5406_m06_sync(struct ft5406 *ts);
int ft5406_m06_set_factory_mode(struct ft5406 *ts, bool factory);
int ft5406_m06_scan(struct ft5406 *ts, u8 *samples);

/* ft5406-registers.c */
int ft5406_regmaps_init(struct ft5406 *ts);
int ft5406_identify(struct ft5406 *ts);

/* ft5406-power.c */
int ft5406_get_hardware(struct ft5406 *ts);
int ft5406_power_on(struct ft5406 *ts);
void ft5406_power_off(struct ft5406 *ts, bool with_reset);
int ft5406_power_cycle(struct ft5406 *ts);
void ft5406_sleep(struct ft5406 *ts);

/* ft5406-settings.c */
int ft5406_settings_parse(struct ft5406 *ts);
int ft5406_settings_init(struct ft5406 *ts);
int ft5406_settings_restore(struct ft5406 *ts);
bool ft5406_setting_allows(struct ft5406 *ts, enum ft5406_setting setting, u32 value);
int ft5406_setting_change(struct ft5406 *ts, enum ft5406_setting setting, u8 value);

/* ft5406-input.c */
int ft5406_input_init(struct ft5406 *ts);
void ft5406_input_report(struct ft5406 *ts, const struct ft5406_report *report, bool may_press,
			 ktime_t time);
void ft5406_input_release(struct ft5406 *ts);
bool ft5406_input_touched(const struct ft5406 *ts);

/* ft5406-service.c */
int ft5406_service_init(struct ft5406 *ts);
void ft5406_update(struct ft5406 *ts);
void ft5406_restarted(struct ft5406 *ts);
int ft5406_wake(struct ft5406 *ts);
void ft5406_read_quietly(struct ft5406 *ts, bool want_irq);
void ft5406_sleep_later(struct ft5406 *ts);

/* ft5406-sysfs.c */
extern const struct attribute_group *ft5406_groups[];

/* ft5406-factory.c */
int ft5406_factory_init(struct ft5406 *ts);
int ft5406_factory_set(struct ft5406 *ts, bool on);

#endif
