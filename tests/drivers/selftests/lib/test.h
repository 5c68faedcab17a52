/* SPDX-License-Identifier: GPL-2.0-only */
/* What every suite includes: the kernel's harness, and the helpers. */
#ifndef TFT_TEST_H
#define TFT_TEST_H

#include "dt.h"
#include "harness.h"
#include "kernel.h"
#include "sim.h"

/* In guest time, which leaps ahead whenever the guest sleeps. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT	3600

#define EXPECT_NO_BROKEN_RULE()		EXPECT_STREQ("", sim_violations())

/* A line of the kernel's log may still be held back by a rate limit from the test before. */
static inline void test_begin(void)
{
	sim_reset();
	sleep_ms(6000);
}

#endif
