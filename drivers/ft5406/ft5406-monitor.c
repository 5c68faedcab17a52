// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides which reports to trust, when to read again, and what to do about failures. It takes
 * readings and returns actions, and touches no hardware. No time here is from a datasheet.
 */

#include <linux/string.h>

#include "ft5406-monitor.h"

/* Together, these three release a finger within 200 ms if the chip never reports its release. */
#define FT5406_QUIET_MS		50	/* the longest report period is 33 ms */
#define FT5406_RETRY_MS		20
#define FT5406_RELEASE_MS	140

/* Garbage may give way to zeroes for two polls, and return (raspberrypi/linux pull 5645). */
#define FT5406_SETTLE_MS	120
#define FT5406_BUSY_MS		1000
#define FT5406_DEAD_RETRY_MS	1000

/* A storm is this many interrupts without a finger, each within the gap of the last read. */
#define FT5406_STORM_IRQS	32
#define FT5406_STORM_GAP_MS	6
#define FT5406_STORM_MASK_MS	1000
/* After the line is unmasked, this many are enough. One is not, because the first may be stale. */
#define FT5406_STORM_AGAIN_IRQS	4

/* An input without an entry leaves the state alone, except that a restart leads to STARTING. */
static const struct {
	u16 timeout_ms, retry_ms;
	u8 next[FT5406_INPUTS];
} ft5406_states[FT5406_STATES] = {
	[FT5406_STARTING] = { FT5406_START_TIMEOUT_MS, FT5406_QUIET_MS, {
		[FT5406_ON_ANSWER] = FT5406_SETTLING,
		[FT5406_ON_TIMEOUT] = FT5406_DEAD,
	} },
	[FT5406_SETTLING] = { FT5406_SETTLE_MS, 0, {
		[FT5406_ON_REOPEN] = FT5406_SETTLING,
		[FT5406_ON_SILENCE] = FT5406_FAILING,
		[FT5406_ON_TIMEOUT] = FT5406_IDLE,
		[FT5406_ON_KNOWN] = FT5406_BUSY,
		[FT5406_ON_SAME] = FT5406_FROZEN,
		[FT5406_ON_OTHER] = FT5406_FROZEN,
	} },
	[FT5406_FROZEN] = { 0, 0, {
		[FT5406_ON_SILENCE] = FT5406_FAILING,
		[FT5406_ON_KNOWN] = FT5406_BUSY,
		[FT5406_ON_OTHER] = FT5406_BUSY,
	} },
	[FT5406_IDLE ... FT5406_BUSY] = { FT5406_BUSY_MS, 0, {
		[FT5406_ON_REOPEN] = FT5406_SETTLING,
		[FT5406_ON_SILENCE] = FT5406_FAILING,
		[FT5406_ON_TIMEOUT] = FT5406_IDLE,
		[FT5406_ON_KNOWN ... FT5406_ON_OTHER] = FT5406_BUSY,
	} },
	/* The chip may be restarting after a power cut. A reset would only delay its return. */
	[FT5406_FAILING] = { FT5406_START_TIMEOUT_MS, FT5406_RETRY_MS, {
		[FT5406_ON_REOPEN] = FT5406_FAILING,
		[FT5406_ON_ANSWER] = FT5406_SETTLING,
		[FT5406_ON_TIMEOUT] = FT5406_DEAD,
	} },
	[FT5406_DEAD] = { FT5406_START_TIMEOUT_MS, FT5406_DEAD_RETRY_MS, {
		[FT5406_ON_RESTART] = FT5406_DEAD,
		[FT5406_ON_ANSWER] = FT5406_SETTLING,
		[FT5406_ON_TIMEOUT] = FT5406_DEAD,
	} },
};

/* Returns whether the input entered a state. Entering the same state again restarts its timeout. */
bool ft5406_monitor_step(struct ft5406_monitor *monitor, enum ft5406_input input, s64 now)
{
	enum ft5406_state next = ft5406_states[monitor->state].next[input];

	/* A chip that went to sleep under a finger still holds that report, so stop trusting it. */
	if (input == FT5406_ON_RESTART)
		memset(&monitor->trusted, 0, sizeof(monitor->trusted));
	else if (!next)
		return false;

	monitor->state = next ? next : FT5406_STARTING;
	monitor->entered_at = now;
	return true;
}

static bool ft5406_same_report(const struct ft5406_report *a, const struct ft5406_report *b)
{
	return !memcmp(a, b, sizeof(*a));
}

static bool ft5406_has_fingers(const struct ft5406_reading *reading)
{
	return !reading->error && reading->report.fingers;
}

