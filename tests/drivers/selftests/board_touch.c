// SPDX-License-Identifier: GPL-2.0-only
/* The EDT's touch controller on an emulated board's own I2C adapter and interrupt line. */

#include "lib/test.h"
#include "lib/touch.h"

SUITE_NEEDS(need_emulated_board, need_edt);

FIXTURE(touch) {
};

FIXTURE_SETUP(touch)
{
}

FIXTURE_TEARDOWN(touch)
{
	touch_close();
	EXPECT_NO_BROKEN_RULE();
}

TEST_F(touch, five_fingers_come_by_interrupt)
{
	const char *fingers = "0:0,0 1:1407,1023 2:704,210 3:1000,330 4:1230,760";

	touch_open();
	touch_fingers(fingers);
	touch_events_after(50);
	EXPECT_STREQ(fingers, touch_held());
	EXPECT_GT(sim_get("touch/interrupts"), 0);

	touch_fingers("");
	touch_events_after(50);
	EXPECT_STREQ("", touch_held());
}

TEST_F(touch, works_after_suspend)
{
	touch_open();
	sim_suspend(2000);
	sleep_ms(1000);
	EXPECT_TRUE(touch_works());
}

TEST_F(touch, works_after_a_reload)
{
	run("rmmod ft5406 && modprobe ft5406");
	sleep_ms(1000);
	touch_open();
	EXPECT_TRUE(touch_works());
}

TEST_HARNESS_MAIN
