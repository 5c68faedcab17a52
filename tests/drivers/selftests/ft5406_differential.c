// SPDX-License-Identifier: GPL-2.0-only
/*
 * The same random input is given to edt-ft5x06 and then to our driver. With a healthy chip, we must
 * show every finger that edt-ft5x06 shows correctly, and no finger that is not there. With bad
 * packets, power cuts and a stuck interrupt line, we must deliver every tap that it delivers.
 */

#include <sys/ioctl.h>

#include "lib/test.h"
#include "lib/touch.h"

SUITE_NEEDS(need_bench, need_fast_kernel, need_full_run);

#define MOST_STEPS	600

enum upset { OPEN_OR_CLOSE, INHIBIT, SUSPEND };

struct finger {
	bool down;
	int x, y;
};

struct step {
	struct finger panel[TOUCH_SLOTS], shown[TOUCH_SLOTS];
	bool compared;
	int presses;
};

struct story {
	struct step steps[MOST_STEPS];
	int resets, power_cuts;
};

static void read_slots(struct finger *shown)
{
	int slots[3][1 + TOUCH_SLOTS] = {
		{ ABS_MT_TRACKING_ID }, { ABS_MT_POSITION_X }, { ABS_MT_POSITION_Y },
	};

	for (int i = 0; i < 3; i++)
		if (ioctl(touch_fd(), EVIOCGMTSLOTS(sizeof(slots[i])), slots[i]))
			fail("cannot read the slots: %m");

	for (int i = 1; i <= 1 + touch_axis(ABS_MT_SLOT).maximum; i++)
		*shown++ = (struct finger){ slots[0][i] >= 0, slots[1][i], slots[2][i] };
}

static void report_panel(const struct finger *panel)
{
	char *list = "";

	for (int id = 0; id < TOUCH_SLOTS; id++)
		if (panel[id].down)
			list = text("%s %d:%d,%d", list, id, panel[id].x, panel[id].y);

	sim("touch scan-once%s", list);
	sleep_ms(12);
}

/* A finger that edt-ft5x06 failed to release must not be right by chance, so none lands there. */
static void move_fingers(struct finger *panel, int fingers, bool may_rest)
{
	for (struct finger *finger = panel; finger < panel + fingers; finger++) {
		if (!finger->down || !may_rest || random_below(3)) {
			finger->x = random_below(800);
			finger->y = random_below(480);
		}
		finger->down ^= !random_below(finger->down ? 5 : 3 * fingers);
	}
}

static int count_presses(void)
{
	int presses = 0;

	for (const char *event = touch_events(); *event; event++)
		presses += *event == '+';

	return presses;
}

static void tell(struct story *story, enum touch_firmware firmware, unsigned int board, int length)
{
	struct finger panel[TOUCH_SLOTS] = { };
	bool opened = true, inhibited = false;

	sim_reset();
	touch_wire(firmware, board);
	if (board & MAINLINE && firmware != M06)
		dt_strings(TOUCH_NODE, "compatible", "edt,edt-ft5506");
	touch_plug();
	sleep_ms(400);
	touch_open();

	memset(story, 0, sizeof(*story));
	random_start(firmware << 16 | (board & ~MAINLINE));

	for (struct step *step = story->steps; step < story->steps + length; step++) {
		enum upset upset = random_below(opened && !inhibited ? 24 : 4);

		switch (upset) {
		case OPEN_OR_CLOSE:
			opened ^= true;
			(opened ? touch_open : touch_close)();

			/* Time to doze, unless edt-ft5x06 would spend it on a held line */
			sleep_ms(opened || board & LINE_FOLLOWS_TOUCH ? 0 : TOUCH_DOZE_MS);
			break;
		case INHIBIT:
			inhibited ^= true;
			write_text(touch_input_sysfs("inhibited"), inhibited ? "1" : "0");
			break;
		case SUSPEND:
			/* edt-ft5x06 would spin on a held line while the bus is suspended. */
			if (board & LINE_FOLLOWS_TOUCH) {
				memset(panel, 0, sizeof(panel));
				report_panel(panel);
			}
			sim_try_suspend(500);
			sleep_ms(20);
			break;
		}

		if (opened && !(board & MAINLINE))
			touch_events();
		move_fingers(panel, firmware == M06 ? 5 : TOUCH_SLOTS, upset != SUSPEND);
		report_panel(panel);

		memcpy(step->panel, panel, sizeof(panel));
		step->compared = opened && !inhibited;
		if (step->compared)
			read_slots(step->shown);
		if (step->compared && !(board & MAINLINE))
			step->presses = count_presses();
	}

	story->resets = sim_event_count("touch.RST=0");
	story->power_cuts = sim_event_count("touch.VCC=0");
	memset(panel, 0, sizeof(panel));
	report_panel(panel);
}

