/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TESTCARD_CALIBRATE_H
#define TESTCARD_CALIBRATE_H

#include "fingers.h"
#include "screen.h"

void calibrate_touch(struct screen *screen, struct libevdev *device);

#endif
