// SPDX-License-Identifier: GPL-2.0-only
/* Finds the touchscreen, and reads the fingers on it. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "fingers.h"

/* panel-setup's udev rule makes this link. */
#define OUR_TOUCHSCREEN		"/dev/tft-panels/touch"

/* The drivers for resistive panels do not set INPUT_PROP_DIRECT. */
static bool is_touchscreen(const struct libevdev *device)
{
	bool touch = libevdev_has_event_code(device, EV_KEY, BTN_TOUCH);

	if (libevdev_has_property(device, INPUT_PROP_DIRECT))
		return touch || libevdev_get_num_slots(device) > 0;

	return touch && libevdev_has_event_code(device, EV_ABS, ABS_X) &&
	       libevdev_has_event_code(device, EV_ABS, ABS_Y) &&
	       !libevdev_has_event_code(device, EV_KEY, BTN_TOOL_FINGER) &&
	       !libevdev_has_event_code(device, EV_KEY, BTN_TOOL_PEN);
}

/* Returns NULL, with errno set, unless this is a touchscreen that may be used. */
static struct libevdev *try_device(const char *path, bool allow_usb)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	struct libevdev *device = NULL;

	if (fd < 0)
		return NULL;

	if (!libevdev_new_from_fd(fd, &device) && is_touchscreen(device) &&
	    (allow_usb || libevdev_get_id_bustype(device) != BUS_USB))
		return device;

	libevdev_free(device);
	close(fd);
	errno = ENOTTY;
	return NULL;
}

static struct libevdev *try_all_devices(bool allow_usb)
{
	struct libevdev *device = NULL;
	glob_t paths;

	if (glob("/dev/input/event*", 0, NULL, &paths))
		return NULL;

	for (size_t i = 0; i < paths.gl_pathc && !device; i++)
		device = try_device(paths.gl_pathv[i], allow_usb);

	globfree(&paths);
	return device;
}

/* Without a path, this searches, and may return NULL. USB comes last, as it may be a monitor's. */
struct libevdev *fingers_open(const char *path)
{
	struct libevdev *device = try_device(path ?: OUR_TOUCHSCREEN, true);

	if (path && !device)
		err(EXIT_FAILURE, "cannot use %s as a touchscreen", path);

	return device ?: try_all_devices(false) ?: try_all_devices(true);
}

void fingers_wait(struct libevdev *device)
{
	struct pollfd input = { .fd = libevdev_get_fd(device), .events = POLLIN };

	if (poll(&input, 1, -1) < 0)
		err(EXIT_FAILURE, "cannot wait for the touchscreen");
}

/* Brings libevdev's state up to the next report. Returns false if none is waiting. */
bool fingers_next_report(struct libevdev *device)
{
	struct input_event event;
	int ret;

	do {
		ret = libevdev_next_event(device, LIBEVDEV_READ_FLAG_NORMAL, &event);
	} while (ret >= 0 && !libevdev_event_is_code(&event, EV_SYN, SYN_REPORT));

	errno = -ret;
	if (ret < 0 && ret != -EAGAIN)
		err(EXIT_FAILURE, "cannot read the touchscreen");

	return ret >= 0;
}

static double normalise(const struct libevdev *device, unsigned int axis, int value)
{
	const struct input_absinfo *range = libevdev_get_abs_info(device, axis);

	return range ? (value + 0.5 - range->minimum) / (range->maximum + 1.0 - range->minimum) : 0;
}

/* Returns whether this finger is down, and its place from 0 to 1 along each of the axes. */
bool fingers_get(const struct libevdev *device, int slot, struct point *raw)
{
	if (libevdev_get_num_slots(device) <= 0) {
		raw->x = normalise(device, ABS_X, libevdev_get_event_value(device, EV_ABS, ABS_X));
		raw->y = normalise(device, ABS_Y, libevdev_get_event_value(device, EV_ABS, ABS_Y));
		return libevdev_get_event_value(device, EV_KEY, BTN_TOUCH);
	}

	raw->x = normalise(device, ABS_MT_POSITION_X,
			   libevdev_get_slot_value(device, slot, ABS_MT_POSITION_X));
	raw->y = normalise(device, ABS_MT_POSITION_Y,
			   libevdev_get_slot_value(device, slot, ABS_MT_POSITION_Y));
	return libevdev_get_slot_value(device, slot, ABS_MT_TRACKING_ID) >= 0;
}

void fingers_mark(const struct libevdev *device, struct matrix calibration,
		  const struct view *view)
{
	int slots = libevdev_get_num_slots(device);

	for (int slot = 0; slot < (slots > 0 ? slots : 1); slot++) {
		struct point place;
		int x, y;

		if (!fingers_get(device, slot, &place))
			continue;

		place = matrix_apply(calibration, place);
		x = place.x * view->panel.width;
		y = place.y * view->panel.height;
		view_panel_to_seen(view, &x, &y);
		card_mark_finger(&view->seen, slot, x, y);
	}
}
