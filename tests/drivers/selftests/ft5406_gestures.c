// SPDX-License-Identifier: GPL-2.0-only
/* Ordinary use, on each firmware and each kind of interrupt, and beside edt-ft5x06. */

#include "lib/test.h"
#include "lib/touch.h"

SUITE_NEEDS(need_bench, need_normal_run);

FIXTURE_VARIANT(board) {
	enum touch_firmware firmware;
	unsigned int board;
};

FIXTURE(board) { };
FIXTURE_SETUP(board) { test_begin(); }
FIXTURE_TEARDOWN(board) { EXPECT_STREQ("", touch_dismantle()); }

FIXTURE_VARIANT_ADD(board, m06) { M06, 0 };
FIXTURE_VARIANT_ADD(board, m06_level) { M06, LEVEL };
FIXTURE_VARIANT_ADD(board, m06_polled) { M06, POLLED };
FIXTURE_VARIANT_ADD(board, m06_datasheet) { M06_DATASHEET, 0 };
FIXTURE_VARIANT_ADD(board, m09) { M09, NO_LINES };
FIXTURE_VARIANT_ADD(board, m12) { M12, NO_RESET };
FIXTURE_VARIANT_ADD(board, stock) { STOCK, 0 };
FIXTURE_VARIANT_ADD(board, stock_level) { STOCK, LEVEL };
FIXTURE_VARIANT_ADD(board, stock_held_level) { STOCK, HELD_LEVEL };
FIXTURE_VARIANT_ADD(board, stock_polled) { STOCK, POLLED };

VARIANT_NEEDS(board, m09, need_full_run);
VARIANT_NEEDS(board, m12, need_full_run);
VARIANT_NEEDS(board, stock_level, need_full_run);
VARIANT_NEEDS(board, stock_held_level, need_full_run);

TEST_F(board, five_fingers_land_move_rest_and_lift)
{
	touch_start(variant->firmware, variant->board);

	EXPECT_STREQ("+0:100,200;", touch_fingers("0:100,200"));
	EXPECT_STREQ("0:110,190;", touch_fingers("0:110,190"));
	EXPECT_STREQ("+1:799,0 +2:0,479 +3:400,1 +4:511,256;",
		     touch_fingers("0:110,190 1:799,0 2:0,479 3:400,1 4:511,256"));
	EXPECT_STREQ("", touch_events_after(2000));
	EXPECT_STREQ("-0 -2 4:512,255;", touch_fingers("1:799,0 3:400,1 4:512,255"));
	EXPECT_STREQ("+0:5,6;", touch_fingers("0:5,6 1:799,0 3:400,1 4:512,255"));
	EXPECT_STREQ("-0 -1 -3 -4;", touch_fingers(""));
}

FIXTURE_VARIANT(parity) {
	enum touch_firmware firmware;
};

FIXTURE(parity) { };
FIXTURE_SETUP(parity) { test_begin(); }
FIXTURE_TEARDOWN(parity) { EXPECT_STREQ("", touch_dismantle()); }

FIXTURE_VARIANT_ADD(parity, m06) { M06 };
FIXTURE_VARIANT_ADD(parity, m09) { M09 };
FIXTURE_VARIANT_ADD(parity, m12) { M12 };
FIXTURE_VARIANT_ADD(parity, stock) { STOCK };

VARIANT_NEEDS(parity, m09, need_full_run);
VARIANT_NEEDS(parity, m12, need_full_run);

static void describe_device(FILE *story)
{
	static const char * const files[] = {
		"model", "threshold", "offset_x", "offset_y", "header_errors", "crc_errors",
	};

	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		fputs(read_text(touch_sysfs(files[i])), story);

	fputs(read_text(touch_input_sysfs("properties")), story);
	fputs(read_text(touch_input_sysfs("capabilities/abs")), story);
	fputs(read_text(touch_input_sysfs("capabilities/key")), story);

	for (int code = ABS_MT_SLOT + 1; code <= ABS_MT_POSITION_Y; code++) {
		struct input_absinfo axis = touch_axis(code);

		fprintf(story, "%d..%d~%d\n", axis.minimum, axis.maximum, axis.fuzz);
	}
}

