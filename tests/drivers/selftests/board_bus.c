// SPDX-License-Identifier: GPL-2.0-only
/* The Varitronix's GPIO bus on a SoC's own bank, timed to the instruction. */

#include <linux/gpio.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/wait.h>

#include "lib/board.h"
#include "lib/lcd.h"
#include "lib/test.h"

SUITE_NEEDS(need_emulated_board, need_varitronix);

#define TOGGLES		21
#define PANEL		"/panel-tft"
#define REGULATOR	"/sys/bus/platform/devices/regulator-tft"
#define SLOW_READ	"/sys/module/hd66773/parameters/slow_read_ns"
#define REGISTERS	"GPIO registers\n"
#define CALLS		"GPIO driver\n"

static const char *bank_node(void)
{
	return board_is_evk() ? "/soc/bus@2000000/gpio@20a4000" : "/soc/gpio@7e200000";
}

/* The supply brings the panel back. Were it to take it along too, the core of 6.18 would warn. */
static void probe_again(int vcc_mv)
{
	device_unbind(BOARD_PANEL);
	device_unbind(REGULATOR);
	dt_cells("/regulator-tft", "regulator-min-microvolt", "%d000", vcc_mv);
	dt_cells("/regulator-tft", "regulator-max-microvolt", "%d000", vcc_mv);
	sim_violations();
	sim_put("lcd/vcc_mv", vcc_mv);
	sim_put("lcd/vci_mv", vcc_mv);
	sim_put("lcd/shortest_cycle_ns", 1000000);

	klog_start();
	allow_console(false);
	device_bind(REGULATOR, "reg-fixed-voltage");
	sim("settle");
}

static char *bus_in_use(void)
{
	return read_text(display_debugfs(BOARD_PANEL, "bus"));
}

static char *show_noise(struct display *display)
{
	display_open(display, BOARD_PANEL, DRM_FORMAT_RGB565);
	memset(display->canvas.pixels, 0, LCD_WIDTH * LCD_HEIGHT * sizeof(__u32));
	canvas_scribble(&display->canvas, 0, 0, LCD_WIDTH, 16);
	kms_buffer_fill(&display->buffer, &display->canvas);
	display_show(display);

	return board_difference(display);
}

FIXTURE(bus) {
	struct display display;
};

FIXTURE_SETUP(bus)
{
}

FIXTURE_TEARDOWN(bus)
{
	display_close(&self->display);
	EXPECT_NO_BROKEN_RULE();
	sim("undo");
}

/* Gets the processor in mid-transfer. */
static void toggle_and_exit(int line)
{
	sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 });
	for (int i = 1; i <= TOGGLES; i++) {
		struct gpio_v2_line_values level = { .bits = i & 1, .mask = 1 };

		ioctl(line, GPIO_V2_LINE_SET_VALUES_IOCTL, &level);
		usleep(500);
	}
	_exit(0);
}

TEST_F(bus, overlay_stores_directly_and_leaves_another_line_of_the_bank_alone)
{
	struct gpio_v2_line_request request = {
		.offsets = { board_is_evk() ? 25 : 2 }, .num_lines = 1,
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
	};
	char *chip = first_match(text("/sys/bus/platform/devices/%s.gpio/gpiochip*",
				      board_is_evk() ? "20a4000" : "??200000"));
	pid_t neighbour;

	EXPECT_STREQ(REGISTERS, bus_in_use());
	EXPECT_STREQ("", show_noise(&self->display));

	ASSERT_EQ(0, ioctl(open_file(text("/dev/%s", basename(chip)), O_RDWR),
			   GPIO_V2_GET_LINE_IOCTL, &request));
	sim("clear");

	neighbour = fork();
	if (!neighbour)
		toggle_and_exit(request.fd);

	while (!waitpid(neighbour, NULL, WNOHANG)) {
		canvas_scribble(&self->display.canvas, 0, 0, LCD_WIDTH, 16);
		display_update(&self->display);
	}

	EXPECT_STREQ("", board_difference(&self->display));
	EXPECT_EQ(TOGGLES, sim_event_count("spare="));
	close(request.fd);
}

