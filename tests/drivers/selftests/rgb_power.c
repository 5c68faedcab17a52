// SPDX-License-Identifier: GPL-2.0-only
/* The RGB modules' power sequences, on every kind of host and through every change of state. */

#include "lib/rgb.h"
#include "lib/test.h"

FIXTURE(power) {
	struct display display;
	const struct rgb_module *module;
};

FIXTURE_VARIANT(power) {
	int module;
	unsigned int board;
};

FIXTURE_VARIANT_ADD(power, urt_early) { URT, 0 };
FIXTURE_VARIANT_ADD(power, urt_late) { URT, RGB_LATE_HOST };
FIXTURE_VARIANT_ADD(power, urt_early_pins) { URT, RGB_OWNS_PINS };
FIXTURE_VARIANT_ADD(power, urt_late_pins) { URT, RGB_LATE_HOST | RGB_OWNS_PINS };
FIXTURE_VARIANT_ADD(power, edt_early) { EDT, 0 };
FIXTURE_VARIANT_ADD(power, edt_late) { EDT, RGB_LATE_HOST };
FIXTURE_VARIANT_ADD(power, edt_early_pins) { EDT, RGB_OWNS_PINS };
FIXTURE_VARIANT_ADD(power, edt_late_pins) { EDT, RGB_LATE_HOST | RGB_OWNS_PINS };
FIXTURE_VARIANT_ADD(power, tecenstar_early) { TECENSTAR, 0 };
FIXTURE_VARIANT_ADD(power, tecenstar_late) { TECENSTAR, RGB_LATE_HOST };
FIXTURE_VARIANT_ADD(power, tecenstar_early_pins) { TECENSTAR, RGB_OWNS_PINS };
FIXTURE_VARIANT_ADD(power, tecenstar_late_pins) { TECENSTAR, RGB_LATE_HOST | RGB_OWNS_PINS };
FIXTURE_VARIANT_ADD(power, tecenstar_no_pm) { TECENSTAR, RGB_NO_PM };
FIXTURE_VARIANT_ADD(power, auo_early) { AUO, 0 };
FIXTURE_VARIANT_ADD(power, auo_late) { AUO, RGB_LATE_HOST };
FIXTURE_VARIANT_ADD(power, auo_early_pins) { AUO, RGB_OWNS_PINS };
FIXTURE_VARIANT_ADD(power, auo_late_pins) { AUO, RGB_LATE_HOST | RGB_OWNS_PINS };
FIXTURE_VARIANT_ADD(power, auo_no_pm_pins) { AUO, RGB_NO_PM | RGB_OWNS_PINS };

VARIANT_NEEDS(power, urt_early, need_full_run);
VARIANT_NEEDS(power, urt_late, need_full_run);
VARIANT_NEEDS(power, urt_early_pins, need_full_run);
VARIANT_NEEDS(power, urt_late_pins, need_full_run);
VARIANT_NEEDS(power, edt_late, need_full_run);
VARIANT_NEEDS(power, edt_early_pins, need_full_run);
VARIANT_NEEDS(power, edt_late_pins, need_full_run);
VARIANT_NEEDS(power, tecenstar_early, need_full_run);
VARIANT_NEEDS(power, tecenstar_late, need_full_run);
VARIANT_NEEDS(power, tecenstar_early_pins, need_full_run);

FIXTURE_SETUP(power)
{
	test_begin();
	self->module = &rgb_modules[variant->module];
	rgb_wire(self->module, variant->board);
}

FIXTURE_TEARDOWN(power)
{
	EXPECT_STREQ("", rgb_dismantle(&self->display));
	EXPECT_STREQ("", klog_complaints(RGB_DRIVER));
}

