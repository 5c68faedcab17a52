// SPDX-License-Identifier: GPL-2.0-only
/* The fingers on a touchscreen, whose axes are taken to span the panel. */

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "fingers.h"

/* Gives NULL, with errno set, unless this is a touchscreen. */
struct libevdev *fingers_open(const char *path)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	struct libevdev *screen = NULL;

	if (fd < 0)
		return NULL;

	if (!libevdev_new_from_fd(fd, &screen) &&
	    libevdev_has_property(screen, INPUT_PROP_DIRECT) &&
	    (libevdev_get_num_slots(screen) > 0 ||
	     libevdev_has_event_code(screen, EV_KEY, BTN_TOUCH)))
		return screen;

	libevdev_free(screen);
	close(fd);
	errno = ENOTTY;
	return NULL;
}

/* libevdev keeps the state, so the events need only be read. Gives 0 or a negative errno. */
int fingers_update(struct libevdev *screen)
{
	struct input_event event;
	int ret;

	do {
		ret = libevdev_next_event(screen, LIBEVDEV_READ_FLAG_NORMAL, &event);
	} while (ret >= 0);

	return ret == -EAGAIN ? 0 : ret;
}

static int fingers_scale(const struct libevdev *screen, unsigned int axis, int value, int pixels)
{
	const struct input_absinfo *range = libevdev_get_abs_info(screen, axis);

	return range ? (long long)(value - range->minimum) * pixels /
		       (range->maximum - range->minimum + 1) : 0;
}

static void fingers_mark_one(const struct view *view, int slot, int x, int y)
{
	view_panel_to_seen(view, &x, &y);
	card_mark_finger(&view->seen, slot, x, y);
}

void fingers_mark(const struct libevdev *screen, const struct view *view)
{
	int slots = libevdev_get_num_slots(screen);
	const struct canvas *panel = &view->panel;

	for (int slot = 0; slot < slots; slot++) {
		int x = libevdev_get_slot_value(screen, slot, ABS_MT_POSITION_X);
		int y = libevdev_get_slot_value(screen, slot, ABS_MT_POSITION_Y);

		if (libevdev_get_slot_value(screen, slot, ABS_MT_TRACKING_ID) >= 0)
			fingers_mark_one(view, slot,
					 fingers_scale(screen, ABS_MT_POSITION_X, x, panel->width),
					 fingers_scale(screen, ABS_MT_POSITION_Y, y,
						       panel->height));
	}

	/* A resistive panel, such as the URT's */
	if (slots <= 0 && libevdev_get_event_value(screen, EV_KEY, BTN_TOUCH)) {
		int x = libevdev_get_event_value(screen, EV_ABS, ABS_X);
		int y = libevdev_get_event_value(screen, EV_ABS, ABS_Y);

		fingers_mark_one(view, 0, fingers_scale(screen, ABS_X, x, panel->width),
				 fingers_scale(screen, ABS_Y, y, panel->height));
	}
}
