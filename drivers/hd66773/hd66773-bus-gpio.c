// SPDX-License-Identifier: GPL-2.0-only
/*
 * A bus made of GPIOs. Each word is: data lines, /WR low, /WR high.
 *
 * In that order a whole gpiolib call lies between any two edges whose distance matters, wherever
 * in the call the edge falls. The calls are timed once, and only what they leave owing is waited.
 */

#include <linux/bitmap.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/math64.h>
#include <linux/platform_device.h>
#include <linux/sched.h>

#include "common/resource.h"
#include "hd66773-bus.h"
#include "hd66773-delay.h"

#define HD66773_DATA_LINES	16

/* gpiolib's fast path hands our bitmap to the chip, which may read as many bits as it has. */
#define HD66773_MAX_CHIP_LINES	512

/* Margin: no two register writes reach their pins closer together than this. */
#define HD66773_LEAST_STEP_NS	2

/* An array call that costs more than the lines that change in an average word rarely pays. */
#define HD66773_ARRAY_WORTH	(HD66773_DATA_LINES / 2)

struct hd66773_gpio_waits {
	unsigned int high[2];	/* by whether the data lines were just set */
	unsigned int low;
};

struct hd66773_gpio_bus {
	struct hd66773_bus base;
	struct gpio_descs *data;
	struct gpio_array *fast_path;
	struct gpio_desc *dc;	/* 1: RS high, for data */
	struct gpio_desc *wr;	/* 1: /WR low */
	struct gpio_desc *rd;	/* 1: /RD low */
	struct gpio_desc *cs;	/* 1: /CS low */

	u16 word;		/* on the data lines now */
	bool is_data;		/* on RS now */
	DECLARE_BITMAP(bitmap, HD66773_MAX_CHIP_LINES);

	/* Measured */
	u32 spin_ps;
	s64 strobe_ns;
	s64 data_ns;
	unsigned int array_from;	/* changed lines from which one array call is quicker */

	/* In spins */
	struct hd66773_gpio_waits waits[HD66773_SPEEDS];
	unsigned int address_setup;
	unsigned int hold;
};

static struct hd66773_gpio_bus *to_gpio_bus(struct hd66773_bus *base)
{
	return container_of(base, struct hd66773_gpio_bus, base);
}

static __always_inline void hd66773_gpio_wait(unsigned int spins)
{
	if (spins)
		hd66773_spin(spins);
}

static __always_inline int hd66773_gpio_set_array(struct hd66773_gpio_bus *bus, unsigned long word)
{
	bus->bitmap[0] = word;

	return gpiod_set_array_value_cansleep(HD66773_DATA_LINES, bus->data->desc, bus->fast_path,
					      bus->bitmap);
}

static __always_inline int hd66773_gpio_set_changed(struct hd66773_gpio_bus *bus, u16 word,
						    unsigned long changed)
{
	int ret = 0;

	if (bus->array_from <= 1 ||
	    (bus->array_from <= HD66773_DATA_LINES && hweight16(changed) >= bus->array_from))
		return hd66773_gpio_set_array(bus, word);

	for (; changed && !ret; changed &= changed - 1) {
		unsigned int line = __ffs(changed);

		ret = gpiod_set_value_cansleep(bus->data->desc[line], (word >> line) & 1);
	}

	return ret;
}

/* @bare is constant: a new word takes one array call and owes no wait, so nothing is checked. */
static __always_inline int hd66773_gpio_loop(struct hd66773_gpio_bus *bus, const u16 *words,
					     const u16 *end, const struct hd66773_gpio_waits *waits,
					     bool bare)
{
	struct gpio_desc *wr = bus->wr;
	unsigned long on_lines = bus->word;
	int ret;

	bus->word = end[-1];

	while (words != end) {
		unsigned long changed = on_lines ^ *words++;

		if (changed) {
			on_lines ^= changed;
			ret = bare ? hd66773_gpio_set_array(bus, on_lines) :
				     hd66773_gpio_set_changed(bus, on_lines, changed);
			if (ret)
				return ret;

			hd66773_gpio_wait(bare ? 0 : waits->high[true]);
		} else {
			hd66773_gpio_wait(waits->high[false]);
		}

		ret = gpiod_set_value_cansleep(wr, 1);
		if (ret)
			return ret;

		hd66773_gpio_wait(bare ? 0 : waits->low);

		ret = gpiod_set_value_cansleep(wr, 0);
		if (ret)
			return ret;

		hd66773_gpio_wait(bare ? 0 : bus->hold);
	}

	return 0;
}

