/* SPDX-License-Identifier: GPL-2.0-only */
/* These use high-resolution timers, because msleep() would add up to two ticks to each wait. */
#ifndef TFT_COMMON_WAIT_H
#define TFT_COMMON_WAIT_H

#include <linux/delay.h>
#include <linux/ktime.h>

#define TFT_WAIT_SLACK_US	100

static inline void tft_wait_us(s64 us)
{
	if (us > 0)
		usleep_range(us, us + TFT_WAIT_SLACK_US);
}

static inline void tft_wait_ms(unsigned int ms)
{
	tft_wait_us(ms * USEC_PER_MSEC);
}

/* Deadlines include the time spent in system sleep, because supplies discharge then too. */
static inline ktime_t tft_deadline_ms(unsigned int ms)
{
	return ktime_add_ms(ktime_get_boottime(), ms);
}

static inline bool tft_passed(ktime_t deadline)
{
	return !ktime_before(ktime_get_boottime(), deadline);
}

static inline void tft_wait_until(ktime_t deadline)
{
	if (!tft_passed(deadline))
		tft_wait_us(ktime_us_delta(deadline, ktime_get_boottime()) + 1);
}

#endif
