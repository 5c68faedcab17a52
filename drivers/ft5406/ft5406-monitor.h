/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FT5406_MONITOR_H
#define FT5406_MONITOR_H

#include <linux/bits.h>

#include "ft5406-parse.h"

/* Not from a datasheet: the longest time that a chip may take to start */
#define FT5406_START_TIMEOUT_MS	3000

enum ft5406_state {
	FT5406_STARTING = 1,	/* the chip need not answer yet */
	FT5406_SETTLING,	/* it may have restarted, so its fingers may be garbage */
	FT5406_FROZEN,		/* it reports fingers that have not changed since then */
	FT5406_IDLE,
	FT5406_BUSY,		/* it was touched a moment ago */
	FT5406_FAILING,		/* it has stopped answering */
	FT5406_DEAD,		/* it has been reset, and still does not answer */
	FT5406_STATES,
};

enum ft5406_input {
	FT5406_ON_RESTART,
	FT5406_ON_REOPEN,	/* the chip has not been read for a while */
	FT5406_ON_SILENCE,
	FT5406_ON_ANSWER,
	FT5406_ON_TIMEOUT,
	FT5406_ON_KNOWN,	/* fingers that came with an interrupt, or were trusted before */
	FT5406_ON_SAME,		/* the same fingers as in the suspect report */
	FT5406_ON_OTHER,	/* any other fingers */
	FT5406_INPUTS,
};

enum ft5406_action {
	FT5406_DELIVER = BIT(0),	/* let the report move and release fingers */
	FT5406_PRESS = BIT(1),		/* let it press new fingers too */
	FT5406_RELEASE = BIT(2),	/* release all fingers */
	FT5406_RESET = BIT(3),		/* power-cycle the chip */
	FT5406_PAUSE = BIT(4),		/* wait briefly before taking the next interrupt */
	FT5406_MASK = BIT(5),		/* mask the interrupt until ft5406_monitor_wants_irq() */
};

/* All times are in milliseconds. */
struct ft5406_reading {
	s64 now;
	bool polled;		/* there is no interrupt, or it is masked */
	bool announced;		/* an interrupt caused this reading */
	int error;
	struct ft5406_report report;
};

struct ft5406_monitor {
	bool has_irq;
	unsigned int poll_ms, idle_poll_ms;

	enum ft5406_state state;
	s64 entered_at, read_at, trusted_at, announced_until;
	struct ft5406_report trusted;	/* the last report that was delivered */
	struct ft5406_report suspect;	/* the last report that had fingers */

	unsigned int empty_irqs;
	s64 masked_until;
};

bool ft5406_monitor_step(struct ft5406_monitor *monitor, enum ft5406_input input, s64 now);
unsigned int ft5406_monitor_judge(struct ft5406_monitor *monitor,
				  const struct ft5406_reading *reading);
bool ft5406_monitor_wants_irq(const struct ft5406_monitor *monitor, s64 now);
unsigned int ft5406_monitor_next(const struct ft5406_monitor *monitor, bool polled, bool touched);

#endif
