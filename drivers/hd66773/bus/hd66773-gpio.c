// SPDX-License-Identifier: GPL-2.0-only
/* A bus made of GPIOs, driven through gpiolib. This works with any wiring. */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/kernel.h>

#include "hd66773-gpio.h"

/* Not from the datasheet: long enough for a loaded line to reach its level. */
#define HD66773_ECHO_US		2

/* Longer than every time of section 7.8, for the rare accesses whose speed does not matter. */
#define HD66773_ANY_TIME_US	1

/* A panic handler may use a bus that cannot sleep, and must not reach might_sleep(). */
static int hd66773_gpio_set(struct hd66773_gpio_bus *bus, struct gpio_desc *line, int value)
{
	if (bus->base.can_sleep)
		return gpiod_set_value_cansleep(line, value);

	return gpiod_set_value(line, value);
}

/* A read cannot overtake the posted writes before it. */
void hd66773_gpio_flush(struct hd66773_gpio_bus *bus)
{
	unsigned int i;

	for (i = 0; i < bus->num_posted; i++)
		gpiod_get_raw_value(bus->posted[i]);
}

static void hd66773_gpio_plan_waits(struct hd66773_gpio_bus *bus)
{
	const struct hd66773_timing *timing = bus->base.timing;
	const struct hd66773_clock *clock = &bus->clock;
	enum hd66773_speed speed;

	bus->planned_khz = READ_ONCE(clock->khz);

	for (speed = HD66773_NORMAL; speed < HD66773_SPEEDS; speed++) {
		struct hd66773_gpio_waits *waits = &bus->waits[speed];
		u16 low = timing->write[speed].low;

		/* One read flushes both the data and the falling edge, so one delay times both. */
		waits->low = hd66773_ticks(clock, max(low, timing->data_setup));
		waits->high = hd66773_ticks(clock, timing->write[speed].high);
		waits->cycle = hd66773_ticks(clock, timing->write[speed].cycle);
		waits->hold = hd66773_ticks(clock, timing->hold - HD66773_LEAST_STEP_NS);

		if (!clock->counts)
			waits->high = max(waits->high, waits->cycle - waits->low);
	}
}

/* Sets RS. After an error, the state of the lines is unknown until the bus is started again. */
int hd66773_gpio_begin_access(struct hd66773_gpio_bus *bus, bool is_data)
{
	int ret;

	if (bus->planned_khz != READ_ONCE(bus->clock.khz))
		hd66773_gpio_plan_waits(bus);

	if (bus->is_data == is_data)
		return 0;

	ret = hd66773_gpio_set(bus, bus->dc, is_data);
	if (ret)
		return ret;

	bus->is_data = is_data;
	hd66773_gpio_flush(bus);
	return 0;
}

/* The array's fast path is not used, because it applies only to the whole array. */
static int hd66773_gpiolib_put(void *context, unsigned int word, unsigned int changed)
{
	struct gpio_desc *lines[HD66773_DATA_LINES];
	struct hd66773_gpio_bus *bus = context;
	unsigned long values = 0;
	unsigned int count;

	for (count = 0; changed; changed &= changed - 1, count++) {
		lines[count] = bus->data->desc[__ffs(changed)];
		values |= (word >> __ffs(changed) & 1) << count;
	}

	if (bus->base.can_sleep)
		return gpiod_set_array_value_cansleep(count, lines, NULL, &values);

	return gpiod_set_array_value(count, lines, NULL, &values);
}

static int hd66773_gpiolib_strobe(void *context, bool asserted)
{
	struct hd66773_gpio_bus *bus = context;

	return hd66773_gpio_set(bus, bus->wr, asserted);
}

static void hd66773_gpiolib_flush(void *bus)
{
	hd66773_gpio_flush(bus);
}

static int hd66773_gpiolib_write(struct hd66773_bus *base, bool is_data, const u16 *words,
				 unsigned int count, enum hd66773_speed speed)
{
	static const struct hd66773_gpio_pins pins = {
		hd66773_gpiolib_put, hd66773_gpiolib_strobe, hd66773_gpiolib_flush,
	};
	struct hd66773_gpio_bus *bus = to_hd66773_gpio_bus(base);
	int ret;

	ret = hd66773_gpio_begin_access(bus, is_data);
	if (ret)
		return ret;

	return hd66773_gpio_send(bus, words, count, speed, &pins, bus);
}

