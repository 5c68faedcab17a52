// SPDX-License-Identifier: GPL-2.0-only
/* The suppliers of an RGB panel are unbound under a client of the kernel's own mxsfb. */

#include "lib/board.h"
#include "lib/test.h"

SUITE_NEEDS(need_emulated_board, need_evk, need_edt);

FIXTURE(supplier) {
	struct display display;
};

FIXTURE_VARIANT(supplier) {
	const char *name;
};

FIXTURE_VARIANT_ADD(supplier, backlight) { "backlight-tft" };
FIXTURE_VARIANT_ADD(supplier, pwm) { "2080000.pwm" };
FIXTURE_VARIANT_ADD(supplier, regulator) { "regulator-tft" };

FIXTURE_SETUP(supplier)
{
	board_show_card(&self->display);
}

FIXTURE_TEARDOWN(supplier)
{
	display_close(&self->display);
	sleep_ms(1000);
	EXPECT_NO_BROKEN_RULE();
}

TEST_F(supplier, goes_and_returns_while_mxsfb_stays_bound)
{
	struct display *display = &self->display;

	device_unbind(text("/sys/bus/platform/devices/%s", variant->name));
	ASSERT_FALSE(device_is_bound(BOARD_PANEL));
	ASSERT_TRUE(device_is_bound(board_host()));
	EXPECT_FALSE(board_is_lit());

	ASSERT_NE(NULL, drmModeGetConnector(display->kms.fd, display->kms.connector));
	display_blank(display, true);
	display_blank(display, false);
	EXPECT_FALSE(board_is_lit());

	write_text("/sys/bus/platform/drivers_probe", variant->name);
	sleep_ms(2000);
	EXPECT_TRUE(board_is_lit());
	canvas_scribble(&display->canvas, 8, 8, 100, 20);
	display_update(display);
	EXPECT_STREQ("", board_difference(display));
}

TEST_HARNESS_MAIN
