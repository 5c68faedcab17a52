// SPDX-License-Identifier: GPL-2.0-only
/* Ways to wire the HD66773 to GPIOs. */

#include <signal.h>
#include <sched.h>
#include <sys/wait.h>

#include "lib/lcd.h"
#include "lib/test.h"

SUITE_NEEDS(need_bench, need_normal_run);

#define GPIOLIB		"gpiolib\n"
#define OWN_DRIVER	"GPIO driver\n"
#define CONTROLS	"lcd.WR lcd.RS lcd.RD lcd.CS"

/* Data line n goes to line @lines[n] of the first chip, or, from 32 on, of the second. */
static void wire_data(const int *lines, bool inverted)
{
	char nets[2][512] = { }, gpios[512] = "";

	for (int line = 0; line < 64; line++) {
		const char *net = "";

		for (int bit = 0; bit < 16; bit++)
			if (lines[bit] == line)
				net = text("%slcd.D%d", inverted && bit % 3 ? "!" : "", bit);

		if (line == 16)
			net = CONTROLS;
		if (line < 17 || line > 19)
			strcat(nets[line / 32], text("%s ", net));
	}

	for (int bit = 0; bit < 16; bit++)
		strcat(gpios, text("&%s %d %d ", lines[bit] < 32 ? "bus" : "second-bus",
				   lines[bit] % 32, inverted && bit % 3));

	dt_strings("bus", "tft-sim,nets", nets[0]);
	dt_strings("second-bus", "tft-sim,nets", nets[1]);
	dt_cells("lcd", "data-gpios", "%s", gpios);
	sim_plug("second-bus");
}

static void scattered(void)
{
	wire_data((int []){ 3, 27, 0, 9, 31, 14, 22, 5, 1, 25, 12, 7, 20, 2, 30, 11 }, false);
}

/* The fast path of gpiolib's array calls would drive the wrong lines for these. */
static void ordered_at_first(void)
{
	wire_data((int []){ 0, 1, 2, 3, 4, 5, 6, 7, 24, 25, 26, 27, 28, 29, 30, 31 }, false);
}

static void two_chips(void)
{
	wire_data((int []){ 0, 1, 2, 3, 4, 5, 6, 7, 32, 33, 34, 35, 36, 37, 38, 39 }, false);
}

static void inverted_data(void)
{
	wire_data((int []){ 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 }, true);
}

static void inverted_controls(void)
{
	dt_strings("second-bus", "tft-sim,nets", "!lcd.WR !lcd.RS !lcd.RD !lcd.CS");
	dt_cells("lcd", "wr-gpios", "&second-bus 0 %d", ACTIVE_HIGH);
	dt_cells("lcd", "dc-gpios", "&second-bus 1 %d", ACTIVE_LOW);
	dt_cells("lcd", "rd-gpios", "&second-bus 2 %d", ACTIVE_HIGH);
	dt_cells("lcd", "cs-gpios", "&second-bus 3 %d", ACTIVE_HIGH);
	sim_plug("second-bus");
}

static void tied_off(void)
{
	dt_delete("lcd", "cs-gpios");
	dt_delete("lcd", "rd-gpios");
	sim("strap lcd.CS 0");
}

static void sleeping_chip(void)
{
	dt_flag("bus", "tft-sim,can-sleep");
}

static void no_set_multiple(void)
{
	dt_flag("bus", "tft-sim,no-set-multiple");
}

static void hard_wired_power(void)
{
	dt_delete("lcd", "power-supply");
	dt_delete("lcd", "vci-supply");
	dt_delete("lcd", "reset-gpios");
	sim("strap lcd.VCC 1");
	sim("strap lcd.VCI 1");
	sim("strap lcd.RESET 1");
	sim("strap lcd.LED 1");
}

FIXTURE(wired) {
	struct display display;
};

FIXTURE_VARIANT(wired) {
	void (*wire)(void);
	const char *bus, *stays_high;
};

FIXTURE_VARIANT_ADD(wired, scattered) { scattered, OWN_DRIVER, "" };
FIXTURE_VARIANT_ADD(wired, ordered_at_first) { ordered_at_first, OWN_DRIVER, "" };
FIXTURE_VARIANT_ADD(wired, two_chips) { two_chips, GPIOLIB, "" };
FIXTURE_VARIANT_ADD(wired, inverted_data) { inverted_data, OWN_DRIVER, "" };
FIXTURE_VARIANT_ADD(wired, inverted_controls) { inverted_controls, GPIOLIB, "" };
FIXTURE_VARIANT_ADD(wired, tied_off) { tied_off, OWN_DRIVER, "" };
FIXTURE_VARIANT_ADD(wired, sleeping_chip) { sleeping_chip, GPIOLIB, "" };
FIXTURE_VARIANT_ADD(wired, no_set_multiple) { no_set_multiple, OWN_DRIVER, "" };
FIXTURE_VARIANT_ADD(wired, hard_wired_power) {
	hard_wired_power, OWN_DRIVER, "lcd.VCC lcd.VCI lcd.RESET"
};

