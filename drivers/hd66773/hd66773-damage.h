/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HD66773_DAMAGE_H
#define HD66773_DAMAGE_H

#include <linux/types.h>

#include <drm/drm_rect.h>

#define HD66773_DAMAGE_MAX_WIDTH	160

/* Bus words to start a run (address, then the GRAM command), and to set a window before it. */
#define HD66773_RUN_WORDS		3
#define HD66773_WINDOW_WORDS		4

/**
 * struct hd66773_damage - two frames to compare, and where the differences go
 * @shown: What the chip holds.
 * @wanted: What it should hold.
 * @width: Pixels per row of both.
 * @send: Takes @count pixels from pixel @first of @window, which counts row by row as the
 *	chip's address counter does. It may bring those pixels of @shown up to date.
 * @context: For @send.
 */
struct hd66773_damage {
	const u16 *shown;
	const u16 *wanted;
	unsigned int width;
	int (*send)(void *context, const struct drm_rect *window, unsigned int first,
		    unsigned int count);
	void *context;
};

int hd66773_damage_plan(const struct hd66773_damage *damage, const struct drm_rect *clip);

#endif