static bool falls_back(const char *reason)
{
	probe_again(3300);
	sim("undo");

	return !strcmp(CALLS, bus_in_use()) && count_lines(lcd_other_complaints()) == 1 &&
	       strstr(lcd_other_complaints(), reason);
}

TEST_F(bus, unknown_registers_are_left_alone_with_one_warning)
{
	dt_strings(bank_node(), "compatible", "some,gpio");
	EXPECT_TRUE(falls_back("is not a known one"));

	dt_strings(bank_node(), "compatible", "raspberrypi,rp1-gpio");
	EXPECT_TRUE(falls_back("lacks the registers"));

	/* Another bank, or the I2S block, which reads as 0 in QEMU */
	dt_cells(bank_node(), "reg", board_is_evk() ? "0x20a0000 0x4000" : "0x7e203000 0xb4");
	EXPECT_TRUE(falls_back("disagree on the data lines"));
	EXPECT_STREQ("", show_noise(&self->display));
}

FIXTURE(timing) {
	struct display display;
};

FIXTURE_VARIANT(timing) {
	bool direct, high_speed, paced;
	int vcc_mv, cycle_ns;
};

/* The last is as the overlay has it, for the test of the reboot. */
FIXTURE_VARIANT_ADD(timing, calls_high_speed) { false, true, false, 3300, 100 };
FIXTURE_VARIANT_ADD(timing, low_vcc) { true, true, false, 2300, 200 };
FIXTURE_VARIANT_ADD(timing, high_speed) { true, true, false, 3300, 100 };
FIXTURE_VARIANT_ADD(timing, paced_by_stores) { true, true, true, 3300, 100 };
FIXTURE_VARIANT_ADD(timing, as_shipped) { true, false, false, 3300, 200 };

static const char *need_pi(void)
{
	return board_is_evk() ? "a Raspberry Pi" : NULL;
}

VARIANT_NEEDS(timing, paced_by_stores, need_pi);

/* A read is fast in QEMU, so the driver needs telling to pace the bus as on a real Pi. */
FIXTURE_SETUP(timing)
{
	/* The debug kernel's memory checkers make a read take longer than the default allows. */
	const char *unpaced_ns = need_fast_kernel() ? "100000" : "40";

	write_text(SLOW_READ, variant->paced ? "0" : unpaced_ns);
	if (!variant->direct)
		dt_delete(PANEL, "renesas,direct-stores");
	if (variant->high_speed)
		dt_flag(PANEL, "renesas,high-speed-write");

	probe_again(variant->vcc_mv);
}

FIXTURE_TEARDOWN(timing)
{
	display_close(&self->display);
	EXPECT_NO_BROKEN_RULE();
	sim("undo");
}

/* In the last probe */
static bool pacing_was_chosen(void)
{
	run("dmesg | grep -E 'stores pace|Initialized hd66773' | tail -n 2 >/tmp/probe");

	return strstr(read_text("/tmp/probe"), "stores pace the bus");
}

TEST_F(timing, is_kept)
{
	EXPECT_STREQ(variant->direct ? REGISTERS : CALLS, bus_in_use());
	EXPECT_STREQ("", show_noise(&self->display));
	EXPECT_STREQ("", lcd_other_complaints());
	EXPECT_EQ(variant->paced, pacing_was_chosen());
	EXPECT_EQ(variant->vcc_mv > 3000, lcd_doubts_vci());

	/* Without times in the trace, no rule could have been broken. */
	TH_LOG("shortest write cycle: %lld ns", sim_get("lcd/shortest_cycle_ns"));
	EXPECT_GE(sim_get("lcd/shortest_cycle_ns"), variant->cycle_ns);
	EXPECT_LT(sim_get("lcd/shortest_cycle_ns"), 1000000);
}

TEST_HARNESS_MAIN
