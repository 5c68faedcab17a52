// SPDX-License-Identifier: GPL-2.0-only
/* The chip's node comes and goes with an overlay. */

#include "lib/test.h"
#include "lib/touch.h"

SUITE_NEEDS(need_bench, need_overlays);

FIXTURE(overlay) { };
FIXTURE_SETUP(overlay) { test_begin(); }
FIXTURE_TEARDOWN(overlay) { EXPECT_STREQ("", touch_dismantle()); }

TEST_F(overlay, is_removed_under_readers_and_in_mid_transfer)
{
	touch_wire(M06, 0);
	dt_strings(TOUCH_NODE, "status", "disabled");
	touch_plug();

	for (int i = 0; i < rounds(2, 50); i++) {
		pid_t reader;

		dt_apply_overlay("touch");
		touch_open();
		reader = touch_start_reader(touch_sysfs("threshold"));
		EXPECT_EQ(30, touch_register(0x00));
		EXPECT_STREQ("+0:100,200;", touch_fingers("0:100,200"));

		sim_put("touch/stretch_ms", 500);
		sleep_ms(100);
		dt_remove_overlay();
		sim_put("touch/stretch_ms", 0);

		EXPECT_FALSE(exists(touch_device()));
		EXPECT_STREQ("", sim_high_nets(TOUCH_NETS));
		EXPECT_EQ(0, touch_traffic(TOUCH_DOZE_MS));
		EXPECT_STREQ("", klog_complaints("OF:"));
		touch_stop_reader(reader);
		touch_close();
	}
}

TEST_HARNESS_MAIN
