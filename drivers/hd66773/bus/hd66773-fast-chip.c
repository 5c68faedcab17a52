// SPDX-License-Identifier: GPL-2.0-only
/*
 * Calls the GPIO chip's operations directly. gpiolib looks up each line on every call, which is
 * most of the cost of a word.
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/property.h>

#include <dt-bindings/gpio/gpio.h>

#include "compat/gpio.h"
#include "hd66773-fast.h"

/* A chip's driver may read as many bits of a bitmap as it has lines. */
#define HD66773_MAX_CHIP_LINES	256

struct hd66773_chip_call {
	const struct hd66773_bank *bank;
	struct gpio_chip *chip;
	unsigned int wr_line;
	bool wr_inverted;
	DECLARE_BITMAP(mask, HD66773_MAX_CHIP_LINES);
	DECLARE_BITMAP(levels, HD66773_MAX_CHIP_LINES);
};

static __always_inline int hd66773_chip_put(void *context, unsigned int word, unsigned int changed)
{
	struct hd66773_chip_call *call = context;
	u32 levels = hd66773_bank_bits(call->bank, word) ^ call->bank->inverted;
	u32 mask = hd66773_bank_bits(call->bank, changed);
	int ret;

	if (compat_gpiochip_has_set_multiple(call->chip)) {
		call->mask[0] = mask;
		call->levels[0] = levels;
		return compat_gpiochip_set_multiple(call->chip, call->mask, call->levels);
	}

	for (; mask; mask &= mask - 1) {
		ret = compat_gpiochip_set(call->chip, __ffs(mask), levels >> __ffs(mask) & 1);
		if (ret)
			return ret;
	}

	return 0;
}

static __always_inline int hd66773_chip_strobe(void *context, bool asserted)
{
	struct hd66773_chip_call *call = context;

	return compat_gpiochip_set(call->chip, call->wr_line, asserted ^ call->wr_inverted);
}

static __always_inline void hd66773_chip_flush(void *context)
{
	struct hd66773_chip_call *call = context;

	call->chip->get(call->chip, call->wr_line);
}

static int hd66773_chip_write(struct hd66773_bus *base, bool is_data, const u16 *words,
			      unsigned int count, enum hd66773_speed speed)
{
	static const struct hd66773_gpio_pins pins = {
		hd66773_chip_put, hd66773_chip_strobe, hd66773_chip_flush,
	};
	struct hd66773_gpio_bus *bus = to_hd66773_gpio_bus(base);
	const struct hd66773_bank *bank = bus->bank;
	struct hd66773_chip_call call = {
		.bank = bank,
		.chip = bank->chip,
		.wr_line = __ffs(bank->wr),
		.wr_inverted = bank->wr & bank->inverted,
	};
	int ret;

	ret = hd66773_gpio_begin_access(bus, is_data);
	if (ret)
		return ret;

	return hd66773_gpio_send(bus, words, count, speed, &pins, &call);
}

/* gpiolib emulates an open drain by changing the direction, and does not export that flag. */
static bool hd66773_line_is_push_pull(struct device *dev, const char *property, unsigned int index)
{
	struct fwnode_reference_args line;

	if (fwnode_property_get_reference_args(dev_fwnode(dev), property, "#gpio-cells", 0, index,
					       &line))
		return false;

	fwnode_handle_put(line.fwnode);

	return line.nargs < 2 || !(line.args[line.nargs - 1] & GPIO_SINGLE_ENDED);
}

/* D0 to D15, and then /WR */
static struct gpio_desc *hd66773_bank_line(struct hd66773_gpio_bus *bus, unsigned int i)
{
	return i < HD66773_DATA_LINES ? bus->data->desc[i] : bus->wr;
}

static bool hd66773_fits_bank(struct hd66773_gpio_bus *bus, struct gpio_chip *chip)
{
	unsigned int i;

	if (chip->can_sleep || !chip->get || !chip->parent || chip->ngpio > HD66773_MAX_CHIP_LINES)
		return false;

	for (i = 0; i <= HD66773_DATA_LINES; i++) {
		struct gpio_desc *line = hd66773_bank_line(bus, i);
		const char *property = line == bus->wr ? "wr-gpios" : "data-gpios";

		if (gpiod_to_chip(line) != chip || gpiod_hwgpio(line) >= HD66773_BANK_LINES ||
		    !hd66773_line_is_push_pull(bus->dev, property, i % HD66773_DATA_LINES))
			return false;
	}

	return true;
}

static void hd66773_map_bank(struct hd66773_gpio_bus *bus, struct hd66773_bank *bank)
{
	unsigned int i, byte;

	for (i = 0; i <= HD66773_DATA_LINES; i++) {
		struct gpio_desc *line = hd66773_bank_line(bus, i);
		u32 bit = BIT(gpiod_hwgpio(line));

		if (gpiod_is_active_low(line))
			bank->inverted |= bit;

		for (byte = 0; line != bus->wr && byte <= U8_MAX; byte++)
			if (byte & BIT(i % BITS_PER_BYTE))
				bank->bits[i / BITS_PER_BYTE][byte] |= bit;
	}

	bank->data = hd66773_bank_bits(bank, U16_MAX);
	bank->wr = BIT(gpiod_hwgpio(bus->wr));
	bank->has_rs = gpiod_to_chip(bus->dc) == bank->chip &&
		       gpiod_hwgpio(bus->dc) < HD66773_BANK_LINES &&
		       hd66773_line_is_push_pull(bus->dev, "dc-gpios", 0);
}

void hd66773_refuse_registers(struct hd66773_gpio_bus *bus, const char *reason)
{
	dev_warn(bus->dev, "renesas,direct-stores: %s; using the slower GPIO calls\n", reason);
}

int hd66773_fast_probe(struct hd66773_gpio_bus *bus)
{
	bool direct = device_property_present(bus->dev, "renesas,direct-stores");
	struct gpio_chip *chip = gpiod_to_chip(bus->wr);

	/* The link unbinds this driver before the chip goes, as gpiolib cannot guard the calls. */
	if (!hd66773_fits_bank(bus, chip) ||
	    !device_link_add(bus->dev, chip->parent, DL_FLAG_AUTOREMOVE_CONSUMER)) {
		if (direct)
			hd66773_refuse_registers(bus,
						 "D0-15 and /WR are not push-pull lines of one bank");
		return 0;
	}

	bus->bank = devm_kzalloc(bus->dev, sizeof(*bus->bank), GFP_KERNEL);
	if (!bus->bank)
		return -ENOMEM;

	bus->bank->chip = chip;
	bus->bank->try_registers = direct;
	hd66773_map_bank(bus, bus->bank);
	bus->base.write = hd66773_chip_write;
	bus->base.name = "GPIO driver";

	return 0;
}
