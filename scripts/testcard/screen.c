// SPDX-License-Identifier: GPL-2.0-only

#include <arpa/inet.h>
#include <err.h>
#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "screen.h"

#define RGB_PANEL_NODES		"/sys/bus/platform/drivers/panel-tft-rgb/*/of_node"

/* Every module has a DPI connector, so a card with one is preferred to a card with HDMI. */
static void open_card(struct kms *kms, const char *pattern)
{
	const char *chosen = NULL;
	glob_t paths;

	if (glob(pattern, 0, NULL, &paths))
		errx(EXIT_FAILURE, "there is no %s; panel-doctor can say why", pattern);

	for (size_t i = 0; i < paths.gl_pathc; i++) {
		if (kms_open(kms, paths.gl_pathv[i]))
			continue;
		if (kms->connector_type == DRM_MODE_CONNECTOR_DPI)
			goto found;

		close(kms->fd);
		chosen = chosen ?: paths.gl_pathv[i];
	}

	if (kms_open(kms, chosen ?: paths.gl_pathv[0]))
		err(EXIT_FAILURE, "found no connected display on %s", pattern);
found:
	globfree(&paths);
}

static enum orientation node_orientation(int node)
{
	int fd = openat(node, "rotation", O_RDONLY);
	__u32 cell = 0;

	if (fd < 0)
		return UPRIGHT;
	if (read(fd, &cell, sizeof(cell)) != sizeof(cell))
		cell = 0;
	close(fd);

	switch (ntohl(cell)) {
	case 90:
		return RIGHT_SIDE_UP;
	case 180:
		/* With both flip pins, the module rotates the picture itself. */
		return faccessat(node, "hflip-gpios", F_OK, 0) ||
		       faccessat(node, "vflip-gpios", F_OK, 0) ? UPSIDE_DOWN : UPRIGHT;
	case 270:
		return LEFT_SIDE_UP;
	default:
		return UPRIGHT;
	}
}

/* With several RGB modules, it is not known which one this card drives. */
static enum orientation tree_orientation(void)
{
	enum orientation orientation = UPRIGHT;
	glob_t paths;

	if (glob(RGB_PANEL_NODES, 0, NULL, &paths))
		return UPRIGHT;

	if (paths.gl_pathc == 1) {
		int node = open(paths.gl_pathv[0], O_RDONLY | O_DIRECTORY);

		orientation = node_orientation(node);
		close(node);
	}

	globfree(&paths);
	return orientation;
}

static bool drives_rgb_module(const struct kms *kms)
{
	drmVersion *version = drmGetVersion(kms->fd);
	bool varitronix = version && !strcmp(version->name, "hd66773");

	drmFreeVersion(version);
	return kms->connector_type == DRM_MODE_CONNECTOR_DPI && !varitronix;
}

/* Before Linux 6.5, most display controllers do not have the property. */
static enum orientation find_orientation(const struct kms *kms)
{
	if (kms_property(kms, kms->connector, "panel orientation", NULL))
		return kms_orientation(kms);

	return drives_rgb_module(kms) ? tree_orientation() : UPRIGHT;
}

void screen_open(struct screen *screen, const char *pattern, __u32 format)
{
	struct kms *kms = &screen->kms;
	int width, height;

	open_card(kms, pattern);
	width = kms->mode.hdisplay;
	height = kms->mode.vdisplay;
	screen->shown = false;

	/* tilcdc with 16 data lines has no XRGB8888. */
	if (view_create(&screen->view, width, height, find_orientation(kms)) ||
	    (kms_buffer_create(kms, &screen->buffer, width, height, format) &&
	     kms_buffer_create(kms, &screen->buffer, width, height, DRM_FORMAT_RGB565)))
		err(EXIT_FAILURE, "cannot create a framebuffer");
}

static bool format_changes(const struct screen *screen)
{
	drmModeCrtc *crtc = drmModeGetCrtc(screen->kms.fd, screen->kms.crtc);
	drmModeFB *current = crtc ? drmModeGetFB(screen->kms.fd, crtc->buffer_id) : NULL;
	bool changes = current &&
		       (current->bpp == 16) != (screen->buffer.format == DRM_FORMAT_RGB565);

	drmModeFreeFB(current);
	drmModeFreeCrtc(crtc);
	return changes;
}

static int set_mode(struct screen *screen)
{
	struct kms *kms = &screen->kms;

	/* mxsfb changes the pixel format only in a full mode set, so force one. */
	if (drives_rgb_module(kms) && format_changes(screen) &&
	    drmModeSetCrtc(kms->fd, kms->crtc, 0, 0, 0, NULL, 0, NULL))
		return -1;

	return kms_show(kms, &screen->buffer);
}

/* Shows what has been drawn in view.seen. */
void screen_update(struct screen *screen)
{
	view_update_panel(&screen->view);
	kms_buffer_fill(&screen->buffer, &screen->view.panel);

	if (!screen->shown && set_mode(screen))
		err(EXIT_FAILURE, "cannot set the mode (is a compositor running?)");
	if (screen->shown && kms_flush(&screen->kms, &screen->buffer))
		err(EXIT_FAILURE, "cannot update the display");

	screen->shown = true;
}