/* After an error the lines are unknown until the bus is started again. */
static int hd66773_gpio_send(struct hd66773_gpio_bus *bus, const u16 *words, unsigned int count,
			     const struct hd66773_gpio_waits *waits)
{
	if (bus->array_from <= 1 && !waits->high[true] && !waits->low && !bus->hold)
		return hd66773_gpio_loop(bus, words, words + count, waits, true);

	return hd66773_gpio_loop(bus, words, words + count, waits, false);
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
	hd66773_gpio_wait(bus->address_setup);
	return 0;
}

static int hd66773_gpio_select(struct hd66773_bus *base, bool selected)
{
	struct hd66773_gpio_bus *bus = to_gpio_bus(base);

	return gpiod_set_value_cansleep(bus->cs, selected);
}

static int hd66773_gpio_command(struct hd66773_bus *base, u8 reg)
{
	struct hd66773_gpio_bus *bus = to_gpio_bus(base);
	u16 word = reg;

	return hd66773_gpio_set_rs(bus, false) ?:
	       hd66773_gpio_send(bus, &word, 1, &bus->waits[HD66773_NORMAL]);
}

static int hd66773_gpio_write(struct hd66773_bus *base, const u16 *words, unsigned int count,
			      enum hd66773_speed speed)
{
	struct hd66773_gpio_bus *bus = to_gpio_bus(base);
	int ret = hd66773_gpio_set_rs(bus, true);
	unsigned int chunk;