/* Resets a chip that has been silent for too long. A chip that sends a bad report is not silent. */
static unsigned int ft5406_watch_chip(struct ft5406_monitor *monitor,
				      const struct ft5406_reading *reading)
{
	bool answered = !reading->error || ft5406_is_bad_report(reading->error);
	s64 now = reading->now;
	bool timed_out;

	if (answered) {
		bool has_returned = ft5406_monitor_step(monitor, FT5406_ON_ANSWER, now);

		/* An unpowered chip may hold the line low, so its return may end a storm. */
		if (has_returned)
			monitor->masked_until = 0;
	} else {
		ft5406_monitor_step(monitor, FT5406_ON_SILENCE, now);
	}

	timed_out = now - monitor->entered_at >= ft5406_states[monitor->state].timeout_ms;
	if (!timed_out)
		return 0;

	ft5406_monitor_step(monitor, FT5406_ON_TIMEOUT, now);

	return monitor->state == FT5406_DEAD ? FT5406_RESET : 0;
}

/* Masks the line in a storm, and pauses after any other interrupt that brought nothing new. */
static unsigned int ft5406_watch_line(struct ft5406_monitor *monitor,
				      const struct ft5406_reading *reading)
{
	bool is_news = !reading->error && !ft5406_same_report(&reading->report, &monitor->trusted);
	bool after_a_gap = reading->now - monitor->read_at > FT5406_STORM_GAP_MS;

	if (ft5406_has_fingers(reading) || after_a_gap)
		monitor->empty_irqs = 0;

	if (++monitor->empty_irqs < FT5406_STORM_IRQS)
		return is_news ? 0 : FT5406_PAUSE;

	monitor->empty_irqs = FT5406_STORM_IRQS - FT5406_STORM_AGAIN_IRQS;
	monitor->masked_until = reading->now + FT5406_STORM_MASK_MS;
	return FT5406_MASK;
}

/* Garbage never changes and never raises an interrupt. Real fingers do one or the other. */
static bool ft5406_fingers_are_real(struct ft5406_monitor *monitor,
				    const struct ft5406_reading *reading, bool announced)
{
	const struct ft5406_report *report = &reading->report;
	enum ft5406_input input;

	if (announced || ft5406_same_report(report, &monitor->trusted))
		input = FT5406_ON_KNOWN;
	else if (ft5406_same_report(report, &monitor->suspect))
		input = FT5406_ON_SAME;
	else
		input = FT5406_ON_OTHER;

	ft5406_monitor_step(monitor, input, reading->now);
	monitor->suspect = *report;

	return monitor->state != FT5406_FROZEN;
}

/* Delivers a report that can be trusted, and releases the fingers if none has come for too long. */
static unsigned int ft5406_judge_report(struct ft5406_monitor *monitor,
					const struct ft5406_reading *reading)
{
	bool announced = reading->now < monitor->announced_until;
	bool overdue = reading->now - monitor->trusted_at >= FT5406_RELEASE_MS;
	bool may_press = announced || reading->polled;
	bool trusted = !reading->error;

	if (ft5406_has_fingers(reading))
		trusted = ft5406_fingers_are_real(monitor, reading, announced);

	if (!trusted)
		return overdue ? FT5406_RELEASE : 0;

	monitor->announced_until = 0;
	monitor->trusted = reading->report;
	monitor->trusted_at = reading->now;

	return may_press ? FT5406_DELIVER | FT5406_PRESS : FT5406_DELIVER;
}

/* Returns a set of enum ft5406_action. */
unsigned int ft5406_monitor_judge(struct ft5406_monitor *monitor,
				  const struct ft5406_reading *reading)
{
	unsigned int actions = ft5406_watch_chip(monitor, reading);

	if (reading->announced) {
		/* The interrupt also covers retries of this read, until the next report is due. */
		monitor->announced_until = reading->now + FT5406_QUIET_MS;
		actions |= ft5406_watch_line(monitor, reading);
	}
	monitor->read_at = reading->now;

	return actions | ft5406_judge_report(monitor, reading);
}

/* Only a storm masks the interrupt. Even a chip that has been given up may come back with one. */
bool ft5406_monitor_wants_irq(const struct ft5406_monitor *monitor, s64 now)
{
	return now >= monitor->masked_until;
}

/* Returns the time from the last reading to the next, or 0 to wait for an interrupt. */
unsigned int ft5406_monitor_next(const struct ft5406_monitor *monitor, bool polled, bool touched)
{
	bool fingers_unconfirmed = touched && monitor->trusted_at != monitor->read_at;
	bool announced_report_missed = !polled && monitor->read_at < monitor->announced_until;
	bool line_masked = polled && monitor->has_irq;
	unsigned int retry_ms = ft5406_states[monitor->state].retry_ms;

	if (fingers_unconfirmed || announced_report_missed)
		return FT5406_RETRY_MS;
	if (line_masked)
		return monitor->poll_ms;
	if (retry_ms)
		return retry_ms;
	if (polled)
		return monitor->state == FT5406_BUSY ? monitor->poll_ms : monitor->idle_poll_ms;

	return touched ? FT5406_QUIET_MS : 0;
}
