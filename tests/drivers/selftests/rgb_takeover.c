// SPDX-License-Identifier: GPL-2.0-only
/* Taking an RGB module over from a boot loader. */

#include "lib/rgb.h"
#include "lib/test.h"

static void preset_high(const char *nets)
{
	char *rest = strdupa(nets), *net;

	while ((net = strsep(&rest, " ")))
		sim("preset %s 1", net);
}

static void leave_lit(const struct rgb_module *module)
{
	preset_high(module->lit);
	preset_high("rgb.HOST");
	if (module == &rgb_modules[EDT])
		sim("preset rgb.LEDCTRL 0");
}

FIXTURE(lit) {
	struct display display;
};

FIXTURE_VARIANT(lit) {
	int module;
	unsigned int board;
};

FIXTURE_VARIANT_ADD(lit, urt) { URT, 0 };
FIXTURE_VARIANT_ADD(lit, edt) { EDT, RGB_LATE_HOST };
FIXTURE_VARIANT_ADD(lit, tecenstar) { TECENSTAR, 0 };
FIXTURE_VARIANT_ADD(lit, tecenstar_pins) { TECENSTAR, RGB_OWNS_PINS };
FIXTURE_VARIANT_ADD(lit, auo) { AUO, RGB_OWNS_PINS };

VARIANT_NEEDS(lit, urt, need_full_run);

FIXTURE_SETUP(lit)
{
	test_begin();
	rgb_wire(&rgb_modules[variant->module], variant->board);
	leave_lit(&rgb_modules[variant->module]);
}

FIXTURE_TEARDOWN(lit)
{
	EXPECT_STREQ("", rgb_dismantle(&self->display));
}

/* The host resets itself at its first mode set, and the backlight must be off by then. */
TEST_F(lit, goes_dark_in_order_and_keeps_its_logic_supply)
{
	ASSERT_TRUE(rgb_is_lit());
	rgb_plug_providers();
	rgb_plug_panel();
	EXPECT_FALSE(rgb_is_lit());

	rgb_plug_host();
	rgb_open(&self->display);
	display_show(&self->display);
	EXPECT_STREQ("0 1", sim_events("rgb.HOST="));
	EXPECT_STREQ("", sim_events("rgb.VDD="));
	EXPECT_TRUE(rgb_is_lit());
}

FIXTURE(unfit) {
	struct display display;
};

FIXTURE_SETUP(unfit)
{
	test_begin();
}

FIXTURE_TEARDOWN(unfit)
{
	EXPECT_STREQ("", rgb_dismantle(&self->display));
}

TEST_F(unfit, lit_module_is_left_alone_if_a_supply_cannot_be_read)
{
	rgb_wire(&rgb_modules[AUO], RGB_OWNS_PINS);
	leave_lit(&rgb_modules[AUO]);
	rgb_plug_providers();

	sim_fail(FAULT_SUPPLY_STATE, 3, 1);
	sim_plug("panel");
	EXPECT_TRUE(device_refused(rgb_panel(), RGB_DRIVER, "cannot read vgh-supply"));
	EXPECT_STREQ("", sim_events("rgb."));

	rgb_probe_panel();
	rgb_plug_host();
	rgb_open(&self->display);
	display_show(&self->display);
	EXPECT_TRUE(rgb_is_lit());
}

TEST_F(unfit, lit_module_keeps_the_rails_below_one_that_cannot_be_claimed)
{
	for (int rail = 0; rail < 4; rail++) {
		sim_reset();
		rgb_wire(&rgb_modules[AUO], 0);
		leave_lit(&rgb_modules[AUO]);
		rgb_plug_providers();

		/* The driver reads all four, and then the regulator core each that it enables. */
		sim_fail(FAULT_SUPPLY_STATE, 4 + rail, 1);
		sim_plug("panel");
		EXPECT_TRUE(device_refused(rgb_panel(), RGB_DRIVER, "-supply on"));
		EXPECT_STREQ("rgb.VDD", sim_high_nets("rgb.VDD rgb.LED"));

		rgb_probe_panel();
		rgb_plug_host();
		rgb_open(&self->display);
		display_show(&self->display);
		EXPECT_TRUE(rgb_is_lit());
		EXPECT_STREQ("", rgb_dismantle(&self->display));
	}
}

TEST_F(unfit, backlight_over_a_panel_in_standby_goes_off_first)
{
	rgb_wire(&rgb_modules[TECENSTAR], 0);
	preset_high("rgb.VDD rgb.LED");
	rgb_light_up(&self->display);

	EXPECT_STREQ("LED=0 HOST=1 DISP=1 LED=1", sim_events("rgb."));
}

TEST_F(unfit, running_panel_without_a_backlight_goes_to_standby)
{
	rgb_wire(&rgb_modules[TECENSTAR], 0);
	preset_high("rgb.VDD rgb.DISP rgb.HOST");
	rgb_light_up(&self->display);

	EXPECT_STREQ("DISP=0 HOST=0 HOST=1 DISP=1 LED=1", sim_events("rgb."));
}

TEST_F(unfit, some_rails_are_brought_down_in_order)
{
	rgb_wire(&rgb_modules[AUO], 0);
	preset_high("rgb.VDD rgb.LR rgb.AVDD rgb.VGL");
	rgb_plug_providers();
	rgb_plug_panel();

	EXPECT_STREQ("VGL=0 AVDD=0 LR=0", sim_events("rgb."));
}

TEST_F(unfit, auo_that_scans_the_other_way_is_restarted)
{
	rgb_wire(&rgb_modules[AUO], 0);
	dt_cells("panel", "rotation", "180");
	leave_lit(&rgb_modules[AUO]);
	rgb_light_up(&self->display);

	EXPECT_STREQ("0 1", sim_events("rgb.AVDD="));
	EXPECT_STREQ("", sim_events("rgb.VDD="));
	EXPECT_STREQ("", rgb_difference(&self->display, true, true));
}

TEST_F(unfit, supplies_that_are_always_on_prove_nothing)
{
	long long asked;

	rgb_wire(&rgb_modules[URT], 0);
	dt_delete("panel", "backlight");
	preset_high("rgb.VDD");
	rgb_plug_providers();
	rgb_plug_panel();
	rgb_plug_host();
	rgb_open(&self->display);

	asked = now_ns();
	display_show(&self->display);
	EXPECT_GE(now_ns() - asked, MS(rgb_modules[URT].wake_ms));
}

/* The boot loader's signals go on until the host's driver first stops them. */
TEST_F(unfit, logic_supply_stays_on_for_a_host_that_may_be_running)
{
	rgb_wire(&rgb_modules[URT], 0);
	preset_high("rgb.VDD rgb.HOST");
	rgb_plug_providers();
	rgb_plug_panel();

	sim_suspend(1000);
	EXPECT_TRUE(sim_level("rgb.VDD.asleep"));
	sim("preset rgb.HOST 0");
}

TEST_HARNESS_MAIN
