// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bus timing where GPIO calls are quicker than the chip. This suite's guest runs ten
 * instructions a nanosecond, so only the driver's own waits keep the datasheet's limits.
 */

#include "lib/lcd.h"
#include "lib/test.h"

FIXTURE(timing) {
	struct display display;
};

FIXTURE_VARIANT(timing) {
	enum lcd_bus bus;
	int vcc_mv;
	bool high_speed, one_by_one, vcc_unreadable;
};

FIXTURE_VARIANT_ADD(timing, gpio) { LCD_GPIO, 2400, false, false, false };
FIXTURE_VARIANT_ADD(timing, gpio_high_speed) { LCD_GPIO, 3300, true, true, false };
FIXTURE_VARIANT_ADD(timing, gpio_low_vcc) { LCD_GPIO, 2399, true, false, false };
FIXTURE_VARIANT_ADD(timing, mmio_high_speed) { LCD_MMIO, 3300, true, false, false };
FIXTURE_VARIANT_ADD(timing, mmio_low_vcc) { LCD_MMIO, 2200, true, false, false };
FIXTURE_VARIANT_ADD(timing, mmio_unreadable_vcc) { LCD_MMIO, 2200, true, false, true };

FIXTURE_SETUP(timing)
{
	const char *node = variant->bus == LCD_GPIO ? "lcd" : "lcd-mmio";

	test_begin();
	allow_console(false);
	sim_put("lcd/vcc_mv", variant->vcc_mv);
	sim_put("lcd/mmio_is_fast", variant->high_speed);
	sim_put("lcd/writes_are_posted", true);
	dt_cells("lcd-vcc", "tft-sim,microvolts", "%d000", variant->vcc_mv);
	if (variant->high_speed)
		dt_flag(node, "renesas,high-speed-write");
	if (variant->one_by_one)
		dt_flag("bus", "tft-sim,no-set-multiple");
	lcd_plug(variant->bus);
}

FIXTURE_TEARDOWN(timing)
{
	EXPECT_STREQ("", lcd_dismantle(&self->display));
}

TEST_F(timing, is_kept)
{
	sim_fail(FAULT_SUPPLY_VOLTAGE, 0, variant->vcc_unreadable);
	lcd_open_patch(&self->display);

	EXPECT_EQ(variant->vcc_unreadable, sim_fault_happened());
	EXPECT_STREQ("", lcd_difference(&self->display, 0));
	EXPECT_EQ(variant->high_speed, sim_get("lcd/fast_pixels") > 0);

	/* Left alone, two such calls would make less than the 100 ns of /WR high. */
	if (variant->one_by_one)
		EXPECT_LT(sim_get("lcd/shortest_step_ns"), 50);
}

TEST_HARNESS_MAIN
