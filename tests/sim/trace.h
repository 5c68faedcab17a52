/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads QEMU's trace of register accesses, as far as it has been written. */
#ifndef TFT_SIM_TRACE_H
#define TFT_SIM_TRACE_H

#include <linux/types.h>

int sim_trace_open(void);
void sim_trace_mark(void);
void sim_trace_skip(void);
void sim_trace_replay(void (*replay)(const char *line));

/* Skips words, and takes the hexadecimal number that follows. */
u64 sim_trace_number(const char **text, unsigned int words_before);

#endif
