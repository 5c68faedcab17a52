// SPDX-License-Identifier: GPL-2.0-only
/* Each guess about an RGB module can be overridden, and an unknown module can be described. */

#include <linux/media-bus-format.h>

#include "lib/rgb.h"
#include "lib/test.h"

SUITE_NEEDS(need_bench, need_normal_run);

/* Far less than lies between any two delays here */
#define SLACK_MS	45

static const char * const delays[] = {
	"supply-rise-delay-ms", "pre-enable-delay-ms", "post-enable-delay-ms",
	"pre-disable-delay-ms", "post-disable-delay-ms", "supply-fall-delay-ms",
	"power-off-delay-ms",
};

static bool lie_apart(const char *first, const char *second, int ms)
{
	long long ns = sim_event_time(text("rgb.%s", second)) -
		       sim_event_time(text("rgb.%s", first));

	if (ns >= MS(ms) && ns < MS(ms + SLACK_MS))
		return true;

	printf("# %lld us from %s to %s\n", ns / 1000, first, second);
	return false;
}

static bool warned_once(const char *words)
{
	return count_lines(klog_complaints(RGB_DRIVER)) == 1 &&
	       strstr(klog_complaints(RGB_DRIVER), words);
}

FIXTURE(override) {
	struct display display;
};

FIXTURE_SETUP(override)
{
	test_begin();
}

FIXTURE_TEARDOWN(override)
{
	EXPECT_STREQ("", rgb_dismantle(&self->display));
}

TEST_F(override, each_delay_lies_between_its_two_pins)
{
	rgb_wire(&rgb_modules[EDT], RGB_OWNS_PINS);
	for (size_t i = 0; i < ARRAY_SIZE(delays); i++)
		dt_cells("panel", delays[i], "%zu", 400 + 100 * i);
	rgb_light_up(&self->display);

	EXPECT_TRUE(lie_apart("VDD=1", "VCC=1", 400));
	EXPECT_TRUE(lie_apart("VCC=1", "RESET=1", 400));
	EXPECT_TRUE(lie_apart("PADS=1", "PWCTRL=1", 500));
	EXPECT_TRUE(lie_apart("PWCTRL=1", "LEDCTRL=0", 600));

	display_blank(&self->display, true);
	EXPECT_TRUE(lie_apart("LEDCTRL=1", "PWCTRL=0", 700));
	EXPECT_TRUE(lie_apart("PWCTRL=0", "PADS=0", 800));
	EXPECT_TRUE(lie_apart("VCC=0", "VDD=0", 900));

	display_blank(&self->display, false);
	EXPECT_TRUE(lie_apart("VDD=0", "VDD=1", 1000));
}

TEST_F(override, delay_replaces_the_frames_too)
{
	rgb_wire(&rgb_modules[TECENSTAR], 0);
	dt_cells("panel", "post-enable-delay-ms", "0");
	rgb_light_up(&self->display);

	EXPECT_TRUE(lie_apart("DISP=1", "LED=1", 0));
	EXPECT_NE(NULL, strstr(sim_violations(), "settling"));
	display_blank(&self->display, true);
	sim("clear");
}

TEST_F(override, rails_rise_in_the_order_of_their_properties)
{
	rgb_wire(&rgb_modules[AUO], 0);
	dt_cells("panel", "vgl-supply", "&vgh");
	dt_cells("panel", "vgh-supply", "&vgl");
	rgb_light_up(&self->display);

	EXPECT_TRUE(lie_apart("VGH=1", "VGL=1", 10));
	display_blank(&self->display, true);
	sim("clear");
}

TEST_F(override, absurd_delay_is_named)
{
	for (size_t i = 0; i < ARRAY_SIZE(delays); i++) {
		sim_reset();
		rgb_wire(&rgb_modules[URT], 0);
		dt_cells("panel", delays[i], "5001");
		EXPECT_TRUE(rgb_refused(strdupa(text("%s is 5001, allowed 0 to 5000", delays[i]))));
	}
}

