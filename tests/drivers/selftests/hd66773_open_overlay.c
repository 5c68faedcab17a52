// SPDX-License-Identifier: GPL-2.0-only
/*
 * An HD66773 whose overlay is removed while a client draws on it. The kernel leaks the node of
 * any DRM device that is open then, so this cannot run under kmemleak.
 */

#include "lib/lcd.h"
#include "lib/test.h"

SUITE_NEEDS(need_bench, need_overlays, need_no_kmemleak);

TEST(goes_with_its_overlay_under_a_client)
{
	struct display display;

	test_begin();
	allow_console(false);
	lcd_plug_providers(LCD_GPIO);
	dt_apply_overlay("lcd");

	display_open(&display, "/sys/bus/platform/devices/overlaid-lcd", DRM_FORMAT_RGB565);
	display_show(&display);
	EXPECT_STREQ("", lcd_difference(&display, 0));

	dt_remove_overlay();
	EXPECT_STREQ("", sim_high_nets(LCD_EVERYTHING));

	lcd_words();
	memset(display.buffer.map, 0xff, display.buffer.size);
	EXPECT_NE(0, kms_flush(&display.kms, &display.buffer));
	EXPECT_EQ(ENODEV, errno);
	EXPECT_STREQ("", lcd_dismantle(&display));
	EXPECT_EQ(0, lcd_words());
}

TEST_HARNESS_MAIN
