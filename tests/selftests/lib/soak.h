/* SPDX-License-Identifier: GPL-2.0-only */
/* Many cycles of a display under load. */
#ifndef TFT_TEST_SOAK_H
#define TFT_TEST_SOAK_H

#include "display.h"

/* In guest seconds */
#define SOAK_TIMEOUT	100000

/* A process that draws on the display, a few times a second, until soak_stop_painting() */
void soak_start_painting(struct display *display);
void soak_stop_painting(void);

/*
 * Runs @cycle @count times, and ends the test if a rule is broken. In "make soak" it also does
 * if the kernel's memory grows, once the first tenth has warmed its caches up.
 */
void soak(void (*cycle)(struct display *display, int round), struct display *display, int count);

#endif
