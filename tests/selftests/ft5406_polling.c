// SPDX-License-Identifier: GPL-2.0-only
/* Boards without an interrupt, and the garbage that a chip holds after a reset. */

#include "lib/test.h"
#include "lib/touch.h"

#define FINGER		"000001 806400c8 0000"
#define ZEROES		"000000 000000000000 000000000000 000000000000"

/* raspberrypi/linux issue 4749, behind the count */
#define WILD_RECORDS \
	"0a694caa0000 04c4a28a0000 843ca0e80000 8fdf9de50000 8e8c55540000 021b9dbe0000"

static void wire_with_garbage(unsigned int board, const char *hex)
{
	touch_wire(STOCK, board);
	sim("touch garbage %s", hex);
}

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
}

TEST_F(polled, phantom_records_after_power_up_are_ignored)
{
	wire_with_garbage(POLLED, "000000" WILD_RECORDS);
	dt_flag(TOUCH_NODE, "touchscreen-inverted-x");
	dt_flag(TOUCH_NODE, "touchscreen-inverted-y");
	touch_plug();
	touch_open();

	EXPECT_STREQ("", touch_events_after(3000));
	EXPECT_STREQ("", touch_frame("000006" WILD_RECORDS));
	EXPECT_STREQ("", touch_events_after(1000));
	EXPECT_STREQ("+0:699,279;", touch_frame(FINGER));
}

TEST_F(polled, garbage_that_follows_zeroes_is_ignored)
{
	wire_with_garbage(POLLED, ZEROES);
	touch_plug();
	touch_open();

	EXPECT_STREQ("", touch_frame("000001 812c20640000"));
	EXPECT_STREQ("", touch_events_after(1000));
	EXPECT_STREQ("+0:100,200;", touch_frame(FINGER));
}

TEST_F(polled, finger_that_lands_before_the_open_is_no_garbage)
{
	wire_with_garbage(POLLED, "000001 812c20640000");
	touch_plug();
	sim("touch frame " FINGER);

	touch_open();
	touch_events_after(100);
	EXPECT_STREQ("0:100,200", touch_held());
}

FIXTURE_VARIANT(garbage) {
	unsigned int board;
	const char *registers;
};

FIXTURE(garbage) { };
FIXTURE_SETUP(garbage) { test_begin(); }
FIXTURE_TEARDOWN(garbage) { EXPECT_STREQ("", touch_dismantle()); }

FIXTURE_VARIANT_ADD(garbage, count_of_255) { POLLED, "ff" };
FIXTURE_VARIANT_ADD(garbage, id_twice) { POLLED, "000003 812c20640000 8bb823840000 00327fa00000" };
FIXTURE_VARIANT_ADD(garbage, like_a_finger) { POLLED, "000001 812c20640000" };
FIXTURE_VARIANT_ADD(garbage, like_a_finger_with_interrupt) { 0, "000001 812c20640000" };
FIXTURE_VARIANT_ADD(garbage, count_of_255_with_interrupt) { 0, "ff" };

TEST_F(garbage, frozen_registers_are_no_touch)
{
	wire_with_garbage(variant->board, variant->registers);
	touch_plug();

	/* The second time, the chip has been off. */
	for (int i = 1; i <= 2; i++) {
		touch_open();
		EXPECT_STREQ("", touch_events_after(400));
		EXPECT_STREQ("", touch_frame(ZEROES));
		EXPECT_STREQ("", touch_frame(variant->registers));
		EXPECT_STREQ("", touch_events_after(5000));
		EXPECT_GE(variant->board & POLLED ? 20 : 0, touch_traffic(1000));
		EXPECT_EQ(i, sim_get("touch/resets"));

		EXPECT_STREQ("+0:100,200;", touch_frame(FINGER));
		touch_close();
		sleep_ms(TOUCH_DOZE_MS);
	}
}

TEST_HARNESS_MAIN
