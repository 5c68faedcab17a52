/* SPDX-License-Identifier: GPL-2.0-only */
/* A KMS client of a display, and what the simulated panel makes of its pictures. */
#ifndef TFT_TEST_DISPLAY_H
#define TFT_TEST_DISPLAY_H

#include "../../../../scripts/testcard/kms.h"
#include "util.h"

struct display {
	struct kms kms;
	struct kms_buffer buffer;
	struct canvas canvas;		/* what the client means to show */
};

/* How a canvas lands on the panel */
struct optics {
	__u32 depth;			/* the bits of 0xRRGGBB that get there */
	int rotation;			/* counter-clockwise */
	bool mirror_x, mirror_y;	/* of the panel, after the rotation */
};

#define DEPTH_565	0xf8fcf8
#define DEPTH_666	0xfcfcfc
#define DEPTH_888	0xffffff

char *display_node(const char *device, const char *kind);	/* "card" or "fb" */
char *display_debugfs(const char *device, const char *file);

/* Leaves the test card in the canvas and the buffer. Nothing is shown yet. */
void display_open(struct display *display, const char *device, __u32 format);
void display_close(struct display *display);
void display_show(struct display *display);
void display_update(struct display *display);	/* from the canvas, with full damage */
void display_blank(struct display *display, bool blank);

/* A property's ID; 0 if the object has none of that name */
__u32 display_property(const struct display *display, __u32 object, const char *name,
		       __u64 *value);

static inline __u32 rgb565_to_888(__u16 pixel)
{
	return (pixel & 0xf800) << 8 | (pixel & 0x07e0) << 5 | (pixel & 0x001f) << 3;
}

void canvas_create(struct canvas *canvas, int width, int height);
void canvas_scribble(const struct canvas *canvas, int x, int y, int width, int height);

/* Both give "", or describe the first pixel that differs. */
char *ppm_difference(const char *ppm, const struct canvas *canvas, struct optics optics);
char *panel_difference(const char *panel, const struct canvas *canvas, struct optics optics);

#endif
