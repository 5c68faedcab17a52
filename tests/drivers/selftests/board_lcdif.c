// SPDX-License-Identifier: GPL-2.0-only
/* An RGB module behind the i.MX6UL's LCDIF, with the kernel's own mxsfb. */

#include "lib/board.h"
#include "lib/test.h"

SUITE_NEEDS(need_emulated_board, need_evk, need_rgb_module);

static int setting(const char *field)
{
	return read_field(SIM "/lcdif", field);
}

TEST(signals_are_the_datasheets)
{
	const struct rgb_module *module = board_rgb_module();

	EXPECT_EQ(module->hsync, setting("hsync"));
	EXPECT_EQ(module->hstart, setting("hstart"));
	EXPECT_EQ(module->htotal, setting("htotal"));
	EXPECT_EQ(module->vsync, setting("vsync"));
	EXPECT_EQ(module->vstart, setting("vstart"));
	EXPECT_EQ(module->vtotal, setting("vtotal"));

	EXPECT_EQ(0, setting("hsync_high"));
	EXPECT_EQ(0, setting("vsync_high"));
	EXPECT_EQ(1, setting("de_high"));
	EXPECT_NE(module->samples_rising, setting("samples_falling"));
}

TEST(picture_outlives_a_reload_of_the_host)
{
	struct display display;

	run("rmmod mxsfb");
	EXPECT_FALSE(board_is_lit());
	run("modprobe mxsfb");
	sleep_ms(2000);
	EXPECT_TRUE(board_is_lit());

	board_show_card(&display);
	EXPECT_STREQ("", board_difference(&display));
	EXPECT_NO_BROKEN_RULE();
}

TEST_HARNESS_MAIN
