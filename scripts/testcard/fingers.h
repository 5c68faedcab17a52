/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TESTCARD_FINGERS_H
#define TESTCARD_FINGERS_H

#include <libevdev/libevdev.h>

#include "view.h"

struct libevdev *fingers_open(const char *path);
int fingers_update(struct libevdev *screen);
void fingers_mark(const struct libevdev *screen, const struct view *view);

#endif
