// SPDX-License-Identifier: GPL-2.0-only

#include <linux/media-bus-format.h>

#include "dt.h"
#include "kernel.h"
#include "rgb.h"
#include "sim.h"

static const struct rgb_module *fitted;
static unsigned int fitted_board;

static void wire_urt(void)
{
	dt_cells("panel", "hflip-gpios", "&gpio 3 %d", ACTIVE_HIGH);
	dt_cells("panel", "vflip-gpios", "&gpio 4 %d", ACTIVE_LOW);
}

static void wire_edt(void)
{
	dt_cells("panel", "vcc-supply", "&vcc");
	dt_cells("panel", "enable-gpios", "&gpio 1 %d", ACTIVE_HIGH);
	dt_cells("panel", "reset-gpios", "&gpio 2 %d", ACTIVE_LOW);
	dt_cells("backlight", "gpios", "&gpio 6 %d", ACTIVE_LOW);
}

static void wire_tecenstar(void)
{
	dt_cells("panel", "enable-gpios", "&gpio 0 %d", ACTIVE_HIGH);
}

static void wire_auo(void)
{
	dt_cells("panel", "avdd-supply", "&avdd");
	dt_cells("panel", "vgl-supply", "&vgl");
	dt_cells("panel", "vgh-supply", "&vgh");
	dt_cells("panel", "hflip-gpios", "&gpio 3 %d", ACTIVE_LOW);
	dt_cells("panel", "vflip-gpios", "&gpio 4 %d", ACTIVE_HIGH);
}

const struct rgb_module rgb_modules[RGB_MODULES] = {
	[URT] = {
		"urt", "urt,umnh-8229md-t", wire_urt, "rgb.VDD rgb.UD rgb.LED",
		25175, 640, 480, 30, 144, 800, 3, 35, 525,
		115, 86, 6, MEDIA_BUS_FMT_RGB666_1X18, true, 22660000, 27690000,
		300, 10, 100,
	},
	[EDT] = {
		"edt", "edt,etmv570g2dhu-dpi", wire_edt, "rgb.VDD rgb.VCC rgb.PWCTRL rgb.RESET",
		25175, 640, 480, 30, 144, 800, 3, 35, 525,
		115, 86, 6, MEDIA_BUS_FMT_RGB666_1X18, true, 22660000, 27690000,
		10 + 300, 10, 100,
	},
	[TECENSTAR] = {
		"tecenstar", "tecenstar,cog-t430mini-18", wire_tecenstar,
		"rgb.VDD rgb.DISP rgb.LED",
		9000, 480, 272, 1, 40, 525, 1, 8, 288,
		95, 54, 8, MEDIA_BUS_FMT_RGB888_1X24, false, 5000000, 12000000,
		252, 20, 500,
	},
	[AUO] = {
		"auo", "auo,a018an02", wire_auo, "rgb.VDD rgb.LR rgb.AVDD rgb.VGL rgb.VGH rgb.LED",
		6000, 280, 220, 3, 4, 381, 1, 10, 262,
		36, 27, 8, MEDIA_BUS_FMT_RGB888_1X24, false, 5454546, 6666666,
		3 * 10 + 33, 10, 100,
	},
};

void rgb_wire(const struct rgb_module *module, unsigned int board)
{
	fitted = module;
	fitted_board = board;

	sim("fit %s", module->name);
	dt_strings("panel", "compatible", module->compatible);
	module->wire();

	if (board & RGB_LATE_HOST)
		dt_flag("host", "tft-sim,late");
	if (board & RGB_NO_PM)
		dt_flag("host", "tft-sim,no-pm");
	if (board & RGB_NO_BRIDGE)
		dt_flag("host", "tft-sim,no-bridge");

	if (board & RGB_OWNS_PINS) {
		dt_strings("panel", "pinctrl-names", "default sleep");
		dt_cells("panel", "pinctrl-0", "&pads/lcd");
		dt_cells("panel", "pinctrl-1", "&pads/parked");
	}
}

