// SPDX-License-Identifier: GPL-2.0-only
/* Each allocation of an RGB panel's probe fails in turn. */

#include "lib/rgb.h"
#include "lib/test.h"

TEST(in_probe)
{
	const char *bind = "/sys/bus/platform/drivers/" RGB_DRIVER "/bind";
	struct display display = { };
	int nth = 1, refusals = 0;

	test_begin();
	rgb_wire(&rgb_modules[EDT], 0);
	rgb_plug_providers();
	rgb_plug_panel();
	device_unbind(rgb_panel());

	for (; write_without_memory(bind, "panel0", nth); nth += rounds(3, 1)) {
		sim("settle");
		if (device_is_bound(rgb_panel()))
			device_unbind(rgb_panel());
		else
			refusals++;

		ASSERT_STREQ("", sim_high_nets(RGB_EVERYTHING));
	}
	TH_LOG("%d allocations, %d refusals", nth - 1, refusals);
	EXPECT_GT(refusals, 3);

	rgb_plug_host();
	rgb_open(&display);
	display_show(&display);
	EXPECT_TRUE(rgb_is_lit());
	EXPECT_STREQ("", rgb_dismantle(&display));
}

TEST_HARNESS_MAIN
