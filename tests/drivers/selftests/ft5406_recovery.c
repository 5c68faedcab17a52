// SPDX-License-Identifier: GPL-2.0-only
/* Lost interrupts, failed reads, a dead chip and a stuck line. */

#include "lib/test.h"
#include "lib/touch.h"

SUITE_NEEDS(need_bench, need_normal_run);

FIXTURE_VARIANT(chip) {
	enum touch_firmware firmware;
	unsigned int board;
	int threshold_reg;
};

FIXTURE(chip) { };
FIXTURE_SETUP(chip) { test_begin(); }
FIXTURE_TEARDOWN(chip) { EXPECT_STREQ("", touch_dismantle()); }

FIXTURE_VARIANT_ADD(chip, m06) { M06, 0, 0x00 };
FIXTURE_VARIANT_ADD(chip, stock_level) { STOCK, LEVEL, 0x80 };
FIXTURE_VARIANT_ADD(chip, stock_polled) { STOCK, POLLED, 0x80 };

VARIANT_NEEDS(chip, stock_level, need_full_run);

TEST_F(chip, lost_lift_is_repaired)
{
	static const char * const mishaps[] = { "touch/lost_interrupts", "touch/corrupt_reads" };

	touch_start(variant->firmware, variant->board);

	for (int count = 1; count <= 4; count += 3) {
		for (size_t i = 0; i < ARRAY_SIZE(mishaps); i++) {
			EXPECT_STREQ("+0:100,200;", touch_report(1, "806400c8"));
			sim_put(mishaps[i], count);
			sim("touch scan-once");
			EXPECT_STREQ("-0;", touch_events_after(TOUCH_REPAIR_MS));
			sim_put(mishaps[i], 0);
		}

		EXPECT_STREQ("+0:100,200;", touch_report(1, "806400c8"));
		sim_fail(FAULT_I2C, 0, count);
		sim("touch scan-once");
		EXPECT_STREQ("-0;", touch_events_after(TOUCH_REPAIR_MS));
	}
	EXPECT_EQ(1, sim_get("touch/resets"));
}

TEST_F(chip, failed_landing_is_read_again)
{
	touch_start(variant->firmware, variant->board);

	/* Nonsense that has gone on for long must not use up the retries. */
	touch_report(11, "");
	sleep_ms(1000);

	sim_put("touch/corrupt_reads", 1);
	touch_report(1, "806400c8");
	touch_events_after(100);
	EXPECT_STREQ("0:100,200", touch_held());
}

TEST_F(chip, still_finger_outlasts_silence_and_glitches)
{
	touch_start(variant->firmware, variant->board);
	touch_report(1, "806400c8");

	EXPECT_STREQ("", touch_events_after(5000));
	for (int i = 0; i < 5; i++) {
		sim_fail(FAULT_I2C, 0, 3);
		EXPECT_STREQ("", touch_events_after(300));
		EXPECT_EQ(3, sim_faults_fired());
	}
	EXPECT_STREQ("0:100,200", touch_held());
	EXPECT_LE(10, touch_count("bus_errors"));
}

TEST_F(chip, lasting_nonsense_releases_without_a_reset)
{
	touch_start(variant->firmware, variant->board);
	touch_report(1, "806400c8");

	sim("touch frame %s", variant->firmware == M06 ?
	    "aaaa1a0f00 ffffffff ffffffff ffffffff ffffffff ffffffff 15" : "ff");
	EXPECT_STREQ("-0;", touch_events_after(TOUCH_REPAIR_MS));
	sleep_ms(3000);
	EXPECT_EQ(1, sim_get("touch/resets"));
	EXPECT_LT(0, touch_count("count_errors"));
}

