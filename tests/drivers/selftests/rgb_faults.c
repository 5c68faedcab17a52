// SPDX-License-Identifier: GPL-2.0-only
/* Each call to a supply, GPIO or pin controller fails in turn, and the next try has to work. */

#include "lib/rgb.h"
#include "lib/test.h"

#define STEPS_UP	(FAULT_SUPPLY_ON | FAULT_SUPPLY_STATE | FAULT_GPIO_REQUEST | \
			 FAULT_GPIO_DIRECTION | FAULT_PADS)

FIXTURE(fault) {
	struct display display;
	const char *lit, *dark;
};

FIXTURE_VARIANT(fault) {
	int module;
	unsigned int board;
};

FIXTURE_VARIANT_ADD(fault, urt) { URT, RGB_LATE_HOST | RGB_OWNS_PINS };
FIXTURE_VARIANT_ADD(fault, edt) { EDT, 0 };
FIXTURE_VARIANT_ADD(fault, tecenstar) { TECENSTAR, RGB_OWNS_PINS };
FIXTURE_VARIANT_ADD(fault, auo) { AUO, RGB_OWNS_PINS };

VARIANT_NEEDS(fault, urt, need_full_run);

FIXTURE_SETUP(fault)
{
	test_begin();
	self->lit = rgb_modules[variant->module].lit;
	self->dark = variant->board & RGB_OWNS_PINS ? "" : "rgb.VDD";
	rgb_wire(&rgb_modules[variant->module], variant->board);
}

FIXTURE_TEARDOWN(fault)
{
	EXPECT_STREQ("", rgb_dismantle(&self->display));
}

TEST_F(fault, in_probe)
{
	int step = 0;

	rgb_plug_providers();
	rgb_plug_panel();

	for (;; step++) {
		rgb_release_panel();
		klog_start();
		sim_fail(STEPS_UP & ~FAULT_PADS, step, 1);
		rgb_probe_panel();
		if (!sim_fault_happened())
			break;

		ASSERT_TRUE(device_refused(rgb_panel(), RGB_DRIVER, "cannot"));
		ASSERT_STREQ("", sim_high_nets(RGB_EVERYTHING));
		rgb_probe_panel();
	}

	EXPECT_GE(step, 2);
	EXPECT_TRUE(device_is_bound(rgb_panel()));
}

TEST_F(fault, in_unblank)
{
	int step = 0;

	rgb_light_up(&self->display);

	for (;; step++) {
		display_blank(&self->display, true);
		klog_start();
		sim_fail(STEPS_UP, step, 1);
		display_blank(&self->display, false);
		if (!sim_fault_happened())
			break;

		ASSERT_FALSE(rgb_is_lit());
		ASSERT_STRNE("", klog_complaints(RGB_DRIVER));

		/* That pin is driven after prepare(), whose work is the host's to undo. */
		if (!strstr(klog_complaints(RGB_DRIVER), "enable-gpios"))
			ASSERT_STREQ(self->dark, sim_high_nets("rgb.VDD " RGB_SWITCHED));

		display_blank(&self->display, true);
		display_blank(&self->display, false);
		ASSERT_STREQ(self->lit, sim_high_nets(RGB_EVERYTHING));
	}

	EXPECT_GE(step, 3);
	EXPECT_TRUE(rgb_is_lit());
}

TEST_F(fault, in_resume)
{
	int step = 0;

	rgb_light_up(&self->display);

	for (;; step++) {
		sim_fail(FAULT_SUPPLY_ON, step, 1);
		sim_suspend(3000);
		if (!sim_fault_happened())
			break;

		/* A host cannot be stopped from driving a panel whose logic supply has failed. */
		if (!step && !(variant->board & RGB_OWNS_PINS))
			sim("clear");

		display_blank(&self->display, true);
		ASSERT_STREQ(self->dark, sim_high_nets("rgb.VDD " RGB_SWITCHED));
		display_blank(&self->display, false);
		ASSERT_STREQ(self->lit, sim_high_nets(RGB_EVERYTHING));
	}

	EXPECT_GE(step, 1);
	EXPECT_TRUE(rgb_is_lit());
}

/* Such a supply must not be enabled a second time, or it would never go off. */
TEST_F(fault, supply_that_refuses_to_go_off)
{
	rgb_light_up(&self->display);

	sim_fail(FAULT_SUPPLY_OFF, 0, 2);
	display_blank(&self->display, true);
	EXPECT_TRUE(sim_fault_happened());
	EXPECT_NE(NULL, strstr(klog_complaints(RGB_DRIVER), "-supply off"));
	EXPECT_NO_BROKEN_RULE();

	display_blank(&self->display, false);
	EXPECT_STREQ(self->lit, sim_high_nets(RGB_EVERYTHING));
}

TEST_HARNESS_MAIN
