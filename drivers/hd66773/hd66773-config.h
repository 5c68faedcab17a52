/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HD66773_CONFIG_H
#define HD66773_CONFIG_H

#include <drm/drm_modes.h>

#include "hd66773-regs.h"

struct device;

/* The cells of renesas,power-control */
enum { HD66773_R03, HD66773_R04, HD66773_R0C, HD66773_R0D, HD66773_R0E, HD66773_POWER_REGS };

/* The cells of renesas,power-start */
enum { HD66773_FIRST_R0D, HD66773_FIRST_R0E, HD66773_START_REGS };

/* The settings that depend on the panel. Each member holds one property; a flag is 0 or 1. */
struct hd66773_tuning {
	u32 flip_horizontal;
	u32 flip_vertical;
	u32 bgr;
	u32 invert;
	u32 gram_offset[2];			/* of the panel: column, row */
	u32 frame_rate;
	u32 gamma[HD66773_GAMMA_REGS];
	u32 power[HD66773_POWER_REGS];		/* once the supplies are up */
	u32 power_start[HD66773_START_REGS];	/* while they rise */
};

enum hd66773_notation { HD66773_FLAG, HD66773_DECIMAL, HD66773_HEX };

/* A member of &struct hd66773_tuning. Both the device tree and debugfs use these. */
struct hd66773_setting {
	const char *property;
	const char *file;		/* NULL if it cannot be changed at run time */
	enum hd66773_notation notation;
	u8 offset;
	u8 cells;
	const u16 *bits;		/* the valid bits of each cell, for registers */
};

#define HD66773_SETTINGS	9

extern const struct hd66773_setting hd66773_settings[HD66773_SETTINGS];

static inline u32 *hd66773_cells(struct hd66773_tuning *tuning,
				 const struct hd66773_setting *setting)
{
	return (void *)tuning + setting->offset;
}

struct hd66773_config {
	u32 rotation;
	u32 oscillator_hz;
	bool high_speed;
	bool has_power_control;		/* the device tree has chosen the LCD voltages */
	struct hd66773_tuning tuning;

	/* These are derived from the members above. */
	struct drm_display_mode mode;	/* rotated */
	bool swap_axes;
	bool flip_columns;
	bool flip_rows;
	u8 first_column;
	u8 first_row;
	u16 frame_cycle;
	u32 frame_ns;
};

int hd66773_config_parse(struct device *dev, struct hd66773_config *config);
int hd66773_config_tune(struct device *dev, struct hd66773_config *config,
			struct hd66773_tuning *tuning);
int hd66773_config_suit_vci(struct device *dev, struct hd66773_config *config, int microvolts);

#endif
