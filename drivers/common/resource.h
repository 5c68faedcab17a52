/* SPDX-License-Identifier: GPL-2.0-only */
/* Get optional GPIOs and supplies. An error or a deferral names the property. */
#ifndef TFT_COMMON_RESOURCE_H
#define TFT_COMMON_RESOURCE_H

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>
#include <linux/string_helpers.h>

static inline int tft_get_gpio(struct device *dev, const char *name, enum gpiod_flags flags,
			       struct gpio_desc **gpio)
{
	*gpio = devm_gpiod_get_optional(dev, name, flags);
	if (IS_ERR(*gpio))
		return dev_err_probe(dev, PTR_ERR(*gpio), "cannot get %s-gpios\n", name);

	return 0;
}

/* This remembers its state, so that a supply which failed to go off is not enabled twice. */
struct tft_supply {
	struct device *dev;
	struct regulator *regulator;
	const char *name;
	bool enabled;
};

static inline int tft_get_supply(struct device *dev, const char *name, struct tft_supply *supply)
{
	supply->dev = dev;
	supply->name = name;
	supply->regulator = devm_regulator_get(dev, name);
	if (IS_ERR(supply->regulator))
		return dev_err_probe(dev, PTR_ERR(supply->regulator), "cannot get %s-supply\n",
				     name);

	return 0;
}

static inline int tft_supply_set(struct tft_supply *supply, bool enable)
{
	int ret;

	if (supply->enabled == enable)
		return 0;

	ret = enable ? regulator_enable(supply->regulator) : regulator_disable(supply->regulator);
	if (ret) {
		dev_err(supply->dev, "cannot switch %s-supply %s: %pe\n", supply->name,
			str_on_off(enable), ERR_PTR(ret));
		return ret;
	}

	supply->enabled = enable;
	return 0;
}

/* Whether the supply is on, for this consumer or for any other. */
static inline bool tft_supply_is_live(const struct tft_supply *supply)
{
	return regulator_is_enabled(supply->regulator) > 0;
}

#endif
