// SPDX-License-Identifier: GPL-2.0-only
/* Each allocation of an RGB panel's probe and mode set fails in turn. */

#include "lib/rgb.h"
#include "lib/test.h"

SUITE_NEEDS(need_bench, need_failslab);

TEST(in_probe)
{
	const char *bind = "/sys/bus/platform/drivers_probe";
	struct display display = { };
	int nth = 1, refusals = 0;

	test_begin();
	rgb_wire(&rgb_modules[EDT], 0);
	rgb_plug_providers();
	rgb_plug_panel();
	rgb_release_panel();

	for (; write_without_memory(bind, "panel0", nth); nth += rounds(3, 1)) {
		sim("settle");
		if (device_is_bound(rgb_panel()))
			rgb_release_panel();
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

TEST(in_mode_query_and_mode_set)
{
	struct display display = { };
	const char *status, *modes;
	int nth, empty = 0;

	test_begin();
	rgb_wire(&rgb_modules[AUO], RGB_OWNS_PINS);
	rgb_plug_providers();
	rgb_plug_panel();
	rgb_plug_host();

	status = strdupa(first_match(text("%s/drm/card*/card*/status", rgb_host())));
	modes = strdupa(first_match(text("%s/drm/card*/card*/modes", rgb_host())));
	for (nth = 1; write_without_memory(status, "detect", nth); nth++)
		empty += !strstr(read_text(modes), "280x220");
	EXPECT_GT(empty, 1);

	rgb_open(&display);
	for (nth = 1;; nth += rounds(4, 1)) {
		int refused;

		fail_allocation(nth);
		refused = kms_show(&display.kms, &display.buffer);
		if (!allocation_failed())
			break;

		ASSERT_EQ(!refused, rgb_is_lit());
		drmModeSetCrtc(display.kms.fd, display.kms.crtc, 0, 0, 0, NULL, 0, NULL);
		ASSERT_STREQ("", sim_high_nets(RGB_EVERYTHING));
	}
	EXPECT_GT(nth, 5);

	EXPECT_STREQ("", rgb_difference(&display, false, false));
	EXPECT_STREQ("", rgb_dismantle(&display));
}

TEST_HARNESS_MAIN
