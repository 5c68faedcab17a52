/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An RGB module behind QEMU's PL111. The kernel's driver for it does not survive an unbind, with
 * any panel, so each module has a suite and a guest to itself.
 */
#ifndef TFT_TEST_PL111_H
#define TFT_TEST_PL111_H

#include "rgb.h"
#include "test.h"

/* A field of a timing register, which holds one less than its meaning (Arm DDI 0293, 3.3) */
static int pl111_timing(const char *name, int shift, int bits, int less)
{
	return (read_field(SIM "/pl111", name) >> shift & ((1 << bits) - 1)) + less;
}

static void check_on_pl111(struct __test_metadata *_metadata, const struct rgb_module *module,
			   unsigned int board)
{
	struct display display;

	test_begin();
	rgb_wire(module, board | RGB_PL111);
	rgb_light_up(&display);

	EXPECT_STREQ("", rgb_difference(&display, false, false));
	EXPECT_EQ(module->hstart,
		  pl111_timing("timing0", 8, 8, 1) + pl111_timing("timing0", 24, 8, 1));
	EXPECT_EQ(module->vstart,
		  pl111_timing("timing1", 10, 6, 1) + pl111_timing("timing1", 24, 8, 0));
	EXPECT_EQ(3, pl111_timing("timing2", 11, 2, 0));	/* both syncs inverted */
	EXPECT_EQ(module->samples_rising, pl111_timing("timing2", 13, 1, 0));

	display_blank(&display, true);
	EXPECT_FALSE(rgb_is_lit());
	EXPECT_EQ(!(board & RGB_OWNS_PINS), sim_level("rgb.VDD"));
	display_blank(&display, false);

	sim_suspend(1000);
	EXPECT_STREQ(module->lit, sim_high_nets(RGB_EVERYTHING));

	/* It has no shutdown of its own, so its signals outlast the panel's. */
	sim("shutdown panel");
	EXPECT_STREQ(board & RGB_OWNS_PINS ? "" : "rgb.VDD",
		     sim_high_nets("rgb.VDD " RGB_SWITCHED));
	EXPECT_NO_BROKEN_RULE();
}

#endif
