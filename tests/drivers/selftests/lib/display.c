// SPDX-License-Identifier: GPL-2.0-only

#include <sys/mman.h>

#include "display.h"
#include "sim.h"

char *display_node(const char *device, const char *kind)
{
	bool is_card = !strcmp(kind, "card");
	char *found = first_match(text("%s/%s/%s*", device, is_card ? "drm" : "graphics", kind));

	if (!found)
		fail("%s has no %s", device, kind);

	return text("/dev/%s%s", is_card ? "dri/" : "", basename(found));
}

char *display_debugfs(const char *device, const char *file)
{
	return text("/sys/kernel/debug/dri/%s/%s",
		    display_node(device, "card") + strlen("/dev/dri/card"), file);
}

void canvas_create(struct canvas *canvas, int width, int height)
{
	*canvas = (struct canvas){ calloc(width * height, sizeof(__u32)), width, height };
	if (!canvas->pixels)
		fail("out of memory");
}

void canvas_scribble(const struct canvas *canvas, int x, int y, int width, int height)
{
	for (int row = y; row < y + height && row < canvas->height; row++)
		for (int column = x; column < x + width && column < canvas->width; column++)
			canvas->pixels[row * canvas->width + column] = random_next() >> 8;
}

void display_open(struct display *display, const char *device, __u32 format)
{
	const drmModeModeInfo *mode = &display->kms.mode;

	if (kms_open(&display->kms, display_node(device, "card")) ||
	    kms_buffer_create(&display->kms, &display->buffer, mode->hdisplay, mode->vdisplay,
			      format))
		fail("cannot open the display of %s: %m", device);

	canvas_create(&display->canvas, mode->hdisplay, mode->vdisplay);
	card_draw(&display->canvas);
	kms_buffer_fill(&display->buffer, &display->canvas);
}

void display_close(struct display *display)
{
	if (!display->canvas.pixels)
		return;

	munmap(display->buffer.map, display->buffer.size);
	close(display->kms.fd);
	free(display->canvas.pixels);
	display->canvas.pixels = NULL;
}

void display_show(struct display *display)
{
	if (kms_show(&display->kms, &display->buffer))
		fail("cannot set the mode: %m");
}

void display_update(struct display *display)
{
	kms_buffer_fill(&display->buffer, &display->canvas);
	if (kms_flush(&display->kms, &display->buffer))
		fail("cannot update the display: %m");
}

__u32 display_property(const struct display *display, __u32 object, const char *name, __u64 *value)
{
	return kms_property(&display->kms, object, name, value);
}

void display_blank(struct display *display, bool blank)
{
	__u32 dpms = display_property(display, display->kms.connector, "DPMS", NULL);

	if (drmModeConnectorSetProperty(display->kms.fd, display->kms.connector, dpms,
					blank ? DRM_MODE_DPMS_OFF : DRM_MODE_DPMS_ON))
		fail("cannot %s: %m", blank ? "blank" : "unblank");
}

/* Turning counter-clockwise takes the top right corner to the top left. */
static __u32 canvas_pixel_at(const struct canvas *canvas, int rotation, int x, int y)
{
	int right = canvas->width - 1, bottom = canvas->height - 1;

	switch (rotation) {
	case 90:
		return canvas->pixels[x * canvas->width + right - y];
	case 180:
		return canvas->pixels[(bottom - y) * canvas->width + right - x];
	case 270:
		return canvas->pixels[(bottom - x) * canvas->width + y];
	default:
		return canvas->pixels[y * canvas->width + x];
	}
}

char *ppm_difference(const char *ppm, const struct canvas *canvas, struct optics optics)
{
	int width = optics.rotation % 180 ? canvas->height : canvas->width;
	int height = optics.rotation % 180 ? canvas->width : canvas->height;
	const char *header = text("P6\n%d %d\n255\n", width, height);
	const __u8 *rgb = (const __u8 *)ppm + strlen(header);

	if (strncmp(ppm, header, strlen(header)))
		return text("the picture is not %dx%d", width, height);

	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++, rgb += 3) {
			__u32 shown = rgb[0] << 16 | rgb[1] << 8 | rgb[2];
			__u32 meant = canvas_pixel_at(canvas, optics.rotation,
						      optics.mirror_x ? width - 1 - x : x,
						      optics.mirror_y ? height - 1 - y : y);

			if ((shown ^ meant) & optics.depth)
				return text("%d,%d is %06x, not %06x", x, y, shown, meant);
		}
	}

	return "";
}

char *panel_difference(const char *panel, const struct canvas *canvas, struct optics optics)
{
	static char ppm[32 + 640 * 480 * 3];

	read_bytes(sim_path(text("%s/picture", panel)), ppm, sizeof(ppm));

	return ppm_difference(ppm, canvas, optics);
}
