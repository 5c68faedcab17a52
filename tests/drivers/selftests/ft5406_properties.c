// SPDX-License-Identifier: GPL-2.0-only
/* The axes that the device tree describes, and device trees that are wrong. */

#include "lib/test.h"
#include "lib/touch.h"

SUITE_NEEDS(need_bench, need_normal_run);

static char *axis(int code)
{
	struct input_absinfo info = touch_axis(code);

	return text("%d..%d, fuzz %d, %d/mm", info.minimum, info.maximum, info.fuzz,
		    info.resolution);
}

FIXTURE(axes) { };
FIXTURE_SETUP(axes) { test_begin(); }
FIXTURE_TEARDOWN(axes) { EXPECT_STREQ("", touch_dismantle()); }

TEST_F(axes, of_the_edt_module_come_from_the_chip)
{
	touch_start(M06, 0);

	EXPECT_STREQ("0..1407, fuzz 0, 12/mm", axis(ABS_MT_POSITION_X));
	EXPECT_STREQ("0..1023, fuzz 0, 12/mm", axis(ABS_MT_POSITION_Y));
	EXPECT_STREQ("0..1407, fuzz 0, 12/mm", axis(ABS_X));
	EXPECT_STREQ("+0:1407,1023;", touch_report(1, "857f03ff"));
}

TEST_F(axes, of_stock_firmware_come_from_the_device_tree)
{
	touch_start(STOCK, 0);

	EXPECT_STREQ("0..799, fuzz 0, 0/mm", axis(ABS_MT_POSITION_X));
	EXPECT_STREQ("0..479, fuzz 0, 0/mm", axis(ABS_MT_POSITION_Y));
	EXPECT_STREQ("+0:799,479;", touch_report(1, "831f01df"));
}

TEST_F(axes, of_unknown_range_span_twelve_bits_with_a_warning)
{
	touch_wire(STOCK, 0);
	dt_delete(TOUCH_NODE, "touchscreen-size-x");
	dt_delete(TOUCH_NODE, "touchscreen-size-y");
	dt_cells(TOUCH_NODE, "touchscreen-x-mm", "154");
	touch_plug();
	touch_open();

	EXPECT_TRUE(touch_complained_once("touchscreen-size-x and touchscreen-size-y"));
	EXPECT_STREQ("0..4095, fuzz 0, 0/mm", axis(ABS_MT_POSITION_X));
	EXPECT_STREQ("0..4095, fuzz 0, 0/mm", axis(ABS_MT_POSITION_Y));
	EXPECT_STREQ("+0:4095,4095;", touch_report(1, "8fff0fff"));
}

TEST_F(axes, are_inverted_before_they_are_swapped)
{
	touch_wire(STOCK, 0);
	dt_flag(TOUCH_NODE, "touchscreen-inverted-y");
	dt_flag(TOUCH_NODE, "touchscreen-swapped-x-y");
	dt_cells(TOUCH_NODE, "touchscreen-x-mm", "100");
	dt_cells(TOUCH_NODE, "touchscreen-y-mm", "96");
	dt_cells(TOUCH_NODE, "touchscreen-fuzz-x", "3");
	touch_plug();
	touch_open();

	EXPECT_STREQ("0..479, fuzz 0, 5/mm", axis(ABS_MT_POSITION_X));
	EXPECT_STREQ("0..799, fuzz 3, 8/mm", axis(ABS_MT_POSITION_Y));
	EXPECT_STREQ("+0:279,700;", touch_report(1, "82bc00c8"));
}

TEST_F(axes, smaller_than_the_chips_clamp_and_do_not_scale)
{
	touch_wire(M06, 0);
	dt_cells(TOUCH_NODE, "touchscreen-size-x", "640");
	touch_plug();
	touch_open();

	EXPECT_TRUE(touch_complained_once("touchscreen-size-x is 640, but the chip has 1408"));
	EXPECT_STREQ("+0:100,200 +1:639,1023;", touch_report(2, "806400c8 857f13ff"));
}

FIXTURE(override) { };
FIXTURE_SETUP(override) { test_begin(); }
FIXTURE_TEARDOWN(override) { EXPECT_STREQ("", touch_dismantle()); }

TEST_F(override, of_the_waits_reaches_the_pins)
{
	touch_wire(STOCK, 0);
	dt_cells(TOUCH_NODE, "focaltech,pulse-ms", "70");
	dt_cells(TOUCH_NODE, "focaltech,start-ms", "2000");
	touch_plug();

	EXPECT_GE(sim_event_time("touch.RST=1") - sim_event_time("touch.VCC=1"), MS(70));
	EXPECT_GE(now_ns() - sim_event_time("touch.RST=1"), MS(2000));
}

