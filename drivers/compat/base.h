/* SPDX-License-Identifier: GPL-2.0-only */
/* Back-fills for every driver. The build includes this before each source file. */
#ifndef TFT_COMPAT_BASE_H
#define TFT_COMPAT_BASE_H

#ifdef COMPAT_NO_GUARDS
#error "this kernel is too old: tft-panels requires Linux 6.1.79 or later, except 6.2 to 6.4"
#endif

#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/of.h>

#ifdef COMPAT_NO_FREE_DEVICE_NODE
DEFINE_FREE(device_node, struct device_node *, of_node_put(_T))
#endif

#ifdef COMPAT_NO_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifdef COMPAT_GPIOD_SET_IS_VOID
static inline int compat_gpiod_set_value_cansleep(struct gpio_desc *desc, int value)
{
	gpiod_set_value_cansleep(desc, value);
	return 0;
}

#define gpiod_set_value_cansleep compat_gpiod_set_value_cansleep
#endif

#endif