TEST_F(override, de_mode_has_the_other_limits)
{
	const char *short_blanking = "hsync-len=2 hback-porch=8 hfront-porch=150 vback-porch=4";

	for (int module = URT; module <= EDT; module++) {
		rgb_wire_timing(module, 0, short_blanking);
		EXPECT_TRUE(rgb_refused("hsync-len is 2"));

		rgb_wire_timing(module, 0, "vfront-porch=76");
		dt_flag("panel", "de-mode");
		EXPECT_TRUE(rgb_refused("frame length in lines is 591, allowed 490 to 590"));

		rgb_wire_timing(module, 0, short_blanking);
		dt_flag("panel", "de-mode");
		rgb_light_up(&self->display);
		EXPECT_EQ(497, self->display.kms.mode.vtotal);
		EXPECT_STREQ("", klog_complaints(RGB_DRIVER));
		EXPECT_STREQ("", rgb_dismantle(&self->display));
	}
}

TEST_F(override, unproven_limit_only_warns)
{
	static const struct {
		int module;
		const char *changes, *message;
	} cases[] = {
		{ URT, "vback-porch=35", "is 38, outside the expected range 35 to 35" },
		{ EDT, "hfront-porch=0", "hfront-porch is 0, outside the expected range 1 " },
		{ EDT, "vsync-active=1", "vsync-active is 1, outside the expected range 0 " },
		{ AUO, "clock-frequency=7000000 hfront-porch=160", "clock-frequency is 7000000" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		rgb_wire_timing(cases[i].module, 0, cases[i].changes);
		rgb_light_up(&self->display);

		EXPECT_TRUE(warned_once(cases[i].message));
		EXPECT_TRUE(rgb_is_lit());
		EXPECT_STREQ("", rgb_dismantle(&self->display));
	}
}

TEST_F(override, unchecked_timing_is_used_unless_it_is_absurd)
{
	rgb_wire_timing(URT, 0, "clock-frequency=0");
	dt_flag("panel", "unchecked-timing");
	EXPECT_TRUE(rgb_refused("clock-frequency is 0, allowed 100000 to"));

	rgb_wire_timing(URT, 0, "hsync-active=1");
	dt_flag("panel", "unchecked-timing");
	rgb_light_up(&self->display);

	EXPECT_TRUE(warned_once("hsync-active is 1, outside the datasheet's range 0 to 0"));
	EXPECT_EQ(1, read_field(text("%s/bus", rgb_host()), "hsync_high"));
}

/* The simulated module is one of the four, but the driver is not told so. */
static void describe(int module, unsigned int board)
{
	rgb_wire_timing(module, board, "");
	dt_strings("panel", "compatible", "example,unknown panel-tft-rgb");
	dt_cells("panel", "width-mm", "70");
	dt_cells("panel", "height-mm", "53");
	for (size_t i = 0; i < ARRAY_SIZE(delays); i++)
		dt_cells("panel", delays[i], "300");
}

TEST_F(override, described_module_gets_the_whole_sequence)
{
	drmModeConnector *connector;

	describe(AUO, RGB_OWNS_PINS | RGB_LATE_HOST);
	dt_cells("panel", "bus-format", "%u", MEDIA_BUS_FMT_RGB666_1X18);
	rgb_light_up(&self->display);
	EXPECT_STREQ("", rgb_difference(&self->display, false, false));
	EXPECT_STREQ("", klog_complaints(RGB_DRIVER));

	connector = drmModeGetConnector(self->display.kms.fd, self->display.kms.connector);
	EXPECT_EQ(70, (int)connector->mmWidth);
	EXPECT_EQ(53, (int)connector->mmHeight);
	EXPECT_EQ(6, read_field(text("%s/bus", rgb_host()), "bpc"));

	/* It has no vcc-supply, which costs no wait. */
	EXPECT_TRUE(lie_apart("VDD=1", "AVDD=1", 300));

	sim("clear");
	display_blank(&self->display, true);
	EXPECT_STREQ("LED=0 HOST=0 PADS=0 VGH=0 VGL=0 AVDD=0 LR=0 VDD=0", sim_events("rgb."));
}

TEST_F(override, described_module_is_taken_over_from_a_boot_loader)
{
	describe(TECENSTAR, 0);
	dt_flag("vdd", "regulator-boot-on");
	dt_flag("backlight", "default-on");
	sim("preset rgb.VDD 1");
	sim("preset rgb.HOST 1");
	sim("preset rgb.DISP 1");
	sim("preset rgb.LED 1");
	rgb_plug_providers();
	rgb_plug_panel();

	EXPECT_STREQ("LED=0 DISP=0", sim_events("rgb."));
	EXPECT_TRUE(lie_apart("LED=0", "DISP=0", 300));
	sim("preset rgb.HOST 0");
}

TEST_F(override, described_module_needs_a_timing)
{
	rgb_wire(&rgb_modules[URT], 0);
	dt_strings("panel", "compatible", "example,unknown panel-tft-rgb");

	EXPECT_TRUE(rgb_refused("panel-timing is required"));
}

static void wire_generic(const char *changes)
{
	rgb_wire_timing(AUO, 0, changes);
	dt_strings("panel", "compatible", "example,unknown panel-tft-rgb");
}

static long long bus_field(const char *field)
{
	return read_field(text("%s/bus", rgb_host()), field);
}

/* Stops short of a mode set, as the simulated module could not show these modes. */
static void query(struct display *display)
{
	rgb_plug_providers();
	rgb_plug_panel();
	rgb_plug_host();
	if (kms_open(&display->kms, display_node(rgb_host(), "card")))
		fail("the generic panel has no mode: %m");
	close(display->kms.fd);
}

TEST_F(override, generic_panel_has_separate_edges_for_pixels_and_syncs)
{
	wire_generic("pixelclk-active=1 syncclk-active=0");
	query(&self->display);

	EXPECT_EQ(1, bus_field("samples_falling"));
	EXPECT_EQ(1, bus_field("syncs_sampled_rising"));
	EXPECT_EQ(0, bus_field("syncs_sampled_falling"));
}

TEST_F(override, generic_panel_takes_serial_rgb_and_greyscale)
{
	static const __u32 formats[] = {
		MEDIA_BUS_FMT_RGB888_3X8, MEDIA_BUS_FMT_RGB888_3X8_DELTA, MEDIA_BUS_FMT_Y8_1X8,
	};

	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		wire_generic("");
		dt_cells("panel", "bus-format", "%u", formats[i]);
		query(&self->display);

		EXPECT_EQ(formats[i], bus_field("format"));
		EXPECT_EQ(8, bus_field("bpc"));
	}
}

