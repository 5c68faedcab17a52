// SPDX-License-Identifier: GPL-2.0-only
/* Low power while closed, inhibited or suspended, and waking the system. */

#include "lib/test.h"
#include "lib/touch.h"

FIXTURE_VARIANT(board) {
	enum touch_firmware firmware;
	unsigned int board;
	const char *high_asleep;
	bool hibernates;
};

FIXTURE(board) { };
FIXTURE_SETUP(board) { test_begin(); }
FIXTURE_TEARDOWN(board) { EXPECT_STREQ("", touch_dismantle()); }

FIXTURE_VARIANT_ADD(board, all_lines) { M06, 0, "", false };
FIXTURE_VARIANT_ADD(board, polled) { STOCK, POLLED | WAKEUP_SOURCE, "", false };
FIXTURE_VARIANT_ADD(board, m06_wake_line) { M06, NO_RESET, TOUCH_NETS, true };
FIXTURE_VARIANT_ADD(board, stock_wake_line) { STOCK, NO_RESET | LEVEL, TOUCH_NETS, true };
FIXTURE_VARIANT_ADD(board, supplies_alone) { M12, NO_RESET | NO_WAKE, TOUCH_NETS, false };

VARIANT_NEEDS(board, stock_wake_line, need_full_run);

TEST_F(board, closed_chip_sleeps_if_a_line_can_wake_it)
{
	touch_start(variant->firmware, variant->board | IDLE_OFF);

	/* Not at once, and never under a client */
	touch_close();
	sleep_ms(500);
	touch_open();
	sleep_ms(TOUCH_DOZE_MS);
	EXPECT_EQ(0, sim_event_count("touch.WAKE=0") + sim_event_count("touch.write"));

	touch_close();
	sleep_ms(TOUCH_DOZE_MS);
	EXPECT_STREQ(variant->high_asleep, sim_high_nets(TOUCH_NETS));
	EXPECT_EQ(variant->hibernates, sim_get("touch/hibernating"));

	touch_open();
	sleep_ms(200);
	EXPECT_TRUE(touch_works());
}

TEST_F(board, closed_chip_is_left_alone_by_default)
{
	touch_start(variant->firmware, variant->board);
	sim("clear");

	touch_close();
	sleep_ms(10000);
	touch_open();
	write_text(touch_input_sysfs("inhibited"), "1");
	sleep_ms(10000);
	sim("touch shutdown");

	EXPECT_STREQ("", sim_events("touch."));
}

TEST_F(board, inhibiting_releases_and_silences)
{
	touch_start(variant->firmware, variant->board | IDLE_OFF);
	touch_fingers("0:100,200");

	write_text(touch_input_sysfs("inhibited"), "1");
	EXPECT_STREQ("-0;", touch_events());
	EXPECT_EQ(0, touch_traffic(1000));
	EXPECT_STREQ("", touch_fingers(""));
	sleep_ms(TOUCH_DOZE_MS);
	EXPECT_STREQ(variant->high_asleep, sim_high_nets(TOUCH_NETS));

	write_text(touch_input_sysfs("inhibited"), "0");
	EXPECT_STREQ("", touch_events_after(200));
	EXPECT_TRUE(touch_works());
}

/* A chip that hibernates under a finger still has that report when it wakes. */
TEST_F(board, suspend_releases_and_leaves_no_ghost)
{
	touch_start(variant->firmware, variant->board);
	touch_fingers("0:100,200 3:300,400");

	sim("touch later 1000");
	sim_suspend(3000);
	EXPECT_TRUE(read_number(SIM "/alarm_rang"));
	EXPECT_EQ(!!*variant->high_asleep, sim_level("touch.VCC.asleep"));
	EXPECT_EQ(variant->hibernates, sim_event_count("touch.write"));

	EXPECT_STREQ("-0 -3;", touch_events_after(500));
	EXPECT_TRUE(touch_works());
}

FIXTURE_VARIANT(wakeup) {
	unsigned int board;
};

FIXTURE(wakeup) { };
FIXTURE_SETUP(wakeup) { test_begin(); }
FIXTURE_TEARDOWN(wakeup) { EXPECT_STREQ("", touch_dismantle()); }

FIXTURE_VARIANT_ADD(wakeup, edge) { WAKEUP_SOURCE };
FIXTURE_VARIANT_ADD(wakeup, level) { WAKEUP_SOURCE | LEVEL };

/* The simulator objects to a transfer before its adapter has resumed, which takes four scans. */
TEST_F(wakeup, touch_wakes_the_system_and_waits_for_the_bus)
{
	touch_start(M06, variant->board);
	EXPECT_STREQ("+0:320,240;", touch_report(1, "814000f0"));

	sim("touch later 2000 0:320,240");
	sim_suspend(10000);

	EXPECT_FALSE(read_number(SIM "/alarm_rang"));
	EXPECT_LT(0, sim_get("touch/interrupts"));
	EXPECT_STREQ("-0; +0:320,240;", touch_events_after(100));
	EXPECT_STREQ("IOVCC=1 VCC=1 WAKE=1 RST=1", sim_events("touch."));
	EXPECT_STREQ("-0;", touch_fingers(""));
}

