// SPDX-License-Identifier: GPL-2.0-only
/* Keeps GRAM equal to the wanted frame: windows, addresses and rotation. */

#include <linux/device.h>
#include <linux/string.h>
#include <linux/vmalloc.h>

#include "hd66773-damage.h"
#include "hd66773-gram.h"

#define HD66773_PIXELS		(HD66773_PANEL_COLUMNS * HD66773_PANEL_ROWS)

/* Entering and leaving high-speed mode costs ten words, which is under 1% of this many rows. */
#define HD66773_HIGH_SPEED_ROWS	8

struct hd66773_point {
	unsigned int column;
	unsigned int row;
};

static struct hd66773_point hd66773_locate(const struct hd66773_config *config, unsigned int x,
					   unsigned int y)
{
	if (config->swap_axes)
		swap(x, y);
	if (config->flip_columns)
		x = HD66773_PANEL_COLUMNS - 1 - x;
	if (config->flip_rows)
		y = HD66773_PANEL_ROWS - 1 - y;

	return (struct hd66773_point){ config->first_column + x, config->first_row + y };
}

/* The address counter moves through GRAM in the client's order, so the chip does the rotation. */
static u16 hd66773_entry_mode(const struct hd66773_config *config, enum hd66773_speed speed)
{
	return (config->tuning.bgr ? HD66773_BGR : 0) |
	       (speed == HD66773_HIGH_SPEED ? HD66773_HWM : 0) |
	       (config->flip_rows ? 0 : HD66773_ROWS_UP) |
	       (config->flip_columns ? 0 : HD66773_COLUMNS_UP) |
	       (config->swap_axes ? HD66773_AM : 0);
}

static int hd66773_update_reg(struct hd66773_gram *gram, u8 reg, int *holds, u16 value)
{
	if (*holds == value)
		return 0;

	*holds = value;
	return hd66773_bus_write_reg(gram->bus, reg, value);
}

/* @a and @b are opposite corners of the window. */
static int hd66773_start_run(struct hd66773_gram *gram, struct hd66773_point a,
			     struct hd66773_point b, struct hd66773_point start,
			     enum hd66773_speed speed)
{
	u16 columns = HD66773_RANGE(min(a.column, b.column), max(a.column, b.column));
	u16 rows = HD66773_RANGE(min(a.row, b.row), max(a.row, b.row));
	int ret;

	ret = hd66773_update_reg(gram, HD66773_ENTRY_MODE, &gram->entry_mode,
				 hd66773_entry_mode(gram->config, speed));
	if (ret)
		return ret;

	ret = hd66773_update_reg(gram, HD66773_WINDOW_COLUMNS, &gram->window_columns, columns);
	if (ret)
		return ret;

	ret = hd66773_update_reg(gram, HD66773_WINDOW_ROWS, &gram->window_rows, rows);
	if (ret)
		return ret;

	ret = hd66773_bus_write_reg(gram->bus, HD66773_ADDRESS,
				    HD66773_AT(start.column, start.row));
	if (ret)
		return ret;

	return hd66773_bus_command(gram->bus, HD66773_GRAM);
}

static int hd66773_send_run(struct hd66773_gram *gram, const struct drm_rect *window,
			    unsigned int first, unsigned int count, enum hd66773_speed speed)
{
	const struct hd66773_config *config = gram->config;
	unsigned int x = window->x1 + first % drm_rect_width(window);
	unsigned int y = window->y1 + first / drm_rect_width(window);
	int ret;

	if (!count)
		return 0;

	ret = hd66773_start_run(gram, hd66773_locate(config, window->x1, window->y1),
				hd66773_locate(config, window->x2 - 1, window->y2 - 1),
				hd66773_locate(config, x, y), speed);

	for (; count && !ret; x = window->x1, y++) {
		unsigned int offset = y * config->mode.hdisplay + x;
		unsigned int pixels = min(count, window->x2 - x);

		memcpy(gram->shown + offset, gram->wanted + offset, pixels * sizeof(u16));
		ret = hd66773_bus_write(gram->bus, gram->shown + offset, pixels, speed);
		count -= pixels;
	}

	return ret;
}

/* Public drivers use high-speed mode only for whole rows, written rightwards from column 0. */
static bool hd66773_suits_high_speed(const struct hd66773_config *config,
				     const struct drm_rect *window)
{
	return config->high_speed && !config->swap_axes && !config->flip_columns &&
	       !config->flip_rows && !config->first_column &&
	       drm_rect_width(window) == HD66773_PANEL_COLUMNS;
}

