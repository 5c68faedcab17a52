// SPDX-License-Identifier: GPL-2.0-only
/* Shows a test card, with a mark under each finger, until it is interrupted. */

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "calibrate.h"
#include "udev.h"

static const char usage[] =
	"usage: panel-testcard [-d DRM-DEVICE] [-t EVENT-DEVICE] [-5] [--calibrate]\n"
	"  -d DRM-DEVICE    use this display; by default, the module's\n"
	"  -t EVENT-DEVICE  use this touchscreen; by default, the module's\n"
	"  -5               draw in RGB565; by default, XRGB8888 if the display supports it\n"
	"  --calibrate      calibrate the touchscreen, and store the result for libinput\n"
	"  --version        print the version\n";

static const struct option options[] = {
	{ "calibrate", no_argument, NULL, 'c' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

static void show_card(struct screen *screen, struct libevdev *device)
{
	struct matrix calibration = MATRIX_IDENTITY;
	struct view *view = &screen->view;

	/* The marks then appear where applications see the fingers. */
	if (device)
		udev_get_matrix(device, CALIBRATION_PROPERTY, &calibration);

	card_draw(&view->seen);
	screen_update(screen);
	printf("showing %dx%d, touch: %s\n", view->seen.width, view->seen.height,
	       device ? libevdev_get_name(device) : "none");
	fflush(stdout);

	while (!device)
		pause();

	for (;;) {
		fingers_wait(device);
		while (fingers_next_report(device))
			continue;

		card_draw(&view->seen);
		fingers_mark(device, calibration, view);
		screen_update(screen);
	}
}

int main(int argc, char **argv)
{
	void (*run)(struct screen *screen, struct libevdev *device) = show_card;
	const char *display = "/dev/dri/card*", *touch = NULL;
	__u32 format = DRM_FORMAT_XRGB8888;
	struct screen screen;
	int option;

	while ((option = getopt_long(argc, argv, "d:t:5h", options, NULL)) != -1) {
		switch (option) {
		case 'd':
			display = optarg;
			break;
		case 't':
			touch = optarg;
			break;
		case '5':
			format = DRM_FORMAT_RGB565;
			break;
		case 'c':
			run = calibrate_touch;
			break;
		case 'V':
			puts("panel-testcard " VERSION);
			return EXIT_SUCCESS;
		default:
			fputs(usage, option == 'h' ? stdout : stderr);
			return option == 'h' ? EXIT_SUCCESS : EXIT_FAILURE;
		}
	}

	screen_open(&screen, display, format);
	run(&screen, fingers_open(touch));
	return EXIT_SUCCESS;
}
