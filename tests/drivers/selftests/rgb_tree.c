// SPDX-License-Identifier: GPL-2.0-only
/* Device trees for the RGB modules: overrides, missing providers, and wrong properties. */

#include "lib/rgb.h"
#include "lib/test.h"

SUITE_NEEDS(need_bench, need_normal_run);

#define ENDPOINT	"panel/port/endpoint"

FIXTURE(tree) {
	struct display display;
};

FIXTURE_SETUP(tree)
{
	test_begin();
}

FIXTURE_TEARDOWN(tree)
{
	EXPECT_STREQ("", rgb_dismantle(&self->display));
}

TEST_F(tree, panel_timing_overrides_the_mode_and_keeps_the_polarity)
{
	const drmModeModeInfo *mode = &self->display.kms.mode;

	rgb_wire_timing(TECENSTAR, 0, "clock-frequency=5000000 hfront-porch=65 vsync-len=4");
	rgb_light_up(&self->display);

	EXPECT_EQ(5000, (int)mode->clock);
	EXPECT_EQ(480 + 65 + 40, mode->htotal);
	EXPECT_EQ(4, mode->vsync_end - mode->vsync_start);
	EXPECT_EQ(DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC, (int)mode->flags);
	EXPECT_EQ(1, read_field(text("%s/bus", rgb_host()), "samples_falling"));

	/* Slow frames stretch the delays that count frames. */
	EXPECT_GE(rgb_lit_at() - sim_event_time("rgb.DISP=1"), 15 * 585 * 291 * 200LL);
	display_blank(&self->display, true);
	EXPECT_GE(sim_event_time("rgb.HOST=0") - sim_event_time("rgb.DISP=0"),
		  7 * 585 * 291 * 200LL);
}

TEST_F(tree, auo_takes_the_polarities_of_the_boards_timing_controller)
{
	rgb_wire_timing(AUO, 0, "hsync-active=1 de-active=0 pixelclk-active=0");
	rgb_light_up(&self->display);

	EXPECT_EQ(DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NVSYNC, (int)self->display.kms.mode.flags);
	EXPECT_EQ(1, read_field(text("%s/bus", rgb_host()), "de_low"));
	EXPECT_EQ(1, read_field(text("%s/bus", rgb_host()), "samples_rising"));
}

TEST_F(tree, hsync_is_negative_at_the_pin_of_either_tilcdc)
{
	for (int inverts = 0; inverts < 2; inverts++) {
		sim_reset();
		rgb_wire(&rgb_modules[TECENSTAR], 0);
		dt_flag("host", "tft-sim,tilcdc");
		if (inverts)
			dt_flag("host", "tft-sim,inverts");
		rgb_light_up(&self->display);

		EXPECT_EQ(0, read_field(text("%s/bus", rgb_host()), "hsync_high"));
		EXPECT_STREQ("", rgb_dismantle(&self->display));
	}
}

