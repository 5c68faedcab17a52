// SPDX-License-Identifier: GPL-2.0-only
/* The garbage that a chip holds after it starts, which may look like a finger. */

#include "lib/test.h"
#include "lib/touch.h"

SUITE_NEEDS(need_bench, need_normal_run);

#define FINGER		"000001 806400c8 0000"
#define GHOST		"000001 812c00c8 0000"
#define ZEROES		"000000 000000000000 000000000000 000000000000"

/* raspberrypi/linux issue 4749, behind the count */
#define WILD_RECORDS \
	"0a694caa0000 04c4a28a0000 843ca0e80000 8fdf9de50000 8e8c55540000 021b9dbe0000"

static void wire_with_garbage(unsigned int board, const char *hex)
{
	touch_wire(STOCK, board);
	sim("touch garbage %s", hex);
}

static char *unannounced(const char *hex)
{
	sim_put("touch/lost_interrupts", 1);

	return touch_frame(hex);
}

FIXTURE(polled) { };
FIXTURE_SETUP(polled) { test_begin(); }
FIXTURE_TEARDOWN(polled) { EXPECT_STREQ("", touch_dismantle()); }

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
	EXPECT_TRUE(touch_complained_once("touchscreen-size-x"));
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

VARIANT_NEEDS(garbage, count_of_255, need_full_run);
VARIANT_NEEDS(garbage, id_twice, need_full_run);
VARIANT_NEEDS(garbage, like_a_finger_with_interrupt, need_full_run);

TEST_F(garbage, frozen_registers_are_no_touch)
{
	wire_with_garbage(variant->board | IDLE_OFF, variant->registers);
	touch_plug();

	/* The second time, the chip has been off. */
	for (int i = 1; i <= 2; i++) {
		touch_open();
		EXPECT_STREQ("", touch_events_after(400));
		EXPECT_STREQ("", unannounced(ZEROES));
		EXPECT_STREQ("", unannounced(variant->registers));
		EXPECT_STREQ("", touch_events_after(5000));
		EXPECT_GE(variant->board & POLLED ? 20 : 0, touch_traffic(1000));
		EXPECT_EQ(i, sim_get("touch/resets"));

		EXPECT_STREQ("+0:100,200;", touch_frame(FINGER));
		touch_close();
		sleep_ms(TOUCH_DOZE_MS);
	}
}

FIXTURE_VARIANT(ghost) {
	unsigned int board;
};

FIXTURE(ghost) { };

FIXTURE_SETUP(ghost)
{
	test_begin();
	touch_start(STOCK, variant->board | NO_LINES);
	sim("touch garbage " GHOST);
	EXPECT_TRUE(touch_works());
}

FIXTURE_TEARDOWN(ghost)
{
	EXPECT_STREQ("", touch_events_after(5000));
	EXPECT_STREQ("", touch_held());
	EXPECT_LT(0, touch_count("garbage_reports"));
	EXPECT_TRUE(touch_works());
	EXPECT_STREQ("", touch_dismantle());
}

FIXTURE_VARIANT_ADD(ghost, edge) { 0 };
FIXTURE_VARIANT_ADD(ghost, level) { LEVEL };
FIXTURE_VARIANT_ADD(ghost, polled) { POLLED };

TEST_F(ghost, is_not_seen_after_a_suspend_that_cut_the_power)
{
	sim_put("touch/cut_in_suspend", true);
	sim_suspend(2000);
}

TEST_F(ghost, is_not_seen_after_a_dip_under_a_finger)
{
	for (int start_ms = 0; start_ms <= 300; start_ms += 300) {
		EXPECT_STREQ("+0:100,200;", touch_fingers("0:100,200"));
		sim_put("touch/start_ms", start_ms);
		sim("touch dip 100");
		EXPECT_STREQ("-0;", touch_events_after(3000));
	}
}

TEST_F(ghost, is_not_seen_after_a_dip_while_closed)
{
	touch_close();
	sim("touch dip 100");
	sleep_ms(1000);
	touch_open();
}

TEST_F(ghost, is_not_seen_after_a_first_read_of_all_ones)
{
	touch_close();
	sim("touch dip 100");
	sleep_ms(1000);
	sim_put("touch/corrupt_reads", 1);
	touch_open();

	/* With an interrupt line, nothing reads it until the next open. */
	EXPECT_STREQ("", touch_events_after(1000));
	touch_close();
	touch_open();
}

FIXTURE(finger) { };
FIXTURE_SETUP(finger) { test_begin(); }
FIXTURE_TEARDOWN(finger) { EXPECT_STREQ("", touch_dismantle()); }

TEST_F(finger, that_rests_on_the_glass_at_bind_is_no_ghost)
{
	touch_wire(STOCK, NO_LINES);
	sim("touch fingers 0:100,200");
	touch_plug();
	touch_open();

	EXPECT_STREQ("+0:100,200;", touch_events_after(30));
}

TEST_HARNESS_MAIN
