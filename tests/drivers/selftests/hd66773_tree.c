// SPDX-License-Identifier: GPL-2.0-only
/* Device trees for the HD66773: overrides, wrong properties, missing providers and other chips. */

#include "lib/lcd.h"
#include "lib/test.h"

SUITE_NEEDS(need_bench, need_normal_run);

#define GOOD_POWER	"0x0008 0 1 0x0212 0x2e19"
#define GOOD_GAMMA	"1 2 3 4 5 6 7 0x700 0x1f0f 0x0102"

static void start_afresh(void)
{
	sim_reset();
	allow_console(false);
}

static bool is_refused(enum lcd_bus bus, const char *words)
{
	lcd_plug_providers(bus);
	sim_plug(lcd_node());

	return device_refused(lcd_device(), LCD_DRIVER, words) && !*sim_high_nets(LCD_EVERYTHING);
}

FIXTURE(tree) {
	struct display display;
};

FIXTURE_SETUP(tree)
{
	test_begin();
	allow_console(false);
}

FIXTURE_TEARDOWN(tree)
{
	EXPECT_STREQ("", lcd_dismantle(&self->display));
}

TEST_F(tree, gamma_and_power_overrides_reach_the_chip)
{
	static const __u16 expected[][2] = {
		{ 0x03, 0x0008 }, { 0x04, 0 }, { 0x0c, 1 }, { 0x0d, 0x0212 }, { 0x0e, 0x2e19 },
		{ 0x30, 1 }, { 0x33, 4 }, { 0x36, 7 }, { 0x37, 0x700 }, { 0x3a, 0x1f0f },
		{ 0x3b, 0x0102 }, { 0x07, 0x0133 }, { 0x0b, 0x0100 },
	};

	dt_cells("lcd-mmio", "renesas,power-control", GOOD_POWER);
	dt_cells("lcd-mmio", "renesas,gamma", GOOD_GAMMA);
	dt_cells("lcd-mmio", "renesas,power-start", "0x0300 0x0a0b");
	dt_cells("lcd-mmio", "renesas,frame-rate-hz", "30");
	dt_flag("lcd-mmio", "renesas,invert");
	lcd_plug(LCD_MMIO);
	lcd_open_patch(&self->display);

	for (size_t i = 0; i < ARRAY_SIZE(expected); i++)
		EXPECT_EQ(expected[i][1], lcd_register(expected[i][0]));
	EXPECT_NE(NULL, strstr(sim_events("lcd."), "R0D=0300 R0E=0A0B"));
}

TEST_F(tree, lcd_voltages_suit_vci)
{
	static const struct {
		int microvolts;
		const char *power;
		int vc;
		bool warns;
	} cases[] = {
		{ 2800000, NULL, 1, false }, { 3000000, NULL, 1, false },
		{ 3010000, NULL, 3, true }, { 3300000, NULL, 3, true }, { 0, NULL, 3, true },
		{ 3100000, GOOD_POWER, 1, true }, { 3300000, "0x14 0 2 0x512 0x2910", 2, false },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start_afresh();
		dt_cells("lcd-vci", "tft-sim,microvolts", "%d", cases[i].microvolts);
		if (cases[i].power)
			dt_cells("lcd-mmio", "renesas,power-control", "%s", cases[i].power);
		lcd_plug(LCD_MMIO);
		lcd_open_patch(&self->display);

		EXPECT_EQ(cases[i].vc, lcd_register(0x0c));
		EXPECT_EQ(cases[i].warns, lcd_doubts_vci());
		EXPECT_STREQ("", lcd_dismantle(&self->display));
	}

	start_afresh();
	dt_cells("lcd-vci", "tft-sim,microvolts", "5000000");
	EXPECT_TRUE(is_refused(LCD_MMIO, "vci-supply is 5000000 uV"));
	EXPECT_STREQ("", sim_events("lcd."));
}

TEST_F(tree, probe_is_asynchronous)
{
	lcd_plug(LCD_MMIO);
	EXPECT_TRUE(sim_get("lcd/powered_asynchronously"));
}