static bool same(struct finger a, struct finger b)
{
	return a.down && b.down && a.x == b.x && a.y == b.y;
}

/* Gives the number of fingers that both drivers showed. */
static int compare(const struct story *mainline, const struct story *ours, unsigned int board)
{
	int agreed = 0;

	for (int i = 0; i < MOST_STEPS; i++) {
		const struct step *step = &ours->steps[i];
		int shown = 0;

		for (int id = 0; step->compared && id < TOUCH_SLOTS; id++) {
			struct finger real = step->panel[id], theirs = mainline->steps[i].shown[id];

			if (step->shown[id].down && !same(step->shown[id], real))
				fail("board %#x, step %d: finger %d is invented", board, i, id);
			if (same(theirs, real) && !step->shown[id].down)
				fail("board %#x, step %d: finger %d is lost", board, i, id);

			agreed += same(theirs, step->shown[id]);
			shown += step->shown[id].down || (i && step[-1].panel[id].down);
		}

		if (step->presses > shown)
			fail("board %#x, step %d: a press is invented", board, i);
	}

	return agreed;
}

FIXTURE_VARIANT(both) {
	enum touch_firmware firmware;
};

FIXTURE(both) { };
FIXTURE_SETUP(both) { test_begin(); }
FIXTURE_TEARDOWN(both) { touch_close(); }

FIXTURE_VARIANT_ADD(both, m06) { M06 };
FIXTURE_VARIANT_ADD(both, m09) { M09 };
FIXTURE_VARIANT_ADD(both, m12) { M12 };
FIXTURE_VARIANT_ADD(both, stock) { STOCK };

TEST_F(both, drivers_show_the_same_fingers)
{
	static const unsigned int interrupts[] = { 0, LEVEL, HELD_LEVEL };
	/* Without a reset line, edt-ft5x06 does not wait for a chip that it has powered. */
	static const unsigned int lines[] = { 0, NO_RESET | NO_SUPPLIES, NO_LINES, WAKEUP_SOURCE };
	static struct story mainline, ours;
	int agreed = 0, length = rounds(40, MOST_STEPS);

	for (size_t i = 0; i < ARRAY_SIZE(interrupts) * ARRAY_SIZE(lines); i++) {
		unsigned int board = interrupts[i / ARRAY_SIZE(lines)] |
				     lines[i % ARRAY_SIZE(lines)];

		tell(&mainline, variant->firmware, board | MAINLINE, length);
		touch_dismantle();
		tell(&ours, variant->firmware, board, length);
		EXPECT_STREQ("", touch_dismantle());

		agreed += compare(&mainline, &ours, board);
		EXPECT_EQ(mainline.resets, ours.resets);
		EXPECT_EQ(mainline.power_cuts, ours.power_cuts);
	}

	TH_LOG("both showed %d fingers", agreed);
	EXPECT_LT(2 * length, agreed);
}

#define TAPS		20
#define REPORT_MS	12
#define START_MS	300
#define CUT_X		790	/* where the finger is that a power cut interrupts */

enum mishap { BAD_PACKETS = 1, POWER_CUTS = 2 };

