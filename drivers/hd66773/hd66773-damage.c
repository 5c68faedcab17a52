// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the pixels that changed, and a cheap way to send them. Unchanged rows split the frame into
 * bands, unchanged columns split a band into windows, and unchanged pixels split a window into
 * runs. Each split saves more words than it costs, so no plan costs more than one full frame.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "hd66773-damage.h"

/* Returns the first pixel from @x on whose state matches @changed, or else @width. */
static __always_inline unsigned int hd66773_find(const u16 *shown, const u16 *wanted,
						 unsigned int x, unsigned int width, bool changed)
{
	while (x < width && (shown[x] != wanted[x]) != changed)
		x++;

	return x;
}

static int hd66773_plan_window(const struct hd66773_damage *damage, const struct drm_rect *window)
{
	const unsigned int stride = HD66773_RUN_WORDS + 1;
	unsigned int width = drm_rect_width(window);
	unsigned int first = 0, end = 0, row_start = 0;
	int y, ret;

	for (y = window->y1; y < window->y2; y++, row_start += width) {
		const u16 *shown = damage->shown + y * damage->width + window->x1;
		const u16 *wanted = damage->wanted + y * damage->width + window->x1;
		unsigned int x = 0;

		while ((x = hd66773_find(shown, wanted, x, width, true)) < width) {
			if (!end) {
				first = row_start + x;
			} else if (row_start + x - end > HD66773_RUN_WORDS) {
				ret = damage->send(damage->context, window, first, end - first);
				if (ret)
					return ret;

				first = row_start + x;
			}

			/* A gap that is worth a new run cannot fit between these two. */
			while (x + stride < width && shown[x + stride] != wanted[x + stride])
				x += stride;

			x = hd66773_find(shown, wanted, x, width, false);
			end = row_start + x;
		}
	}

	return damage->send(damage->context, window, first, end - first);
}

/* A gap inside a window costs its width on every row, or a new run if that is less. */
static bool hd66773_gap_is_worth_a_cut(unsigned int gap, unsigned int rows)
{
	return min_t(unsigned int, gap, HD66773_RUN_WORDS) * rows >
	       HD66773_WINDOW_WORDS + HD66773_RUN_WORDS;
}

static int hd66773_plan_band(const struct hd66773_damage *damage, const struct drm_rect *band)
{
	u16 changed[HD66773_DAMAGE_MAX_WIDTH] = { };
	struct drm_rect window = { .y1 = band->y1, .y2 = band->y2 };
	int x, y, ret;

	/* A column needs only one change, which in a busy frame is on its first row. */
	for (x = band->x1; x < band->x2; x++)
		for (y = band->y1; y < band->y2 && !changed[x]; y++)
			changed[x] = damage->shown[y * damage->width + x] ^
				     damage->wanted[y * damage->width + x];

	for (x = band->x1; x < band->x2; x++) {
		if (!changed[x])
			continue;

		if (!window.x2) {
			window.x1 = x;
		} else if (hd66773_gap_is_worth_a_cut(x - window.x2, drm_rect_height(band))) {
			ret = hd66773_plan_window(damage, &window);
			if (ret)
				return ret;

			window.x1 = x;
		}
		window.x2 = x + 1;
	}

	return hd66773_plan_window(damage, &window);
}

static bool hd66773_row_changed(const struct hd66773_damage *damage, const struct drm_rect *clip,
				int y)
{
	unsigned int start = y * damage->width + clip->x1;

	return memcmp(damage->shown + start, damage->wanted + start,
		      drm_rect_width(clip) * sizeof(u16));
}

/* @clip lies inside the frames. Stops at the first error of send(), and returns it. */
int hd66773_damage_plan(const struct hd66773_damage *damage, const struct drm_rect *clip)
{
	struct drm_rect band = *clip;
	int ret;

	if (!drm_rect_visible(clip))
		return 0;

	for (; band.y1 < clip->y2; band.y1 = band.y2 + 1) {
		band.y2 = band.y1;
		while (band.y2 < clip->y2 && hd66773_row_changed(damage, clip, band.y2))
			band.y2++;

		if (band.y2 == band.y1)
			continue;

		ret = hd66773_plan_band(damage, &band);
		if (ret)
			return ret;
	}

	return 0;
}
