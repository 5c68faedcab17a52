// SPDX-License-Identifier: GPL-2.0-only
/* The RGB modules behind QEMU's PL111 and the kernel's driver for it. */

#include <linux/fb.h>
#include <sys/ioctl.h>

#include "lib/rgb.h"
#include "lib/test.h"

/* A field of a timing register, which holds one less than its meaning (Arm DDI 0293, 3.3) */
static int pl111_timing(const char *name, int shift, int bits, int less)
{
	return (read_field(SIM "/pl111", name) >> shift & ((1 << bits) - 1)) + less;
}

/*
 * On unbind, the kernel's PL111 driver frees its connector and then cleans it up, with any panel.
 * A file that is never closed keeps that clean-up from running.
 */
static void keep_the_device_for_ever(void)
{
	const char *card = display_node(rgb_host(), "card");
	int fd = open_file(card, O_RDWR);

	if (!fork()) {
		setsid();
		dup2(fd, STDIN_FILENO);
		closefrom(STDOUT_FILENO);
		for (;;)
			pause();
	}
	close(fd);
}

static void show_the_console(void)
{
	int fb = open_file(display_node(rgb_host(), "fb"), O_RDWR);
	struct fb_var_screeninfo screen;

	ioctl(fb, FBIOGET_VSCREENINFO, &screen);
	screen.activate = FB_ACTIVATE_FORCE;
	ioctl(fb, FBIOPUT_VSCREENINFO, &screen);
	close(fb);
}

FIXTURE(pl111) {
	struct display display;
	const struct rgb_module *module;
};

FIXTURE_VARIANT(pl111) {
	int module;
	unsigned int board;
};

FIXTURE_VARIANT_ADD(pl111, urt) { URT, 0 };
FIXTURE_VARIANT_ADD(pl111, edt) { EDT, 0 };
FIXTURE_VARIANT_ADD(pl111, tecenstar_pins) { TECENSTAR, RGB_OWNS_PINS };

FIXTURE_SETUP(pl111)
{
	test_begin();
	self->module = &rgb_modules[variant->module];
	rgb_wire(self->module, variant->board | RGB_PL111);
	rgb_light_up(&self->display);
	keep_the_device_for_ever();
}

FIXTURE_TEARDOWN(pl111)
{
	EXPECT_STREQ("", rgb_dismantle(&self->display));
}

TEST_F(pl111, scans_the_card_out_and_keeps_every_rule)
{
	const struct rgb_module *module = self->module;

	EXPECT_STREQ("", rgb_difference(&self->display, false, false));
	EXPECT_EQ(module->hstart,
		  pl111_timing("timing0", 8, 8, 1) + pl111_timing("timing0", 24, 8, 1));
	EXPECT_EQ(module->vstart,
		  pl111_timing("timing1", 10, 6, 1) + pl111_timing("timing1", 24, 8, 0));
	EXPECT_EQ(3, pl111_timing("timing2", 11, 2, 0));	/* both syncs inverted */
	EXPECT_EQ(module->samples_rising, pl111_timing("timing2", 13, 1, 0));

	display_blank(&self->display, true);
	EXPECT_FALSE(rgb_is_lit());
	EXPECT_EQ(!(variant->board & RGB_OWNS_PINS), sim_level("rgb.VDD"));
	display_blank(&self->display, false);

	sim_suspend(1000);
	EXPECT_STREQ(module->lit, sim_high_nets(RGB_EVERYTHING));

	display_close(&self->display);
	show_the_console();
	EXPECT_TRUE(rgb_is_lit());
	device_unbind(rgb_panel());
	EXPECT_FALSE(device_is_bound(rgb_host()));
	EXPECT_STREQ("", sim_high_nets(RGB_EVERYTHING));
}

TEST_HARNESS_MAIN