VARIANT_NEEDS(wired, ordered_at_first, need_full_run);
VARIANT_NEEDS(wired, inverted_data, need_full_run);

FIXTURE_SETUP(wired)
{
	test_begin();
	allow_console(false);
	variant->wire();
	lcd_plug(LCD_GPIO);

	/* A probe leaves it dark, and the strobe floats only if the chip has no power. */
	EXPECT_FALSE(sim_level("lcd.LED"));
	EXPECT_EQ(sim_level("lcd.VCC"), sim_level("lcd.WR.driven"));
}

FIXTURE_TEARDOWN(wired)
{
	EXPECT_STREQ(variant->stays_high, lcd_dismantle(&self->display));
}

TEST_F(wired, shows_every_bit)
{
	lcd_open_patch(&self->display);

	EXPECT_STREQ("", lcd_difference(&self->display, 0));
	EXPECT_STREQ(variant->bus, read_text(lcd_debugfs("bus")));
	EXPECT_STREQ("lcd.WR lcd.RD", sim_high_nets("lcd.WR lcd.RD"));
	EXPECT_EQ(variant->wire != tied_off, sim_level("lcd.CS"));
	EXPECT_EQ(variant->wire == hard_wired_power, lcd_doubts_vci());
	EXPECT_STREQ("", lcd_other_complaints());
}

FIXTURE(bank) {
	struct display display;
};

FIXTURE_SETUP(bank)
{
	test_begin();
	allow_console(false);
}

FIXTURE_TEARDOWN(bank)
{
	EXPECT_STREQ("", lcd_dismantle(&self->display));
}

TEST_F(bank, direct_stores_give_way_to_any_other_wiring)
{
	two_chips();
	dt_flag("lcd", "renesas,direct-stores");
	lcd_plug(LCD_GPIO);
	lcd_open_patch(&self->display);

	EXPECT_STREQ("", lcd_difference(&self->display, 0));
	EXPECT_EQ(1, count_lines(klog_complaints(LCD_DRIVER)));
	EXPECT_NE(NULL, strstr(klog_complaints(LCD_DRIVER), "lines of one bank"));
}

TEST_F(bank, open_drain_is_left_to_gpiolib)
{
	char *lines = "";

	for (int bit = 0; bit < 16; bit++)
		lines = text("%s &bus %d %d", lines, bit, bit == 15 ? OPEN_DRAIN : 0);
	dt_cells("lcd", "data-gpios", "%s", lines);
	lcd_plug(LCD_GPIO);

	EXPECT_STREQ(GPIOLIB, read_text(lcd_debugfs("bus")));
}

/* We hold pointers into the chip, whether or not fw_devlink ties us to it. */
TEST_F(bank, takes_the_display_along_when_it_goes)
{
	sim("no-devlink lcd");
	lcd_plug(LCD_GPIO);
	lcd_open_patch(&self->display);

	sim("release bus");
	EXPECT_FALSE(device_is_bound(lcd_device()));
}

static long long operations_for_update(struct display *display)
{
	long long before = read_number(SIM "/gpio_operations");

	display_update(display);
	return read_number(SIM "/gpio_operations") - before;
}

FIXTURE(plain) {
	struct display display;
};

FIXTURE_SETUP(plain)
{
	test_begin();
	allow_console(false);
	lcd_plug(LCD_GPIO);
	lcd_open_patch(&self->display);
}

FIXTURE_TEARDOWN(plain)
{
	EXPECT_STREQ("", lcd_dismantle(&self->display));
}

TEST_F(plain, pixel_takes_three_operations_and_a_repeated_one_two)
{
	const struct canvas *canvas = &self->display.canvas;
	const int pixels = 32 * LCD_WIDTH;

	canvas_scribble(canvas, 0, 0, LCD_WIDTH, 32);
	EXPECT_LE(operations_for_update(&self->display), 3.02 * pixels);

	memset(canvas->pixels, 0x3c, pixels * sizeof(*canvas->pixels));
	EXPECT_LE(operations_for_update(&self->display), 2.02 * pixels);
}

TEST_F(plain, long_transfer_yields_the_processor)
{
	cpu_set_t one_processor = { };
	pid_t rival;

	CPU_SET(0, &one_processor);
	ASSERT_EQ(0, sched_setaffinity(0, sizeof(one_processor), &one_processor));

	rival = fork();
	if (!rival) {
		sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 });
		for (;;)
			sleep_ms(2);
	}

	sleep_ms(10);
	sim_put("lcd/longest_hog", 0);
	canvas_scribble(&self->display.canvas, 0, 0, LCD_WIDTH, 32);
	display_update(&self->display);
	kill(rival, SIGKILL);
	waitpid(rival, NULL, 0);

	EXPECT_LE(sim_get("lcd/longest_hog"), 160);
}

TEST_HARNESS_MAIN
