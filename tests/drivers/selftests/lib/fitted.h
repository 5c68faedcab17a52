/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the modules of any board through sysfs, without the simulator. */
#ifndef TFT_TEST_FITTED_H
#define TFT_TEST_FITTED_H

#include "rgb.h"

enum fitted_kind { FITTED_RGB, FITTED_VARITRONIX, FITTED_TOUCH, FITTED_KINDS };

struct fitted {
	const char *driver;
	const char *device;		/* its folder in sysfs, or NULL if the board has none */
	const char *compatible;
	const struct rgb_module *rgb;	/* set for an RGB module whose datasheet we have */
};

/* The first device of that kind in the device tree, whether or not its driver is bound */
const struct fitted *fitted_device(enum fitted_kind kind);

/* Both return a folder in sysfs, or NULL. */
char *fitted_display_controller(enum fitted_kind kind);
char *fitted_backlight(enum fitted_kind kind);

#endif