static int hd66773_send(void *context, const struct drm_rect *window, unsigned int first,
			unsigned int count)
{
	unsigned int rows_start = round_up(first, HD66773_PANEL_COLUMNS);
	unsigned int rows_end = round_down(first + count, HD66773_PANEL_COLUMNS);
	struct hd66773_gram *gram = context;
	int ret;

	if (!hd66773_suits_high_speed(gram->config, window) ||
	    rows_end < rows_start + HD66773_HIGH_SPEED_ROWS * HD66773_PANEL_COLUMNS)
		return hd66773_send_run(gram, window, first, count, HD66773_NORMAL);

	ret = hd66773_send_run(gram, window, first, rows_start - first, HD66773_NORMAL);
	if (ret)
		return ret;

	ret = hd66773_send_run(gram, window, rows_start, rows_end - rows_start, HD66773_HIGH_SPEED);
	if (ret)
		return ret;

	return hd66773_send_run(gram, window, rows_end, first + count - rows_end, HD66773_NORMAL);
}

/* GRAM starts out random (7.6). Clear all of it, as the panel's position in it is unconfirmed. */
static int hd66773_gram_clear(struct hd66773_gram *gram)
{
	const struct hd66773_point origin = { };
	const struct hd66773_point end = { HD66773_GRAM_COLUMNS - 1, HD66773_GRAM_ROWS - 1 };
	const struct drm_display_mode *mode = &gram->config->mode;
	unsigned int row;
	int ret;

	memset(gram->shown, 0, HD66773_PIXELS * sizeof(u16));
	drm_rect_init(&gram->damage, 0, 0, mode->hdisplay, mode->vdisplay);

	/* The counter wraps within the window, so any start and direction covers it. */
	ret = hd66773_start_run(gram, origin, end, origin, HD66773_NORMAL);
	for (row = 0; row < HD66773_GRAM_ROWS && !ret; row++)
		ret = hd66773_bus_write(gram->bus, gram->shown, HD66773_GRAM_COLUMNS,
					HD66773_NORMAL);

	return ret;
}

int hd66773_gram_flush(struct hd66773_gram *gram)
{
	const struct hd66773_damage damage = {
		.shown = gram->shown,
		.wanted = gram->wanted,
		.width = gram->config->mode.hdisplay,
		.send = hd66773_send,
		.context = gram,
	};
	int ret;

	ret = hd66773_bus_select(gram->bus);
	if (ret)
		goto deselect;

	if (gram->unknown) {
		ret = hd66773_gram_clear(gram);
		if (ret)
			goto deselect;
	}

	ret = hd66773_damage_plan(&damage, &gram->damage);
	gram->damage = (struct drm_rect){ };

deselect:
	gram->unknown = ret;
	return hd66773_bus_deselect(gram->bus, ret);
}

void hd66773_gram_add_damage(struct hd66773_gram *gram, const struct drm_rect *rect)
{
	struct drm_rect *damage = &gram->damage;

	if (!drm_rect_visible(damage))
		*damage = *rect;

	damage->x1 = min(damage->x1, rect->x1);
	damage->y1 = min(damage->y1, rect->y1);
	damage->x2 = max(damage->x2, rect->x2);
	damage->y2 = max(damage->y2, rect->y2);
}

void hd66773_gram_want_black(struct hd66773_gram *gram)
{
	const struct drm_display_mode *mode = &gram->config->mode;

	memset(gram->wanted, 0, HD66773_PIXELS * sizeof(u16));
	drm_rect_init(&gram->damage, 0, 0, mode->hdisplay, mode->vdisplay);
}

void hd66773_gram_forget_registers(struct hd66773_gram *gram)
{
	gram->entry_mode = -1;
	gram->window_columns = -1;
	gram->window_rows = -1;
}

static void hd66773_gram_free(void *frames)
{
	vfree(frames);
}

int hd66773_gram_init(struct device *dev, struct hd66773_gram *gram, struct hd66773_bus *bus,
		      const struct hd66773_config *config)
{
	gram->bus = bus;
	gram->config = config;

	/* kmalloc() would round these 80 KiB up to 128. */
	gram->wanted = vzalloc(2 * HD66773_PIXELS * sizeof(u16));
	if (!gram->wanted)
		return -ENOMEM;

	gram->shown = gram->wanted + HD66773_PIXELS;

	return devm_add_action_or_reset(dev, hd66773_gram_free, gram->wanted);
}
