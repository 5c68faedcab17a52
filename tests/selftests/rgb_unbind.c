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

TEST_F(running, unbind_stops_the_host_first_and_bind_brings_it_back)
{
	sim("clear");
	device_unbind(rgb_panel());
	EXPECT_FALSE(device_is_bound(rgb_host()));
	EXPECT_STREQ("LED=0 DISP=0 HOST=0 VDD=0", sim_events("rgb."));

	device_bind(rgb_panel(), RGB_DRIVER);
	sleep_ms(2000);
	EXPECT_TRUE(rgb_is_lit());
}

TEST_F(running, module_is_unloaded_and_loaded)
{
	run("rmmod panel_tft_rgb");
	EXPECT_STREQ("", sim_high_nets(RGB_EVERYTHING));

	run("modprobe panel-tft-rgb");
	sim("settle");
	sleep_ms(2000);
	EXPECT_TRUE(rgb_is_lit());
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

TEST_HARNESS_MAIN
