/* SPDX-License-Identifier: GPL-2.0-only */
/* The module's display, drawn on as the user sees it. These calls end the program on an error. */
#ifndef TESTCARD_SCREEN_H
#define TESTCARD_SCREEN_H

#include <stdbool.h>

#include "kms.h"

struct screen {
	struct kms kms;
	struct kms_buffer buffer;
	struct view view;
	bool shown;
};

void screen_open(struct screen *screen, const char *pattern, __u32 format);
void screen_update(struct screen *screen);

#endif
