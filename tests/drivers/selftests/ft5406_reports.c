// SPDX-License-Identifier: GPL-2.0-only
/* Reports that are odd, wrong or corrupt. A record is event and X, then id and Y. */

#include "lib/test.h"
#include "lib/touch.h"

SUITE_NEEDS(need_bench, need_normal_run);

#define UNUSED_RECORDS "ffffffff ffffffff ffffffff ffffffff"

FIXTURE(m06) { };
FIXTURE_SETUP(m06) { test_begin(); }
FIXTURE_TEARDOWN(m06) { EXPECT_STREQ("", touch_dismantle()); }

TEST_F(m06, lift_beyond_the_count_or_left_out_releases)
{
	touch_start(M06, 0);

	EXPECT_STREQ("+0:100,200 +1:700,500;", touch_report(2, "806400c8 82bc11f4"));
	EXPECT_STREQ("0:104,200 -1;", touch_report(1, "806800c8 42bc11f4"));
	EXPECT_STREQ("-0;", touch_report(0, ""));
}

TEST_F(m06, goes_by_events_whatever_the_count_and_filler)
{
	touch_start(M06, 0);

	EXPECT_STREQ("+0:100,200;", touch_report(0, "806400c8 c0001000 c0002000 c0003000"));
	EXPECT_STREQ("-0;", touch_report(1, "c06400c8"));
}

TEST_F(m06, wrong_landing_position_never_shows)
{
	touch_start(M06, 0);

	EXPECT_STREQ("", touch_report(1, "05780003"));
	EXPECT_STREQ("", touch_events_after(300));
	EXPECT_STREQ("+0:320,240;", touch_report(1, "814000f0"));

	/* One that is off the panel does not hold up the other fingers. */
	EXPECT_STREQ("0:321,240;", touch_report(2, "814100f0 0fff1fff"));
	EXPECT_STREQ("+1:700,500;", touch_report(2, "814100f0 82bc11f4"));
}

TEST_F(m06, shortest_tap_arrives_if_both_ends_agree)
{
	touch_start(M06, 0);

	EXPECT_STREQ("", touch_report(1, "014000f0"));
	EXPECT_STREQ("+0:322,240; -0;", touch_report(0, "414200f0"));
	EXPECT_STREQ("", touch_report(0, "414200f0"));

	touch_report(1, "05780003");
	EXPECT_STREQ("", touch_report(0, "41400003"));
	touch_report(1, "01400003");
	EXPECT_STREQ("", touch_report(0, "414000f0"));
	touch_report(1, "0fff0fff");
	EXPECT_STREQ("", touch_report(0, "4fff0fff"));

	touch_report(2, "806400c8 02bc11f4");
	EXPECT_STREQ("+1:700,500; -1;", touch_report(1, "806400c8 42bc11f4"));
	EXPECT_STREQ("0:100,200", touch_held());
}

TEST_F(m06, corrupt_packet_is_counted_and_moves_nothing)
{
	touch_start(M06, 0);
	EXPECT_STREQ("+0:320,240;", touch_report(1, "814000f0"));

	EXPECT_STREQ("", touch_frame("aaaa1a0100 854400f0" UNUSED_RECORDS "2e"));
	EXPECT_STREQ("0:328,240;", touch_report(1, "814800f0"));
	EXPECT_EQ(1, read_number(touch_sysfs("crc_errors")));
	EXPECT_EQ(0, read_number(touch_sysfs("header_errors")));

	EXPECT_STREQ("", touch_frame("aaab1a0100 814400f0" UNUSED_RECORDS "2f"));
	EXPECT_STREQ("0:329,240;", touch_report(1, "814900f0"));
	EXPECT_EQ(1, read_number(touch_sysfs("crc_errors")));
	EXPECT_EQ(1, read_number(touch_sysfs("header_errors")));

	sim_put("touch/corrupt_reads", 1);
	EXPECT_STREQ("", touch_report(0, "414800f0"));
	EXPECT_STREQ("-0;", touch_events_after(30));
}

TEST_F(m06, datasheet_form_is_tracked_by_position)
{
	touch_start(M06_DATASHEET, 0);

	EXPECT_STREQ("+0:704,512;", touch_report(1, "02c00200"));
	EXPECT_STREQ("0:705,512 +1:100,200;", touch_report(2, "006400c8 02c10200"));
	EXPECT_STREQ("-0 1:101,200;", touch_report(1, "006500c8 02c10200"));
	EXPECT_STREQ("-1;", touch_report(0, "006500c8"));
}

TEST_F(m06, coinciding_points_stay_within_the_slots)
{
	static const char same[] = "006400c8 006400c8 006400c8 006400c8 006400c8";

	touch_start(M06_DATASHEET, 0);
	for (int i = 0; i < 4; i++)
		touch_report(5, same);

	touch_report(0, "");
	EXPECT_STREQ("", touch_held());
	EXPECT_TRUE(touch_works());
}

