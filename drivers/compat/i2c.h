/* SPDX-License-Identifier: GPL-2.0-only */
/* Back-fills for I2C drivers. */
#ifndef TFT_COMPAT_I2C_H
#define TFT_COMPAT_I2C_H

#include <linux/i2c.h>

/*
 * Before Linux 6.3, a probe function that takes only the client goes in .probe_new. A member cannot
 * be back-filled, so rename it, but only after including the kernel headers that declare one.
 */
#ifdef COMPAT_I2C_PROBE_NEW
#define probe probe_new
#endif

#endif