TEST_F(tree, wrong_timing_is_named_with_its_value_and_range)
{
	static const struct {
		int module;
		const char *changes, *message;
	} cases[] = {
		{ URT, "hactive=800", "hactive is 800, allowed 640 to 640" },
		{ URT, "vactive=479", "vactive is 479, allowed 480 to 480" },
		{ URT, "clock-frequency=0", "clock-frequency is 0, allowed 22660000 to 27690000" },
		{ URT, "clock-frequency=27690001", "clock-frequency is 27690001, allowed" },
		{ URT, "hback-porch=0", "hsync-len + hback-porch is 30, allowed 112 to 175" },
		{ URT, "hsync-len=4", "hsync-len is 4, allowed 5 to" },
		{ URT, "vback-porch=0", "frame length in lines is 493, allowed 515 to 535" },
		{ URT, "vsync-len=6", "vsync-len is 6, allowed 1 to 5" },
		{ EDT, "hback-porch=81", "hsync-len + hback-porch is 111, allowed 112 to 175" },
		{ EDT, "hfront-porch=67", "line length in clocks is 851, allowed 750 to 850" },
		{ EDT, "clock-frequency=22660000 hfront-porch=66 vfront-porch=20",
		  "frame rate in Hz is 49, allowed 50 to 72" },
		{ URT, "hsync-active=1", "hsync-active is 1, allowed 0 to 0" },
		{ URT, "vsync-active=1", "vsync-active is 1, allowed 0 to 0" },
		{ TECENSTAR, "de-active=0", "de-active is 0, allowed 1 to 1" },
		{ TECENSTAR, "hfront-porch=3", "hfront-porch is 3, allowed 4 to 65" },
		{ EDT, "interlaced=", "interlaced" },
		{ TECENSTAR, "hactive=", "panel-timing: hactive must have 1 or 3 cells" },
		{ TECENSTAR, "hback-porch=4294967295", "hback-porch is 4294967295, allowed" },
		{ TECENSTAR, "hback-porch=34", "hsync-len + hback-porch is 35, allowed 36 to 255" },
		{ AUO, "vfront-porch=25", "frame length in lines is 255, allowed 256 to 268" },
		{ AUO, "clock-frequency=6500000", "line period in ns is 58615, allowed 61500 to" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		rgb_wire_timing(cases[i].module, 0, cases[i].changes);
		EXPECT_TRUE(rgb_refused(cases[i].message));
	}
}

TEST_F(tree, wrong_property_is_named)
{
	static const struct {
		int module;
		const char *node, *property, *cells, *without, *message;
	} cases[] = {
		{ URT, "panel", "bus-format", "0x2008", NULL, "bus-format is 0x2008" },
		{ URT, "panel", "bus-format", "0x101c", NULL, "this module needs parallel RGB" },
		{ URT, "panel", "width-mm", "65536", NULL, "is 65536, allowed 0 to 65535" },
		{ URT, "panel", "rotation", "45", NULL, "rotation is 45" },
		{ URT, "panel", "rotation", "360", NULL, "rotation is 360" },
		{ URT, ENDPOINT, "pclk-sample", "2", NULL, "pclk-sample is 2, allowed 0 to 1" },
		{ URT, "panel", "flip-horizontal", "", "hflip-gpios", "needs hflip-gpios" },
		{ URT, "panel", "flip-vertical", "", "vflip-gpios", "needs vflip-gpios" },
		{ AUO, "panel", "flip-vertical", "", NULL, "only together" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		sim_reset();
		rgb_wire(&rgb_modules[cases[i].module], 0);
		dt_cells(cases[i].node, cases[i].property, "%s", cases[i].cells);
		if (cases[i].without)
			dt_delete("panel", cases[i].without);
		EXPECT_TRUE(rgb_refused(cases[i].message));
	}
}

TEST_F(tree, sleep_pins_without_default_pins_are_refused)
{
	rgb_wire(&rgb_modules[URT], RGB_OWNS_PINS);
	dt_strings("panel", "pinctrl-names", "lcd sleep");

	EXPECT_TRUE(rgb_refused("pinctrl-names"));
}

static const struct property {
	int module;
	const char *node, *name;
} properties[] = {
	{ EDT, "panel", "power-supply" }, { EDT, "panel", "vcc-supply" },
	{ AUO, "panel", "avdd-supply" }, { AUO, "panel", "vgl-supply" },
	{ AUO, "panel", "vgh-supply" }, { EDT, "panel", "backlight" },
	{ EDT, "panel", "enable-gpios" }, { EDT, "panel", "reset-gpios" },
	{ URT, "panel", "hflip-gpios" }, { URT, "panel", "vflip-gpios" },
	{ URT, "panel", "pinctrl-names" }, { URT, "panel", "pinctrl-0" },
	{ URT, "panel", "pinctrl-1" },
	{ EDT, "panel", "rotation" }, { EDT, "panel", "bus-format" },
	{ EDT, ENDPOINT, "pclk-sample" }, { EDT, ENDPOINT, "remote-endpoint" },
	{ EDT, RGB_TIMING, "clock-frequency" }, { EDT, RGB_TIMING, "hactive" },
	{ EDT, RGB_TIMING, "vactive" }, { EDT, RGB_TIMING, "hfront-porch" },
	{ EDT, RGB_TIMING, "hsync-len" }, { EDT, RGB_TIMING, "hback-porch" },
	{ EDT, RGB_TIMING, "vfront-porch" }, { EDT, RGB_TIMING, "vsync-len" },
	{ EDT, RGB_TIMING, "vback-porch" }, { EDT, RGB_TIMING, "hsync-active" },
	{ EDT, RGB_TIMING, "vsync-active" }, { EDT, RGB_TIMING, "de-active" },
	{ EDT, RGB_TIMING, "pixelclk-active" },
};

static bool is_wiring(const char *name)
{
	return strstr(name, "-supply") || strstr(name, "-gpios") || !strcmp(name, "backlight");
}

TEST_F(tree, odd_property_gives_a_default_or_one_message)
{
	const int cases = ARRAY_SIZE(properties) * DT_ODDITIES, stride = rounds(4, 1);

	random_start(640);
	for (int i = random_below(stride); i < cases; i += stride) {
		const struct property *property = &properties[i / DT_ODDITIES];
		bool pins = strstr(property->name, "pinctrl");
		char oddity[80];

		rgb_wire_timing(property->module, pins ? RGB_OWNS_PINS : 0,
				"hsync-active=0 vsync-active=0 de-active=1 pixelclk-active=0");
		dt_cells("panel", "rotation", "90");
		dt_cells("panel", "bus-format", "0x1009");
		dt_cells(ENDPOINT, "pclk-sample", "1");
		sim("no-devlink");
		strcpy(oddity, dt_spoil(property->node, property->name, i % DT_ODDITIES));
		rgb_plug_providers();
		sim_plug("panel");

		if (!device_is_bound(rgb_panel())) {
			EXPECT_TRUE(device_refused(rgb_panel(), RGB_DRIVER, property->name))
				TH_LOG("%s", oddity);
			EXPECT_STREQ("", sim_events("rgb."));
			continue;
		}

		EXPECT_STREQ("", sim_high_nets(RGB_SWITCHED));

		/* The default for a wire is that the board ties it off, which this one does not. */
		if (pins || is_wiring(property->name))
			continue;

		rgb_plug_host();
		rgb_open(&self->display);
		display_show(&self->display);
		EXPECT_TRUE(rgb_is_lit())
			TH_LOG("%s", oddity);
		EXPECT_STREQ("", rgb_dismantle(&self->display));
	}
}

TEST_F(tree, missing_provider_defers_with_the_reason_and_switches_nothing)
{
	static const char * const cases[][3] = {
		{ "gpio vcc backlight", "vdd", "power-supply" },
		{ "gpio vdd backlight", "vcc", "vcc-supply" },
		{ "gpio vdd vcc", "backlight", "backlight" },
		{ "gpio vdd vcc backlight", "second-bus", "reset-gpios" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		sim_reset();
		rgb_wire(&rgb_modules[EDT], 0);
		if (!strcmp(cases[i][1], "second-bus")) {
			dt_strings("second-bus", "tft-sim,nets", "rgb.RESET");
			dt_cells("panel", "reset-gpios", "&second-bus 0 %d", ACTIVE_LOW);
		}
		sim("no-devlink");
		sim_plug(cases[i][0]);
		sim_plug("host panel");

		EXPECT_NE(NULL, device_deferral(rgb_panel()));
		EXPECT_TRUE(device_refused(rgb_panel(), RGB_DRIVER, cases[i][2]));
		EXPECT_STREQ("", sim_events("rgb."));

		sim_plug(cases[i][1]);
		rgb_open(&self->display);
		display_show(&self->display);
		EXPECT_STREQ("1", sim_events("rgb.RESET="));
		EXPECT_TRUE(rgb_is_lit());
		EXPECT_STREQ("", rgb_dismantle(&self->display));
	}
}

TEST_F(tree, host_waits_for_the_panels_module)
{
	rgb_wire(&rgb_modules[AUO], 0);
	rgb_plug_providers();
	run("rmmod panel_tft_rgb");
	sim_unplug("host");
	dt_delete("host", "tft-sim,no-driver");
	sim_plug("host panel");
	EXPECT_NE(NULL, device_deferral(rgb_host()));

	run(text("modprobe $(cat %s/modalias)", rgb_panel()));
	sim("settle");
	rgb_open(&self->display);
	display_show(&self->display);
	EXPECT_TRUE(rgb_is_lit());
}

TEST_HARNESS_MAIN
