// SPDX-License-Identifier: GPL-2.0-only
/*
 * The description of each module. A section number alone refers to the module's own datasheet.
 * None of the datasheets gives a power sequence in its text, so no delay is from a datasheet.
 * A delay without a comment is a cautious value of our own.
 */

#include <linux/media-bus-format.h>
#include <linux/module.h>

#include "rgb-panel.h"

/*
 * Himax HX8250 and HX8678: URT 2.3 has the same tables as EDT 5.1 and 5.2.
 * Polarity: URT 1.5. Sampling on the rising edge is from mainline's EDT 5.7" panels.
 */
static const struct videomode hx8250_typical = {
	.pixelclock = 25175000,
	.hactive = 640,
	.hfront_porch = 800 - 640 - 144,
	.hsync_len = 30,
	.hback_porch = 144 - 30,
	.vactive = 480,
	.vfront_porch = 525 - 480 - 35,
	.vsync_len = 3,
	.vback_porch = 35 - 3,
	.flags = RGB_USUAL_POLARITY | DISPLAY_FLAGS_PIXDATA_NEGEDGE,
};

/* The 35 lines are only a typical value. We assume that each porch needs one clock or line. */
static const struct rgb_limit hx8250_sync_limits[RGB_QUANTITIES] = {
	[RGB_HACTIVE] = { RGB_STATED, 640, 640 },
	[RGB_VACTIVE] = { RGB_STATED, 480, 480 },
	[RGB_CLOCK] = { RGB_STATED, 22660000, 27690000 },
	[RGB_HTOTAL] = { RGB_STATED, 750, 850 },
	[RGB_HFRONT_PORCH] = { RGB_INFERRED, 1, 850 - 640 - 112 },
	[RGB_HSYNC_LEN] = { RGB_STATED, 5, 175 },
	[RGB_HBACK_PORCH] = { RGB_INFERRED, 1, 175 - 5 },
	[RGB_VFRONT_PORCH] = { RGB_INFERRED, 1, 535 - 480 - 2 },
	[RGB_VSYNC_LEN] = { RGB_STATED, 1, 5 },
	[RGB_HSTART] = { RGB_STATED, 112, 175 },
	[RGB_VSTART] = { RGB_INFERRED, 35, 35 },
	[RGB_VTOTAL] = { RGB_STATED, 515, 535 },
};

static const struct rgb_limit hx8250_de_limits[RGB_QUANTITIES] = {
	[RGB_HACTIVE] = { RGB_STATED, 640, 640 },
	[RGB_VACTIVE] = { RGB_STATED, 480, 480 },
	[RGB_CLOCK] = { RGB_STATED, 22660000, 27690000 },
	[RGB_HTOTAL] = { RGB_STATED, 750, 850 },
	[RGB_VTOTAL] = { RGB_STATED, 480 + 10, 480 + 110 },
};

/* The frame rate is from the EDT's datasheet. */
static const struct rgb_limit urt_limits[RGB_QUANTITIES] = {
	[RGB_FRAME_HZ] = { RGB_INFERRED, 50, 72 },
	[RGB_HSYNC_ACTIVE] = { RGB_STATED, 0, 0 },
	[RGB_VSYNC_ACTIVE] = { RGB_STATED, 0, 0 },
	[RGB_DE_ACTIVE] = { RGB_STATED, 1, 1 },
};

static const struct rgb_wait urt_delays[RGB_DELAYS] = {
	[RGB_SUPPLY_RISE] = { .ms = 10 },
	[RGB_PRE_ENABLE] = { .ms = 300 },	/* as the EDT, which has the same chips */
	[RGB_PRE_DISABLE] = { .ms = 20 },
	[RGB_POWER_OFF] = { .ms = 100 },
};

static const struct rgb_module urt_umnh_8229md_t = {
	.typical = &hx8250_typical,
	.limits = urt_limits,
	.sync_limits = hx8250_sync_limits,
	.de_limits = hx8250_de_limits,
	.width_mm = 115,			/* 1.1 */
	.height_mm = 86,
	.bpc = 6,
	.bus_format = MEDIA_BUS_FMT_RGB666_1X18,
	.supplies = { "power" },
	.hflip = RGB_FLIP_WHEN_HIGH,		/* 1.5: LRC */
	.vflip = RGB_FLIP_WHEN_LOW,		/* 1.5: UDC */
	.delays = urt_delays,
};

