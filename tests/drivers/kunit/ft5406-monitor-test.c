// SPDX-License-Identifier: GPL-2.0-only
/*
 * A story has a letter for each reading, 20 ms apart: "-" silence, "?" a bad count, "." no finger,
 * and "a" or "b" a finger, in capitals if an interrupt came. "|" is a restart, and "/" an open.
 * Under each is the verdict: "L" may press, "d" delivered, "r" released, "R" reset, or a space.
 */

#include <kunit/test.h>
#include <linux/ctype.h>

#include "ft5406/ft5406-monitor.c"

#define STEP_MS	20
#define START	100000

static const struct story {
	const char *name;
	bool polled;
	const char *readings, *verdicts;
} stories[] = {
	{ "announced finger lands at once", false,
	  "|A.B", " LdL" },
	{ "garbage with a line", false,
	  "|aa?aA", " rrrrL" },
	{ "check moves a finger and adds none", false,
	  "|.Ab.", " dLdd" },
	{ "garbage outlasts zeroes", true,
	  "|a........ab", " rLLLLLLLL L" },
	{ "garbage after nonsense", true,
	  "|?aab", " rrrL" },
	{ "idle chip is believed", true,
	  "|.......a", " LLLLLLLL" },
	{ "long nonsense is idleness", true,
	  "|???????a", " rrrrrrrL" },
	{ "finger outlasts a glitch", true,
	  "|ab---b", " rL   L" },
	{ "another finger after a glitch is suspect", true,
	  "|ab-aaaaaab", " rL      rL" },
	{ "stale finger after a sleep", true,
	  "|ab|bb", " rL   " },
	{ "open renews suspicion", true,
	  "|......./ab", " LLLLLLL  L" },
	{ "silence releases", false,
	  "|A---------", " L      rrr" },
	{ "starting chip is given time", false,
	  "|------------A", " rrrrrrrrrrrrL" },
};

KUNIT_ARRAY_PARAM_DESC(story, stories, name);

static unsigned int judge(struct ft5406_monitor *monitor, char letter, bool polled, s64 now)
{
	struct ft5406_reading reading = {
		.now = now,
		.polled = polled,
		.announced = isupper(letter) || letter == '!',
		.error = letter == '-' ? -EIO : letter == '?' ? FT5406_BAD_COUNT : 0,
	};

	if (isalpha(letter))
		reading.report = (struct ft5406_report){ 1, false, { { tolower(letter) } }, 1 };

	return ft5406_monitor_judge(monitor, &reading);
}

static void story_gets_its_verdicts(struct kunit *test)
{
	const struct story *story = test->param_value;
	struct ft5406_monitor monitor = { };
	char verdicts[32] = "";
	int i;

	for (i = 0; story->readings[i]; i++) {
		char letter = story->readings[i];
		s64 now = START + i * STEP_MS;
		unsigned int actions = 0;

		if (letter == '|' || letter == '/')
			ft5406_monitor_step(&monitor, letter == '|' ? FT5406_ON_RESTART :
								      FT5406_ON_REOPEN, now);
		else
			actions = judge(&monitor, letter, story->polled, now);

		verdicts[i] = actions & FT5406_RESET ? 'R' : actions & FT5406_RELEASE ? 'r' :
			      actions & FT5406_PRESS ? 'L' : actions & FT5406_DELIVER ? 'd' : ' ';
	}

	KUNIT_EXPECT_STREQ(test, verdicts, story->verdicts);
}

/* "!" is an interrupt with no finger. */
static unsigned int after_interrupts(char letter, unsigned int gap_ms)
{
	struct ft5406_monitor monitor = { };
	unsigned int actions = 0, i;

	ft5406_monitor_step(&monitor, FT5406_ON_RESTART, START);
	for (i = 0; i < 100; i++)
		actions |= judge(&monitor, letter, false, START + i * gap_ms);

	return actions & (FT5406_PAUSE | FT5406_MASK);
}

static void only_a_line_that_is_busy_without_a_finger_is_masked(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, after_interrupts('A', 4), FT5406_PAUSE);
	KUNIT_EXPECT_EQ(test, after_interrupts('!', 12), FT5406_PAUSE);
	KUNIT_EXPECT_EQ(test, after_interrupts('!', 4), FT5406_PAUSE | FT5406_MASK);
}

/* Returns the time of the first reset if every reading from now on fails with @error, or 0. */
static int first_reset_ms(struct ft5406_monitor *monitor, int error)
{
	struct ft5406_reading reading = { .error = error };
	int ms;

	ft5406_monitor_step(monitor, FT5406_ON_RESTART, START);
	judge(monitor, 'A', false, START);

	for (ms = STEP_MS; ms < 10000; ms += STEP_MS) {
		reading.now = START + ms;
		if (ft5406_monitor_judge(monitor, &reading) & FT5406_RESET)
			return ms;
	}

	return 0;
}

static void only_a_silent_chip_is_reset_and_it_is_still_heard(struct kunit *test)
{
	struct ft5406_monitor monitor = { };

	KUNIT_EXPECT_EQ(test, first_reset_ms(&monitor, FT5406_BAD_CHECKSUM), 0);
	KUNIT_EXPECT_EQ(test, first_reset_ms(&monitor, FT5406_BAD_HEADER), 0);
	KUNIT_EXPECT_EQ(test, first_reset_ms(&monitor, -EIO), STEP_MS + 3000);
	KUNIT_EXPECT_TRUE(test, ft5406_monitor_wants_irq(&monitor, monitor.read_at));
}

static struct kunit_case monitor_tests[] = {
	KUNIT_CASE_PARAM(story_gets_its_verdicts, story_gen_params),
	KUNIT_CASE(only_a_line_that_is_busy_without_a_finger_is_masked),
	KUNIT_CASE(only_a_silent_chip_is_reset_and_it_is_still_heard),
	{ }
};

static struct kunit_suite monitor_suite = {
	.name = "ft5406-monitor",
	.test_cases = monitor_tests,
};

kunit_test_suite(monitor_suite);
