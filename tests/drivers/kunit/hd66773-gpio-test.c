// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GPIO bus's loop in a time of our own, where pins cost next to nothing, and an interrupt can
 * be put before any one edge.
 */

#include <kunit/test.h>
#include <linux/math64.h>

#include "hd66773/hd66773-delay.h"

#define INTERRUPT_NS	1000
#define DRAIN_NS	2

static struct {
	struct hd66773_clock clock;
	u32 now, fell, rose, put;
	u32 cycle, low, high, setup, hold;	/* the shortest that was seen */
	int edges_to_interrupt;
} pins;

static u32 fake_mark(bool counts)
{
	return div_u64(mul_u32_u32(pins.now, pins.clock.khz), NSEC_PER_MSEC);
}

static void fake_wait(bool counts, u32 mark, u32 ticks)
{
	if (!counts)
		mark = fake_mark(counts);

	while (fake_mark(counts) - mark < ticks)
		pins.now++;
}

#define hd66773_mark	fake_mark
#define hd66773_wait	fake_wait
#include "hd66773/hd66773-gpio.h"

static u32 edge(void)
{
	if (!pins.edges_to_interrupt--)
		pins.now += INTERRUPT_NS;

	return pins.now;
}

static int fake_put(void *context, unsigned int word, unsigned int changed)
{
	pins.put = edge();
	pins.hold = min(pins.hold, pins.put - pins.rose);
	return 0;
}

static int fake_strobe(void *context, bool asserted)
{
	u32 now = edge();

	if (asserted) {
		pins.cycle = min(pins.cycle, now - pins.fell);
		pins.high = min(pins.high, now - pins.rose);
		pins.fell = now;
	} else {
		pins.low = min(pins.low, now - pins.fell);
		pins.setup = min(pins.setup, now - pins.put);
		pins.rose = now;
	}

	return 0;
}

static void fake_drain(void *context)
{
	pins.now += DRAIN_NS;
}

/* Section 7.8, above and below 2.4 V */
static const struct hd66773_timing timings[] = {
	{ { { 200, 40, 100 }, { 100, 40, 40 } }, .data_setup = 60, .hold = 2 },
	{ { { 600, 90, 300 }, { 200, 90, 90 } }, .data_setup = 60, .hold = 15 },
};

static const struct clock_case {
	const char *name;
	struct hd66773_clock clock;
} clock_cases[] = {
	{ "i.MX6UL", { true, 8000 } },
	{ "Pi 3", { true, 19200 } },
	{ "Pi 4 and 5", { true, 54000 } },
	{ "a counter of 1 GHz", { true, 1000000 } },
	{ "cycles", { false, 1000000 } },
};

KUNIT_ARRAY_PARAM_DESC(clock, clock_cases, name);

static void send_every_way(struct hd66773_gpio_bus *bus, enum hd66773_speed speed)
{
	static const struct hd66773_gpio_pins ops = { fake_put, fake_strobe, fake_drain };
	static const u16 words[] = { 1, 2, 2, 3 };
	unsigned int edges, phase;

	for (edges = 0; edges < 3 * ARRAY_SIZE(words); edges++) {
		for (phase = 0; phase < 125; phase += 11) {
			pins.now = 10 * INTERRUPT_NS + phase;
			pins.fell = 0;
			pins.rose = 0;
			pins.edges_to_interrupt = edges;
			hd66773_gpio_run(bus, words, ARRAY_SIZE(words), &bus->waits[speed], &ops,
					 NULL);
		}
	}
}

static void timing_holds_wherever_an_interrupt_comes(struct kunit *test)
{
	struct hd66773_gpio_bus *bus = kunit_kzalloc(test, sizeof(*bus), GFP_KERNEL);
	const struct clock_case *with = test->param_value;
	unsigned int i;

	KUNIT_ASSERT_NOT_NULL(test, bus);
	bus->clock = with->clock;

	for (i = 0; i < ARRAY_SIZE(timings) * HD66773_SPEEDS; i++) {
		const struct hd66773_timing *timing = &timings[i / HD66773_SPEEDS];
		enum hd66773_speed speed = i % HD66773_SPEEDS;

		memset(&pins, 0xff, sizeof(pins));
		pins.clock = with->clock;
		bus->base.timing = timing;
		hd66773_gpio_plan_waits(bus, speed);
		send_every_way(bus, speed);

		KUNIT_EXPECT_GE(test, pins.cycle, timing->write[speed].cycle);
		KUNIT_EXPECT_GE(test, pins.low, timing->write[speed].low);
		KUNIT_EXPECT_GE(test, pins.high, timing->write[speed].high);
		KUNIT_EXPECT_GE(test, pins.setup, timing->data_setup);
		KUNIT_EXPECT_GE(test, pins.hold, timing->hold);
		KUNIT_EXPECT_LT(test, pins.cycle, INTERRUPT_NS);
	}
}

static struct kunit_case gpio_tests[] = {
	KUNIT_CASE_PARAM(timing_holds_wherever_an_interrupt_comes, clock_gen_params),
	{ }
};

static struct kunit_suite gpio_suite = {
	.name = "hd66773-gpio",
	.test_cases = gpio_tests,
};

kunit_test_suite(gpio_suite);
