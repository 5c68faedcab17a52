// SPDX-License-Identifier: GPL-2.0-only
/* An RGB panel that goes away under a running display controller, and two that work together. */

#include "lib/rgb.h"
#include "lib/test.h"

FIXTURE(running) {
	struct display display;
};

FIXTURE_SETUP(running)
{
	test_begin();
	rgb_wire(&rgb_modules[TECENSTAR], 0);
	dt_flag("host", "tft-sim,console");
	rgb_plug_providers();
	rgb_plug_panel();
	rgb_plug_host();
	sleep_ms(2000);
	ASSERT_TRUE(rgb_is_lit());
}

FIXTURE_TEARDOWN(running)
{
	EXPECT_STREQ("", rgb_dismantle(&self->display));
}

/* Each of these would switch the logic supply off while the signals are running. */
TEST_F(running, no_command_takes_the_panel_away)
{
	sim("clear");
	EXPECT_EQ(-EWOULDBLOCK, module_try_remove("panel_tft_rgb"));
	EXPECT_EQ(-EWOULDBLOCK, module_try_remove("gpio_backlight"));
	EXPECT_TRUE(exists(text("%s/driver/uevent", rgb_panel())));
	EXPECT_FALSE(exists(text("%s/driver/unbind", rgb_panel())));

	EXPECT_TRUE(device_is_bound(rgb_host()));
	EXPECT_STREQ("", sim_events("rgb."));
}

TEST_F(running, modules_can_be_unloaded_once_the_panel_has_gone)
{
	sim_unplug("host panel");
	run("rmmod panel_tft_rgb gpio_backlight");
	run("modprobe -a panel-tft-rgb gpio_backlight");

	sim_plug("host panel");
	sleep_ms(2000);
	EXPECT_TRUE(rgb_is_lit());
}

TEST_F(running, host_is_unbound_and_bound)
{
	device_unbind(rgb_host());
	EXPECT_FALSE(rgb_is_lit());

	device_bind(rgb_host(), "tft-sim-host");
	sleep_ms(2000);
	EXPECT_TRUE(rgb_is_lit());
}

TEST_F(running, removal_leaves_the_controller_bound_and_warns_of_its_signals)
{
	sim("clear");
	rgb_release_panel();
	EXPECT_TRUE(device_is_bound(rgb_host()));
	EXPECT_STREQ("LED=0 DISP=0 VDD=0", sim_events("rgb."));
	EXPECT_NE(NULL, strstr(klog_complaints(RGB_DRIVER), "may reach an unpowered panel"));

	device_unbind(rgb_host());
	sim("clear");
}

TEST_F(running, second_panel_works_beside_it)
{
	struct display second;

	sim_unit = 1;
	rgb_wire(&rgb_modules[AUO], RGB_LATE_HOST);
	rgb_light_up(&second);
	EXPECT_STREQ("", rgb_difference(&second, false, false));
	EXPECT_STREQ("", rgb_dismantle(&second));

	sim_unit = 0;
	EXPECT_TRUE(rgb_is_lit());
}

FIXTURE(removal) {
	struct display display;
};

FIXTURE_SETUP(removal)
{
	test_begin();
}

FIXTURE_TEARDOWN(removal)
{
	EXPECT_STREQ("", rgb_dismantle(&self->display));
}

/* With no console and no client, a controller holds the panel without ever having called it. */
TEST_F(removal, keeps_the_module_loaded_until_the_controller_lets_go)
{
	rgb_wire(&rgb_modules[AUO], 0);
	rgb_plug_providers();
	rgb_plug_panel();
	rgb_plug_host();

	sim_unplug("panel");
	EXPECT_TRUE(device_is_bound(rgb_host()));
	EXPECT_STREQ("", klog_complaints(RGB_DRIVER));
	EXPECT_EQ(-EWOULDBLOCK, module_try_remove("panel_tft_rgb"));

	device_unbind(rgb_host());
	EXPECT_EQ(0, module_try_remove("panel_tft_rgb"));
	run("modprobe panel-tft-rgb");
}

TEST_F(removal, of_a_blanked_panel_breaks_no_rule_and_it_returns_blanked)
{
	rgb_wire(&rgb_modules[TECENSTAR], 0);
	rgb_light_up(&self->display);
	display_blank(&self->display, true);

	rgb_release_panel();
	EXPECT_STREQ("", sim_high_nets(RGB_EVERYTHING));
	rgb_probe_panel();
	EXPECT_STREQ("rgb.VDD", sim_high_nets(RGB_EVERYTHING));

	display_blank(&self->display, false);
	EXPECT_TRUE(rgb_is_lit());
	EXPECT_STREQ("", klog_complaints(RGB_DRIVER));
}

FIXTURE(supplier) {
	struct display display;
};

FIXTURE_VARIANT(supplier) {
	const char *node;
	unsigned int board;
};

FIXTURE_VARIANT_ADD(supplier, backlight) { "backlight", 0 };
FIXTURE_VARIANT_ADD(supplier, regulator) { "vdd", RGB_LATE_HOST };
FIXTURE_VARIANT_ADD(supplier, gpio) { "gpio", RGB_NO_BRIDGE };

/* The panel owns the LCD pins, so it can keep every rule although the controller runs on. */
FIXTURE_SETUP(supplier)
{
	test_begin();
	rgb_wire(&rgb_modules[AUO], variant->board | RGB_OWNS_PINS);
	dt_strings("panel", "pinctrl-names", "default sleep init");
	dt_cells("panel", "pinctrl-2", "&pads/parked");
	rgb_light_up(&self->display);
}

FIXTURE_TEARDOWN(supplier)
{
	EXPECT_STREQ("", rgb_dismantle(&self->display));
	EXPECT_STREQ("", klog_complaints(RGB_DRIVER));
}

TEST_F(supplier, goes_and_returns_under_a_client)
{
	struct display *display = &self->display;
	drmModeConnector *connector;

	device_unbind(platform_device(variant->node));
	ASSERT_FALSE(device_is_bound(rgb_panel()));
	ASSERT_TRUE(device_is_bound(rgb_host()));
	EXPECT_STREQ("", sim_high_nets(RGB_EVERYTHING));

	sim("clear");
	connector = drmModeGetConnector(display->kms.fd, display->kms.connector);
	ASSERT_EQ(1, connector->count_modes);
	EXPECT_EQ(rgb_modules[AUO].width, connector->modes[0].hdisplay);
	display_blank(display, true);
	display_blank(display, false);
	sim_suspend(1000);
	canvas_scribble(&display->canvas, 8, 8, 100, 20);
	display_update(display);
	EXPECT_STREQ("HOST=0 HOST=1 HOST=0 HOST=1", sim_events("rgb."));

	write_text("/sys/bus/platform/drivers_probe", basename(platform_device(variant->node)));
	sim("settle");
	EXPECT_STREQ("", rgb_difference(display, false, false));
}

TEST_HARNESS_MAIN
