// SPDX-License-Identifier: GPL-2.0-only
/* Shows a test card, with a mark under each finger, until it is interrupted. */

#include <err.h>
#include <errno.h>
#include <glob.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "fingers.h"
#include "kms.h"

static const char usage[] =
	"usage: testcard [-d DRM-DEVICE] [-t EVENT-DEVICE] [-5]\n"
	"  -d, -t  the display and the touchscreen; by default, the first that are found\n"
	"  -5      draw in RGB565; by default, XRGB8888 if the display takes it\n";

static void open_display(struct kms *kms, const char *pattern)
{
	glob_t paths;

	if (glob(pattern, 0, NULL, &paths))
		errx(EXIT_FAILURE, "there is no %s", pattern);

	for (size_t i = 0; kms_open(kms, paths.gl_pathv[i]); i++)
		if (i + 1 == paths.gl_pathc)
			err(EXIT_FAILURE, "no connected display on %s", pattern);

	globfree(&paths);
}

static struct libevdev *open_touchscreen(const char *path)
{
	struct libevdev *screen = NULL;
	glob_t paths;

	if (path) {
		screen = fingers_open(path);
		if (!screen)
			err(EXIT_FAILURE, "no touchscreen on %s", path);
	} else if (!glob("/dev/input/event*", 0, NULL, &paths)) {
		for (size_t i = 0; i < paths.gl_pathc && !screen; i++)
			screen = fingers_open(paths.gl_pathv[i]);
		globfree(&paths);
	}

	return screen;
}

static void draw(const struct kms_buffer *buffer, const struct view *view,
		 const struct libevdev *screen)
{
	card_draw(&view->seen);
	if (screen)
		fingers_mark(screen, view);
	view_update_panel(view);
	kms_buffer_fill(buffer, &view->panel);
}

int main(int argc, char **argv)
{
	const char *display = "/dev/dri/card*", *touch = NULL;
	__u32 format = DRM_FORMAT_XRGB8888;
	struct pollfd input = { .fd = -1, .events = POLLIN };
	struct libevdev *screen;
	struct kms_buffer buffer;
	int option, width, height;
	struct view view;
	struct kms kms;

	while ((option = getopt(argc, argv, "d:t:5h")) != -1) {
		if (option == 'd') {
			display = optarg;
		} else if (option == 't') {
			touch = optarg;
		} else if (option == '5') {
			format = DRM_FORMAT_RGB565;
		} else {
			fputs(usage, option == 'h' ? stdout : stderr);
			return option == 'h' ? EXIT_SUCCESS : EXIT_FAILURE;
		}
	}

	open_display(&kms, display);
	screen = open_touchscreen(touch);
	if (screen)
		input.fd = libevdev_get_fd(screen);

	width = kms.mode.hdisplay;
	height = kms.mode.vdisplay;

	/* tilcdc with 16 data lines has no XRGB8888. */
	if (view_create(&view, width, height, kms_orientation(&kms)) ||
	    (kms_buffer_create(&kms, &buffer, width, height, format) &&
	     kms_buffer_create(&kms, &buffer, width, height, DRM_FORMAT_RGB565)))
		err(EXIT_FAILURE, "cannot make a framebuffer");

	draw(&buffer, &view, screen);
	if (kms_show(&kms, &buffer))
		err(EXIT_FAILURE, "cannot set the mode; is a compositor running?");

	printf("showing %dx%d, touch: %s\n", view.seen.width, view.seen.height,
	       screen ? libevdev_get_name(screen) : "none");
	fflush(stdout);

	while (poll(&input, 1, -1) > 0) {
		errno = -fingers_update(screen);
		if (errno)
			err(EXIT_FAILURE, "cannot read the touchscreen");

		draw(&buffer, &view, screen);
		if (kms_flush(&kms, &buffer))
			break;
	}

	err(EXIT_FAILURE, "cannot update the display");
}
