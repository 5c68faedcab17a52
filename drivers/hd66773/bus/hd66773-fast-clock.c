// SPDX-License-Identifier: GPL-2.0-only
/* Chooses the clock that the delays count, and finds the highest rate that it can have. */

#include <linux/cleanup.h>
#include <linux/cpufreq.h>
#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/units.h>

#include "hd66773-delay.h"

/* Not from the datasheet: a sample is long compared with one tick of a 32 kHz clock source. */
#define HD66773_SAMPLE_NS	(2 * NSEC_PER_MSEC)
#define HD66773_SPIN_SAMPLES	3

static bool hd66773_has_timer_node(const char *compatible)
{
	struct device_node *timer __free(device_node) =
		of_find_compatible_node(NULL, NULL, compatible);

	return of_device_is_available(timer);
}

static bool hd66773_has_counter(void)
{
	return IS_ENABLED(CONFIG_ARM_ARCH_TIMER) &&
	       (IS_ENABLED(CONFIG_ARM64) || hd66773_has_timer_node("arm,armv7-timer") ||
		hd66773_has_timer_node("arm,armv8-timer"));
}

/*
 * The firmware may have set the frequency register wrongly, so measure the rate. The marks enclose
 * the two times, so the result is never too low. This must not sleep: a CPU that powers down when
 * idle may lose the offset of its virtual counter.
 */
static u32 hd66773_counter_khz(void)
{
	u64 start, ns;
	u32 ticks;

	hd66773_delays_begin();
	ticks = hd66773_mark(true);
	start = ktime_get_raw_ns();
	do {
		ns = ktime_get_raw_ns() - start;
	} while (ns < HD66773_SAMPLE_NS);
	ticks = hd66773_mark(true) - ticks;
	hd66773_delays_end();

	return DIV64_U64_ROUND_UP(mul_u32_u32(ticks + 2, NSEC_PER_MSEC), ns);
}

/*
 * An interrupt makes a sample too low, so take the best of several. The result is raised by 1/32,
 * which covers the error of a 32 kHz clock source and a timer tick in every sample.
 */
static u32 hd66773_spin_khz(void)
{
	unsigned int samples = 0;
	u64 start, ns, khz = 0;
	int cycles = 1024;

	while (samples < HD66773_SPIN_SAMPLES) {
		preempt_disable();
		start = ktime_get_raw_ns();
		hd66773_spin(cycles);
		ns = ktime_get_raw_ns() - start;
		preempt_enable();

		if (ns < HD66773_SAMPLE_NS) {
			cycles += cycles / 2;
			samples = 0;
			continue;
		}

		khz = max(khz, DIV64_U64_ROUND_UP(mul_u32_u32(cycles, NSEC_PER_MSEC), ns));
		samples++;
	}

	return khz + (khz >> 5);
}

/* Returns 0 if neither cpufreq nor the operating points in the device tree give a rate. */
static u32 hd66773_top_khz(unsigned int cpu)
{
	struct device_node *node __free(device_node) = of_cpu_device_node_get(cpu);
	struct device_node *table __free(device_node) =
		of_parse_phandle(node, "operating-points-v2", 0);
	u32 top = cpufreq_get_hw_max_freq(cpu), khz, i;
	struct device_node *point;
	u64 hz;

	for (i = 0; !of_property_read_u32_index(node, "operating-points", i, &khz); i += 2)
		top = max(top, khz);

	for_each_child_of_node(table, point)
		if (!of_property_read_u64(point, "opp-hz", &hz))
			top = max_t(u32, top, DIV_ROUND_UP_ULL(hz, HZ_PER_KHZ));

	return top;
}

static void hd66773_clock_raise(struct hd66773_clock *clock, u32 khz)
{
	static DEFINE_MUTEX(lock);

	guard(mutex)(&lock);

	WRITE_ONCE(clock->khz, max(clock->khz, khz));
}

/* A cpufreq driver may load after this one. It announces a policy before its governor starts. */
static int hd66773_cpufreq_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct cpufreq_policy *policy = data;

	if (event == CPUFREQ_CREATE_POLICY)
		hd66773_clock_raise(container_of(notifier, struct hd66773_clock, cpufreq),
				    policy->cpuinfo.max_freq);

	return NOTIFY_OK;
}

static void hd66773_cpufreq_unregister(void *notifier)
{
	cpufreq_unregister_notifier(notifier, CPUFREQ_POLICY_NOTIFIER);
}

int hd66773_clock_init(struct device *dev, struct hd66773_clock *clock)
{
	unsigned int cpu;
	int ret;

	clock->counts = hd66773_has_counter();
	if (clock->counts) {
		clock->khz = hd66773_counter_khz();
		return 0;
	}

	clock->khz = hd66773_spin_khz();

	/* Registering fails only if cpufreq is switched off, and then the rate never changes. */
	clock->cpufreq.notifier_call = hd66773_cpufreq_event;
	if (!cpufreq_register_notifier(&clock->cpufreq, CPUFREQ_POLICY_NOTIFIER)) {
		ret = devm_add_action_or_reset(dev, hd66773_cpufreq_unregister, &clock->cpufreq);
		if (ret)
			return ret;
	}

	for_each_present_cpu(cpu)
		hd66773_clock_raise(clock, hd66773_top_khz(cpu));

	return 0;
}
