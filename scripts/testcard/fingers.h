/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TESTCARD_FINGERS_H
#define TESTCARD_FINGERS_H

#include <libevdev/libevdev.h>

#include "matrix.h"
#include "view.h"

struct libevdev *fingers_open(const char *path);
void fingers_wait(struct libevdev *device);
bool fingers_next_report(struct libevdev *device);
bool fingers_get(const struct libevdev *device, int slot, struct point *raw);
void fingers_mark(const struct libevdev *device, struct matrix calibration,
		  const struct view *view);

#endif
