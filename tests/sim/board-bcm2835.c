// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Raspberry Pi 2 to 4: GPIO0 to 31 and the PWM (BCM2835 ARM Peripherals, 6.1 and 9.6, and
 * BCM2711 ARM Peripherals, 5.2).
 */

#include <linux/io.h>
#include <linux/of_address.h>

#include "board.h"

#define BCM2835_GPIO	0x3f200000
#define BCM2711_GPIO	0xfe200000

#define GPFSEL(n)	(4 * (n))
#define GPSET0		0x1c
#define GPCLR0		0x28
#define GPPUD		0x94
#define GPPUDCLK0	0x98
#define BCM2711_PULL(n)	(0xe4 + 4 * (n))

#define FSEL_INPUT	0
#define FSEL_OUTPUT	1
#define FSEL_ALT5	2
#define FSEL_ALT2	6

#define PWM_CTL		0x00
#define  PWM_PWEN1	BIT(0)
#define  PWM_POLA1	BIT(4)
#define PWM_RNG1	0x10
#define PWM_DAT1	0x14
#define PWM_PIN		18

static struct {
	u32 gpio;
	u32 pull;
	void __iomem *pwm;
} sim_bcm2835;

static void sim_bcm2835_select(unsigned int pin, unsigned int function)
{
	sim_bank_set_outputs(0, BIT(pin), function == FSEL_OUTPUT ? ~0 : 0);

	if (function == FSEL_INPUT || function == FSEL_OUTPUT)
		sim_pad_set_function(pin, PAD_GPIO);
	else if (function == FSEL_ALT5 && pin == PWM_PIN)
		sim_pad_set_function(pin, PAD_PWM);
	else
		sim_pad_set_function(pin, function == FSEL_ALT2 ? PAD_DISPLAY : PAD_OTHER);
}

static void sim_bcm2835_write(u32 address, u32 value)
{
	static const u8 bcm2711_pulls[] = { PULL_NONE, PULL_UP, PULL_DOWN, PULL_NONE };
	unsigned int i;

	address -= sim_bcm2835.gpio;

	switch (address) {
	case GPSET0:
	case GPCLR0:
		sim_bank_set_levels(0, value, address == GPSET0 ? ~0 : 0);
		break;
	case GPFSEL(0) ... GPFSEL(2):
		for (i = 0; i < 10; i++)
			sim_bcm2835_select((address - GPFSEL(0)) / 4 * 10 + i, value >> 3 * i & 7);
		break;
	case GPPUD:
		sim_bcm2835.pull = value;
		break;
	case GPPUDCLK0:
		for (; value; value &= value - 1)
			sim_pad_set_pull(__ffs(value), sim_bcm2835.pull);
		break;
	case BCM2711_PULL(0) ... BCM2711_PULL(1):
		for (i = 0; i < 16; i++)
			sim_pad_set_pull((address - BCM2711_PULL(0)) / 4 * 16 + i,
					 bcm2711_pulls[value >> 2 * i & 3]);
		break;
	}
}

/*
 * QEMU has plain memory where the PWM is, so its writes are not traced. One that stops it is taken
 * to have come before the traced ones, and any other after them.
 */
static void sim_bcm2835_poll(bool replayed)
{
	u32 control = readl(sim_bcm2835.pwm + PWM_CTL), data = readl(sim_bcm2835.pwm + PWM_DAT1);

	if (replayed || !data || !(control & PWM_PWEN1))
		sim_board_set_pwm(control & PWM_PWEN1, control & PWM_POLA1, data,
				  readl(sim_bcm2835.pwm + PWM_RNG1));
}

static int sim_bcm2835_init(void)
{
	struct device_node *pwm __free(device_node) = of_find_node_by_path("/soc/pwm@7e20c000");

	sim_bcm2835.gpio = of_machine_is_compatible("brcm,bcm2711") ? BCM2711_GPIO : BCM2835_GPIO;
	sim_bcm2835.pwm = of_iomap(pwm, 0);

	return sim_bcm2835.pwm ? 0 : -ENOMEM;
}

const struct sim_soc sim_bcm2835_soc = { sim_bcm2835_init, sim_bcm2835_write, sim_bcm2835_poll };