TEST_F(chip, dead_chip_is_released_reset_and_set_up_again)
{
	touch_start(variant->firmware, variant->board);
	write_text(touch_sysfs("threshold"), "33");

	for (enum touch_ailment ailment = NAK; ailment <= ECHO_ONLY; ailment++) {
		EXPECT_STREQ("+0:100,200;", touch_fingers("0:100,200"));
		sim_put("touch/cured_by_resets", 2);
		sim_put("touch/ailment", ailment);
		EXPECT_STREQ("-0;", touch_events_after(TOUCH_REPAIR_MS));

		EXPECT_STREQ("", touch_events_after(TOUCH_GIVE_UP_MS + 400));
		EXPECT_EQ(0, read_number(touch_sysfs("responding")));

		EXPECT_STREQ("", touch_events_after(TOUCH_RESET_MS));
		EXPECT_EQ(1, read_number(touch_sysfs("responding")));
		EXPECT_EQ(33, touch_register(variant->threshold_reg));
		EXPECT_TRUE(touch_complained_once("does not answer"));
		EXPECT_TRUE(touch_works());
	}
}

TEST_F(chip, that_loses_power_briefly_restarts_without_a_reset)
{
	touch_start(variant->firmware, variant->board);
	write_text(touch_sysfs("threshold"), "33");
	touch_fingers("0:100,200");

	sim("touch dip 2000");
	EXPECT_STREQ("-0;", touch_events_after(2000 + 300 + TOUCH_REPAIR_MS));
	EXPECT_TRUE(touch_works());
	EXPECT_EQ(33, touch_register(variant->threshold_reg));
	EXPECT_EQ(1, sim_get("touch/resets"));
}

static long long busy_us_during(unsigned int ms)
{
	long long before = read_number(SIM "/busy_us");

	sleep_ms(ms);
	return read_number(SIM "/busy_us") - before;
}

FIXTURE(bus) { };
FIXTURE_SETUP(bus) { test_begin(); }
FIXTURE_TEARDOWN(bus) { EXPECT_STREQ("", touch_dismantle()); }

TEST_F(bus, that_stays_dead_is_left_in_peace)
{
	touch_start(STOCK, POLLED);
	touch_fingers("0:100,200");
	sim_put("touch/ailment", NAK);
	EXPECT_STREQ("-0;", touch_events_after(TOUCH_REPAIR_MS));

	sleep_ms(TOUCH_GIVE_UP_MS);

	/* The probe's reset, the first one after that, and then one every 3.4 s */
	EXPECT_GE(110, touch_traffic(60000));
	EXPECT_GE(1 + 1 + 20, sim_get("touch/resets"));
	EXPECT_TRUE(touch_complained_once("does not answer"));

	sim_put("touch/ailment", HEALTHY);
	sleep_ms(1300);
	EXPECT_TRUE(touch_works());
}

TEST_F(bus, that_needs_a_reset_after_a_long_cut_is_back_within_5_s)
{
	touch_start(STOCK, POLLED);

	for (int cut_ms = 70000; cut_ms < 74000; cut_ms += 900) {
		sim_put("touch/ailment", NAK);
		sleep_ms(cut_ms);
		sim_put("touch/cured_by_resets", 1);
		sleep_ms(4500);

		EXPECT_TRUE(touch_works());
		EXPECT_TRUE(touch_complained_once("does not answer"));
	}
}

TEST_F(bus, that_returns_gives_the_same_finger_anew)
{
	touch_start(STOCK, POLLED | NO_LINES);
	EXPECT_STREQ("+0:100,200;", touch_report(1, "806400c8"));
	sim_put("touch/ailment", NAK);
	EXPECT_STREQ("-0;", touch_events_after(TOUCH_REPAIR_MS));

	sleep_ms(60000);
	EXPECT_TRUE(touch_complained_once("does not answer"));

	sim_put("touch/ailment", HEALTHY);
	EXPECT_STREQ("+0:100,200;", touch_events_after(1200));
}

/* The taps are so far apart that a polled chip would count as idle between them. */
TEST_F(bus, with_the_wrong_interrupt_level_loses_no_tap)
{
	touch_start(M06, WRONG_LEVEL);

	for (int tap = 0; tap < 20; tap++) {
		sleep_ms(1100 + 7 * tap);
		sim("touch fingers 0:100,200");
		sleep_ms(36);
		sim("touch fingers");
		EXPECT_STREQ("+0:100,200; -0;", touch_events_after(50));
	}
	EXPECT_TRUE(touch_complained_once("interrupt does not stop"));
}