TEST_F(tree, other_boost_factor_is_used_with_a_warning)
{
	dt_cells("lcd-mmio", "renesas,power-control", "0x0214 0x8000 0 0x0512 0x2910");
	lcd_plug(LCD_MMIO);
	lcd_open_patch(&self->display);

	EXPECT_EQ(0x0214, lcd_register(0x03));
	EXPECT_EQ(1, count_lines(klog_complaints(LCD_DRIVER)));
	EXPECT_NE(NULL, strstr(klog_complaints(LCD_DRIVER), "BT is 2"));
	EXPECT_NE(NULL, strstr(lcd_dismantle(&self->display), "VGH or -VGL over 18.5 V"));
	sim("clear");
}

/* A reset puts VC back to 0, which is too high for this VCI. */
TEST_F(tree, lcd_voltages_stay_in_range_after_a_reset_in_sleep)
{
	dt_cells("lcd-vci", "tft-sim,microvolts", "3300000");
	lcd_plug(LCD_MMIO);
	lcd_open_patch(&self->display);

	display_blank(&self->display, true);
	EXPECT_NO_BROKEN_RULE();
	sim("glitch");
	display_blank(&self->display, false);
	EXPECT_STREQ("", lcd_difference(&self->display, 0));
}

TEST_F(tree, wrong_property_is_named)
{
	static const char * const cases[][3] = {
		{ "rotation", "91", "rotation is 91" },
		{ "renesas,gram-offset", "5 0", "gram-offset is <5 0>, allowed up to <4 16>" },
		{ "renesas,gram-offset", "0 17", "renesas,gram-offset is <0 17>" },
		{ "renesas,gamma", "0 0 0 8 0 0 0 0 0 0", "renesas,gamma: cell 3 is 0x8" },
		{ "renesas,gamma", "0 0 0 0 0 0 0 0 0 0x10000", "gamma: cell 9 is 0x10000" },
		{ "renesas,power-control", "0x216 0 0 0x512 0x2910", "power-control: cell 0" },
		{ "renesas,power-control", "0x614 0 0 0x512 0x2910", "power-control: BT" },
		{ "renesas,power-control", "0x200 0 0 0x512 0x2910", "power-control: AP" },
		{ "renesas,power-control", "0x214 0 0 0x502 0x2910", "power-control: PON" },
		{ "renesas,power-control", "0x214 0 0 0x512 0x2f10", "power-control: VDV" },
		{ "renesas,power-start", "0x411 0", "power-start: cell 0 is 0x411" },
		{ "renesas,power-start", "0 0xf00", "power-start: VDV" },
		{ "renesas,frame-rate-hz", "61", "frame-rate-hz is 61, allowed 15 to 60" },
		{ "renesas,oscillator-hz", "0", "oscillator-hz is 0, allowed 50000 to 600000" },
		{ "reg", "0x1001 2 0x1004 2", "reg: \"index\" must be an aligned" },
		{ "reg", "0x1000 1 0x1004 2", "reg: \"index\" must be an aligned" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start_afresh();
		dt_cells("lcd-mmio", cases[i][0], "%s", cases[i][1]);
		EXPECT_TRUE(is_refused(LCD_MMIO, cases[i][2]));
		EXPECT_STREQ("", sim_events("lcd."));
	}
}

TEST_F(tree, fifteen_data_lines_are_refused)
{
	char *lines = "";

	for (int line = 0; line < 15; line++)
		lines = text("%s &bus %d 0", lines, line);
	dt_cells("lcd", "data-gpios", "%s", lines);

	EXPECT_TRUE(is_refused(LCD_GPIO, "data-gpios has 15 lines, not 16"));
}

TEST_F(tree, odd_property_gives_a_default_or_one_message)
{
	static const struct {
		const char *name;
		enum lcd_bus bus;
	} properties[] = {
		{ "data-gpios", LCD_GPIO }, { "wr-gpios", LCD_GPIO }, { "dc-gpios", LCD_GPIO },
		{ "rd-gpios", LCD_GPIO }, { "cs-gpios", LCD_GPIO }, { "reset-gpios", LCD_MMIO },
		{ "power-supply", LCD_MMIO }, { "vci-supply", LCD_MMIO }, { "backlight", LCD_MMIO },
		{ "rotation", LCD_MMIO }, { "renesas,gram-offset", LCD_MMIO },
		{ "renesas,gamma", LCD_MMIO }, { "renesas,power-control", LCD_MMIO },
		{ "reg", LCD_MMIO }, { "reg-names", LCD_MMIO },
	};
	const int cases = ARRAY_SIZE(properties) * DT_ODDITIES, stride = rounds(3, 1);

	random_start(128);
	for (int i = random_below(stride); i < cases; i += stride) {
		const char *property = properties[i / DT_ODDITIES].name, *oddity;

		start_afresh();
		lcd_plug_providers(properties[i / DT_ODDITIES].bus);
		dt_cells(lcd_node(), "rotation", "90");
		dt_cells(lcd_node(), "renesas,gram-offset", "1 1");
		dt_cells(lcd_node(), "renesas,gamma", GOOD_GAMMA);
		dt_cells(lcd_node(), "renesas,power-control", GOOD_POWER);
		dt_flag(lcd_node(), "write-only");
		oddity = strdupa(dt_spoil(lcd_node(), property, i % DT_ODDITIES));
		sim_plug(lcd_node());

		if (!device_is_bound(lcd_device()))
			EXPECT_TRUE(device_refused(lcd_device(), LCD_DRIVER, property))
				TH_LOG("%s", oddity);
		EXPECT_STREQ("", sim_high_nets(LCD_EVERYTHING));
	}

	/* A line that the tree no longer names is left floating, which the chip minds. */
	sim("clear");
}

TEST_F(tree, missing_provider_defers_with_the_reason_and_switches_nothing)
{
	static const char * const cases[][3] = {
		{ "gpio lcd-vcc lcd-vci lcd-backlight", "bus", "data-gpios" },
		{ "gpio bus lcd-vci lcd-backlight", "lcd-vcc", "power-supply" },
		{ "gpio bus lcd-vcc lcd-backlight", "lcd-vci", "vci-supply" },
		{ "gpio bus lcd-vcc lcd-vci", "lcd-backlight", "backlight" },
		{ "gpio bus lcd-vcc lcd-vci lcd-backlight", "second-bus", "reset-gpios" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *device = strdupa(platform_device("lcd"));

		start_afresh();
		if (!strcmp(cases[i][1], "second-bus")) {
			dt_strings("second-bus", "tft-sim,nets", "lcd.RESET");
			dt_cells("lcd", "reset-gpios", "&second-bus 0 %d", ACTIVE_LOW);
		}
		sim("no-devlink");
		sim_plug(cases[i][0]);
		sim_plug("lcd");

		EXPECT_NE(NULL, device_deferral(device));
		EXPECT_TRUE(device_refused(device, LCD_DRIVER, cases[i][2]));
		EXPECT_STREQ("", sim_events("lcd."));

		sim_plug(cases[i][1]);
		EXPECT_TRUE(device_is_bound(device));
		sim_unplug("lcd");
		EXPECT_NO_BROKEN_RULE();
	}
}

TEST_F(tree, other_device_code_warns_on_both_buses)
{
	for (enum lcd_bus bus = LCD_GPIO; bus <= LCD_MMIO; bus++) {
		start_afresh();
		sim_put("lcd/device_code", 0x9325);
		lcd_plug(bus);

		EXPECT_EQ(1, count_lines(klog_complaints(LCD_DRIVER)));
		EXPECT_NE(NULL, strstr(klog_complaints(LCD_DRIVER), "device code is 0x9325"));
		EXPECT_NO_BROKEN_RULE();
	}
}

TEST_F(tree, dead_bus_is_named_unless_it_is_write_only)
{
	sim_put("lcd/device_code", 0);
	EXPECT_TRUE(is_refused(LCD_MMIO, "dead bus"));

	start_afresh();
	sim_put("lcd/device_code", 0xffff);
	EXPECT_TRUE(is_refused(LCD_GPIO, "dead bus"));

	dt_flag("lcd", "write-only");
	device_bind(lcd_device(), LCD_DRIVER);
}

TEST_HARNESS_MAIN
