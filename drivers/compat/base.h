/* SPDX-License-Identifier: GPL-2.0-only */
/* Back-fills for every driver. The build includes this before each source file. */
#ifndef TFT_COMPAT_BASE_H
#define TFT_COMPAT_BASE_H

#ifdef COMPAT_NO_GUARDS
#error "this kernel lacks guard(mutex); update to a current release of 6.1, or to a later series"
#endif

#include <linux/gpio/consumer.h>

#ifdef COMPAT_GPIOD_SET_IS_VOID
static inline int compat_gpiod_set_value_cansleep(struct gpio_desc *desc, int value)
{
	gpiod_set_value_cansleep(desc, value);
	return 0;
}

#define gpiod_set_value_cansleep compat_gpiod_set_value_cansleep
#endif

#endif
