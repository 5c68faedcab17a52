// SPDX-License-Identifier: GPL-2.0-only
/*
 * Direct stores to a bank that has set and clear registers.
 *
 * Stores are posted, so the CPU does not know when an edge reaches the pin. If reads are fast, the
 * shared write loop flushes each edge with one. If they are slow, as across PCIe on a Raspberry Pi
 * 5, the write is paced by stores instead. Two things then keep each pair of edges apart:
 *
 * - The store to /WR is repeated. A repeat changes no pin, but it occupies the bus for at least the
 *   time that was measured for one store, however long the stores have been queued.
 * - The counter spaces the edges as they leave the CPU. This keeps the timing if the bus's clock
 *   has risen since the last measurement.
 */

#include <linux/device.h>
#include <linux/io.h>
#include <linux/irqflags.h>
#include <linux/kernel.h>
#include <linux/moduleparam.h>

#include "hd66773-fast.h"

/* Not from the datasheet: each of these takes many ticks of the slowest counter, 52 ns. */
#define HD66773_TIMED_READS	32
#define HD66773_TIMED_STORES	256

/* Not from the datasheet: a store that seems faster than this has not been measured properly. */
#define HD66773_LEAST_STORE_PS	250

#define HD66773_PS_PER_NS	1000

/* The default is the shortest /WR pulse (7.8): a slower read takes longer than what it times. */
static unsigned int slow_read_ns = 40;
module_param(slow_read_ns, uint, 0644);
MODULE_PARM_DESC(slow_read_ns,
		 "Pace direct stores by repeating them if a GPIO read takes longer than this (default: 40)");

/* A copy on the stack, which the compiler can keep in registers across the stores */
struct hd66773_set_clear {
	const struct hd66773_bank *bank;
	void __iomem *assert, *release, *level;
	u32 wr;
};

static struct hd66773_set_clear hd66773_set_clear(const struct hd66773_bank *bank)
{
	bool active_low = bank->wr & bank->inverted;

	return (struct hd66773_set_clear){
		.bank = bank,
		.assert = active_low ? bank->clear : bank->set,
		.release = active_low ? bank->set : bank->clear,
		.level = bank->level,
		.wr = bank->wr,
	};
}

static __always_inline int hd66773_put(void *context, unsigned int word, unsigned int changed)
{
	const struct hd66773_bank *bank = ((struct hd66773_set_clear *)context)->bank;
	u32 levels = hd66773_bank_bits(bank, word) ^ bank->inverted;

	writel_relaxed(levels & bank->data, bank->set);
	writel_relaxed(~levels & bank->data, bank->clear);
	return 0;
}

static __always_inline int hd66773_strobe(void *context, bool asserted)
{
	struct hd66773_set_clear *regs = context;

	writel_relaxed(regs->wr, asserted ? regs->assert : regs->release);
	return 0;
}

/* Unlike readl_relaxed(), readl() keeps the following delay from starting early. */
static __always_inline void hd66773_flush(void *context)
{
	readl(((struct hd66773_set_clear *)context)->level);
}

static __always_inline void hd66773_repeat(struct hd66773_set_clear *regs, bool asserted, u32 count)
{
	while (count--)
		hd66773_strobe(regs, asserted);
}

void hd66773_set_clear_put(const struct hd66773_bank *bank, unsigned int word)
{
	struct hd66773_set_clear regs = hd66773_set_clear(bank);

	hd66773_put(&regs, word, U16_MAX);
}

static int hd66773_flushed_write(struct hd66773_bus *base, bool is_data, const u16 *words,
				 unsigned int count, enum hd66773_speed speed)
{
	static const struct hd66773_gpio_pins pins = { hd66773_put, hd66773_strobe, hd66773_flush };
	struct hd66773_gpio_bus *bus = to_hd66773_gpio_bus(base);
	struct hd66773_set_clear regs = hd66773_set_clear(bus->bank);
	int ret;

	ret = hd66773_gpio_begin_access(bus, is_data);
	if (ret)
		return ret;

	return hd66773_gpio_send(bus, words, count, speed, &pins, &regs);
}

