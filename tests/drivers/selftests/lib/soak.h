/* SPDX-License-Identifier: GPL-2.0-only */
/* Many cycles of a driver. The panel is named as in the simulator: "rgb" or "lcd". */
#ifndef TFT_TEST_SOAK_H
#define TFT_TEST_SOAK_H

#include "display.h"

/* In guest seconds */
#define SOAK_TIMEOUT	100000

/*
 * Runs @cycle @count times, and ends the test if a rule is broken. In "make soak" it also does
 * if the kernel's memory grows, once the first tenth has warmed its caches up.
 */
void soak(const char *name, void (*cycle)(void *context, int round), void *context, int count);

/* Soaks a lit display in both, while another process draws on it. */
void soak_blanking_and_suspend(struct display *display, const char *panel);

void must_be_lit(const char *panel, bool lit);

#endif
