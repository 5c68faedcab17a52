/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Delays of tens of nanoseconds that stay correct on any CPU, at any later clock rate. ndelay()
 * takes a microsecond on 32-bit Arm, which would add 40 ms to a frame.
 *
 * If there is an Arm generic timer, a delay counts its ticks from a mark. Other counters are too
 * coarse or too slow to read, so elsewhere a delay is a number of cycles of the fastest CPU.
 *
 * Include hd66773-delay.h, not this file.
 */
#ifndef HD66773_FAST_CLOCK_H
#define HD66773_FAST_CLOCK_H

#include <linux/compiler.h>
#include <linux/math64.h>
#include <linux/sched.h>
#include <linux/time64.h>

#ifdef CONFIG_ARM_ARCH_TIMER
#include <asm/arch_timer.h>
#endif

int hd66773_clock_init(struct device *dev, struct hd66773_clock *clock);

/* A counter needs one more tick, because the mark may have been taken at the very end of one. */
static inline u32 hd66773_ticks(const struct hd66773_clock *clock, unsigned int ns)
{
	if (!ns)
		return 0;

	return DIV_ROUND_UP_ULL(mul_u32_u32(ns, READ_ONCE(clock->khz)), NSEC_PER_MSEC) +
	       clock->counts;
}

/*
 * Marks are valid only between these two calls, which keep the task on one CPU. The virtual counter
 * differs between CPUs if the firmware has not set it up, and its erratum workarounds are per CPU.
 */
static inline void hd66773_delays_begin(void)
{
	migrate_disable();
}

static inline void hd66773_delays_end(void)
{
	migrate_enable();
}

/* This reads the counter inline, because a call to get_cycles() can take longer than a tick. */
static __always_inline u32 hd66773_mark(bool counts)
{
#ifdef CONFIG_ARM_ARCH_TIMER
	if (counts)
		return __arch_counter_get_cntvct_stable();
#endif
	return 0;
}

/* Each step needs the result of the one before, so it cannot take less than a cycle. */
static __always_inline int hd66773_cycle(int cycles)
{
	OPTIMIZER_HIDE_VAR(cycles);
	barrier();

	return cycles - 1;
}

static __always_inline int hd66773_four_cycles(int cycles)
{
	return hd66773_cycle(hd66773_cycle(hd66773_cycle(hd66773_cycle(cycles))));
}

/* The loop is unrolled, because on a simple CPU the branch takes as long as a step. */
static __always_inline void hd66773_spin(int cycles)
{
	cycles--;
	while (cycles >= 0)
		cycles = hd66773_four_cycles(hd66773_four_cycles(cycles));
}

/* Without a counter the time since @mark is unknown, so the whole delay starts now. */
static __always_inline void hd66773_wait(bool counts, u32 mark, u32 ticks)
{
	if (!counts) {
		hd66773_spin(ticks);
		return;
	}

	while (hd66773_mark(true) - mark < ticks)
		;
}

#endif
