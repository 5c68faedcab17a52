// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bus timing where GPIO calls are quicker than the chip. This suite's guest runs ten
 * instructions a nanosecond, so only the driver's own waits keep the datasheet's limits.
 */

#include "lib/lcd.h"
#include "lib/test.h"

SUITE_NEEDS(need_fast_bench);

FIXTURE(timing) {
	struct display display;
};

FIXTURE_VARIANT(timing) {
	enum lcd_bus bus;
	int vcc_mv;
	bool high_speed, one_by_one, vcc_unreadable;
};

FIXTURE_VARIANT_ADD(timing, gpio) { LCD_GPIO, 2400, false, false, false };
FIXTURE_VARIANT_ADD(timing, gpio_high_speed) { LCD_GPIO, 3300, true, true, false };
FIXTURE_VARIANT_ADD(timing, gpio_low_vcc) { LCD_GPIO, 2399, true, false, false };
FIXTURE_VARIANT_ADD(timing, mmio_high_speed) { LCD_MMIO, 3300, true, false, false };
FIXTURE_VARIANT_ADD(timing, mmio_low_vcc) { LCD_MMIO, 2200, true, false, false };
FIXTURE_VARIANT_ADD(timing, mmio_unreadable_vcc) { LCD_MMIO, 2200, true, false, true };

FIXTURE_SETUP(timing)
{
	const char *node = variant->bus == LCD_GPIO ? "lcd" : "lcd-mmio";

	test_begin();
	allow_console(false);
	sim_put("lcd/vcc_mv", variant->vcc_mv);
	sim_put("lcd/mmio_is_fast", variant->high_speed);
	sim_put("lcd/writes_are_posted", true);
	dt_cells("lcd-vcc", "tft-sim,microvolts", "%d000", variant->vcc_mv);
	if (variant->high_speed)
		dt_flag(node, "renesas,high-speed-write");
	if (variant->one_by_one)
		dt_flag("bus", "tft-sim,no-set-multiple");
	lcd_plug(variant->bus);
}

FIXTURE_TEARDOWN(timing)
{
	EXPECT_STREQ("", lcd_dismantle(&self->display));
}

TEST_F(timing, is_kept)
{
	sim_fail(FAULT_SUPPLY_VOLTAGE, 0, variant->vcc_unreadable);
	lcd_open_patch(&self->display);

	EXPECT_EQ(variant->vcc_unreadable, sim_fault_happened());
	EXPECT_STREQ("", lcd_difference(&self->display, 0));
	EXPECT_EQ(variant->high_speed, sim_get("lcd/fast_pixels") > 0);

	/* Left alone, two such calls would make less than the 100 ns of /WR high. */
	if (variant->one_by_one)
		EXPECT_LT(sim_get("lcd/shortest_step_ns"), 50);
}

/*
 * vexpress has no generic timer, so there the waits are cycles. Slowing the kernel's clock makes
 * its processor that much faster. On arm64 the waits count that clock itself.
 */
static void set_speed(int times)
{
	if (exists("/proc/device-tree/timer@1e000200"))
		sim("poke 1e000208 %x", (times - 1) << 8 | 0x7);
}

FIXTURE(later) {
	struct display display;
};

FIXTURE_VARIANT(later) {
	enum lcd_bus bus;
	bool slow_rs, prompt, cpufreq;
};

FIXTURE_VARIANT_ADD(later, gpio) { .bus = LCD_GPIO };
FIXTURE_VARIANT_ADD(later, mmio) { .bus = LCD_MMIO };
FIXTURE_VARIANT_ADD(later, rs_on_another_chip) { .bus = LCD_GPIO, .slow_rs = true };
/* Posted data comes late, which hides a missing hold time. */
FIXTURE_VARIANT_ADD(later, writes_arrive_at_once) { .bus = LCD_GPIO, .prompt = true };
/* The device tree does not give the top speed. A cpufreq driver does, after the probe. */
FIXTURE_VARIANT_ADD(later, cpufreq_loads_last) { .bus = LCD_GPIO, .cpufreq = true };

static const char *need_cpufreq(void)
{
	return exists(sim_path("lcd/cpufreq_khz")) ? NULL : "CONFIG_CPU_FREQ";
}

VARIANT_NEEDS(later, cpufreq_loads_last, need_cpufreq);

FIXTURE_SETUP(later)
{
	test_begin();
	allow_console(false);
	sim_put("lcd/vcc_mv", 2300);
	sim_put("lcd/mmio_is_fast", true);
	sim_put("lcd/writes_are_posted", !variant->prompt);
	dt_cells("lcd-vcc", "tft-sim,microvolts", "2300000");
	dt_flag("lcd-mmio", "renesas,high-speed-write");
	if (!variant->cpufreq)
		dt_cells("/cpus/cpu@0", "operating-points", "10000000 0 40000000 0");

	/* /WR has long been high when this RS arrives, so only tAS holds the strobe back. */
	if (variant->slow_rs) {
		dt_strings("second-bus", "tft-sim,nets", "lcd.RS");
		dt_flag("second-bus", "tft-sim,slow");
		dt_cells("lcd", "dc-gpios", "&second-bus 0 0");
		sim_plug("second-bus");
	}

	lcd_plug(variant->bus);
	lcd_open_patch(&self->display);
}

FIXTURE_TEARDOWN(later)
{
	set_speed(1);
	if (variant->cpufreq)
		sim_put("lcd/cpufreq_khz", 0);
	EXPECT_STREQ("", lcd_dismantle(&self->display));
}

TEST_F(later, timing_is_kept_when_the_processor_speeds_up)
{
	const struct canvas *canvas = &self->display.canvas;

	if (variant->cpufreq)
		sim_put("lcd/cpufreq_khz", 40000000);
	set_speed(4);
	canvas_scribble(canvas, 0, 0, LCD_WIDTH, 10);

	/* It equals the command before it, so that RS alone changes. */
	canvas->pixels[0] = rgb565_to_888(0x0022);
	display_update(&self->display);

	EXPECT_STREQ("", lcd_difference(&self->display, 0));
}

TEST_HARNESS_MAIN
