/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The delays between two edges on the bus. They are counted in the ticks of a clock, from a mark.
 * Without CONFIG_DRM_HD66773_FAST_GPIO, a tick is a nanosecond of ndelay().
 */
#ifndef HD66773_DELAY_H
#define HD66773_DELAY_H

#include <linux/delay.h>
#include <linux/notifier.h>
#include <linux/types.h>

struct device;

struct hd66773_clock {
	bool counts;	/* the ticks come from a counter, so the time since a mark is known */
	u32 khz;	/* the highest rate of the ticks; a cpufreq driver may raise it later */
	struct notifier_block cpufreq;
};

#ifdef CONFIG_DRM_HD66773_FAST_GPIO
#include "hd66773-fast-clock.h"
#else

/*
 * Not from the datasheet: ndelay() may end up to two ticks of its timer early. This is two ticks at
 * the 19.2 MHz of a Raspberry Pi 3.
 */
#define HD66773_NDELAY_ERROR_NS	105

static inline int hd66773_clock_init(struct device *dev, struct hd66773_clock *clock)
{
	return 0;
}

static inline u32 hd66773_ticks(const struct hd66773_clock *clock, unsigned int ns)
{
	return ns;
}

static inline void hd66773_delays_begin(void) { }
static inline void hd66773_delays_end(void) { }

static inline u32 hd66773_mark(bool counts)
{
	return 0;
}

static inline void hd66773_wait(bool counts, u32 mark, u32 ticks)
{
	ndelay(ticks + HD66773_NDELAY_ERROR_NS);
}

#endif
#endif