static int hd66773_gpio_select(struct hd66773_bus *base, bool selected)
{
	struct hd66773_gpio_bus *bus = to_hd66773_gpio_bus(base);
	int ret;

	/* The last write may still be posted, and /CS may be on another controller. */
	if (selected)
		hd66773_fast_select(bus);
	else
		hd66773_gpio_flush(bus);

	ret = hd66773_gpio_set(bus, bus->cs, selected);
	hd66773_gpio_flush(bus);

	return ret;
}

static void hd66773_gpio_pause(struct hd66773_gpio_bus *bus)
{
	hd66773_gpio_flush(bus);
	udelay(HD66773_ANY_TIME_US);
}

/* If /WR is low, the data lines already hold a whole word, so releasing it does no harm. */
static void hd66773_gpio_abort(struct hd66773_bus *base)
{
	struct hd66773_gpio_bus *bus = to_hd66773_gpio_bus(base);

	hd66773_gpio_pause(bus);
	hd66773_gpio_set(bus, bus->wr, 0);
	hd66773_gpio_pause(bus);

	hd66773_gpio_set(bus, bus->dc, 0);
	hd66773_gpiolib_put(bus, 0, U16_MAX);
	hd66773_gpio_pause(bus);

	bus->is_data = false;
	bus->word = 0;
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

static int hd66773_gpio_set_rd(struct hd66773_gpio_bus *bus, bool asserted)
{
	int ret = gpiod_set_value_cansleep(bus->rd, asserted);

	/* Reading /RD flushes its edge. */
	gpiod_get_raw_value_cansleep(bus->rd);
	udelay(HD66773_ANY_TIME_US);

	return ret;
}

static int hd66773_gpio_read(struct hd66773_bus *base, u16 *word)
{
	struct hd66773_gpio_bus *bus = to_hd66773_gpio_bus(base);
	unsigned long seen = 0;
	int ret, released;

	ret = hd66773_gpio_begin_access(bus, true);
	if (ret)
		return ret;

	ret = hd66773_gpio_release_data(bus);
	if (ret)
		return ret;

	hd66773_gpio_pause(bus);
	ret = hd66773_gpio_set_rd(bus, true);
	if (ret)
		return ret;

	ret = gpiod_get_array_value_cansleep(HD66773_DATA_LINES, bus->data->desc, NULL, &seen);
	*word = seen;

	released = hd66773_gpio_set_rd(bus, false);
	if (ret)
		return ret;
	if (released)
		return released;

	return hd66773_gpio_drive_data(bus);
}

static int hd66773_gpio_echo(struct hd66773_bus *base, u16 sent, u16 *seen)
{
	struct hd66773_gpio_bus *bus = to_hd66773_gpio_bus(base);
	unsigned long levels = 0;
	int ret;

	bus->word = sent;
	ret = hd66773_gpiolib_put(bus, sent, U16_MAX);
	if (ret)
		return ret;

	hd66773_gpio_flush(bus);
	udelay(HD66773_ECHO_US);
	ret = gpiod_get_array_value_cansleep(HD66773_DATA_LINES, bus->data->desc, NULL, &levels);
	*seen = levels;

	return ret;
}

static int hd66773_gpio_start(struct hd66773_bus *base)
{
	struct hd66773_gpio_bus *bus = to_hd66773_gpio_bus(base);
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

	hd66773_gpio_plan_waits(bus);
	hd66773_fast_start(bus);
	return 0;
}

/*
 * A high line would feed the unpowered chip (4.1). Low strobes would make a chip that is still
 * powered by a shared supply drive the data lines. So all the lines become inputs.
 */
static void hd66773_gpio_stop(struct hd66773_bus *base)
{
	struct hd66773_gpio_bus *bus = to_hd66773_gpio_bus(base);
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
	.read = hd66773_gpio_read,
	.echo = hd66773_gpio_echo,
	.abort = hd66773_gpio_abort,
};

void hd66773_gpio_init(struct hd66773_gpio_bus *bus)
{
	bus->base.ops = &hd66773_gpio_ops;
	bus->base.write = hd66773_gpiolib_write;
	bus->base.name = "gpiolib";
	bus->base.readable = bus->rd;
}
