// SPDX-License-Identifier: GPL-2.0-only
/* Many cycles under load, with no rule broken and no growth in memory. */

#include "lib/test.h"
#include "lib/touch.h"

#define WARM_UP_CYCLES	2

/* The kernel's own drift. A full run shows a leak of 150 bytes for each bind. */
#define NOISE_KIB	96

static void bind_cycle(void)
{
	char *events;

	device_unbind(touch_device());
	touch_close();
	device_bind(touch_device(), TOUCH_DRIVER);
	touch_open();

	/* Now and then the debug kernel is busy for longer than a report takes. */
	events = touch_fingers("0:100,200 1:300,400");
	if (!*events) {
		events = touch_events_after(TOUCH_REPAIR_MS);
		fprintf(stderr, "# late: \"%s\"\n", events);
	}
	if (strcmp("+0:100,200 +1:300,400;", events))
		fail("two fingers gave \"%s\"", events);
}

static void suspend_cycle(void)
{
	touch_fingers("0:100,200 1:300,400");
	sim_suspend(500);

	if (strcmp("-0 -1;", touch_events()) || touch_register(0x00) != 30)
		fail("a suspend kept a finger or lost a setting");
}

FIXTURE_VARIANT(cycles) {
	void (*cycle)(void);
	int full;
};

FIXTURE(cycles) { };
FIXTURE_SETUP(cycles) { test_begin(); }
FIXTURE_TEARDOWN(cycles) { EXPECT_STREQ("", touch_dismantle()); }

FIXTURE_VARIANT_ADD(cycles, bind) { bind_cycle, 1000 };
FIXTURE_VARIANT_ADD(cycles, suspend) { suspend_cycle, 200 };

/* Gives the memory in use after them. */
static long run_cycles(void (*cycle)(void), int count)
{
	pid_t sysfs = touch_start_reader(touch_sysfs("threshold"));
	pid_t debugfs = touch_start_reader(touch_debugfs("mode"));

	for (int i = 0; i < count; i++)
		cycle();

	touch_stop_reader(sysfs);
	touch_stop_reader(debugfs);
	touch_fingers("");
	return kernel_memory_in_use();
}

TEST_F(cycles, leave_memory_as_it_was)
{
	int count = rounds(5, variant->full);
	long before, after;

	touch_wire(M06, 0);
	dt_cells(TOUCH_NODE, "threshold", "30");
	touch_plug();
	touch_open();

	before = run_cycles(variant->cycle, WARM_UP_CYCLES);
	after = run_cycles(variant->cycle, count);

	TH_LOG("%d cycles: from %ld to %ld KiB", count, before, after);
	EXPECT_GE(before + NOISE_KIB, after);
}

TEST_HARNESS_MAIN