TEST_F(power, from_probe_to_shutdown)
{
	bool owns_pins = variant->board & RGB_OWNS_PINS;
	bool signals_stop = owns_pins || !(variant->board & RGB_NO_PM);
	const char *dark = owns_pins ? "" : "rgb.VDD rgb.PADS";
	const char *watched = "rgb.VDD rgb.PADS " RGB_SWITCHED;
	struct kms *kms = &self->display.kms;

	rgb_plug_providers();
	rgb_plug_panel();
	EXPECT_STREQ(dark, sim_high_nets(watched));

	rgb_plug_host();
	rgb_open(&self->display);
	display_show(&self->display);

	for (int cycle = 0; cycle < rounds(2, 20); cycle++) {
		ASSERT_STREQ(self->module->lit, sim_high_nets(RGB_EVERYTHING));
		ASSERT_TRUE(rgb_is_lit());
		display_blank(&self->display, true);
		ASSERT_STREQ(dark, sim_high_nets(watched));
		ASSERT_FALSE(rgb_is_lit());
		display_blank(&self->display, false);
	}

	ASSERT_EQ(0, drmModeSetCrtc(kms->fd, kms->crtc, 0, 0, 0, NULL, 0, NULL));
	EXPECT_STREQ(dark, sim_high_nets(watched));
	display_show(&self->display);

	sim_suspend(3000);
	EXPECT_EQ(!signals_stop, sim_level("rgb.VDD.asleep"));
	EXPECT_STREQ("", sim_high_nets("rgb.VCC.asleep rgb.AVDD.asleep rgb.DISP.asleep"));
	EXPECT_STREQ(self->module->lit, sim_high_nets(RGB_EVERYTHING));
	EXPECT_TRUE(rgb_is_lit());

	display_blank(&self->display, true);
	sim_suspend(3000);
	EXPECT_FALSE(sim_level("rgb.VDD.asleep"));
	EXPECT_STREQ(dark, sim_high_nets(watched));
	display_blank(&self->display, false);
	EXPECT_TRUE(rgb_is_lit());

	sim("shutdown host");
	sim("shutdown panel");
	EXPECT_STREQ(signals_stop ? "" : "rgb.VDD", sim_high_nets("rgb.VDD " RGB_SWITCHED));
	EXPECT_FALSE(rgb_is_lit());
}

FIXTURE(board) {
	struct display display;
};

FIXTURE_SETUP(board)
{
	test_begin();
}

FIXTURE_TEARDOWN(board)
{
	EXPECT_STREQ("", rgb_dismantle(&self->display));
}

TEST_F(board, auo_rails_rise_and_fall_in_order)
{
	rgb_wire(&rgb_modules[AUO], RGB_OWNS_PINS | RGB_LATE_HOST);
	rgb_light_up(&self->display);

	sim("clear");
	display_blank(&self->display, true);
	EXPECT_STREQ("LED=0 HOST=0 PADS=0 VGH=0 VGL=0 AVDD=0 LR=0 VDD=0", sim_events("rgb."));

	sim("clear");
	display_blank(&self->display, false);
	EXPECT_STREQ("VDD=1 LR=1 AVDD=1 VGL=1 VGH=1 PADS=1 HOST=1 LED=1", sim_events("rgb."));
}

TEST_F(board, off_time_is_kept_and_costs_nothing_once_passed)
{
	long long off_ns = MS(rgb_modules[TECENSTAR].off_ms), asked;

	rgb_wire(&rgb_modules[TECENSTAR], RGB_OWNS_PINS);
	rgb_light_up(&self->display);

	display_blank(&self->display, true);
	EXPECT_LT(now_ns() - sim_event_time("rgb.VDD=0"), off_ns / 2);
	sleep_ms(300);
	display_blank(&self->display, false);
	EXPECT_GE(sim_event_time("rgb.VDD=1") - sim_event_time("rgb.VDD=0"), off_ns);
	EXPECT_LT(sim_event_time("rgb.VDD=1") - sim_event_time("rgb.VDD=0"), off_ns + MS(100));

	display_blank(&self->display, true);
	sleep_ms(500);
	asked = now_ns();
	display_blank(&self->display, false);
	EXPECT_LT(sim_event_time("rgb.VDD=1") - asked, off_ns / 5);
}

TEST_F(board, off_time_is_kept_from_one_binding_to_the_next)
{
	rgb_wire(&rgb_modules[TECENSTAR], 0);
	rgb_plug_providers();
	rgb_plug_panel();

	rgb_release_panel();
	rgb_probe_panel();
	EXPECT_STREQ("1 0 1", sim_events("rgb.VDD="));
}

