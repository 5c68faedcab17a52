// SPDX-License-Identifier: GPL-2.0-only
/* The test card's own program, on an EDT that is mounted each way up. */

#include <signal.h>
#include <sys/wait.h>

#include "lib/rgb.h"
#include "lib/test.h"
#include "lib/touch.h"

SUITE_NEEDS(need_bench, need_normal_run);

FIXTURE(mounted) {
	struct display display;
	pid_t program;
};

FIXTURE_VARIANT(mounted) {
	int rotation, width, height;
	int x, y;	/* where the user sees a finger a quarter of the way along both axes */
};

FIXTURE_VARIANT_ADD(mounted, by_0) { 0, 640, 480, 160, 120 };
FIXTURE_VARIANT_ADD(mounted, by_90) { 90, 480, 640, 120, 479 };
FIXTURE_VARIANT_ADD(mounted, by_180) { 180, 640, 480, 479, 359 };
FIXTURE_VARIANT_ADD(mounted, by_270) { 270, 480, 640, 359, 160 };

VARIANT_NEEDS(mounted, by_0, need_full_run);
VARIANT_NEEDS(mounted, by_270, need_full_run);

FIXTURE_SETUP(mounted)
{
	test_begin();
	rgb_wire(&rgb_modules[EDT], 0);
	dt_cells("panel", "rotation", "%d", variant->rotation);
	dt_flag("host", "tft-sim,asks-orientation");
	touch_wire(M06, 0);
	rgb_plug_providers();
	sim_plug("touch-iovcc touch-vcc i2c");
	rgb_plug_panel();
	rgb_plug_host();
	touch_open();

	self->program = fork();
	ASSERT_GE(self->program, 0);
	if (!self->program) {
		execlp("testcard", "testcard", "-d", display_node(rgb_host(), "card"), NULL);
		_exit(1);
	}

	sleep_ms(2000);
}

FIXTURE_TEARDOWN(mounted)
{
	kill(self->program, SIGTERM);
	waitpid(self->program, NULL, 0);
	EXPECT_STREQ("", rgb_dismantle(&self->display));
	EXPECT_STREQ("", touch_dismantle());
}

TEST_F(mounted, card_is_upright_with_a_mark_under_the_finger)
{
	struct optics optics = { .depth = DEPTH_666, .rotation = (360 - variant->rotation) % 360 };
	struct canvas seen;

	touch_fingers("0:352,256");
	sleep_ms(500);

	canvas_create(&seen, variant->width, variant->height);
	card_draw(&seen);
	card_mark_finger(&seen, 0, variant->x, variant->y);
	EXPECT_STREQ("", panel_difference("rgb", &seen, optics));
}

TEST_HARNESS_MAIN
