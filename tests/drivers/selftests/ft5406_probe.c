// SPDX-License-Identifier: GPL-2.0-only
/* Telling the firmwares apart, and chips and boards that make probing hard. */

#include "lib/test.h"
#include "lib/touch.h"

SUITE_NEEDS(need_bench, need_normal_run);

FIXTURE_VARIANT(firmware) {
	enum touch_firmware firmware;
	int vendor, electrodes_x;
	const char *model, *version;
	int max_x;
};

FIXTURE(firmware) { };
FIXTURE_SETUP(firmware) { test_begin(); }
FIXTURE_TEARDOWN(firmware) { EXPECT_STREQ("", touch_dismantle()); }

FIXTURE_VARIANT_ADD(firmware, m06) { M06, 0, 22, "EP0570M06\n", "A0G_110610\n", 1407 };
FIXTURE_VARIANT_ADD(firmware, m09) { M09, 0x70, 28, "EP0700M09\n", "0x0b\n", 1791 };
FIXTURE_VARIANT_ADD(firmware, m09_10_inch) { M09, 0xa1, 64, "EP1010ML00\n", "0x0b\n", 4095 };
FIXTURE_VARIANT_ADD(firmware, m12) { M12, 0, 22, "EP0570M12\n", "A01_170102\n", 1407 };
FIXTURE_VARIANT_ADD(firmware, stock) { STOCK, 0x79, 0, "generic ft5x06 (79)\n", "0x0b\n", 799 };
FIXTURE_VARIANT_ADD(firmware, solomon) { STOCK, 0x5a, 0, "GKTW50SCED1R0\n", "0x0b\n", 799 };
FIXTURE_VARIANT_ADD(firmware, like_m09) { STOCK, 0x11, 0, "generic ft5x06 (11)\n", "0x0b\n", 799 };

VARIANT_NEEDS(firmware, m09, need_full_run);
VARIANT_NEEDS(firmware, m12, need_full_run);
VARIANT_NEEDS(firmware, like_m09, need_full_run);

/* The simulator objects to any M06 frame, and any EDT register, on other firmware. */
TEST_F(firmware, is_told_apart_without_a_write)
{
	touch_wire(variant->firmware, 0);
	sim_put("touch/vendor", variant->vendor);
	sim_put("touch/electrodes_x", variant->electrodes_x);
	touch_plug();
	touch_open();

	EXPECT_STREQ(variant->model, read_text(touch_sysfs("model")));
	EXPECT_STREQ(variant->version, read_text(touch_sysfs("fw_version")));
	EXPECT_EQ(variant->max_x, touch_axis(ABS_MT_POSITION_X).maximum);
	EXPECT_STREQ("", sim_events("touch.write="));
	EXPECT_EQ(NULL, first_match("/sys/kernel/debug/regmap/*-0038*"));
}

FIXTURE(probe) { };
FIXTURE_SETUP(probe) { test_begin(); }
FIXTURE_TEARDOWN(probe) { EXPECT_STREQ("", touch_dismantle()); }

TEST_F(probe, name_does_not_follow_the_vendor_register)
{
	static const int vendors[] = { 0x79, 0x00, 0xc3 };

	touch_wire(STOCK, 0);
	for (size_t i = 0; i < ARRAY_SIZE(vendors); i++) {
		sim_put("touch/vendor", vendors[i]);
		touch_plug();
		EXPECT_STREQ("FT5406 Touchscreen\n", read_text(touch_input_sysfs("name")));
	}
}

TEST_F(probe, one_corrupt_identity_does_not_hide_m06)
{
	touch_wire(M06, 0);
	sim_put("touch/corrupt_identities", 1);
	touch_plug();

	EXPECT_STREQ("EP0570M06\n", read_text(touch_sysfs("model")));
}

TEST_F(probe, error_code_never_becomes_a_range)
{
	touch_wire(M06, 0);
	sim_put("touch/size_reads_fail", true);
	touch_plug();
	EXPECT_TRUE(touch_refused("does not answer"));

	sim_put("touch/size_reads_fail", false);
	sim_put("touch/electrodes_x", 251);
	touch_plug();
	touch_open();
	EXPECT_TRUE(touch_complained_once("touchscreen-size-x"));
	EXPECT_EQ(4095, touch_axis(ABS_MT_POSITION_X).maximum);
}