static void set_timing(const char *fields)
{
	char *rest = strdupa(fields), *field;

	while ((field = strsep(&rest, " "))) {
		char *name = strsep(&field, "=");

		if (*name)
			dt_cells(RGB_TIMING, name, "%s", field);
	}
}

void rgb_wire_timing(int index, unsigned int board, const char *changes)
{
	const struct rgb_module *module = &rgb_modules[index];

	sim_reset();
	rgb_wire(module, board);
	sim("reveal panel/hidden-panel-timing");
	set_timing(text("clock-frequency=%d000 hactive=%d vactive=%d", module->clock_khz,
			module->width, module->height));
	set_timing(text("hsync-len=%d hback-porch=%d hfront-porch=%d", module->hsync,
			module->hstart - module->hsync,
			module->htotal - module->hstart - module->width));
	set_timing(text("vsync-len=%d vback-porch=%d vfront-porch=%d", module->vsync,
			module->vstart - module->vsync,
			module->vtotal - module->vstart - module->height));
	set_timing(changes);
}

bool rgb_refused(const char *words)
{
	rgb_plug_providers();
	sim_plug("panel");

	return device_refused(rgb_panel(), RGB_DRIVER, words) && !*sim_events("rgb.");
}

void rgb_plug_providers(void)
{
	sim_plug("gpio vdd backlight");
	if (fitted == &rgb_modules[EDT])
		sim_plug("vcc");
	if (fitted == &rgb_modules[AUO])
		sim_plug("avdd vgl vgh");
	if (fitted_board & RGB_OWNS_PINS)
		sim_plug("pads");

	/* On a board the host is a device from boot on, and fw_devlink waits for that. */
	dt_flag("host", "tft-sim,no-driver");
	sim_plug("host");
}

char *rgb_panel(void)
{
	return platform_device("panel");
}

char *rgb_host(void)
{
	return platform_device("host");
}

void rgb_plug_panel(void)
{
	sim_plug("panel");
	if (!device_is_bound(rgb_panel()))
		fail("the panel is not bound: %s%s", klog_complaints(RGB_DRIVER),
		     device_deferral(rgb_panel()) ?: "");
}

void rgb_plug_host(void)
{
	dt_delete("host", "tft-sim,no-driver");
	device_bind(rgb_host(), "tft-sim-host");
}

void rgb_release_panel(void)
{
	sim("release panel");
}

void rgb_probe_panel(void)
{
	try_write("/sys/bus/platform/drivers_probe", basename(rgb_panel()));
	try_write("/sys/bus/platform/drivers_probe", basename(rgb_host()));
	sim("settle");
}

void rgb_open(struct display *display)
{
	display_open(display, rgb_host(), DRM_FORMAT_XRGB8888);
}

void rgb_light_up(struct display *display)
{
	rgb_plug_providers();
	rgb_plug_panel();
	rgb_plug_host();
	rgb_open(display);
	display_show(display);
}

bool rgb_is_lit(void)
{
	return sim_get("rgb/lit");
}

long long rgb_lit_at(void)
{
	return sim_event_time(fitted == &rgb_modules[EDT] ? "rgb.LEDCTRL=0" : "rgb.LED=1");
}

char *rgb_difference(const struct display *display, bool mirror_x, bool mirror_y)
{
	struct optics optics = { fitted->bpc == 6 ? DEPTH_666 : DEPTH_888, 0, mirror_x, mirror_y };

	return panel_difference("rgb", &display->canvas, optics);
}

char *rgb_dismantle(struct display *display)
{
	display_close(display);

	/* These may never have been plugged in. */
	try_write(sim_path("control"), "unplug host");
	try_write(sim_path("control"), "unplug panel");

	return text("%s%s", sim_violations(), sim_high_nets(RGB_EVERYTHING));
}
