// SPDX-License-Identifier: GPL-2.0-only
/*
 * Delays of tens of nanoseconds, and the means to learn which of them are needed at all.
 * ndelay() will not do: on 32-bit ARM it takes a microsecond, which is 20 ms a frame.
 */

#include <linux/cpufreq.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/sched.h>
#include <linux/smp.h>

#include "hd66773-delay.h"

/* Long against the tick of a 32 kHz clock source. */
#define HD66773_SAMPLE_NS	(500 * NSEC_PER_USEC)
#define HD66773_SAMPLES		3

/* What is timed now must still hold once cpufreq has raised the clock. */
static u64 hd66773_at_top_speed(u64 ns, unsigned int cpu, unsigned int khz_before)
{
	unsigned int khz = min(khz_before, cpufreq_quick_get(cpu));
	unsigned int top_khz = cpufreq_get_hw_max_freq(cpu);

	return khz && top_khz > khz ? div_u64(ns * khz, top_khz) : ns;
}

/* Interrupts and preemption only ever add time, so the quickest sample is the true one. */
static u64 hd66773_sample_ns(void (*repeat)(void *context, unsigned int times), void *context,
			     unsigned int times)
{
	u64 least = U64_MAX;
	unsigned int i;

	for (i = 0; i < HD66773_SAMPLES; i++) {
		unsigned int cpu = raw_smp_processor_id();
		unsigned int khz = cpufreq_quick_get(cpu);
		u64 start = ktime_get_ns();

		repeat(context, times);
		least = min(least, hd66773_at_top_speed(ktime_get_ns() - start, cpu, khz));
		cond_resched();
	}

	return least;
}

/* The time that one repetition can be trusted to take: what it took, less an eighth. */
u64 hd66773_least_ps(void (*repeat)(void *context, unsigned int times), void *context)
{
	unsigned int times;
	u64 ns;

	for (times = 2; ; times *= 2) {
		ns = hd66773_sample_ns(repeat, context, times);
		if (ns >= HD66773_SAMPLE_NS)
			return div_u64((ns - ns / 8) * PSEC_PER_NSEC, times);
	}
}

/* Never inlined, so that the loop that runs is the loop that was timed. */
noinline void hd66773_spin(unsigned int spins)
{
	while (spins--)
		barrier();
}

static void hd66773_repeat_spin(void *context, unsigned int times)
{
	hd66773_spin(times);
}

u32 hd66773_spin_ps(void)
{
	return hd66773_least_ps(hd66773_repeat_spin, NULL) ?: 1;
}

unsigned int hd66773_spins(u32 spin_ps, s64 ns)
{
	return ns > 0 ? DIV_ROUND_UP_ULL(ns * PSEC_PER_NSEC, spin_ps) : 0;
}