TEST_F(override, of_the_contacts_keeps_later_records_unread)
{
	touch_wire(STOCK, 0);
	dt_cells(TOUCH_NODE, "focaltech,max-contacts", "2");
	touch_plug();
	touch_open();

	/* A gap within the count would have the driver look further down. */
	EXPECT_EQ(1, touch_axis(ABS_MT_SLOT).maximum);
	EXPECT_STREQ("+0:100,200;", touch_report(2, "806400c8 ffffffff 80651001"));
}

static const struct property {
	const char *name;
	const char *good;	/* or NULL, if the bench has it */
	const char *just_out;
} properties[] = {
	{ "threshold", "255", "256" },
	{ "gain", "31", "32" },
	{ "offset", "31", "32" },
	{ "offset-x", "80", "81" },
	{ "offset-y", "80", "81" },
	{ "report-rate-hz", "140", "141" },
	{ "focaltech,pulse-ms", "5", "0" },
	{ "focaltech,start-ms", "5000", "5001" },
	{ "focaltech,max-contacts", "5", "6" },
	{ "poll-interval", "5", "4" },
	{ "poll-interval", "100", "101" },
	{ "touchscreen-size-x", "4096", "4097" },
	{ "touchscreen-size-y", "1024", "1" },
	{ "touchscreen-min-x", "1", "1407" },
	{ "touchscreen-min-y", "1", "1023" },
	{ "touchscreen-fuzz-x", "1", "1408" },
	{ "touchscreen-fuzz-y", "1", "1024" },
	{ "touchscreen-x-mm", "117", "0" },
	{ "touchscreen-y-mm", "89", "0" },
	{ "interrupts", NULL, "0 1" },
	{ "reset-gpios", NULL, "&gpio 32 1" },
	{ "wake-gpios", NULL, "&gpio 7 0" },
	{ "iovcc-supply", NULL, NULL },
	{ "vcc-supply", NULL, NULL },
};

/* A pin that the driver does not get hold of is tied high on this board. */
static void wire_with(const struct property *property)
{
	static const char * const nets[] = { "IOVCC", "VCC", "RST", "WAKE" };

	touch_close();
	sim_reset();
	touch_wire(M06, 0);
	sim("no-devlink");
	if (property->good)
		dt_cells(TOUCH_NODE, property->name, "%s", property->good);

	for (size_t i = 0; i < ARRAY_SIZE(nets); i++)
		sim("strap touch.%s 1", nets[i]);
}

static bool is_named_or_harmless(const struct property *property, bool must_be_named)
{
	/* The regulator core leaves "-supply" out. */
	int len = strlen(property->name) - (strstr(property->name, "-supply") ? 7 : 0);
	const char *name = strndupa(property->name, len);
	char *complaints;

	touch_plug();
	if (!device_is_bound(touch_device()))
		return touch_refused(name);

	complaints = strdupa(touch_complaints());
	if ((must_be_named || *complaints) &&
	    (count_lines(complaints) != 1 || !strstr(complaints, name))) {
		fprintf(stderr, "# the complaints were: %s\n", complaints);
		return false;
	}

	touch_open();
	sleep_ms(200);
	sim("touch fingers 0:321,123");
	return !strcmp("+0:321,123;", touch_events_after(200));
}

/* The straps outlast the driver, so touch_dismantle() would find nets high. */
FIXTURE(odd) { };
FIXTURE_SETUP(odd) { test_begin(); }
FIXTURE_TEARDOWN(odd) { touch_close(); }

TEST_F(odd, value_just_out_of_range_is_named)
{
	for (const struct property *property = properties;
	     property < properties + ARRAY_SIZE(properties); property++) {
		if (!property->just_out)
			continue;

		wire_with(property);
		dt_cells(TOUCH_NODE, property->name, "%s", property->just_out);
		EXPECT_TRUE(is_named_or_harmless(property, true))
			TH_LOG("%s is %s", property->name, property->just_out);
	}
}

TEST_F(odd, values_at_the_limit_are_taken)
{
	touch_wire(M06, 0);
	for (size_t i = 0; i < ARRAY_SIZE(properties); i++)
		if (properties[i].good)
			dt_cells(TOUCH_NODE, properties[i].name, "%s", properties[i].good);
	touch_plug();
	touch_open();

	EXPECT_TRUE(touch_works());
}

TEST_F(odd, spoilt_property_gives_a_default_or_its_name)
{
	const int cases = ARRAY_SIZE(properties) * DT_ODDITIES, stride = rounds(9, 1);

	random_start(5406);
	for (int i = random_below(stride); i < cases; i += stride) {
		const struct property *property = &properties[i / DT_ODDITIES];
		enum dt_oddity oddity = i % DT_ODDITIES;
		char what[80];

		wire_with(property);
		strcpy(what, dt_spoil(TOUCH_NODE, property->name, oddity));
		EXPECT_TRUE(is_named_or_harmless(property, property->good && oddity != DT_MISSING))
			TH_LOG("%s", what);
	}
}

TEST_HARNESS_MAIN
