// SPDX-License-Identifier: GPL-2.0-only
/* GPIO writes that fail, as those to an expander can. Only recent kernels report them. */

#include "lib/lcd.h"
#include "lib/test.h"

SUITE_NEEDS(need_bench, need_gpio_write_errors, need_normal_run);

FIXTURE(error) {
	struct display display;
};

FIXTURE_SETUP(error)
{
	test_begin();
	ASSERT_TRUE(read_number(SIM "/gpio_set_can_fail"));
	allow_console(false);
	lcd_plug(LCD_GPIO);
	lcd_open_patch(&self->display);
}

/* A strobe that is cut short breaks the chip's rules; what counts is what follows it. */
FIXTURE_TEARDOWN(error)
{
	EXPECT_STREQ("", lcd_dismantle(&self->display));
}

static char *difference_after_next_update(struct display *display)
{
	display_update(display);
	sim("clear");

	return lcd_difference(display, 0);
}

TEST_F(error, in_an_update_is_repaired_by_the_next)
{
	int step = 0;

	for (;; step += rounds(5, 1)) {
		canvas_scribble(&self->display.canvas, step, 100, 2, 1);
		sim_fail(FAULT_GPIO_SET, step, 1);
		display_update(&self->display);
		if (!sim_fault_happened())
			break;

		ASSERT_STREQ("", difference_after_next_update(&self->display))
			TH_LOG("at step %d", step);
	}

	EXPECT_GT(step, 15);
}

TEST_F(error, in_blanking_or_waking_is_repaired_by_the_next_update)
{
	/* The first write of each is the backlight's, or would be. */
	for (int step = 1; step < 500; step += rounds(37, 1)) {
		sim_fail(FAULT_GPIO_SET, step, 1);
		display_blank(&self->display, true);
		display_blank(&self->display, false);
		sim_fault_happened();

		display_blank(&self->display, true);
		display_blank(&self->display, false);
		ASSERT_STREQ("", difference_after_next_update(&self->display))
			TH_LOG("at step %d", step);
	}
}

TEST_F(error, dead_bus_is_left_dark_and_does_not_flood_the_log)
{
	/* The backlight and reset are on another chip, but the simulator fails them all. */
	sim_fail(FAULT_GPIO_SET, 0, 1000000);
	for (int frame = 0; frame < 100; frame++) {
		canvas_scribble(&self->display.canvas, 0, 100, 2, 1);
		display_update(&self->display);
	}

	EXPECT_LE(count_lines(klog_complaints(LCD_DRIVER)), 30);
	EXPECT_STREQ("", sim_high_nets("lcd.VCC lcd.VCI"));
	EXPECT_EQ(100, read_field(lcd_debugfs("transfers"), "errors"));

	sim_fault_happened();
	EXPECT_STREQ("", difference_after_next_update(&self->display));
}

TEST_HARNESS_MAIN
