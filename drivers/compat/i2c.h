/* SPDX-License-Identifier: GPL-2.0-only */
/* Back-fills for I2C drivers. */
#ifndef TFT_COMPAT_I2C_H
#define TFT_COMPAT_I2C_H

#include <linux/i2c.h>

#ifdef COMPAT_I2C_PROBE_NEW
#define probe probe_new
#endif

#endif