/* One scan each: a tap, a drag, a pinch that changes fingers, and a whole hand */
static void make_gestures(FILE *story)
{
	static const char * const scans[] = {
		"0:100,200", "0:100,200", "",
		"0:20,20", "0:30,25", "0:300,250", "0:799,479", "",
		"0:300,200 1:500,300", "0:290,190 1:510,310", "1:520,320", "0:50,60 1:530,330",
		"0:55,66 1:540,340", "0:55,66", "",
		"0:21,31 1:42,52 2:63,73 3:84,94 4:105,115",
		"0:22,32 1:43,53 2:64,74 3:85,95 4:106,116", "1:43,53 3:86,96", "",
	};

	for (size_t i = 0; i < ARRAY_SIZE(scans); i++)
		fprintf(story, "%s\n", touch_scan(scans[i]));
}

static char *story_of(enum touch_firmware firmware, unsigned int board, bool turned)
{
	size_t size;
	char *written;
	FILE *story = open_memstream(&written, &size);

	touch_close();
	sim_reset();
	touch_wire(firmware, board);
	if (turned) {
		dt_flag(TOUCH_NODE, "touchscreen-inverted-x");
		dt_flag(TOUCH_NODE, "touchscreen-swapped-x-y");
		dt_cells(TOUCH_NODE, "touchscreen-min-x", "10");
		dt_cells(TOUCH_NODE, "touchscreen-min-y", "20");
		dt_cells(TOUCH_NODE, "touchscreen-fuzz-y", "4");
		dt_cells(TOUCH_NODE, "threshold", "29");
	}
	touch_plug();
	touch_open();

	describe_device(story);
	make_gestures(story);
	fclose(story);
	return written;
}

TEST_F(parity, mainline_gives_the_same_events)
{
	for (int turned = 0; turned < 2; turned++) {
		char *mainline = story_of(variant->firmware, MAINLINE, turned);

		EXPECT_TRUE(strstr(mainline, "-0 -2 3:") || strstr(mainline, "-0 -2 -4"));
		EXPECT_STREQ(mainline, story_of(variant->firmware, 0, turned));
	}
}

FIXTURE(events) { };
FIXTURE_SETUP(events) { test_begin(); }
FIXTURE_TEARDOWN(events) { EXPECT_STREQ("", touch_dismantle()); }

TEST_F(events, are_those_of_a_direct_slotted_device)
{
	static const int expected[][3] = {
		{ EV_ABS, ABS_MT_SLOT, 2 }, { EV_ABS, ABS_MT_TRACKING_ID, 0 },
		{ EV_ABS, ABS_MT_POSITION_X, 704 }, { EV_ABS, ABS_MT_POSITION_Y, 512 },
		{ EV_KEY, BTN_TOUCH, 1 }, { EV_ABS, ABS_X, 704 }, { EV_ABS, ABS_Y, 512 },
		{ EV_SYN, SYN_REPORT, 0 },
		{ EV_ABS, ABS_MT_TRACKING_ID, -1 }, { EV_KEY, BTN_TOUCH, 0 },
		{ EV_SYN, SYN_REPORT, 0 },
	};
	struct input_event events[2 * ARRAY_SIZE(expected)];

	touch_start(M06, 0);
	sim("touch fingers 2:704,512");
	sleep_ms(100);
	sim("touch fingers");
	sleep_ms(100);

	ASSERT_EQ(sizeof(events) / 2, (size_t)read(touch_fd(), events, sizeof(events)));
	for (size_t i = 0; i < ARRAY_SIZE(expected); i++) {
		EXPECT_EQ(expected[i][0], events[i].type);
		EXPECT_EQ(expected[i][1], events[i].code);
		EXPECT_EQ(expected[i][2], events[i].value);
	}
	EXPECT_EQ(1 << INPUT_PROP_DIRECT, read_number(touch_input_sysfs("properties")));
}

TEST_F(events, carry_the_time_of_the_interrupt)
{
	touch_start(STOCK, 0);
	sim_put("touch/stretch_ms", 20);

	sim("touch scan-once 0:100,200");
	EXPECT_STREQ("+0:100,200;", touch_events_after(40));
	EXPECT_GT(MS(5), llabs(touch_event_time() - sim_get("touch/interrupt_at")));
}