TEST_F(probe, bad_first_register_read_is_thrown_away)
{
	touch_wire(M06, IDLE_OFF);
	sim_put("touch/first_read_fails", true);
	dt_cells(TOUCH_NODE, "threshold", "30");
	touch_plug();
	EXPECT_STREQ("fc001ee2", sim_events("touch.write="));
	EXPECT_EQ(30, touch_register(0x00));
	EXPECT_EQ(30, read_number(touch_sysfs("threshold")));

	/* And after each later reset, at no cost in time */
	sleep_ms(TOUCH_DOZE_MS);
	touch_open();
	EXPECT_EQ(30, touch_register(0x00));
}

TEST_F(probe, slow_or_wedged_chip_is_tried_again)
{
	touch_wire(M06, 0);
	sim_fail(FAULT_I2C, 0, 2);
	touch_plug();
	EXPECT_TRUE(device_is_bound(touch_device()));
	EXPECT_EQ(1, sim_get("touch/resets"));

	for (enum touch_ailment ailment = NAK; ailment <= ECHO_ONLY; ailment++) {
		sim_put("touch/ailment", ailment);
		sim_put("touch/cured_by_resets", 2);
		touch_plug();
		EXPECT_STREQ("EP0570M06\n", read_text(touch_sysfs("model")));
	}
}

TEST_F(probe, silent_chip_fails_soon_with_the_supplies_off)
{
	long long start = now_ns();

	touch_wire(STOCK, 0);
	sim_put("touch/ailment", NAK);
	touch_plug();

	EXPECT_GT(MS(5000), now_ns() - start);
	EXPECT_TRUE(touch_refused("does not answer"));
	EXPECT_STREQ("", sim_high_nets(TOUCH_NETS));
}

TEST_F(probe, echoing_chip_is_named_as_such)
{
	touch_wire(STOCK, 0);
	sim_put("touch/ailment", ECHO_ONLY);
	touch_plug();

	EXPECT_TRUE(touch_refused("only echoes"));
	EXPECT_EQ(2, sim_get("touch/resets"));
}

TEST_F(probe, missing_provider_defers_with_the_reason)
{
	static const char * const providers[][2] = {
		{ "touch-iovcc", "iovcc-supply" },
		{ "touch-vcc", " vcc-supply" },
		{ "gpio", "reset-gpios" },
	};

	touch_wire(M06, 0);
	sim("no-devlink");
	sim_plug("i2c");

	for (size_t i = 0; i < ARRAY_SIZE(providers); i++) {
		EXPECT_TRUE(device_deferral(touch_device()));
		EXPECT_TRUE(touch_refused(providers[i][1]));
		EXPECT_STREQ("", sim_high_nets(TOUCH_NETS));
		sim_plug(providers[i][0]);
	}

	touch_open();
	EXPECT_TRUE(touch_works());
}

TEST_F(probe, m06_without_plain_i2c_is_refused)
{
	touch_wire(M06, 0);
	dt_flag("i2c", "tft-sim,smbus-only");
	touch_plug();

	EXPECT_TRUE(touch_refused("plain I2C"));
}

TEST_F(probe, of_two_chips_overlaps)
{
	long long released[2];

	run("rmmod ft5406");
	for (sim_unit = 0; sim_unit < 2; sim_unit++) {
		touch_wire(M06, 0);
		touch_plug();
	}
	run("modprobe ft5406");

	for (sim_unit = 0; sim_unit < 2; sim_unit++)
		released[sim_unit] = sim_event_time("touch.RST=1");
	EXPECT_GT(MS(200), llabs(released[1] - released[0]));

	sim_unit = 0;
}

FIXTURE_VARIANT(lines) {
	unsigned int board;
	const char *steps;
};

FIXTURE(lines) { };
FIXTURE_SETUP(lines) { test_begin(); }
FIXTURE_TEARDOWN(lines) { EXPECT_STREQ("", touch_dismantle()); }

FIXTURE_VARIANT_ADD(lines, all) { 0, "IOVCC=1 VCC=1 WAKE=1 RST=1" };
FIXTURE_VARIANT_ADD(lines, supplies) { NO_RESET | NO_WAKE, "IOVCC=1 VCC=1" };
FIXTURE_VARIANT_ADD(lines, wake) { NO_RESET | NO_SUPPLIES, "WAKE=1" };
FIXTURE_VARIANT_ADD(lines, reset) { NO_WAKE | NO_SUPPLIES, "RST=1" };

/* The simulator objects to each wait that is too short. */
TEST_F(lines, chip_is_not_addressed_before_it_has_started)
{
	touch_wire(M06, variant->board);
	touch_plug();
	touch_open();

	EXPECT_STREQ(variant->steps, sim_events("touch."));
	EXPECT_TRUE(touch_works());
}

TEST_HARNESS_MAIN
