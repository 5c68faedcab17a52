/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HD66773_DELAY_H
#define HD66773_DELAY_H

#include <linux/types.h>

u64 hd66773_least_ps(void (*repeat)(void *context, unsigned int times), void *context);

u32 hd66773_spin_ps(void);
unsigned int hd66773_spins(u32 spin_ps, s64 ns);
void hd66773_spin(unsigned int spins);

#endif