/* The polarities are from the URT's datasheet. The frame rate is from section 4. */
static const struct rgb_limit edt_limits[RGB_QUANTITIES] = {
	[RGB_FRAME_HZ] = { RGB_STATED, 50, 72 },
	[RGB_HSYNC_ACTIVE] = { RGB_INFERRED, 0, 0 },
	[RGB_VSYNC_ACTIVE] = { RGB_INFERRED, 0, 0 },
	[RGB_DE_ACTIVE] = { RGB_INFERRED, 1, 1 },
};

static const struct rgb_wait edt_delays[RGB_DELAYS] = {
	[RGB_SUPPLY_RISE] = { .ms = 10 },
	[RGB_POST_ENABLE] = { .ms = 300 },	/* from Ka-Ro's boot loaders */
	[RGB_PRE_DISABLE] = { .ms = 20 },
	[RGB_POWER_OFF] = { .ms = 100 },
};

/* Here only PWCTRL keeps the LEDs off, so it goes high after the panel has settled. */
static const struct rgb_wait edt_dark_delays[RGB_DELAYS] = {
	[RGB_SUPPLY_RISE] = { .ms = 10 },
	[RGB_PRE_ENABLE] = { .ms = 300 },
	[RGB_POST_ENABLE] = { .ms = 20 },	/* for VCOM to settle */
	[RGB_PRE_DISABLE] = { .ms = 20 },
	[RGB_POWER_OFF] = { .ms = 100 },
};

static const struct rgb_module edt_etmv570g2dhu = {
	.typical = &hx8250_typical,
	.limits = edt_limits,
	.sync_limits = hx8250_sync_limits,
	.de_limits = hx8250_de_limits,
	.width_mm = 115,			/* 2.1 */
	.height_mm = 86,
	.bpc = 6,
	.bus_format = MEDIA_BUS_FMT_RGB666_1X18,
	.supplies = { "power", "vcc" },
	.has_enable = true,			/* 10: PWCTRL */
	.has_reset = true,
	.delays = edt_delays,
	.dark_delays = edt_dark_delays,
};

/*
 * From 8.2, whose back porches include the sync pulse. It gives no pulse width.
 * The polarities are from section 4.
 */
static const struct videomode tecenstar_typical = {
	.pixelclock = 9000000,
	.hactive = 480,
	.hfront_porch = 5,
	.hsync_len = 1,
	.hback_porch = 40 - 1,
	.vactive = 272,
	.vfront_porch = 8,
	.vsync_len = 1,
	.vback_porch = 8 - 1,
	.flags = RGB_USUAL_POLARITY | DISPLAY_FLAGS_PIXDATA_POSEDGE,
};

static const struct rgb_limit tecenstar_limits[RGB_QUANTITIES] = {
	[RGB_HACTIVE] = { RGB_STATED, 480, 480 },
	[RGB_VACTIVE] = { RGB_STATED, 272, 272 },
	[RGB_CLOCK] = { RGB_STATED, 5000000, 12000000 },
	[RGB_HFRONT_PORCH] = { RGB_STATED, 4, 65 },
	[RGB_VFRONT_PORCH] = { RGB_STATED, 2, 97 },
	[RGB_HSTART] = { RGB_STATED, 36, 255 },
	[RGB_VSTART] = { RGB_STATED, 3, 31 },
	[RGB_HTOTAL] = { RGB_STATED, 520, 800 },
	[RGB_VTOTAL] = { RGB_STATED, 277, 400 },
	[RGB_HSYNC_ACTIVE] = { RGB_STATED, 0, 0 },
	[RGB_VSYNC_ACTIVE] = { RGB_STATED, 0, 0 },
	[RGB_DE_ACTIVE] = { RGB_STATED, 1, 1 },
};