FIXTURE_VARIANT(line) {
	unsigned int board;
};

FIXTURE(line) { };
FIXTURE_SETUP(line) { test_begin(); }
FIXTURE_TEARDOWN(line) { EXPECT_STREQ("", touch_dismantle()); }

FIXTURE_VARIANT_ADD(line, edge) { 0 };
FIXTURE_VARIANT_ADD(line, level) { LEVEL };

TEST_F(line, that_is_stuck_is_masked_and_touch_goes_on)
{
	long long quiet_us;

	touch_start(M06, variant->board);
	quiet_us = busy_us_during(3000);
	sim_put("touch/line_stuck", true);
	sim("touch edge");

	EXPECT_GE(quiet_us + 3000000 / 20, busy_us_during(3000));
	EXPECT_GE(3000 / 17 + 20, touch_traffic(3000));
	EXPECT_TRUE(touch_complained_once("interrupt does not stop"));

	sim("touch fingers 0:100,200");
	EXPECT_STREQ("+0:100,200;", touch_events_after(100));
	sim("touch fingers");
	EXPECT_STREQ("-0;", touch_events_after(100));

	sim_put("touch/line_stuck", false);
	sleep_ms(1500);
	EXPECT_EQ(0, touch_traffic(3000));
	EXPECT_TRUE(touch_works());
}

/* Between its resets, the driver asks such a chip only once a second. */
TEST_F(line, of_a_chip_that_was_given_up_is_still_heard)
{
	touch_start(M06, variant->board | NO_LINES);

	for (int phase_ms = 200; phase_ms < 1000; phase_ms += 300) {
		sim_put("touch/ailment", NAK);
		sim("touch edge");
		sleep_ms(TOUCH_GIVE_UP_MS + phase_ms);
		ASSERT_EQ(0, read_number(touch_sysfs("responding")));

		/* Polling would find the finger too, but only a line that stays low needs it. */
		if (!(variant->board & LEVEL))
			EXPECT_GE(2, touch_traffic(100));

		sim_put("touch/ailment", HEALTHY);
		sim("touch fingers 0:100,200");
		EXPECT_STREQ("+0:100,200;", touch_events_after(60));
		EXPECT_STREQ("-0;", touch_fingers(""));
		EXPECT_TRUE(touch_complained_once("does not answer"));
	}
}

TEST_F(line, is_heard_after_a_bad_packet_that_stays)
{
	touch_start(M06, variant->board);
	touch_frame("aaaa1a0000 ffffffff ffffffff ffffffff ffffffff ffffffff 00");
	sleep_ms(2 * TOUCH_GIVE_UP_MS);

	EXPECT_STREQ("+0:100,200;", touch_report(1, "806400c8"));
	EXPECT_EQ(1, sim_get("touch/resets"));
}

TEST_F(line, is_masked_while_a_reset_takes_the_power_away)
{
	long long before;

	touch_start(M06, variant->board);
	touch_fingers("0:100,200");
	sim_put("touch/ailment", NAK);
	for (int ms = 0; ms < TOUCH_GIVE_UP_MS && sim_level("touch.VCC"); ms += 5)
		sleep_ms(5);
	ASSERT_FALSE(sim_level("touch.VCC"));

	before = sim_get("touch/interrupts");
	sim_put("touch/line_stuck", true);
	sim("touch edge");
	sleep_ms(100);
	sim_put("touch/line_stuck", false);

	/* The kernel masks a disabled line when it next fires. */
	EXPECT_GE(before + 1, sim_get("touch/interrupts"));

	sim("touch fingers");
	sim_put("touch/ailment", HEALTHY);
	EXPECT_STREQ("-0;", touch_events_after(1500));
	EXPECT_TRUE(touch_complained_once("does not answer"));
	EXPECT_TRUE(touch_works());
}

TEST_HARNESS_MAIN
