// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the registers of the bank, for renesas,direct-stores. gpiolib still owns the lines and sets
 * their direction. No store changes another line of the bank.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/io.h>
#include <linux/of.h>
#include <linux/of_address.h>

#include "hd66773-fast.h"

/* Not from the datasheet: long enough for a loaded line to reach its level. */
#define HD66773_READ_BACK_US	5

struct hd66773_soc {
	u8 region;		/* the index in the GPIO node's reg */
	u8 lines;		/* how many lines these registers serve */
	u16 set, clear, level;
	bool shadowed;		/* there is no set or clear register; @set is the data register */
	bool one_cpu;		/* the bank's driver does a read-modify-write of all its lines */
};

/* The offsets are from the kernel's driver for each controller. */
static const struct hd66773_soc hd66773_bcm2835 = {
	.lines = 32, .set = 0x1c, .clear = 0x28, .level = 0x34,
};

static const struct hd66773_soc hd66773_rp1 = {
	.region = 1, .lines = 28, .set = 0x2000, .clear = 0x3000, .level = 0x8,
};

static const struct hd66773_soc hd66773_am335x = {
	.lines = 32, .set = 0x194, .clear = 0x190, .level = 0x13c, .one_cpu = true,
};

static const struct hd66773_soc hd66773_imx6ul = {
	.lines = 32, .set = 0x0, .level = 0x0, .shadowed = true,
};

static const struct of_device_id hd66773_socs[] __maybe_unused = {
	{ .compatible = "brcm,bcm2711-gpio", .data = &hd66773_bcm2835 },
	{ .compatible = "brcm,bcm2835-gpio", .data = &hd66773_bcm2835 },
	{ .compatible = "fsl,imx6ul-gpio", .data = &hd66773_imx6ul },
	{ .compatible = "raspberrypi,rp1-gpio", .data = &hd66773_rp1 },
	{ .compatible = "ti,omap4-gpio", .data = &hd66773_am335x },
	{ }
};

static void hd66773_store_word(struct hd66773_bank *bank, bool shadowed, u16 word, u16 changed)
{
	if (shadowed)
		hd66773_shadowed_toggle(bank, changed);
	else
		hd66773_set_clear_put(bank, word);
}

/* Returns whether gpiolib and the level register both show this word, with /WR idle. */
static bool hd66773_lines_show(struct hd66773_gpio_bus *bus, u16 word)
{
	const struct hd66773_bank *bank = bus->bank;
	u32 ours = bank->data | bank->wr;
	unsigned long seen = 0;

	hd66773_gpio_flush(bus);
	udelay(HD66773_READ_BACK_US);

	return !gpiod_get_array_value(HD66773_DATA_LINES, bus->data->desc, NULL, &seen) &&
	       seen == word &&
	       ((readl(bank->level) ^ bank->inverted) & ours) == hd66773_bank_bits(bank, word);
}

/*
 * The chip ignores the data lines while /WR is idle. Each line is first set through gpiolib, so
 * that nothing is stored until the registers are known to belong to these lines.
 */
static bool hd66773_check_registers(struct hd66773_gpio_bus *bus, bool shadowed)
{
	bool agrees = true;
	unsigned int i;

	for (i = 0; i < HD66773_DATA_LINES && agrees; i++) {
		gpiod_set_value(bus->data->desc[i], 1);
		agrees = hd66773_lines_show(bus, BIT(i));
		gpiod_set_value(bus->data->desc[i], 0);
	}

	for (i = 0; i < HD66773_DATA_LINES && agrees; i++) {
		hd66773_store_word(bus->bank, shadowed, BIT(i), BIT(i));
		agrees = hd66773_lines_show(bus, BIT(i));
		hd66773_store_word(bus->bank, shadowed, 0, BIT(i));
		agrees &= hd66773_lines_show(bus, 0);
		gpiod_set_value(bus->data->desc[i], 0);
	}

	return agrees;
}

/* Returns NULL, or the reason why direct stores cannot be used. */
static const char *hd66773_map_registers(struct hd66773_gpio_bus *bus)
{
	struct hd66773_bank *bank = bus->bank;
	const struct of_device_id *match;
	const struct hd66773_soc *soc;
	struct device_node *node;
	struct resource region;
	void __iomem *base;

	node = dev_of_node(bank->chip->parent);
	match = of_match_node(hd66773_socs, node);
	if (!match)
		return "this GPIO controller is not a known one";

	soc = match->data;
	if (soc->one_cpu && num_possible_cpus() > 1)
		return "this GPIO controller's driver could overwrite the stores from another CPU";

	if (fls(bank->data | bank->wr) > soc->lines)
		return "a line is beyond the first bank";

	if (of_address_to_resource(node, soc->region, &region) ||
	    resource_size(&region) < max3(soc->set, soc->clear, soc->level) + sizeof(u32))
		return "the GPIO controller's reg lacks the registers";

	/* The region is not requested, because the bank's driver owns it. */
	base = devm_ioremap(bus->dev, region.start, resource_size(&region));
	if (!base)
		return "the registers cannot be mapped";

	bank->set = base + soc->set;
	bank->clear = base + soc->clear;
	bank->level = base + soc->level;

	if (!hd66773_check_registers(bus, soc->shadowed))
		return "the registers and gpiolib disagree on the data lines";

	bank->has_set_clear = !soc->shadowed;
	if (soc->shadowed)
		bus->base.write = hd66773_shadowed_write;

	bus->base.name = "GPIO registers";
	return NULL;
}

/* The data lines must be outputs at 0 and /WR must be idle. They are left that way. */
void hd66773_fast_start(struct hd66773_gpio_bus *bus)
{
	struct hd66773_bank *bank = bus->bank;
	const char *obstacle;

	if (!bank)
		return;

	if (bank->try_registers) {
		bank->try_registers = false;
		obstacle = hd66773_map_registers(bus);
		if (obstacle)
			hd66773_refuse_registers(bus, obstacle);
	}

	if (bank->has_set_clear)
		hd66773_set_clear_start(bus);
}