TEST_F(events, never_go_back_in_time)
{
	touch_start(M06, 0);
	touch_report(1, "806400c8");

	/* The interrupt comes during a slow check, which fails too late to keep the finger. */
	sim_put("touch/stretch_ms", 150);
	sim_put("touch/corrupt_reads", 1);
	sleep_ms(100);
	sim_put("touch/stretch_ms", 0);
	sim("touch edge");

	EXPECT_STREQ("-0; +0:100,200;", touch_events_after(300));
}

TEST_F(events, begin_with_a_finger_that_rests_on_the_glass)
{
	touch_wire(STOCK, NO_LINES);
	touch_plug();
	sim("touch fingers 0:100,200");
	sleep_ms(500);

	touch_open();
	EXPECT_STREQ("+0:100,200;", touch_events_after(30));
}

TEST_F(events, all_arrive_while_a_level_is_held)
{
	touch_start(STOCK, HELD_LEVEL);
	touch_scan("0:100,200");

	for (int x = 101; x < 200; x++) {
		sim("touch scan-once 0:%d,200", x);
		EXPECT_STREQ(text("0:%d,200;", x), touch_events_after(x < 150 ? 12 : 7));
	}
	EXPECT_GE(340, touch_traffic(1000));
	EXPECT_STREQ("-0;", touch_scan(""));
}

TEST_F(events, come_from_ten_fingers_even_by_smbus)
{
	char *ten = "";

	for (int id = 0; id < 10; id++)
		ten = text("%s%s%d:%d,%d", ten, id ? " " : "", id, 70 * id, 40 * id);
	ten = strdupa(ten);

	touch_wire(STOCK, 0);
	for (int smbus = 0; smbus < 2; smbus++) {
		if (smbus)
			dt_flag("i2c", "tft-sim,smbus-only");
		touch_plug();
		touch_open();

		EXPECT_EQ(9, touch_axis(ABS_MT_SLOT).maximum);
		EXPECT_STREQ("+7:10,20;", touch_fingers("7:10,20"));
		touch_fingers(ten);
		EXPECT_STREQ(ten, touch_held());
		EXPECT_STREQ("-0 -1 -2 -3 -4 -5 -6 -7 -8 -9;", touch_fingers(""));
		touch_close();
	}
}

TEST_F(events, of_two_chips_stay_apart)
{
	touch_start(M06, 0);
	sim_unit = 1;
	touch_start(STOCK, POLLED);
	write_text(touch_sysfs("threshold"), "77");
	EXPECT_EQ(0, read_number(touch_debugfs("num_x")));
	EXPECT_STREQ("+1:10,20;", touch_fingers("1:10,20"));

	sim_unit = 0;
	EXPECT_STREQ("+0:1400,1000;", touch_fingers("0:1400,1000"));
	EXPECT_EQ(40, read_number(touch_sysfs("threshold")));
	EXPECT_EQ(22, read_number(touch_debugfs("num_x")));
	EXPECT_STREQ("", touch_dismantle());

	sim_unit = 1;
	EXPECT_STREQ("-1;", touch_fingers(""));
}

static long long bytes_for(const char *fingers)
{
	sim_put("touch/bytes", 0);
	sim_put("touch/transfers", 0);
	touch_scan(fingers);

	return sim_get("touch/bytes");
}

/* Two addresses, a register number, the count, and then four bytes of every six */
TEST_F(events, cost_only_the_records_in_use)
{
	touch_start(STOCK, 0);

	EXPECT_EQ(4 + 4, bytes_for("0:1,1"));
	EXPECT_EQ(1, sim_get("touch/transfers"));
	EXPECT_EQ(4 + 4 + 3 + 22, bytes_for("0:1,1 1:2,2 2:3,3 3:4,4 4:5,5"));
	EXPECT_EQ(4 + 28, bytes_for("0:1,1 1:2,2 2:3,3 3:4,4 4:5,6"));
	EXPECT_EQ(1, sim_get("touch/transfers"));
	touch_scan("0:1,1");
	EXPECT_EQ(4 + 4, bytes_for("0:1,2"));

	touch_scan("");
	EXPECT_EQ(0, touch_traffic(10000));
}

TEST_HARNESS_MAIN