/* These are somewhat longer than is usual for single-chip 480x272 drivers. */
static const struct rgb_wait tecenstar_delays[RGB_DELAYS] = {
	[RGB_SUPPLY_RISE] = { .ms = 20 },
	[RGB_POST_ENABLE] = { .ms = 250, .frames = 15 },
	[RGB_PRE_DISABLE] = { .ms = 5 },
	[RGB_POST_DISABLE] = { .ms = 120, .frames = 7 },
	[RGB_POWER_OFF] = { .ms = 500 },
};

static const struct rgb_module tecenstar_cog_t430mini_18 = {
	.typical = &tecenstar_typical,
	.limits = tecenstar_limits,
	.width_mm = 95,				/* section 1 */
	.height_mm = 54,
	.bpc = 8,
	.bus_format = MEDIA_BUS_FMT_RGB888_1X24,
	.supplies = { "power" },
	.has_enable = true,			/* section 4: DISP */
	.delays = tecenstar_delays,
};

/*
 * From B.4.a, with three dots in each CPH period, and STH and STV in place of the sync signals.
 * The flags are only defaults, since they depend on the board's timing controller.
 */
static const struct videomode auo_typical = {
	.pixelclock = 6000000,
	.hactive = 280,
	.hfront_porch = 381 - 280 - 4,
	.hsync_len = 3,
	.hback_porch = 4 - 3,
	.vactive = 220,
	.vfront_porch = 262 - 220 - 10,
	.vsync_len = 1,
	.vback_porch = 10 - 1,
	.flags = RGB_USUAL_POLARITY | DISPLAY_FLAGS_PIXDATA_POSEDGE,
};

static const struct rgb_limit auo_limits[RGB_QUANTITIES] = {
	[RGB_HACTIVE] = { RGB_STATED, 280, 280 },
	[RGB_VACTIVE] = { RGB_STATED, 220, 220 },
	[RGB_CLOCK] = { RGB_INFERRED, 5454546, 6666666 },
	[RGB_VTOTAL] = { RGB_STATED, 256, 268 },
	[RGB_LINE_NS] = { RGB_STATED, 61500, 65500 },
};

static const struct rgb_wait auo_delays[RGB_DELAYS] = {
	[RGB_SUPPLY_RISE] = { .ms = 10 },
	[RGB_PRE_ENABLE] = { .frames = 2 },
	[RGB_PRE_DISABLE] = { .ms = 10 },
	[RGB_SUPPLY_FALL] = { .ms = 10 },
	[RGB_POWER_OFF] = { .ms = 100 },
};

static const struct rgb_module auo_a018an02 = {
	.typical = &auo_typical,
	.limits = auo_limits,
	.width_mm = 36,				/* section A */
	.height_mm = 27,
	.bpc = 8,
	.bus_format = MEDIA_BUS_FMT_RGB888_1X24,
	.supplies = { "power", "avdd", "vgl", "vgh" },	/* the usual order for such panels */
	.hflip = RGB_FLIP_WHEN_LOW,		/* B.1.a note 1: L/R */
	.vflip = RGB_FLIP_WHEN_HIGH,		/* B.1.a note 1: U/D */
	.flips_together = true,
	.delays = auo_delays,
};

static const struct rgb_module any_module = {
	.bus_format = MEDIA_BUS_FMT_RGB888_1X24,
	.supplies = { "power", "vcc", "avdd", "vgl", "vgh" },
	.has_enable = true,
	.has_reset = true,
	.hflip = RGB_FLIP_AS_DESCRIBED,
	.vflip = RGB_FLIP_AS_DESCRIBED,
};

const struct of_device_id rgb_panel_of_match[] = {
	{ .compatible = "auo,a018an02", .data = &auo_a018an02 },
	{ .compatible = "edt,etmv570g2dhu-dpi", .data = &edt_etmv570g2dhu },
	{ .compatible = "tecenstar,cog-t430mini-18", .data = &tecenstar_cog_t430mini_18 },
	{ .compatible = "urt,umnh-8229md-t", .data = &urt_umnh_8229md_t },
	{ .compatible = "panel-tft-rgb", .data = &any_module },
	{ }
};
MODULE_DEVICE_TABLE(of, rgb_panel_of_match);