FIXTURE_VARIANT(any) {
	enum touch_firmware firmware;
};

FIXTURE(any) { };
FIXTURE_SETUP(any) { test_begin(); }
FIXTURE_TEARDOWN(any) { EXPECT_STREQ("", touch_dismantle()); }

FIXTURE_VARIANT_ADD(any, m06) { M06 };
FIXTURE_VARIANT_ADD(any, registers) { M09 };

TEST_F(any, bad_contact_costs_only_itself)
{
	static const struct {
		const char *record, *counter;
	} bad[] = {
		{ "8200a100", "id_errors" },		/* id 10 */
		{ "82000100", "id_errors" },		/* an id twice */
		{ "8f001100", "range_errors" },		/* X off the panel */
		{ "82001f00", "range_errors" },		/* Y off the panel */
	};

	touch_start(variant->firmware, 0);
	EXPECT_STREQ("+0:100,200;", touch_report(1, "806400c8"));

	for (int i = 0; i < (int)ARRAY_SIZE(bad); i++) {
		long long before = touch_count(bad[i].counter);

		EXPECT_STREQ(text("0:%d,200;", 101 + i),
			     touch_report(2, text("80%02x00c8 %s", 101 + i, bad[i].record)));
		EXPECT_STREQ("", touch_events_after(500));
		EXPECT_LT(before, touch_count(bad[i].counter));
	}
	EXPECT_TRUE(touch_complained_once("at 3840 is beyond touchscreen-size-x"));

	EXPECT_STREQ("", touch_report(11, "806400c8"));
}

TEST_F(any, finger_that_no_interrupt_announced_does_not_land)
{
	touch_start(variant->firmware, 0);
	touch_report(1, "806400c8");

	sim_put("touch/lost_interrupts", 1);
	touch_report(2, "806500c8 82bc1190");
	touch_events_after(100);
	EXPECT_STREQ("0:101,200", touch_held());
	EXPECT_LT(0, touch_count("garbage_reports"));

	EXPECT_STREQ("+1:700,400;", touch_report(2, "806500c8 82bc1190"));
}

TEST_F(any, position_of_a_lift_is_ignored)
{
	touch_start(variant->firmware, 0);

	EXPECT_STREQ("+0:100,200;", touch_report(1, "806400c8"));
	EXPECT_STREQ("-0;", touch_report(1, "42bc0014"));
	EXPECT_STREQ("+0:100,200;", touch_report(1, "806400c8"));
	EXPECT_STREQ("-0;", touch_report(1, "4fff0fff"));
}

TEST_F(any, id_used_again_is_a_new_finger)
{
	char *landing;

	touch_start(variant->firmware, 0);
	touch_report(1, "806400c8");

	landing = touch_report(1, "02bc01f4");
	EXPECT_STREQ(variant->firmware == M06 ? "-0;" : "-0; +0:700,500;", landing);
	EXPECT_STREQ("", touch_report(1, "02bc01f4"));
	touch_report(1, "82bc01f4");
	EXPECT_STREQ("0:700,500", touch_held());
}

TEST_F(any, finger_on_the_rim_is_clamped)
{
	touch_wire(variant->firmware, 0);
	dt_flag(TOUCH_NODE, "touchscreen-inverted-x");
	dt_cells(TOUCH_NODE, "touchscreen-min-y", "16");
	touch_plug();
	touch_open();

	EXPECT_STREQ("+0:0,1023;", touch_report(1, "85900410"));
	EXPECT_STREQ("0:1407,16;", touch_report(1, "80000003"));
}

FIXTURE(registers) { };
FIXTURE_SETUP(registers) { test_begin(); }
FIXTURE_TEARDOWN(registers) { EXPECT_STREQ("", touch_dismantle()); }

TEST_F(registers, records_beyond_the_count_are_stale)
{
	touch_start(STOCK, 0);

	EXPECT_STREQ("+0:100,200 +1:700,400;", touch_report(2, "806400c8 82bc1190"));
	EXPECT_STREQ("-1;", touch_report(1, "806400c8 82bc1190"));
	EXPECT_STREQ("-0;", touch_report(0, "806400c8 82bc1190"));
	EXPECT_STREQ("", touch_report(0, "00000000 00000000"));
}

/* esphome pull 3865 */
TEST_F(registers, lift_or_gap_within_the_count_hides_no_finger)
{
	touch_start(STOCK, 0);

	touch_report(3, "80640064 8258112c 800a200a");
	EXPECT_STREQ("-2;", touch_report(2, "80640064 ffffffff 8258112c 800a200a"));
	EXPECT_STREQ("-0;", touch_report(1, "40640064 8258112c"));
	EXPECT_STREQ("-1;", touch_report(1, "4258112c 00000000 00000000"));
}

TEST_HARNESS_MAIN
