// SPDX-License-Identifier: GPL-2.0-only
/* Requests the lines of a GPIO bus. */

#include <linux/platform_device.h>
#include <linux/property.h>

#include "common/resource.h"
#include "hd66773-gpio.h"

static int hd66773_gpio_get_required(struct device *dev, const char *name, struct gpio_desc **gpio)
{
	int ret = tft_get_gpio(dev, name, GPIOD_ASIS, gpio);

	if (!ret && !*gpio)
		return dev_err_probe(dev, -EINVAL, "%s-gpios is required on a GPIO bus\n", name);

	return ret;
}

static int hd66773_gpio_get_controls(struct device *dev, struct hd66773_gpio_bus *bus)
{
	int ret;

	ret = hd66773_gpio_get_required(dev, "dc", &bus->dc);
	if (ret)
		return ret;

	ret = hd66773_gpio_get_required(dev, "wr", &bus->wr);
	if (ret)
		return ret;

	ret = tft_get_gpio(dev, "rd", GPIOD_ASIS, &bus->rd);
	if (ret)
		return ret;

	return tft_get_gpio(dev, "cs", GPIOD_ASIS, &bus->cs);
}

/* Returns the line's GPIO controller, or NULL if it is unknown. The result is only compared. */
static const struct fwnode_handle *hd66773_gpio_controller(struct device *dev, const char *property,
							   unsigned int index)
{
	struct fwnode_reference_args line;
	bool is_connector;

	if (fwnode_property_get_reference_args(dev_fwnode(dev), property, "#gpio-cells", 0, index,
					       &line))
		return NULL;

	/* A connector's node may map its lines to several controllers. */
	is_connector = fwnode_property_present(line.fwnode, "gpio-map");
	fwnode_handle_put(line.fwnode);

	return is_connector ? NULL : line.fwnode;
}

/* @controllers has the controller of each line in @bus->posted. */
static void hd66773_gpio_add_output(struct hd66773_gpio_bus *bus,
				    const struct fwnode_handle **controllers,
				    struct gpio_desc *line, const char *property,
				    unsigned int index)
{
	const struct fwnode_handle *controller;
	unsigned int i;

	if (!line)
		return;

	/* An expander's write has reached the pin when the call returns. */
	if (gpiod_cansleep(line)) {
		bus->base.can_sleep = true;
		return;
	}

	controller = hd66773_gpio_controller(bus->dev, property, index);
	for (i = 0; controller && i < bus->num_posted; i++)
		if (controllers[i] == controller)
			return;

	controllers[bus->num_posted] = controller;
	bus->posted[bus->num_posted++] = line;
}

static void hd66773_gpio_add_outputs(struct hd66773_gpio_bus *bus)
{
	const struct fwnode_handle *controllers[HD66773_OUTPUT_LINES];
	unsigned int i;

	for (i = 0; i < HD66773_DATA_LINES; i++)
		hd66773_gpio_add_output(bus, controllers, bus->data->desc[i], "data-gpios", i);

	hd66773_gpio_add_output(bus, controllers, bus->wr, "wr-gpios", 0);
	hd66773_gpio_add_output(bus, controllers, bus->dc, "dc-gpios", 0);
	hd66773_gpio_add_output(bus, controllers, bus->cs, "cs-gpios", 0);
}

struct hd66773_bus *hd66773_gpio_bus_get(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct hd66773_gpio_bus *bus;
	int ret;

	ret = gpiod_count(dev, "data");
	if (ret <= 0)
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "no bus: give either reg or valid data-gpios\n"));
	if (ret != HD66773_DATA_LINES)
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "data-gpios has %d lines, not %d\n",
					     ret, HD66773_DATA_LINES));

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return ERR_PTR(-ENOMEM);

	bus->dev = dev;
	bus->data = devm_gpiod_get_array(dev, "data", GPIOD_ASIS);
	if (IS_ERR(bus->data))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(bus->data), "cannot get data-gpios\n"));

	ret = hd66773_gpio_get_controls(dev, bus);
	if (ret)
		return ERR_PTR(ret);

	ret = hd66773_clock_init(dev, &bus->clock);
	if (ret)
		return ERR_PTR(ret);

	hd66773_gpio_add_outputs(bus);
	hd66773_gpio_init(bus);

	ret = hd66773_fast_probe(bus);
	if (ret)
		return ERR_PTR(ret);

	return &bus->base;
}