	for (; count && !ret; words += chunk, count -= chunk) {
		chunk = min_t(unsigned int, count, HD66773_WORDS_PER_YIELD);
		ret = hd66773_gpio_send(bus, words, chunk, &bus->waits[speed]);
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

/* One word is read per probe, so ndelay() costs nothing here. */
static int hd66773_gpio_read(struct hd66773_bus *base, u16 *word)
{
	struct hd66773_gpio_bus *bus = to_gpio_bus(base);
	int ret, released;

	ret = hd66773_gpio_set_rs(bus, true) ?: hd66773_gpio_release_data(bus);
	if (ret)
		return ret;

	ndelay(base->timing->read.cycle);
	ret = gpiod_set_value_cansleep(bus->rd, 1);
	if (ret)
		return ret;

	ndelay(base->timing->read.low);
	ret = gpiod_get_array_value_cansleep(HD66773_DATA_LINES, bus->data->desc, NULL,
					     bus->bitmap);
	*word = bus->bitmap[0];

	released = gpiod_set_value_cansleep(bus->rd, 0);
	ndelay(base->timing->read.cycle);

	return ret ?: released ?: hd66773_gpio_drive_data(bus);
}

/* The data lines mean nothing while /WR is idle, and setting /WR to idle makes no edge. */
static void hd66773_gpio_repeat_strobe(void *context, unsigned int times)
{
	struct hd66773_gpio_bus *bus = context;

	while (times--)
		gpiod_set_value_cansleep(bus->wr, 0);
}

static void hd66773_gpio_repeat_line(void *context, unsigned int times)
{
	struct hd66773_gpio_bus *bus = context;

	while (times--)
		gpiod_set_value_cansleep(bus->data->desc[times / 2 % HD66773_DATA_LINES],
					 times & 1);
}

static void hd66773_gpio_repeat_array(void *context, unsigned int times)
{
	while (times--)
		hd66773_gpio_set_array(context, times & 1);
}

static void hd66773_gpio_measure(struct hd66773_gpio_bus *bus)
{
	u64 strobe_ps = hd66773_least_ps(hd66773_gpio_repeat_strobe, bus);
	u64 line_ps = hd66773_least_ps(hd66773_gpio_repeat_line, bus) ?: 1;
	u64 array_ps = hd66773_least_ps(hd66773_gpio_repeat_array, bus);

	bus->spin_ps = hd66773_spin_ps();
	bus->strobe_ns = div_u64(strobe_ps, PSEC_PER_NSEC);

	/* With data on several chips the line is an average; the strobe's chip may be quicker. */
	bus->data_ns = div_u64(min3(strobe_ps, line_ps, array_ps), PSEC_PER_NSEC);

	if (array_ps > HD66773_ARRAY_WORTH * line_ps)
		bus->array_from = HD66773_DATA_LINES + 1;
	else if (array_ps < 3 * line_ps)
		bus->array_from = 1;	/* counting the lines would cost more than it saves */
	else
		bus->array_from = DIV64_U64_ROUND_UP(array_ps, line_ps);
}

static void hd66773_gpio_plan_waits(struct hd66773_gpio_bus *bus)
{
	const struct hd66773_timing *timing = bus->base.timing;
	s64 hold_ns = timing->hold - HD66773_LEAST_STEP_NS;
	unsigned int speed;

	bus->hold = hd66773_spins(bus->spin_ps, hold_ns);
	bus->address_setup = hd66773_spins(bus->spin_ps, timing->address_setup);

	for (speed = 0; speed < HD66773_SPEEDS; speed++) {
		struct hd66773_gpio_waits *waits = &bus->waits[speed];
		s64 low_ns = max(timing->write[speed].low, timing->data_setup);
		s64 high_ns;

		low_ns = max(low_ns, bus->strobe_ns);
		high_ns = max_t(s64, timing->write[speed].high,
				timing->write[speed].cycle - low_ns);
		high_ns -= hold_ns + bus->strobe_ns;

		waits->low = hd66773_spins(bus->spin_ps, low_ns - bus->strobe_ns);
		waits->high[false] = hd66773_spins(bus->spin_ps, high_ns);
		waits->high[true] = hd66773_spins(bus->spin_ps, high_ns - bus->data_ns);
	}
}

static int hd66773_gpio_drive_idle(struct gpio_desc *gpio)
{
	return gpio ? gpiod_direction_output(gpio, 0) : 0;
}

static int hd66773_gpio_start(struct hd66773_bus *base)
{
	struct hd66773_gpio_bus *bus = to_gpio_bus(base);
	int ret;

	bus->is_data = false;
	ret = hd66773_gpio_drive_idle(bus->cs) ?: hd66773_gpio_drive_idle(bus->rd) ?:
	      hd66773_gpio_drive_idle(bus->wr) ?: hd66773_gpio_drive_idle(bus->dc) ?:
	      hd66773_gpio_drive_data(bus);
	if (ret)
		return ret;

	if (!bus->spin_ps)
		hd66773_gpio_measure(bus);

	hd66773_gpio_plan_waits(bus);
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
};

/* If only the first lines are in order, gpiolib still offers its fast path, to the wrong lines. */
static struct gpio_array *hd66773_gpio_fast_path(struct gpio_descs *data)
{
	unsigned int i;

	for (i = 1; i < data->ndescs; i++)
		if (desc_to_gpio(data->desc[i]) != desc_to_gpio(data->desc[0]) + i)
			return NULL;

	return data->info;
}

static int hd66773_gpio_get_required(struct device *dev, const char *name, struct gpio_desc **gpio)
{
	int ret = tft_get_gpio(dev, name, GPIOD_ASIS, gpio);

	if (!ret && !*gpio)
		return dev_err_probe(dev, -EINVAL, "%s-gpios is required on a GPIO bus\n", name);

	return ret;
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

	ret = hd66773_gpio_get_required(dev, "dc", &bus->dc) ?:
	      hd66773_gpio_get_required(dev, "wr", &bus->wr) ?:
	      tft_get_gpio(dev, "rd", GPIOD_ASIS, &bus->rd) ?:
	      tft_get_gpio(dev, "cs", GPIOD_ASIS, &bus->cs);
	if (ret)
		return ERR_PTR(ret);

	bus->fast_path = hd66773_gpio_fast_path(bus->data);
	bus->base.ops = &hd66773_gpio_ops;
	bus->base.readable = bus->rd;

	return &bus->base;
}