static int hd66773_paced_write(struct hd66773_bus *base, bool is_data, const u16 *words,
			       unsigned int count, enum hd66773_speed speed)
{
	struct hd66773_gpio_bus *bus = to_hd66773_gpio_bus(base);
	struct hd66773_set_clear regs = hd66773_set_clear(bus->bank);
	const struct hd66773_pace pace = bus->bank->pace[speed];
	u32 rose, fell, put;
	int ret;

	/* RS is in the same bank, so it changes in order with the stores and needs no flush. */
	if (bus->is_data != is_data) {
		ret = gpiod_set_value(bus->dc, is_data);
		if (ret)
			return ret;

		bus->is_data = is_data;
	}

	bus->word = words[count - 1];
	rose = hd66773_mark(true);
	fell = rose - pace.ticks.low;

	while (count--) {
		hd66773_put(&regs, *words++, U16_MAX);
		put = hd66773_mark(true);
		hd66773_repeat(&regs, false, pace.high_repeats);
		hd66773_wait_for_both(fell, pace.ticks.cycle, rose, pace.ticks.high);

		hd66773_strobe(&regs, true);
		fell = hd66773_mark(true);
		hd66773_repeat(&regs, true, pace.low_repeats);
		hd66773_wait_for_both(fell, pace.ticks.low, put, pace.setup_ticks);

		hd66773_strobe(&regs, false);
		rose = hd66773_mark(true);
		hd66773_repeat(&regs, false, pace.hold_repeats);
		if (pace.ticks.hold)
			hd66773_wait(true, rose, pace.ticks.hold);
	}

	/* The next word may need the normal cycle, which counts on a low phase of normal length. */
	if (speed != HD66773_NORMAL)
		hd66773_repeat(&regs, false, bus->bank->pace[HD66773_NORMAL].low_repeats);

	return 0;
}

/* The most ticks that HD66773_TIMED_READS stores take, each with a read after it */
static u32 hd66773_time_read(struct hd66773_set_clear *regs)
{
	unsigned long flags;
	u32 ticks, i;

	local_irq_save(flags);
	hd66773_flush(regs);
	ticks = hd66773_mark(true);
	for (i = 0; i < HD66773_TIMED_READS; i++) {
		hd66773_strobe(regs, false);
		hd66773_flush(regs);
	}
	ticks = hd66773_mark(true) - ticks;
	local_irq_restore(flags);

	return ticks + 1;
}

/* The loop is unrolled so that it measures the bus, and not the CPU. */
static u32 hd66773_time_burst(struct hd66773_set_clear *regs, u32 stores)
{
	unsigned long flags;
	u32 ticks, i;

	local_irq_save(flags);
	hd66773_flush(regs);
	ticks = hd66773_mark(true);
	for (i = 0; i < stores; i += 4) {
		hd66773_strobe(regs, false);
		hd66773_strobe(regs, false);
		hd66773_strobe(regs, false);
		hd66773_strobe(regs, false);
	}
	hd66773_flush(regs);
	ticks = hd66773_mark(true) - ticks;
	local_irq_restore(flags);

	return ticks;
}

static u32 hd66773_ticks_to_ps(const struct hd66773_clock *clock, u32 ticks, u32 divisor)
{
	return div64_u64(mul_u32_u32(ticks, NSEC_PER_SEC), mul_u32_u32(clock->khz, divisor));
}

/*
 * The least time of one store. Both bursts also include a read and a mark, which cancel out. Each
 * burst may be wrong by one tick.
 */
static u32 hd66773_store_ps(const struct hd66773_gpio_bus *bus)
{
	const struct hd66773_bank *bank = bus->bank;
	u32 overhead = min(bank->empty_burst_ticks + 2, bank->burst_ticks);

	return hd66773_ticks_to_ps(&bus->clock, bank->burst_ticks - overhead, HD66773_TIMED_STORES);
}

