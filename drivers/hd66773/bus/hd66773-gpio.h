/* SPDX-License-Identifier: GPL-2.0-only */
/* The GPIO bus, and the write loop that its methods of setting the lines share. */
#ifndef HD66773_GPIO_H
#define HD66773_GPIO_H

#include <linux/container_of.h>
#include <linux/gpio/consumer.h>
#include <linux/limits.h>

#include "hd66773-bus.h"
#include "hd66773-delay.h"

/* Not from the datasheet: a write and the read that flushes it take at least this long. */
#define HD66773_LEAST_STEP_NS	2

/* D0 to D15, /WR, RS and /CS */
#define HD66773_OUTPUT_LINES	(HD66773_DATA_LINES + 3)

/* In ticks of the bus's clock */
struct hd66773_gpio_waits {
	u32 hold;	/* from /WR high to new data */
	u32 high;	/* from /WR high to /WR low */
	u32 cycle;	/* from /WR low to /WR low */
	u32 low;	/* from /WR low to /WR high */
};

struct hd66773_gpio_bus {
	struct hd66773_bus base;
	struct device *dev;
	struct gpio_descs *data;
	struct gpio_desc *dc;	/* 1: RS high, for data */
	struct gpio_desc *wr;	/* 1: /WR low */
	struct gpio_desc *rd;	/* 1: /RD low */
	struct gpio_desc *cs;	/* 1: /CS low */

	/* One line of each GPIO controller whose writes may be posted */
	struct gpio_desc *posted[HD66773_OUTPUT_LINES];
	unsigned int num_posted;

	struct hd66773_bank *bank;	/* see hd66773-fast.h; may be NULL */
	struct hd66773_clock clock;
	struct hd66773_gpio_waits waits[HD66773_SPEEDS];
	u32 planned_khz;	/* the clock rate that @waits is for */

	u16 word;		/* the present level of the data lines */
	bool is_data;		/* the present level of RS */
};

static inline struct hd66773_gpio_bus *to_hd66773_gpio_bus(struct hd66773_bus *base)
{
	return container_of(base, struct hd66773_gpio_bus, base);
}

/* hd66773-gpio.c */
void hd66773_gpio_init(struct hd66773_gpio_bus *bus);
void hd66773_gpio_flush(struct hd66773_gpio_bus *bus);
int hd66773_gpio_begin_access(struct hd66773_gpio_bus *bus, bool is_data);

/* These replace &hd66773_bus.write with a faster method, if the wiring allows one. */
#ifdef CONFIG_DRM_HD66773_FAST_GPIO
int hd66773_fast_probe(struct hd66773_gpio_bus *bus);
void hd66773_fast_start(struct hd66773_gpio_bus *bus);
void hd66773_fast_select(struct hd66773_gpio_bus *bus);
#else
static inline int hd66773_fast_probe(struct hd66773_gpio_bus *bus)
{
	return 0;
}

static inline void hd66773_fast_start(struct hd66773_gpio_bus *bus) { }
static inline void hd66773_fast_select(struct hd66773_gpio_bus *bus) { }
#endif

/**
 * struct hd66773_gpio_pins - the steps of hd66773_gpio_send(), which are inlined into it
 * @put: Set the data lines to @word. The bits in @changed differ from their present level.
 * @strobe: Assert or release /WR.
 * @flush: Return when all earlier writes have reached the pins.
 */
struct hd66773_gpio_pins {
	int (*put)(void *context, unsigned int word, unsigned int changed);
	int (*strobe)(void *context, bool asserted);
	void (*flush)(void *context);
};

/* Waits for the later of two deadlines, which takes fewer counter reads than two waits. */
static __always_inline void hd66773_wait_for_both(u32 mark1, u32 ticks1, u32 mark2, u32 ticks2)
{
	if (mark1 + ticks1 - (mark2 + ticks2) < S32_MAX)
		hd66773_wait(true, mark1, ticks1);
	else
		hd66773_wait(true, mark2, ticks2);
}

/*
 * Each delay starts after a read has flushed its edge to the pin, and does not assume that any
 * other step takes time. The first word waits as if another had just ended, which gives RS and /CS
 * their setup time.
 */
static __always_inline int hd66773_gpio_loop(struct hd66773_gpio_bus *bus, const u16 *words,
					     unsigned int count, struct hd66773_gpio_waits waits,
					     const struct hd66773_gpio_pins *pins, void *context,
					     bool counts)
{
	u32 rose = hd66773_mark(counts), fell = rose - waits.low;
	const u16 *end = words + count;
	unsigned int word = bus->word;
	int ret;

	bus->word = end[-1];

	while (words != end) {
		unsigned int changed = word ^ *words++;

		if (changed) {
			word ^= changed;
			ret = pins->put(context, word, changed);
			if (ret)
				return ret;
		}

		if (counts)
			hd66773_wait_for_both(fell, waits.cycle, rose, waits.high);
		else
			hd66773_wait(counts, rose, waits.high);

		ret = pins->strobe(context, true);
		if (ret)
			return ret;

		pins->flush(context);
		fell = hd66773_mark(counts);
		hd66773_wait(counts, fell, waits.low);

		ret = pins->strobe(context, false);
		if (ret)
			return ret;

		pins->flush(context);
		rose = hd66773_mark(counts);
		if (waits.hold)
			hd66773_wait(counts, rose, waits.hold);
	}

	return 0;
}

/* Call hd66773_gpio_begin_access() first. @pins must be a compile-time constant. */
static __always_inline int hd66773_gpio_send(struct hd66773_gpio_bus *bus, const u16 *words,
					     unsigned int count, enum hd66773_speed speed,
					     const struct hd66773_gpio_pins *pins, void *context)
{
	if (bus->clock.counts)
		return hd66773_gpio_loop(bus, words, count, bus->waits[speed], pins, context, true);

	return hd66773_gpio_loop(bus, words, count, bus->waits[speed], pins, context, false);
}

#endif
