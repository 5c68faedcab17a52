// SPDX-License-Identifier: GPL-2.0-only
/* An RGB panel that goes away under a running display controller, and two that work together. */

#include <sys/wait.h>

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

FIXTURE(removal) {
	struct display display;
};

FIXTURE_VARIANT(removal) {
	bool unload;
};

FIXTURE_VARIANT_ADD(removal, unbind) { false };
FIXTURE_VARIANT_ADD(removal, unload) { true };

FIXTURE_SETUP(removal)
{
	test_begin();
}

FIXTURE_TEARDOWN(removal)
{
	EXPECT_STREQ("", rgb_dismantle(&self->display));
	run("modprobe panel-tft-rgb");
}

static void remove_driver(bool unload)
{
	if (unload)
		run("rmmod panel_tft_rgb");
	else
		device_unbind(rgb_panel());
}

/* With no console and no client, a host holds the panel without ever having asked for a mode. */
TEST_F(removal, takes_an_idle_host_along)
{
	rgb_wire(&rgb_modules[AUO], 0);
	rgb_plug_providers();
	rgb_plug_panel();
	rgb_plug_host();
	ASSERT_TRUE(device_is_bound(rgb_host()));

	remove_driver(variant->unload);
	EXPECT_FALSE(device_is_bound(rgb_host()));
}

/* A component, such as vc4's DPI block, binds without waiting for its panel. Any driver will do. */
TEST_F(removal, takes_a_host_along_that_was_bound_first)
{
	rgb_wire(&rgb_modules[AUO], 0);
	dt_strings("host", "compatible", "tft-sim,pwm");
	rgb_plug_host();
	ASSERT_TRUE(device_is_bound(rgb_host()));
	rgb_plug_providers();
	rgb_plug_panel();

	remove_driver(variant->unload);
	EXPECT_FALSE(device_is_bound(rgb_host()));
}

TEST_F(removal, takes_a_host_along_that_the_port_does_not_name)
{
	rgb_wire(&rgb_modules[AUO], 0);
	dt_delete("panel/port/endpoint", "remote-endpoint");
	rgb_light_up(&self->display);
	display_close(&self->display);

	remove_driver(variant->unload);
	EXPECT_FALSE(device_is_bound(rgb_host()));
}

/* For a host with a panel bridge, see rgb_open_unbind.c. */
TEST_F(removal, under_a_client_that_draws)
{
	struct display *display = &self->display;
	pid_t painter;
	int status;

	rgb_wire(&rgb_modules[AUO], RGB_NO_BRIDGE);
	rgb_light_up(display);

	painter = fork();
	if (!painter) {
		for (int shade = 1; !kms_flush(&display->kms, &display->buffer); shade++) {
			memset(display->buffer.map, shade, 1024);
			sleep_ms(5);
		}
		_exit(errno);
	}

	sleep_ms(20);
	remove_driver(variant->unload);
	EXPECT_STREQ("", sim_high_nets(RGB_EVERYTHING));
	EXPECT_NO_BROKEN_RULE();
	sim("clear");

	waitpid(painter, &status, 0);
	EXPECT_EQ(ENODEV, WEXITSTATUS(status));
	memset(display->buffer.map, 0xff, display->buffer.size);
	display_close(display);
	EXPECT_STREQ("", sim_events("rgb."));
}

TEST_HARNESS_MAIN
