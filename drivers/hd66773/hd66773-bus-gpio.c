// SPDX-License-Identifier: GPL-2.0-only
/* A bus made of GPIOs: its lines, its control signals and its timing. */

#include <linux/delay.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "common/resource.h"
#include "hd66773-gpio.h"

/* Margin: for a line to follow, or to be seen not to. */
#define HD66773_ECHO_US		2

static struct hd66773_gpio_bus *to_gpio_bus(struct hd66773_bus *base)
{
	return container_of(base, struct hd66773_gpio_bus, base);
}

static int hd66773_gpio_set_rs(struct hd66773_gpio_bus *bus, bool is_data)
{
	int ret;

	if (bus->is_data == is_data)
		return 0;

	ret = gpiod_set_value_cansleep(bus->dc, is_data);
	if (ret)
		return ret;

	bus->is_data = is_data;
	hd66773_gpio_drain(bus);
	return 0;
}

static int hd66773_gpio_select(struct hd66773_bus *base, bool selected)
{
	struct hd66773_gpio_bus *bus = to_gpio_bus(base);
	int ret = gpiod_set_value_cansleep(bus->cs, selected);

	hd66773_gpio_drain(bus);

	return ret;
}

/* After an error the lines are unknown until the bus is started again. */
static int hd66773_gpio_command(struct hd66773_bus *base, u8 reg)
{
	struct hd66773_gpio_bus *bus = to_gpio_bus(base);
	u16 word = reg;
	int ret;

	ret = hd66773_gpio_set_rs(bus, false);
	if (ret)
		return ret;

	return bus->send(bus, &word, 1, &bus->waits[HD66773_NORMAL]);
}

static int hd66773_gpio_write(struct hd66773_bus *base, const u16 *words, unsigned int count,
			      enum hd66773_speed speed)
{
	struct hd66773_gpio_bus *bus = to_gpio_bus(base);
	int ret = hd66773_gpio_set_rs(bus, true);
	unsigned int chunk;

	for (; count && !ret; words += chunk, count -= chunk) {
		chunk = min_t(unsigned int, count, HD66773_WORDS_PER_YIELD);
		ret = bus->send(bus, words, chunk, &bus->waits[speed]);
		cond_resched();
	}

	return ret;
}

static int hd66773_gpio_drive_data(struct hd66773_gpio_bus *bus)
{
	unsigned int i;
	int ret = 0;

	bus->word = 0;
	for (i = 0; i < HD66773_DATA_LINES && !ret; i++)
		ret = gpiod_direction_output(bus->data->desc[i], 0);

	return ret;
}

static int hd66773_gpio_release_data(struct hd66773_gpio_bus *bus)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; i < HD66773_DATA_LINES && !ret; i++)
		ret = gpiod_direction_input(bus->data->desc[i]);

	return ret;
}

/* Few words are ever read, so ndelay() costs nothing here. Reading /RD drains its edge. */
static int hd66773_gpio_read(struct hd66773_bus *base, u16 *word)
{
	struct hd66773_gpio_bus *bus = to_gpio_bus(base);
	unsigned long seen = 0;
	int ret, released;

	ret = hd66773_gpio_set_rs(bus, true);
	if (ret)
		return ret;

	ret = hd66773_gpio_release_data(bus);
	if (ret)
		return ret;

	hd66773_gpio_drain(bus);
	ndelay(base->timing->read.cycle);
	ret = gpiod_set_value_cansleep(bus->rd, 1);
	if (ret)
		return ret;

	gpiod_get_raw_value_cansleep(bus->rd);
	ndelay(base->timing->read.low);
	ret = gpiod_get_array_value_cansleep(HD66773_DATA_LINES, bus->data->desc, NULL, &seen);
	*word = seen;

	released = gpiod_set_value_cansleep(bus->rd, 0);
	gpiod_get_raw_value_cansleep(bus->rd);
	ndelay(base->timing->read.cycle);

	if (ret)
		return ret;
	if (released)
		return released;

	return hd66773_gpio_drive_data(bus);
}

static int hd66773_gpio_echo(struct hd66773_bus *base, u16 sent, u16 *seen)
{
	struct hd66773_gpio_bus *bus = to_gpio_bus(base);
	unsigned long levels = sent;
	int ret;

	bus->word = sent;
	ret = gpiod_set_array_value_cansleep(HD66773_DATA_LINES, bus->data->desc, NULL, &levels);
	if (ret)
		return ret;

	hd66773_gpio_drain(bus);
	udelay(HD66773_ECHO_US);
	ret = gpiod_get_array_value_cansleep(HD66773_DATA_LINES, bus->data->desc, NULL, &levels);
	*seen = levels;

	return ret;
}

static int hd66773_gpio_start(struct hd66773_bus *base)
{
	struct hd66773_gpio_bus *bus = to_gpio_bus(base);
	struct gpio_desc *controls[] = { bus->cs, bus->rd, bus->wr, bus->dc };
	unsigned int i;
	int ret;

	bus->is_data = false;
	for (i = 0; i < ARRAY_SIZE(controls); i++) {
		if (!controls[i])
			continue;

		ret = gpiod_direction_output(controls[i], 0);
		if (ret)
			return ret;
	}

	ret = hd66773_gpio_drive_data(bus);
	if (ret)
		return ret;

	if (bus->try_direct)
		hd66773_gpio_try_direct(bus);
	bus->try_direct = false;

	hd66773_gpio_plan_waits(bus, HD66773_NORMAL);
	hd66773_gpio_plan_waits(bus, HD66773_HIGH_SPEED);
	return 0;
}

/*
 * A high line would feed the unpowered chip (4.1), and low strobes would make a chip on a
 * shared supply drive the data lines against us. So let go of them all.
 */
static void hd66773_gpio_stop(struct hd66773_bus *base)
{
	struct hd66773_gpio_bus *bus = to_gpio_bus(base);
	struct gpio_desc *controls[] = { bus->dc, bus->wr, bus->rd, bus->cs };
	unsigned int i;

	hd66773_gpio_release_data(bus);

	for (i = 0; i < ARRAY_SIZE(controls); i++)
		if (controls[i])
			gpiod_direction_input(controls[i]);
}

static const struct hd66773_bus_ops hd66773_gpio_ops = {
	.start = hd66773_gpio_start,
	.stop = hd66773_gpio_stop,
	.select = hd66773_gpio_select,
	.command = hd66773_gpio_command,
	.write = hd66773_gpio_write,
	.read = hd66773_gpio_read,
	.echo = hd66773_gpio_echo,
};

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

	bus->data = devm_gpiod_get_array(dev, "data", GPIOD_ASIS);
	if (IS_ERR(bus->data))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(bus->data), "cannot get data-gpios\n"));

	ret = hd66773_gpio_get_controls(dev, bus);
	if (ret)
		return ERR_PTR(ret);

	bus->dev = dev;
	ret = hd66773_gpio_choose_calls(bus);
	if (ret)
		return ERR_PTR(ret);

	hd66773_clock_init(&bus->clock);
	bus->try_direct = device_property_present(dev, "renesas,direct-stores");
	bus->base.ops = &hd66773_gpio_ops;
	bus->base.readable = bus->rd;

	return &bus->base;
}
