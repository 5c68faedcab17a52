/* SPDX-License-Identifier: GPL-2.0-only */
/* An emulated board that has booted with one of the overlays, and the module that is attached. */
#ifndef TFT_TEST_BOARD_H
#define TFT_TEST_BOARD_H

#include "rgb.h"

#define BOARD_PANEL	"/sys/bus/platform/devices/panel-tft"
#define BOARD_LIGHT	"/sys/class/backlight/backlight-tft"

bool board_is_evk(void);
const struct rgb_module *board_rgb_module(void);	/* NULL for the Varitronix */
char *board_host(void);					/* the device that has the DRM card */
bool board_is_lit(void);
long long board_pixel_clock(void);

/* Met unless the debug kernel drives an emulated Varitronix; see needs.h. */
const char *need_time_for_frames(void);

void board_show_card(struct display *display);
char *board_difference(const struct display *display);

#endif
