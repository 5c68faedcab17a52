/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TESTCARD_CARD_H
#define TESTCARD_CARD_H

#include <linux/types.h>

/* Rows of 0xRRGGBB, without padding */
struct canvas {
	__u32 *pixels;
	int width;
	int height;
};

void card_draw(const struct canvas *canvas);
void card_mark_finger(const struct canvas *canvas, int slot, int x, int y);
void card_draw_target(const struct canvas *canvas, int x, int y);

#endif