static int hd66773_stores_for(unsigned int ns, u32 store_ps)
{
	return DIV_ROUND_UP(ns * HD66773_PS_PER_NS, store_ps);
}

/*
 * @hold, @high and @low are distances between edges, in stores. From the rising edge of /WR, the
 * order is: the hold repeats, two stores of data, the high repeats and the falling edge.
 */
static void hd66773_plan_pace(struct hd66773_gpio_bus *bus, enum hd66773_speed speed, u32 store_ps)
{
	const struct hd66773_timing *timing = bus->base.timing;
	struct hd66773_pace *pace = &bus->bank->pace[speed];
	int hold = hd66773_stores_for(timing->hold, store_ps);
	int high = max(hd66773_stores_for(timing->write[speed].high, store_ps), hold + 2);
	int data_to_fall = high - hold - 1;
	int low = max3(hd66773_stores_for(timing->write[speed].low, store_ps),
		       hd66773_stores_for(timing->write[speed].cycle, store_ps) - high,
		       hd66773_stores_for(timing->data_setup, store_ps) - data_to_fall);

	pace->hold_repeats = hold - 1;
	pace->high_repeats = data_to_fall - 1;
	pace->low_repeats = low - 1;

	pace->ticks = bus->waits[speed];
	pace->ticks.low = hd66773_ticks(&bus->clock, timing->write[speed].low);
	pace->setup_ticks = hd66773_ticks(&bus->clock, timing->data_setup);
}

static void hd66773_choose_write(struct hd66773_gpio_bus *bus)
{
	u32 store_ps = bus->bank->burst_ticks ? hd66773_store_ps(bus) : 0;

	if (store_ps < HD66773_LEAST_STORE_PS) {
		bus->base.write = hd66773_flushed_write;
		return;
	}

	hd66773_plan_pace(bus, HD66773_NORMAL, store_ps);
	hd66773_plan_pace(bus, HD66773_HIGH_SPEED, store_ps);
	bus->base.write = hd66773_paced_write;
}

/*
 * The bus's clock may follow the load, so measure again before each transfer. Other traffic only
 * ever makes a burst slower, so the fastest one is the one to keep.
 */
void hd66773_fast_select(struct hd66773_gpio_bus *bus)
{
	struct hd66773_bank *bank = bus->bank;
	struct hd66773_set_clear regs;
	u32 ticks;

	if (!bank || !bank->burst_ticks)
		return;

	regs = hd66773_set_clear(bank);
	ticks = hd66773_time_burst(&regs, HD66773_TIMED_STORES);
	if (ticks < bank->burst_ticks) {
		bank->burst_ticks = ticks;
		hd66773_choose_write(bus);
	}
}

static void hd66773_measure(struct hd66773_gpio_bus *bus)
{
	struct hd66773_bank *bank = bus->bank;
	struct hd66773_set_clear regs = hd66773_set_clear(bank);
	u32 ticks, read_ns;

	bank->measured = true;

	/* The first run of each fills the caches. */
	hd66773_time_read(&regs);
	ticks = hd66773_time_read(&regs);
	read_ns = hd66773_ticks_to_ps(&bus->clock, ticks, HD66773_TIMED_READS) / HD66773_PS_PER_NS;
	if (read_ns <= READ_ONCE(slow_read_ns))
		return;

	hd66773_time_burst(&regs, HD66773_TIMED_STORES);
	bank->burst_ticks = hd66773_time_burst(&regs, HD66773_TIMED_STORES);
	bank->empty_burst_ticks = hd66773_time_burst(&regs, 0);

	dev_info(bus->dev, "a GPIO read takes %u ns and a store %u ps, so stores pace the bus\n",
		 read_ns, hd66773_store_ps(bus));
}

/* /WR is idle, and the chip's timing may have changed since the last call. */
void hd66773_set_clear_start(struct hd66773_gpio_bus *bus)
{
	if (bus->clock.counts && bus->bank->has_rs && !bus->bank->measured)
		hd66773_measure(bus);

	hd66773_choose_write(bus);
}
