/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HD66773_GRAM_H
#define HD66773_GRAM_H

#include <drm/drm_rect.h>

#include "bus/hd66773-bus.h"
#include "hd66773-config.h"

/**
 * struct hd66773_gram - the chip's graphics memory
 * @bus: The chip's bus.
 * @config: Gives the rotation and the panel's position in GRAM.
 * @wanted: The frame that the client wants, in the client's orientation.
 * @shown: The frame that GRAM holds, in the same orientation.
 * @damage: The two frames are equal outside this area.
 * @unknown: GRAM may differ from @shown.
 * @entry_mode: The value of that register, or -1 if it is unknown.
 * @window_columns: Likewise.
 * @window_rows: Likewise.
 */
struct hd66773_gram {
	struct hd66773_bus *bus;
	const struct hd66773_config *config;
	u16 *wanted;
	u16 *shown;
	struct drm_rect damage;
	bool unknown;
	int entry_mode;
	int window_columns;
	int window_rows;
};

int hd66773_gram_init(struct device *dev, struct hd66773_gram *gram, struct hd66773_bus *bus,
		      const struct hd66773_config *config);
void hd66773_gram_add_damage(struct hd66773_gram *gram, const struct drm_rect *rect);
void hd66773_gram_want_black(struct hd66773_gram *gram);
void hd66773_gram_forget_registers(struct hd66773_gram *gram);
int hd66773_gram_flush(struct hd66773_gram *gram);

#endif
