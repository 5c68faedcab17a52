// SPDX-License-Identifier: GPL-2.0-only
/* An RGB panel and its display controller that come and go with an overlay. */

#include "lib/rgb.h"
#include "lib/test.h"

SUITE_NEEDS(need_bench, need_overlays);

TEST(comes_and_goes_with_its_overlay)
{
	test_begin();
	rgb_wire(&rgb_modules[TECENSTAR], 0);
	rgb_plug_providers();

	for (int round = 0; round < 2; round++) {
		dt_apply_overlay("rgb");
		sleep_ms(2000);
		EXPECT_TRUE(rgb_is_lit());

		/* The panel is removed first, so the signals have to be stopped beforehand. */
		write_text("/sys/class/graphics/fb0/blank", "4");
		dt_remove_overlay();
		EXPECT_STREQ("", sim_high_nets(RGB_EVERYTHING));
	}

	EXPECT_EQ(0, read_number("/sys/module/panel_tft_rgb/refcnt"));
	EXPECT_NO_BROKEN_RULE();
}

TEST_HARNESS_MAIN
