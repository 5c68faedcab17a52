// SPDX-License-Identifier: GPL-2.0-only
/* An HD66773 that comes with an overlay, and goes with it while the console draws. */

#include "lib/lcd.h"
#include "lib/test.h"

SUITE_NEEDS(need_bench, need_overlays);

TEST(comes_and_goes_with_its_overlay)
{
	test_begin();
	lcd_plug_providers(LCD_GPIO);
	dt_apply_overlay("lcd");
	sleep_ms(2000);
	EXPECT_TRUE(sim_get("lcd/lit"));

	write_text("/dev/tty1", "This is still on its way.\n");
	dt_remove_overlay();
	EXPECT_STREQ("", sim_high_nets(LCD_EVERYTHING));

	lcd_words();
	sleep_ms(1000);
	EXPECT_EQ(0, lcd_words());
	EXPECT_NO_BROKEN_RULE();
}

TEST_HARNESS_MAIN