TEST_F(wakeup, closed_chip_wakes_it_too_but_only_for_a_touch)
{
	touch_wire(STOCK, variant->board | IDLE_OFF);
	touch_plug();
	sleep_ms(TOUCH_DOZE_MS);

	sim_suspend(3000);
	EXPECT_TRUE(read_number(SIM "/alarm_rang"));
	sleep_ms(TOUCH_DOZE_MS);
	EXPECT_STREQ("", sim_high_nets(TOUCH_NETS));

	write_text(touch_sysfs("threshold"), "30");
	sim("touch later 2000 0:320,240");
	sim_suspend(10000);
	EXPECT_FALSE(read_number(SIM "/alarm_rang"));

	touch_open();
	EXPECT_STREQ("+0:320,240;", touch_events_after(100));
}

TEST_F(wakeup, finger_on_the_way_into_suspend_leaves_the_bus_alone)
{
	touch_start(M06, variant->board);
	touch_fingers("0:100,200");

	sim_try_suspend(10000);
	EXPECT_FALSE(read_number(SIM "/alarm_rang"));
	EXPECT_STREQ("-0; +0:100,200;", touch_events_after(100));
}

TEST_F(wakeup, tap_on_a_closed_device_does_not_abort_a_later_suspend)
{
	touch_start(STOCK, variant->board);
	touch_close();
	sim("touch fingers 0:100,200");
	sleep_ms(50);
	sim("touch fingers");
	sleep_ms(5000);

	write_text("/sys/power/wakeup_count", read_text("/sys/power/wakeup_count"));
	EXPECT_EQ(0, sim_try_suspend(3000));
	EXPECT_TRUE(read_number(SIM "/alarm_rang"));
}

TEST_F(wakeup, can_be_switched_off)
{
	touch_start(M06, variant->board);
	write_text(touch_sysfs("power/wakeup"), "disabled");

	sim("touch later 2000 0:320,240");
	sim_suspend(5000);
	EXPECT_TRUE(read_number(SIM "/alarm_rang"));
	EXPECT_FALSE(sim_level("touch.VCC.asleep"));
}

FIXTURE(chip) { };
FIXTURE_SETUP(chip) { test_begin(); }
FIXTURE_TEARDOWN(chip) { EXPECT_STREQ("", touch_dismantle()); }

TEST_F(chip, that_lost_power_in_suspend_gets_its_settings_back)
{
	touch_start(M09, NO_LINES);
	write_text(touch_sysfs("threshold"), "30");

	/* This reboots it. */
	sim_put("touch/firmware", M09);
	sim_suspend(2000);
	EXPECT_EQ(30, touch_register(0x80));
}

TEST_F(chip, shared_reset_line_is_low_only_in_probe_and_suspend)
{
	touch_wire(M06, NO_SUPPLIES);
	touch_plug();
	sim_suspend(2000);
	EXPECT_STREQ("WAKE=1 RST=1 RST=0 RST=1", sim_events("touch."));

	sim("clear");
	device_unbind(touch_device());
	EXPECT_STREQ("", sim_events("touch."));
}

TEST_F(chip, whose_wake_line_is_really_its_reset_works_quietly)
{
	touch_wire(STOCK, NO_RESET | NO_SUPPLIES | IDLE_OFF);
	dt_cells(TOUCH_NODE, "threshold", "30");
	sim_put("touch/wake_is_reset", true);
	touch_plug();
	sleep_ms(TOUCH_DOZE_MS);

	touch_open();
	sleep_ms(400);
	EXPECT_TRUE(touch_works());
	sim_suspend(2000);
	sleep_ms(400);
	EXPECT_TRUE(touch_works());
	EXPECT_EQ(30, touch_register(0x80));
}

TEST_F(chip, that_starts_slowly_works_quietly)
{
	touch_wire(STOCK, 0);

	for (int start_ms = 500; start_ms <= 2500; start_ms += 2000) {
		sim_put("touch/start_ms", start_ms);
		sim_put("touch/resets", 0);
		touch_plug();
		touch_open();
		EXPECT_TRUE(touch_works());

		sim_suspend(2000);
		sleep_ms(start_ms);
		EXPECT_TRUE(touch_works());
		EXPECT_EQ(start_ms < 1000 ? 2 : 3, sim_get("touch/resets"));
		touch_close();
	}
}

TEST_F(chip, is_off_after_a_shutdown_if_the_board_asks)
{
	touch_start(M06, IDLE_OFF);
	touch_fingers("0:100,200");

	sim("touch shutdown");
	EXPECT_STREQ("", sim_high_nets(TOUCH_NETS));
	EXPECT_STREQ("-0;", touch_events());
	EXPECT_EQ(0, touch_traffic(TOUCH_DOZE_MS));
}

TEST_HARNESS_MAIN
