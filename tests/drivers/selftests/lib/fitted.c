// SPDX-License-Identifier: GPL-2.0-only

#include <glob.h>

#include "fitted.h"

#define COMPATIBLES	"/sys/bus/{platform,i2c}/devices/*/of_node/compatible"

static struct fitted devices[FITTED_KINDS] = {
	[FITTED_RGB] = { .driver = RGB_DRIVER },
	[FITTED_VARITRONIX] = { .driver = "hd66773" },
	[FITTED_TOUCH] = { .driver = "ft5406" },
};

static const struct rgb_module *rgb_module_of(const char *compatible)
{
	for (int i = 0; i < RGB_MODULES; i++)
		if (!strcmp(compatible, rgb_modules[i].compatible))
			return &rgb_modules[i];

	return NULL;
}

static struct fitted *entry_for(const char *compatible)
{
	if (rgb_module_of(compatible) || !strcmp(compatible, "panel-tft-rgb"))
		return &devices[FITTED_RGB];
	if (!strcmp(compatible, "varitronix,cog-t180mlh-02"))
		return &devices[FITTED_VARITRONIX];
	if (!strcmp(compatible, "focaltech,ft5406"))
		return &devices[FITTED_TOUCH];

	return NULL;
}

/* @path is DEVICE/of_node/compatible, which holds a list of strings. */
static void consider(const char *path)
{
	char list[512] = "";

	read_bytes(path, list, sizeof(list) - 2);
	for (char *compatible = list; *compatible; compatible += strlen(compatible) + 1) {
		struct fitted *entry = entry_for(compatible);

		if (entry && !entry->device) {
			entry->device = strndup(path, strstr(path, "/of_node/") - path);
			entry->compatible = strdup(list);
			entry->rgb = rgb_module_of(compatible);
		}
	}
}

const struct fitted *fitted_device(enum fitted_kind kind)
{
	static bool searched;
	glob_t found;

	if (!searched && !glob(COMPATIBLES, GLOB_BRACE, NULL, &found)) {
		for (char **path = found.gl_pathv; *path; path++)
			consider(*path);
		globfree(&found);
	}

	searched = true;
	return &devices[kind];
}

/* Nothing in sysfs links a panel to its connector, but a board has only one parallel output. */
char *fitted_display_controller(enum fitted_kind kind)
{
	if (kind == FITTED_RGB)
		return first_match("/sys/class/drm/card*-DPI-*/device/device");

	return text("%s", fitted_device(kind)->device);
}

static __u32 read_phandle(const char *path)
{
	__u32 phandle = 0;

	if (exists(path))
		read_bytes(path, &phandle, sizeof(phandle));

	return phandle;
}

char *fitted_backlight(enum fitted_kind kind)
{
	__u32 wanted = read_phandle(text("%s/of_node/backlight", fitted_device(kind)->device));
	char *match = NULL;
	glob_t found;

	if (!wanted || glob("/sys/class/backlight/*", 0, NULL, &found))
		return NULL;

	for (char **light = found.gl_pathv; *light && !match; light++)
		if (read_phandle(text("%s/device/of_node/phandle", *light)) == wanted)
			match = text("%s", *light);

	globfree(&found);
	return match;
}
