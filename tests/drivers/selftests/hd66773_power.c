// SPDX-License-Identifier: GPL-2.0-only
/* The HD66773's sequences: power, display, sleep and recovery; and tuning through debugfs. */

#include "lib/lcd.h"
#include "lib/test.h"

/* Section 8 of the datasheet */
#define INIT_FUNCTION_1	"R01=0115 R02=0700 R05=0230 R06=0000 R07=0104 R0B=0000"
#define INIT_FUNCTION_2 \
	"R21=0100 R30=0000 R31=0000 R32=0000 R33=0000 R34=0000 R35=0707 R36=0707 R37=0000 " \
	"R0F=0000 R11=0000 R14=5C00 R15=A05D R16=7F00 R17=A000 R3A=0000 R3B=0000"

/* The sources that Documentation/hd66773.rst names */
#define POWER_SETTING	"R0C=0001 R0D=0401 R0E=1318 R03=002C R04=8000 R0E=3318 R0D=0411"
#define DISPLAY_ON	"R07=0105 R07=0125 R07=0127 R07=0137 LED=1"
#define DISPLAY_OFF	"LED=0 R07=0136 R07=0126 R07=0104"
#define POWER_OFF	"R03=062C R0D=0401 R0E=1318 R03=0000 RESET=0 VCI=0 VCC=0"

FIXTURE(lit) {
	struct display display;
};

FIXTURE_SETUP(lit)
{
	test_begin();
	allow_console(false);
	lcd_plug(LCD_MMIO);
	EXPECT_STREQ("", sim_high_nets(LCD_EVERYTHING));
	EXPECT_NO_BROKEN_RULE();

	sim("clear");
	lcd_open(&self->display, DRM_FORMAT_RGB565);
}

FIXTURE_TEARDOWN(lit)
{
	EXPECT_STREQ("", lcd_dismantle(&self->display));
}

static void forget_events(void)
{
	if (*sim_violations())
		fail("broken: %s", sim_violations());

	sim("clear");
}

TEST_F(lit, goes_on_and_off_by_the_book)
{
	const char *start = "VCC=1 VCI=1 RESET=1 R00=0001 R03=0000 R20=0000 " INIT_FUNCTION_1 " "
			    POWER_SETTING " " INIT_FUNCTION_2;
	char *events = sim_events("lcd.");

	EXPECT_STREQ(start, text("%.*s", (int)strlen(start), events));
	EXPECT_STREQ(DISPLAY_ON, events + strlen(events) - strlen(DISPLAY_ON));

	/* These waits are 40 ms, but a write on this bus is seen a little late. */
	EXPECT_GE(sim_event_time("lcd.R03=002C") - sim_event_time("lcd.R0E=1318"), MS(35));
	EXPECT_GE(sim_event_time("lcd.R0D=0411") - sim_event_time("lcd.R0E=3318"), MS(35));
	EXPECT_GE(sim_event_time("lcd.LED=1") - sim_event_time("lcd.R07=0137"), MS(35));

	forget_events();
	device_unbind(lcd_device());
	EXPECT_STREQ(DISPLAY_OFF " " POWER_OFF, sim_events("lcd."));
}

TEST_F(lit, shutdown_powers_off)
{
	forget_events();
	sim("shutdown lcd-mmio");
	EXPECT_STREQ(DISPLAY_OFF " " POWER_OFF, sim_events("lcd."));
}

TEST_F(lit, nothing_switches_it_on_after_shutdown)
{
	sim("shutdown lcd-mmio");
	forget_events();

	display_show(&self->display);
	EXPECT_EQ(-ENODEV, try_write(lcd_debugfs("bus_test"), "1"));
	EXPECT_STREQ("", sim_events("lcd."));
}

TEST_F(lit, shutdown_powers_a_blanked_display_off_too)
{
	display_blank(&self->display, true);
	forget_events();
	sim("shutdown lcd-mmio");
	EXPECT_STREQ("", sim_high_nets(LCD_EVERYTHING));
}

TEST_F(lit, sleeps_in_silence_and_wakes_with_only_the_changes)
{
	forget_events();
	display_blank(&self->display, true);
	EXPECT_STREQ(DISPLAY_OFF " R03=0080 R03=002E", sim_events("lcd."));

	lcd_words();
	canvas_scribble(&self->display.canvas, 10, 10, 5, 4);
	display_update(&self->display);
	write_text(lcd_debugfs("vcom_high"), "20");
	sleep_ms(200);
	EXPECT_EQ(0, lcd_words());

	sim_put("lcd/pixels", 0);
	display_blank(&self->display, false);
	EXPECT_STREQ("", lcd_difference(&self->display, 0));
	EXPECT_EQ(5 * 4, sim_get("lcd/pixels"));
	EXPECT_EQ(0x3314, lcd_register(0x0e));
}

