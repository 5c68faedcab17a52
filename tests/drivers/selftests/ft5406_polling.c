// SPDX-License-Identifier: GPL-2.0-only
/* Boards without an interrupt. */

#include "lib/test.h"
#include "lib/touch.h"

SUITE_NEEDS(need_bench, need_normal_run);

FIXTURE(polled) { };
FIXTURE_SETUP(polled) { test_begin(); }
FIXTURE_TEARDOWN(polled) { EXPECT_STREQ("", touch_dismantle()); }

TEST_F(polled, only_while_open_and_slower_when_idle)
{
	long long idle, busy;

	touch_wire(STOCK, POLLED | NO_LINES);
	touch_plug();
	EXPECT_EQ(0, touch_traffic(3000));

	touch_open();
	idle = touch_traffic(1000);
	EXPECT_TRUE(idle >= 16 && idle <= 20);

	touch_fingers("0:100,200");
	busy = touch_traffic(1000);
	EXPECT_TRUE(busy >= 40 && busy <= 59);

	/* A second tap soon follows a first. */
	touch_fingers("");
	EXPECT_LE(20, touch_traffic(500));
	sleep_ms(1000);
	EXPECT_GE(20, touch_traffic(1000));

	touch_close();
	EXPECT_EQ(0, touch_traffic(3000));
}

TEST_F(polled, at_the_boards_interval)
{
	long long polls;

	touch_wire(M06, POLLED);
	dt_cells(TOUCH_NODE, "poll-interval", "100");
	touch_plug();
	touch_open();
	EXPECT_GE(10, touch_traffic(1000));

	sim("touch fingers 0:100,200");
	EXPECT_STREQ("+0:100,200;", touch_events_after(300));
	polls = touch_traffic(1000);
	EXPECT_TRUE(polls >= 9 && polls <= 10);

	sim_put("touch/ailment", NAK);
	EXPECT_STREQ("-0;", touch_events_after(TOUCH_REPAIR_MS));
	sleep_ms(TOUCH_GIVE_UP_MS);
	EXPECT_TRUE(touch_complained_once("does not answer"));
}

TEST_F(polled, interval_that_is_given_is_kept_when_idle)
{
	touch_wire(STOCK, POLLED);
	dt_cells(TOUCH_NODE, "poll-interval", "10");
	touch_plug();
	touch_open();

	for (int tap = 0; tap < 20; tap++) {
		sleep_ms(1500 + 3 * tap);
		sim("touch fingers 0:100,200");
		sleep_ms(tap % 2 ? 36 : 15);
		sim("touch fingers");
		EXPECT_STREQ("+0:100,200; -0;", touch_events_after(50));
	}
}

TEST_HARNESS_MAIN
