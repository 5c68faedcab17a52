/* SPDX-License-Identifier: GPL-2.0-only */
/* The GPIO bus, and the loop that each of its ways to move the lines is built on. */
#ifndef HD66773_GPIO_H
#define HD66773_GPIO_H

#include <linux/bits.h>
#include <linux/gpio/consumer.h>

#include "hd66773-bus.h"
#include "hd66773-delay.h"

#define HD66773_BANK_LINES	32

/* Margin: a write and the read that drains it take at least this long. */
#define HD66773_LEAST_STEP_NS	2

struct gpio_chip;
struct hd66773_gpio_bus;

/* In ticks. @cycle and @setup are 0 where the others make up for them. */
struct hd66773_gpio_waits {
	u32 hold;	/* from /WR high to new data */
	u32 high;	/* from /WR high to /WR low */
	u32 cycle;	/* from /WR low to /WR low */
	u32 low;	/* from /WR low to /WR high */
	u32 setup;	/* from new data to /WR high */
};

typedef int (*hd66773_gpio_send_t)(struct hd66773_gpio_bus *bus, const u16 *words,
				   unsigned int count, const struct hd66773_gpio_waits *waits);

/* Where D0-15 and /WR are, if all lie among the first 32 lines of a chip that never sleeps */
struct hd66773_gpio_bank {
	struct gpio_chip *chip;
	u32 bits[2][256];	/* of a word's low byte, and of its high byte */
	u32 data;
	u32 wr;
	u32 inverted;

	/* For direct stores */
	void __iomem *set;
	void __iomem *clear;
	void __iomem *level;
};

struct hd66773_gpio_bus {
	struct hd66773_bus base;
	struct device *dev;
	struct gpio_descs *data;
	struct gpio_desc *dc;	/* 1: RS high, for data */
	struct gpio_desc *wr;	/* 1: /WR low */
	struct gpio_desc *rd;	/* 1: /RD low */
	struct gpio_desc *cs;	/* 1: /CS low */

	/* A line of each chip whose writes may be posted */
	struct gpio_desc *posted[HD66773_DATA_LINES + 3];
	unsigned int num_posted;

	struct hd66773_gpio_bank *bank;
	hd66773_gpio_send_t send;
	bool try_direct;
	struct hd66773_clock clock;
	struct hd66773_gpio_waits waits[HD66773_SPEEDS];

	u16 word;		/* on the data lines now */
	bool is_data;		/* on RS now */
};

/**
 * struct hd66773_gpio_pins - one way to move the lines
 * @put: Change the data lines, of which @changed differ from @word.
 * @strobe: Assert or release /WR.
 * @drain: Return once all that has reached the pins.
 */
struct hd66773_gpio_pins {
	int (*put)(void *context, unsigned int word, unsigned int changed);
	int (*strobe)(void *context, bool asserted);
	void (*drain)(void *context);
};

static inline void hd66773_gpio_plan_waits(struct hd66773_gpio_bus *bus, enum hd66773_speed speed)
{
	const struct hd66773_timing *timing = bus->base.timing;
	struct hd66773_gpio_waits *waits = &bus->waits[speed];
	const struct hd66773_clock *clock = &bus->clock;
	u32 cycle = hd66773_ticks(clock, timing->write[speed].cycle);
	u32 setup = hd66773_ticks(clock, timing->data_setup);

	*waits = (struct hd66773_gpio_waits){
		.hold = hd66773_ticks(clock, timing->hold - HD66773_LEAST_STEP_NS),
		.high = hd66773_ticks(clock, timing->write[speed].high),
		.low = hd66773_ticks(clock, timing->write[speed].low),
	};

	/* To time the set-up by itself takes one more drain, so do that only where it gains. */
	if (clock->counts && setup + waits->high > cycle)
		waits->setup = setup;
	else
		waits->low = max(waits->low, setup);

	if (clock->counts)
		waits->cycle = cycle;
	else if (waits->low + waits->high < cycle)
		waits->high = cycle - waits->low;
}

static __always_inline u32 hd66773_gpio_bits(const struct hd66773_gpio_bank *bank,
					     unsigned int word)
{
	return bank->bits[0][word & 0xff] | bank->bits[1][word >> 8];
}

static __always_inline u32 hd66773_gpio_settle(const struct hd66773_gpio_pins *pins,
					       void *context, bool counts)
{
	pins->drain(context);

	return hd66773_mark(counts);
}

/*
 * Sends words, with @pins and @counts constant. Each wait begins once its edge has reached the pin,
 * and relies on nothing else taking time. The first word waits as if another had just ended, which
 * gives RS and /CS their set-up time.
 */
static __always_inline int hd66773_gpio_loop(struct hd66773_gpio_bus *bus, const u16 *words,
					     unsigned int count, struct hd66773_gpio_waits waits,
					     const struct hd66773_gpio_pins *pins, void *context,
					     bool counts)
{
	u32 rose = hd66773_mark(counts), fell = rose, put = rose;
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

			if (counts && waits.setup)
				put = hd66773_gpio_settle(pins, context, counts);
		}

		if (counts && fell + waits.cycle - (rose + waits.high) < S32_MAX)
			hd66773_wait(counts, fell, waits.cycle);
		else
			hd66773_wait(counts, rose, waits.high);

		ret = pins->strobe(context, true);
		if (ret)
			return ret;

		fell = hd66773_gpio_settle(pins, context, counts);
		if (counts && waits.setup)
			hd66773_wait(counts, put, waits.setup);
		hd66773_wait(counts, fell, waits.low);

		ret = pins->strobe(context, false);
		if (ret)
			return ret;

		rose = hd66773_gpio_settle(pins, context, counts);
		if (waits.hold)
			hd66773_wait(counts, rose, waits.hold);
	}

	return 0;
}

static __always_inline int hd66773_gpio_run(struct hd66773_gpio_bus *bus, const u16 *words,
					    unsigned int count,
					    const struct hd66773_gpio_waits *waits,
					    const struct hd66773_gpio_pins *pins, void *context)
{
	if (bus->clock.counts)
		return hd66773_gpio_loop(bus, words, count, *waits, pins, context, true);

	return hd66773_gpio_loop(bus, words, count, *waits, pins, context, false);
}

/* hd66773-gpio-calls.c */
int hd66773_gpio_choose_calls(struct hd66773_gpio_bus *bus);
void hd66773_gpio_drain(struct hd66773_gpio_bus *bus);

/* hd66773-gpio-direct.c */
void hd66773_gpio_try_direct(struct hd66773_gpio_bus *bus);

#endif