TEST_F(board, shutdown_keeps_the_off_time_and_a_late_unblank_out)
{
	rgb_wire(&rgb_modules[TECENSTAR], RGB_OWNS_PINS | RGB_NO_PM);
	rgb_light_up(&self->display);

	sim("shutdown panel");
	EXPECT_GE(now_ns() - sim_event_time("rgb.VDD=0"), MS(rgb_modules[TECENSTAR].off_ms));

	display_blank(&self->display, true);
	display_blank(&self->display, false);
	EXPECT_STREQ("", sim_high_nets(RGB_EVERYTHING));
}

static void wire_edt_with_pwm(unsigned int board)
{
	rgb_wire(&rgb_modules[EDT], board);
	dt_cells("panel", "backlight", "&pwm-backlight");
	dt_cells("backlight", "gpios", "&gpio 31 %d", ACTIVE_LOW);
	sim("strap rgb.LEDCTRL 0");
	sim_plug("pwm pwm-backlight");
	rgb_plug_providers();
}

/* An inverted PWM that is switched off rests low, which is full brightness. */
TEST_F(board, edt_stays_dark_beside_an_idle_inverted_pwm)
{
	wire_edt_with_pwm(0);
	rgb_plug_panel();
	rgb_plug_host();
	rgb_open(&self->display);
	EXPECT_FALSE(rgb_is_lit());

	display_show(&self->display);
	EXPECT_TRUE(rgb_is_lit());
	display_blank(&self->display, true);
	EXPECT_FALSE(rgb_is_lit());
	display_blank(&self->display, false);
	sim_suspend(1000);
	EXPECT_TRUE(rgb_is_lit());
}

TEST_F(board, edt_stays_dark_beside_a_backlight_line_that_starts_low)
{
	rgb_wire(&rgb_modules[EDT], 0);
	sim("preset rgb.LEDCTRL 0");
	rgb_light_up(&self->display);

	EXPECT_STREQ("1 0", sim_events("rgb.LEDCTRL="));
	EXPECT_GE(rgb_lit_at() - sim_event_time("rgb.PWCTRL=1"), MS(300));
}

static long long edt_waits_for_vcom(void)
{
	return sim_event_time("rgb.PWCTRL=1") - sim_event_time("rgb.RESET=1");
}

TEST_F(board, edt_gets_vcom_with_its_reset_if_the_leds_stay_dark)
{
	rgb_wire(&rgb_modules[EDT], 0);
	rgb_light_up(&self->display);

	EXPECT_LT(edt_waits_for_vcom(), MS(100));
}

TEST_F(board, edt_gets_vcom_late_beside_a_pwm_that_stops)
{
	dt_cells("pwm-backlight", "enable-gpios", "&gpio 30 %d", ACTIVE_HIGH);
	wire_edt_with_pwm(0);
	rgb_plug_panel();
	rgb_plug_host();
	rgb_open(&self->display);
	display_show(&self->display);

	EXPECT_GE(edt_waits_for_vcom(), MS(300));
	EXPECT_TRUE(rgb_is_lit());
}

/* Wrong for this module, so that it shows: full brightness is now a high LEDCTRL. */
TEST_F(board, edt_takes_the_other_sense_of_ledctrl)
{
	dt_cells("pwm-backlight", "pwms", "&pwm 0 5000000 0");
	dt_cells("pwm-backlight", "default-brightness-level", "2");
	wire_edt_with_pwm(0);
	rgb_plug_panel();
	rgb_plug_host();
	rgb_open(&self->display);
	display_show(&self->display);

	EXPECT_TRUE(sim_level("rgb.LEDCTRL"));
	display_blank(&self->display, true);
	sim("clear");
}

TEST_F(board, works_with_no_supply_pin_or_backlight_at_all)
{
	rgb_wire(&rgb_modules[TECENSTAR], 0);
	dt_delete("panel", "power-supply");
	dt_delete("panel", "enable-gpios");
	dt_delete("panel", "backlight");
	sim("strap rgb.VDD 1");
	sim("strap rgb.DISP 1");
	sim_plug("host panel");
	rgb_open(&self->display);
	display_show(&self->display);

	sim("strap rgb.LED 1");
	EXPECT_STREQ("", rgb_difference(&self->display, false, false));
	sim("strap rgb.LED 0");

	display_close(&self->display);
	sim_unplug("host panel");
	EXPECT_STREQ("HOST=1 HOST=0", sim_events("rgb."));
	sim("strap rgb.DISP 0");
	sim("strap rgb.VDD 0");
	sim("clear");
}

TEST_HARNESS_MAIN
