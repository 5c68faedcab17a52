// SPDX-License-Identifier: GPL-2.0-only
/* Many cycles of an RGB panel. The AUO has the most steps to get wrong. */

#include "lib/rgb.h"
#include "lib/soak.h"
#include "lib/test.h"

FIXTURE(cycles) {
	struct display display;
};

FIXTURE_SETUP(cycles)
{
	test_begin();
	rgb_wire(&rgb_modules[AUO], RGB_OWNS_PINS);
	rgb_light_up(&self->display);
}

FIXTURE_TEARDOWN(cycles)
{
	EXPECT_STREQ("", rgb_dismantle(&self->display));
}

static void must_be_lit(bool lit)
{
	if (rgb_is_lit() != lit)
		fail("the panel is %s", lit ? "dark" : "lit");
}

/* Every tenth binding shows a picture. The host follows the panel each time. */
static void rebind(struct display *display, int round)
{
	display_close(display);
	device_unbind(rgb_panel());
	must_be_lit(false);
	device_bind(rgb_panel(), RGB_DRIVER);

	if (round % 10 == 1) {
		rgb_open(display);
		display_show(display);
		must_be_lit(true);
	}
}

static void blank(struct display *display, int round)
{
	display_blank(display, true);
	must_be_lit(false);
	display_blank(display, false);
	must_be_lit(true);
}

static void suspend(struct display *display, int round)
{
	sim_suspend(1000);
	must_be_lit(true);
}

TEST_F_TIMEOUT(cycles, of_binding, SOAK_TIMEOUT)
{
	soak(rebind, &self->display, rounds(4, 1000));
}

TEST_F_TIMEOUT(cycles, of_blanking_and_suspend_under_load, SOAK_TIMEOUT)
{
	soak_start_painting(&self->display);
	soak(blank, &self->display, rounds(20, 1000));
	soak(suspend, &self->display, rounds(2, 200));
	soak_stop_painting();

	display_update(&self->display);
	EXPECT_STREQ("", rgb_difference(&self->display, false, false));
}

TEST_HARNESS_MAIN
