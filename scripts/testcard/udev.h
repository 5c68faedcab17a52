/* SPDX-License-Identifier: GPL-2.0-only */
/* The touchscreen's udev properties, which is where libinput finds its calibration. */
#ifndef TESTCARD_UDEV_H
#define TESTCARD_UDEV_H

#include <libevdev/libevdev.h>

#include "matrix.h"

/* From the touchscreen's coordinates to the framebuffer's */
#define CALIBRATION_PROPERTY	"LIBINPUT_CALIBRATION_MATRIX"
/* The part of that which undoes the module's own rotation or flip. panel-setup sets it. */
#define MOUNTING_PROPERTY	"TFT_PANELS_MATRIX"

#define RULES_FOLDER		"/etc/udev/rules.d"
#define CALIBRATION_FILE	RULES_FOLDER "/66-tft-panels-calibration.rules"

bool udev_get_matrix(const struct libevdev *device, const char *property, struct matrix *matrix);
void udev_store_calibration(const struct libevdev *device, struct matrix calibration);

#endif
