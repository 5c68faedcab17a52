// SPDX-License-Identifier: GPL-2.0-only
/* The self-test names a faulty data line, and leaves a sound module as it was. */

#include "lib/lcd.h"
#include "lib/test.h"

FIXTURE(self_test) {
	struct display display;
};

FIXTURE_SETUP(self_test)
{
	test_begin();
	allow_console(false);
}

FIXTURE_TEARDOWN(self_test)
{
	EXPECT_STREQ("", lcd_dismantle(&self->display));
}

TEST_F(self_test, passes_and_brings_the_picture_back)
{
	dt_flag("lcd", "renesas,bgr");
	sim_put("lcd/glass_bgr", 1);
	lcd_plug(LCD_GPIO);
	lcd_open_patch(&self->display);

	write_text(lcd_debugfs("bus_test"), "1\n");
	EXPECT_STREQ("passed\n", read_text(lcd_debugfs("bus_test")));
	EXPECT_STREQ("", lcd_difference(&self->display, 0));
}

TEST_F(self_test, runs_on_a_read_only_from_the_older_file)
{
	lcd_plug(LCD_GPIO);
	lcd_words();

	EXPECT_EQ(-EINVAL, try_write(lcd_debugfs("bus_test"), "go"));
	write_text(lcd_debugfs("bus_test"), "0");
	EXPECT_STREQ("not run: write 1 to this file to run it\n",
		     read_text(lcd_debugfs("bus_test")));
	EXPECT_EQ(0, lcd_words());

	EXPECT_STREQ("passed\n", read_text(lcd_debugfs("self_test")));
	EXPECT_GT(lcd_words(), 0);

	EXPECT_STREQ("passed\n", read_text(lcd_debugfs("bus_test")));
	EXPECT_EQ(0, lcd_words());
}

TEST_F(self_test, leaves_a_write_only_bus_alone)
{
	dt_flag("lcd", "write-only");
	lcd_plug(LCD_GPIO);
	sim("clear");

	EXPECT_STREQ("not run: the bus cannot be read\n", read_text(lcd_debugfs("self_test")));
	EXPECT_STREQ("", sim_events("lcd."));
}

/* A faulty line garbles the commands, which breaks rules, but must start no booster. */
static char *verdict_on(const char *fault, int lines)
{
	char *verdict;

	sim_put(text("lcd/%s", fault), lines);
	write_text(lcd_debugfs("bus_test"), "1");
	verdict = strdupa(read_text(lcd_debugfs("bus_test")));
	sim_put(text("lcd/%s", fault), 0);

	if (strstr(sim_violations(), "power-off sequence skipped"))
		fail("%s %#x has switched the LCD supply on", fault, lines);

	sim("clear");
	return text("%s", verdict);
}

TEST_F(self_test, names_any_stuck_open_or_shorted_line)
{
	lcd_plug(LCD_GPIO);

	for (int line = 0; line < 16; line += rounds(5, 1)) {
		int other = line < 15 ? line + 1 : 0;

		EXPECT_STREQ(text("failed: D%d is stuck low\n", line),
			     verdict_on("stuck_low", 1 << line));
		EXPECT_STREQ(text("failed: D%d is stuck high\n", line),
			     verdict_on("stuck_high", 1 << line));
		EXPECT_STREQ(text("failed: D%d is shorted to D%d\n", other ? line : 0, other ?: 15),
			     verdict_on("shorted", 1 << line | 1 << other));
	}

	for (int line = 0; line < 16; line++) {
		char *verdict = verdict_on("open", 1 << line);

		EXPECT_TRUE(strstr(verdict, text("D%d is", line)) && strstr(verdict, "open") &&
			    count_lines(verdict) == 1)
			TH_LOG("D%d: %s", line, verdict);
	}
}

TEST_F(self_test, looks_through_the_chip_behind_a_level_shifter)
{
	sim_put("lcd/buffered", 1);
	lcd_plug(LCD_GPIO);

	EXPECT_STREQ("failed: D12 is stuck low, or open\n", verdict_on("stuck_low", 1 << 12));
	EXPECT_STREQ("failed: D9 is shorted to D10\n", verdict_on("shorted", 3 << 9));
	EXPECT_STREQ("failed: D2 is stuck high, open or shorted\n", verdict_on("stuck_high", 4));
	EXPECT_NE(NULL, strstr(verdict_on("shorted", 3 << 5), "GRAM does not read back"));
}

TEST_HARNESS_MAIN