static int tap_x(int tap)
{
	return 100 + 30 * tap;
}

/* The last report is damaged, and stays so. Only M06 has a checksum. */
static void leave_a_bad_packet(enum touch_firmware firmware)
{
	static const char * const packets[] = {
		"aaaa1a0000 ffffffff ffffffff ffffffff ffffffff ffffffff 00", "ff",
	};

	sim("touch frame %s", packets[firmware == M06 ? random_below(2) : 1]);
}

static void cut_the_power(int most_ms)
{
	int ms = random_below(most_ms);

	for (int i = 0; i < 2; i++) {
		sim("touch scan-once 0:%d,%d", CUT_X, 100 + i);
		sleep_ms(REPORT_MS);
	}
	sim("touch dip %d", ms);
	sleep_ms(ms + START_MS + 1);
}

/* Returns a bit for each tap that arrived. A tap lasts 36 ms, and moves slightly. */
static unsigned int tap_through(enum touch_firmware firmware, unsigned int board,
				unsigned int mishaps)
{
	/* edt-ft5x06 reads without pause on a stuck line, which is slow to emulate. */
	int most_ms = board & WRONG_LEVEL ? 300 : 2000;
	unsigned int arrived = 0;

	sim_reset();
	touch_wire(firmware, board);
	touch_plug();
	sleep_ms(400);
	touch_open();
	random_start(firmware << 16 | mishaps << 12 | (board & ~MAINLINE));

	for (int tap = 0; tap < TAPS; tap++) {
		if (mishaps & POWER_CUTS && random_below(2))
			cut_the_power(most_ms);
		if (mishaps & BAD_PACKETS && random_below(2))
			leave_a_bad_packet(firmware);
		sleep_ms(random_below(random_below(2) ? most_ms : 100));

		for (int i = 0; i < 3; i++) {
			sim("touch scan-once 0:%d,%d", tap_x(tap), 200 + i);
			sleep_ms(REPORT_MS);
		}
		sim("touch scan-once");
		sleep_ms(30);

		if (strstr(touch_events(), text("0:%d,", tap_x(tap))))
			arrived |= 1 << tap;
		if (!(board & MAINLINE) && *touch_held())
			fail("board %#x: tap %d is not released", board, tap);
	}

	return arrived;
}

FIXTURE_VARIANT(taps) {
	enum touch_firmware firmware;
};

FIXTURE(taps) { };
FIXTURE_SETUP(taps) { test_begin(); }
FIXTURE_TEARDOWN(taps) { touch_close(); }

/* M09 and M12 send the same reports as stock firmware. */
FIXTURE_VARIANT_ADD(taps, m06) { M06 };
FIXTURE_VARIANT_ADD(taps, stock) { STOCK };

TEST_F(taps, drivers_deliver_every_tap_through_mishaps)
{
	static const unsigned int cases[][2] = {
		{ 0, BAD_PACKETS | POWER_CUTS },
		{ LEVEL | NO_LINES, BAD_PACKETS | POWER_CUTS },
		{ WRONG_LEVEL, BAD_PACKETS | POWER_CUTS },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		unsigned int board = cases[i][0], mishaps = cases[i][1], mainline, ours;

		mainline = tap_through(variant->firmware, board | MAINLINE, mishaps);
		touch_dismantle();
		ours = tap_through(variant->firmware, board, mishaps);
		if (board & WRONG_LEVEL)
			EXPECT_TRUE(touch_complained_once("interrupt does not stop"));
		EXPECT_STREQ("", touch_dismantle());

		TH_LOG("board %#x, mishaps %#x: edt-ft5x06 %d taps, ft5406 %d", board, mishaps,
		       __builtin_popcount(mainline), __builtin_popcount(ours));
		EXPECT_EQ(0U, mainline & ~ours);
		EXPECT_LT(TAPS / 2, __builtin_popcount(mainline));
	}
}

TEST_HARNESS_MAIN
