// SPDX-License-Identifier: GPL-2.0-only
/* An X client whose window covers the module; see picture.h. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <X11/Xlib.h>
#include <X11/extensions/Xrandr.h>

#include "picture.h"

static struct _XDisplay *display;
static Drawable window;

static XRRMonitorInfo find_module(void)
{
	XRRMonitorInfo *monitors, module = { };
	int count;

	monitors = XRRGetMonitors(display, DefaultRootWindow(display), True, &count);
	for (int i = 0; i < count; i++) {
		const char *name = XGetAtomName(display, monitors[i].name);

		printf("output %s at %d,%d\n", name, monitors[i].x, monitors[i].y);
		if (!strncmp(name, "DPI-", strlen("DPI-")))
			module = monitors[i];
	}

	if (!module.width)
		errx(EXIT_FAILURE, "the module's output is off");

	return module;
}

static void fill(int x, int y, int width, int height, unsigned int colour)
{
	XColor closest = {
		.red = (colour >> 16) * 0x101,
		.green = (colour >> 8 & 0xff) * 0x101,
		.blue = (colour & 0xff) * 0x101,
	};

	XAllocColor(display, DefaultColormap(display, 0), &closest);
	XSetForeground(display, DefaultGC(display, 0), closest.pixel);
	XFillRectangle(display, window, DefaultGC(display, 0), x, y, width, height);
}

int main(void)
{
	XRRMonitorInfo module;
	int width, height;
	XEvent event;

	setlinebuf(stdout);
	display = XOpenDisplay(NULL);
	if (!display)
		errx(EXIT_FAILURE, "cannot reach the X server");

	module = find_module();
	width = module.width / 2;
	height = module.height / 2;
	window = XCreateSimpleWindow(display, DefaultRootWindow(display), module.x, module.y,
				     module.width, module.height, 0, 0, 0);
	XSelectInput(display, window, ExposureMask | ButtonPressMask);
	XMapWindow(display, window);

	while (!XNextEvent(display, &event)) {
		if (event.type == Expose) {
			for (int i = 0; i < 4; i++)
				fill(i % 2 * width, i / 2 * height, width, height,
				     quarter_colours[i]);
		} else if (event.type == ButtonPress) {
			printf("touch at %d,%d\n", event.xbutton.x, event.xbutton.y);
			fill(event.xbutton.x - MARK_SIZE / 2, event.xbutton.y - MARK_SIZE / 2,
			     MARK_SIZE, MARK_SIZE, MARK_COLOUR);
		} else {
			continue;
		}

		XSync(display, False);
		puts("shown");
	}

	return EXIT_SUCCESS;
}
