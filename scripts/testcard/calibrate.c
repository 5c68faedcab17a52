// SPDX-License-Identifier: GPL-2.0-only
/* Asks for a tap on each of five targets, checks that the taps agree, and stores the result. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "calibrate.h"
#include "udev.h"

#define TARGETS		5
#define MAX_SAMPLES	64

/* These two are not from a datasheet. A stylus bounces, and nobody taps exactly on a cross. */
#define BOUNCE_US	300000
#define TOLERANCE	0.03	/* of the screen's width or height */

/* In the framebuffer's coordinates */
static const struct point targets[TARGETS] = {
	{ 0.125, 0.125 }, { 0.875, 0.125 }, { 0.875, 0.875 }, { 0.125, 0.875 }, { 0.5, 0.5 },
};

static void show_target(struct screen *screen, int index)
{
	int x = targets[index].x * screen->view.panel.width;
	int y = targets[index].y * screen->view.panel.height;

	view_panel_to_seen(&screen->view, &x, &y);
	card_draw_target(&screen->view.seen, x, y);
	screen_update(screen);

	printf("Tap the centre of cross %d of %d.\n", index + 1, TARGETS);
	fflush(stdout);
}

static int compare(const void *first, const void *second)
{
	const double *a = first, *b = second;

	return (*a > *b) - (*a < *b);
}

static double median(double *values, int count)
{
	qsort(values, count, sizeof(*values), compare);
	return values[count / 2];
}

/* A resistive panel reads wrongly under light pressure, at both ends of a tap. */
static struct point read_tap(struct libevdev *device)
{
	double x[MAX_SAMPLES], y[MAX_SAMPLES];
	struct point place;
	int count = 0;

	while (fingers_next_report(device))
		continue;

	for (;;) {
		if (!fingers_next_report(device)) {
			fingers_wait(device);
		} else if (fingers_get(device, 0, &place)) {
			x[count % MAX_SAMPLES] = place.x;
			y[count++ % MAX_SAMPLES] = place.y;
		} else if (count) {
			break;
		}
	}

	usleep(BOUNCE_US);
	count = count < MAX_SAMPLES ? count : MAX_SAMPLES;
	return (struct point){ median(x, count), median(y, count) };
}

/* A fit to all five would bend towards a wrong tap, so each is predicted from the other four. */
static bool tap_agrees(const struct point *taps, int index)
{
	struct point from[TARGETS - 1], to[TARGETS - 1], miss;
	struct matrix fit;

	for (int i = 0; i < TARGETS - 1; i++) {
		from[i] = taps[i + (i >= index)];
		to[i] = targets[i + (i >= index)];
	}

	if (!matrix_fit(&fit, from, to, TARGETS - 1))
		return false;

	miss = matrix_apply(fit, taps[index]);
	miss.x -= targets[index].x;
	miss.y -= targets[index].y;
	return miss.x * miss.x + miss.y * miss.y <= TOLERANCE * TOLERANCE;
}

void calibrate_touch(struct screen *screen, struct libevdev *device)
{
	struct point taps[TARGETS];
	struct matrix calibration;
	bool agree;

	if (!device)
		errx(EXIT_FAILURE, "found no touchscreen to calibrate");
	if (access(RULES_FOLDER, W_OK))
		err(EXIT_FAILURE, "cannot store a calibration in " RULES_FOLDER);

	for (int i = 0; i < TARGETS; i++) {
		show_target(screen, i);
		taps[i] = read_tap(device);
	}

	agree = matrix_fit(&calibration, taps, targets, TARGETS);
	for (int i = 0; i < TARGETS; i++)
		agree = agree && tap_agrees(taps, i);
	if (!agree)
		errx(EXIT_FAILURE, "the taps do not agree with each other, so nothing was stored.\n"
		     "Try again with a stylus. If that fails too, check the touchscreen's wires.");

	udev_store_calibration(device, calibration);
	printf("Stored the calibration in %s.\n", CALIBRATION_FILE);
}
