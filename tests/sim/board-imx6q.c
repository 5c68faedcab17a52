// SPDX-License-Identifier: GPL-2.0-only
/*
 * The second and third GPIO banks of the i.MX6Q, with addresses from the kernel's imx6qdl.dtsi.
 * QEMU has no pin controller for this SoC, so every pad counts as a GPIO.
 */

#include "board.h"
#include "trace.h"

#define GPIO_DR(bank)		(0x0209c000 + 0x4000 * (bank))
#define GPIO_GDIR(bank)		(GPIO_DR(bank) + 4)

static void sim_imx6q_write(u32 address, u32 value)
{
	unsigned int bank;

	for (bank = 1; bank < SIM_BANKS; bank++) {
		if (address == GPIO_DR(bank))
			sim_bank_set_levels(bank, ~0, value);
		else if (address == GPIO_GDIR(bank))
			sim_bank_set_outputs(bank, ~0, value);
	}
}

static int sim_imx6q_init(void)
{
	/* U-Boot leaves the module's pins alone, but makes a million other writes. */
	sim_trace_skip();
	return 0;
}

const struct sim_soc sim_imx6q_soc = { sim_imx6q_init, sim_imx6q_write };