TEST_F(override, generic_panel_takes_the_timings_that_panel_dpi_takes)
{
	const drmModeModeInfo *mode = &self->display.kms.mode;

	wire_generic("hsync-len=0 vsync-len=0 hactive=5000 clock-frequency=400000000 doubleclk=");
	query(&self->display);

	EXPECT_EQ(400000, (int)mode->clock);
	EXPECT_EQ(5000, mode->hdisplay);
	EXPECT_EQ(mode->hsync_start, mode->hsync_end);
	EXPECT_EQ(mode->vsync_start, mode->vsync_end);
	EXPECT_TRUE(mode->flags & DRM_MODE_FLAG_DBLCLK);
	EXPECT_STREQ("", klog_complaints(RGB_DRIVER));
}

TEST_F(override, generic_panel_refuses_what_a_drm_mode_cannot_hold)
{
	static const char * const cases[][2] = {
		{ "clock-frequency=999", "clock-frequency is 999, allowed 1000 to" },
		{ "vactive=0", "vactive is 0, allowed 1 to 65535" },
		{ "hfront-porch=65500", "line length in clocks is 65784, allowed 0 to 65535" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		wire_generic(cases[i][0]);
		EXPECT_TRUE(rgb_refused(cases[i][1]));
	}
}

TEST_HARNESS_MAIN
