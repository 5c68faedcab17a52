// SPDX-License-Identifier: GPL-2.0-only
/* Random traffic through the live driver. The library checks each event as it comes. */

#include "lib/test.h"
#include "lib/touch.h"

FIXTURE_VARIANT(traffic) {
	enum touch_firmware firmware;
	unsigned int board;
};

FIXTURE(traffic) { };
FIXTURE_SETUP(traffic) { test_begin(); }
FIXTURE_TEARDOWN(traffic) { EXPECT_STREQ("", touch_dismantle()); }

FIXTURE_VARIANT_ADD(traffic, m06) { M06, 0 };
FIXTURE_VARIANT_ADD(traffic, m06_datasheet) { M06_DATASHEET, LEVEL };
FIXTURE_VARIANT_ADD(traffic, m12) { M12, 0 };
FIXTURE_VARIANT_ADD(traffic, stock) { STOCK, POLLED };

VARIANT_NEEDS(traffic, m12, need_full_run);

/* Mostly sensible, or nothing would get past the parser; often 7, so that points coincide */
static int random_field(int sensible, int possible)
{
	int dice = random_below(32);

	return !dice ? random_below(possible) : dice < 8 ? 7 % sensible : random_below(sensible);
}

static void send_random_report(bool bare)
{
	int slots = touch_axis(ABS_MT_SLOT).maximum + 1;
	int records = random_below(slots + 1), first_id = random_below(slots);
	char *hex = "";

	for (int i = 0; i < records; i++) {
		int event = random_below(2) ? 2 : random_below(4);
		int id = random_below(32) ? (first_id + i) % slots : random_below(16);
		int x = random_field(850, 4096), y = random_field(500, 4096);

		hex = text("%s%x%03x%x%03x", hex, bare ? 0 : event << 2, x, bare ? 0 : id, y);
	}

	touch_report(random_below(8) ? records : random_below(256), hex);
}

static void send_random_bytes(void)
{
	char *hex = "";

	for (int i = 0; i < 9; i++)
		hex = text("%s%08x", hex, random_next());

	touch_frame(hex);
}

static void have_a_mishap(void)
{
	switch (random_below(16)) {
	case 0:
		sim_fail(FAULT_I2C, random_below(2), 1 + random_below(3));
		break;
	case 1:
		sim_put("touch/corrupt_reads", 1);
		break;
	case 2:
		sim_put("touch/lost_interrupts", 1);
		break;
	case 3:
		send_random_bytes();
		break;
	}
}

TEST_F(traffic, stays_in_range_and_leaves_no_finger_down)
{
	int bursts = rounds(8, 250), touched = 0;

	random_start(variant->firmware);
	touch_wire(variant->firmware, variant->board);
	dt_flag(TOUCH_NODE, "touchscreen-inverted-x");
	dt_flag(TOUCH_NODE, "touchscreen-swapped-x-y");
	dt_cells(TOUCH_NODE, "touchscreen-min-x", "20");
	dt_cells(TOUCH_NODE, "touchscreen-min-y", "20");
	touch_plug();
	touch_open();

	for (int burst = 0; burst < bursts; burst++) {
		for (int i = 0; i < 10; i++) {
			have_a_mishap();
			send_random_report(variant->firmware == M06_DATASHEET);
			touched += !!*touch_held();
		}

		have_a_mishap();
		touch_report(0, "");
		touch_events_after(TOUCH_REPAIR_MS);
		ASSERT_STREQ("", touch_held());
	}

	EXPECT_LT(2 * bursts, touched);
	touch_complaints();
}

TEST_HARNESS_MAIN
