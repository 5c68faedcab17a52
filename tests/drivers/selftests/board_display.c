// SPDX-License-Identifier: GPL-2.0-only
/* Any module on an emulated board, from its first boot. Each test goes on from the one before. */

#include "lib/board.h"
#include "lib/test.h"

SUITE_NEEDS(need_emulated_board, need_time_for_frames);

#define FIND_COMPLAINTS	"grep -E '^<[0-4].*(panel-tft|ft5406 |already requested)'"

FIXTURE(board) {
	struct display display;
};

FIXTURE_SETUP(board)
{
}

FIXTURE_TEARDOWN(board)
{
	display_close(&self->display);
	sleep_ms(1000);
	EXPECT_NO_BROKEN_RULE();
}

/* The Varitronix's overlay takes VCI to be 3.3 V, which gets a warning; see board_bus. */
TEST_F(board, boots_to_a_lit_console_without_a_complaint)
{
	EXPECT_TRUE(board_is_lit());

	/* grep's status is 1 if it finds nothing, and 2 if it fails. */
	run("dmesg -r >/tmp/boot.log && grep -q 'Linux version' /tmp/boot.log");
	EXPECT_EQ(1, WEXITSTATUS(system("grep -v 'VCI may be' /tmp/boot.log | " FIND_COMPLAINTS)));
}

TEST_F(board, picture_is_exact_through_blank_and_suspend)
{
	struct display *display = &self->display;

	board_show_card(display);
	EXPECT_STREQ("", board_difference(display));

	display_blank(display, true);
	EXPECT_FALSE(board_is_lit());
	display_blank(display, false);
	EXPECT_TRUE(board_is_lit());

	sim_suspend(2000);
	EXPECT_STREQ("", sim_high_nets("rgb.LED.asleep rgb.PWCTRL.asleep lcd.LED.asleep"));
	EXPECT_TRUE(board_is_lit());

	canvas_scribble(&display->canvas, 8, 8, 100, 20);
	display_update(display);
	EXPECT_STREQ("", board_difference(display));
}

static int lit_permille(void)
{
	bool lit_when_low = board_rgb_module() == &rgb_modules[EDT];
	int high;

	sim_violations();
	high = read_number(SIM "/pwm_high_permille");
	return lit_when_low ? 1000 - high : high;
}

/* The dimmest of 255 levels is 4 permille. */
TEST_F(board, backlight_dims_from_full_to_nothing)
{
	EXPECT_LE(abs(lit_permille() - 1000 * 192 / 255), 3);

	write_text(BOARD_LIGHT "/brightness", "255");
	EXPECT_GE(lit_permille(), 997);
	write_text(BOARD_LIGHT "/brightness", "0");
	EXPECT_LE(lit_permille(), 5);
	write_text(BOARD_LIGHT "/brightness", "192");
}

/* An RGB panel refuses, as its host may not survive being unbound. */
TEST_F(board, picture_outlives_a_reload)
{
	if (board_rgb_module()) {
		EXPECT_EQ(-EWOULDBLOCK, module_try_remove("panel_tft_rgb"));
		EXPECT_EQ(-EWOULDBLOCK, module_try_remove("pwm_bl"));
	} else {
		run("rmmod hd66773");
		EXPECT_FALSE(board_is_lit());
	}

	run("modprobe -a pwm_bl $(cat " BOARD_PANEL "/modalias)");
	sleep_ms(2000);
	EXPECT_TRUE(board_is_lit());
	board_show_card(&self->display);
	EXPECT_STREQ("", board_difference(&self->display));
}

TEST_NEEDS(board, pixel_clock_is_in_range_and_the_doctor_finds_no_fault, need_normal_run);
TEST_F(board, pixel_clock_is_in_range_and_the_doctor_finds_no_fault)
{
	EXPECT_EQ(0, system(text("%s >/tmp/report 2>&1", data_file("panel-doctor"))))
		TH_LOG("%s", read_text("/tmp/report"));

	if (board_rgb_module()) {
		TH_LOG("pixel clock: %lld Hz", board_pixel_clock());
		EXPECT_GE(board_pixel_clock(), board_rgb_module()->clock_min);
		EXPECT_LE(board_pixel_clock(), board_rgb_module()->clock_max);
		EXPECT_NE(NULL, strstr(read_text("/tmp/report"), "ok     the pixel clock is"));
	}
}

TEST_HARNESS_MAIN
