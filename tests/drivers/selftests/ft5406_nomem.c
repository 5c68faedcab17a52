// SPDX-License-Identifier: GPL-2.0-only
/* Each allocation fails in turn. */

#include "lib/test.h"
#include "lib/touch.h"

SUITE_NEEDS(need_bench, need_failslab);

FIXTURE(memory) { };
FIXTURE_SETUP(memory) { test_begin(); }
FIXTURE_TEARDOWN(memory) { EXPECT_STREQ("", touch_dismantle()); }

/* The driver's own come first. The rest belong to sysfs and debugfs. */
#define DRIVERS_OWN	30

TEST_F(memory, running_out_in_probe_leaves_nothing_on)
{
	const char *bind = "/sys/bus/i2c/drivers/" TOUCH_DRIVER "/bind";
	char *name = strdupa(basename(touch_device()));
	int refusals = 0;

	touch_wire(M06, 0);
	touch_plug();
	device_unbind(touch_device());

	for (int nth = 1; write_without_memory(bind, name, nth);
	     nth += rounds(nth < DRIVERS_OWN ? 1 : 17, 1)) {
		if (device_is_bound(touch_device()))
			device_unbind(touch_device());
		else
			refusals++;

		ASSERT_STREQ("", sim_high_nets(TOUCH_NETS));
	}

	EXPECT_LT(10, refusals);
	touch_complaints();
	touch_open();
	EXPECT_TRUE(touch_works());
}

TEST_F(memory, running_out_in_a_scan_gives_an_error)
{
	char samples[1024];
	int fd;

	touch_start(M06, 0);
	write_text(touch_debugfs("mode"), "1");
	fd = open_file(touch_debugfs("raw_data"), O_RDONLY);

	for (int nth = 1;; nth++) {
		int got, error;

		fail_allocation(nth);
		got = pread(fd, samples, sizeof(samples), 0);
		error = errno;
		if (!allocation_failed()) {
			EXPECT_LT(1, nth);
			EXPECT_EQ(22 * 16 * 2, got);
			break;
		}
		EXPECT_TRUE(got > 0 || error == ENOMEM);
	}
}

TEST_HARNESS_MAIN