TEST_F(lit, suspend_powers_off_and_resume_repaints)
{
	forget_events();
	sim_suspend(800);
	EXPECT_EQ(0, strncmp(DISPLAY_OFF " " POWER_OFF, sim_events("lcd."),
			     strlen(DISPLAY_OFF " " POWER_OFF)));
	EXPECT_STREQ("", sim_high_nets("lcd.VCC.asleep lcd.VCI.asleep lcd.LED.asleep"));
	EXPECT_STREQ("", lcd_difference(&self->display, 0));

	/* Blanking is still only sleep, and suspend from there is still a power-off. */
	display_blank(&self->display, true);
	EXPECT_TRUE(sim_level("lcd.VCC"));
	sim_suspend(800);
	EXPECT_STREQ("", sim_high_nets("lcd.VCC.asleep " LCD_EVERYTHING));

	display_blank(&self->display, false);
	EXPECT_STREQ("", lcd_difference(&self->display, 0));
}

TEST_F(lit, next_update_repairs_a_power_cut)
{
	static const char * const supplies[] = { "lcd-vcc", "lcd-vci" };

	for (size_t i = 0; i < ARRAY_SIZE(supplies); i++) {
		sim("brownout %s", supplies[i]);
		EXPECT_STRNE("", lcd_difference(&self->display, 0));

		canvas_scribble(&self->display.canvas, 0, 0, 1, 1);
		display_update(&self->display);
		EXPECT_STREQ("", lcd_difference(&self->display, 0));
	}

	/* The cuts themselves broke rules. */
	sim("clear");
}

TEST_F(lit, blanking_repairs_a_reset_that_nobody_saw)
{
	sim("glitch");
	EXPECT_STRNE("", lcd_difference(&self->display, 0));

	display_blank(&self->display, true);
	sim("clear");
	display_blank(&self->display, false);
	EXPECT_STREQ("", lcd_difference(&self->display, 0));
}

TEST_F(lit, vcom_is_tuned_live_within_its_range)
{
	EXPECT_EQ(24, read_number(lcd_debugfs("vcom_high")));
	EXPECT_EQ(19, read_number(lcd_debugfs("vcom_amplitude")));

	write_text(lcd_debugfs("vcom_high"), "31");
	write_text(lcd_debugfs("vcom_amplitude"), "30");
	EXPECT_EQ(0x3e1f, lcd_register(0x0e));

	EXPECT_EQ(-ERANGE, try_write(lcd_debugfs("vcom_high"), "32"));
	EXPECT_EQ(-ERANGE, try_write(lcd_debugfs("vcom_amplitude"), "15"));
	EXPECT_EQ(-ERANGE, try_write(lcd_debugfs("vcom_amplitude"), "31"));
	EXPECT_EQ(-EINVAL, try_write(lcd_debugfs("vcom_amplitude"), "high"));
	EXPECT_EQ(0x3e1f, lcd_register(0x0e));
	EXPECT_EQ(3, count_lines(klog_complaints(LCD_DRIVER)));

	EXPECT_STREQ("renesas,power-control = <0x002c 0x8000 0x0001 0x0411 0x3e1f>;\n"
		     "renesas,power-start = <0x0401 0x1318>;\n",
		     read_text(lcd_debugfs("power_control")));

	sim_suspend(800);
	EXPECT_EQ(0x3e1f, lcd_register(0x0e));
}

TEST_F(lit, counters_agree_with_the_bus)
{
	long long updates = read_field(lcd_debugfs("transfers"), "updates");

	canvas_scribble(&self->display.canvas, 3, 3, 9, 9);
	display_update(&self->display);

	EXPECT_EQ(updates + 1, read_field(lcd_debugfs("transfers"), "updates"));
	EXPECT_EQ(lcd_words(), read_field(lcd_debugfs("transfers"), "words"));
	EXPECT_EQ(0, read_field(lcd_debugfs("transfers"), "errors"));
}

FIXTURE(unswitched) {
	struct display display;
};

FIXTURE_VARIANT(unswitched) {
	bool has_reset;
};

FIXTURE_VARIANT_ADD(unswitched, with_reset) { true };
FIXTURE_VARIANT_ADD(unswitched, without_reset) { false };

FIXTURE_SETUP(unswitched)
{
	test_begin();
	allow_console(false);
	dt_flag("lcd-vcc", "regulator-always-on");
	if (!variant->has_reset) {
		dt_flag("lcd-vci", "regulator-always-on");
		dt_delete("lcd-mmio", "reset-gpios");
		sim("strap lcd.RESET 1");
	}
	lcd_plug(LCD_MMIO);
	lcd_open_patch(&self->display);
}

FIXTURE_TEARDOWN(unswitched)
{
	EXPECT_STREQ(variant->has_reset ? "lcd.VCC" : "lcd.VCC lcd.VCI lcd.RESET",
		     lcd_dismantle(&self->display));
	EXPECT_EQ(0, lcd_register(0x03));
}

TEST_F(unswitched, suspend_stops_the_oscillator)
{
	forget_events();
	sim_suspend(800);
	EXPECT_NE(NULL, strstr(sim_events("lcd.R03="), "062C 0000 0001 0000"));
	EXPECT_TRUE(sim_level("lcd.RESET.asleep"));
	EXPECT_EQ(!variant->has_reset, sim_level("lcd.VCI.asleep"));
	EXPECT_STREQ("", lcd_difference(&self->display, 0));

	/* A blanked display stays in standby, and the unbind ends that. */
	display_blank(&self->display, true);
	forget_events();
	sim_suspend(800);
	EXPECT_STREQ("062C 0000 0001", sim_events("lcd.R03="));
}

TEST_HARNESS_MAIN
