// SPDX-License-Identifier: GPL-2.0-only
/* Any chip, in any order of events: the touch monitor keeps its promises. A byte is one event. */

#include "ft5406/ft5406-monitor.h"

#define REPAIR_MS	200
#define ANNOUNCED_MS	50
#define MASKED_POLL_MS	20

static const struct ft5406_reading answers[] = {
	{ .error = -EIO },
	{ .error = FT5406_BAD_COUNT },
	{ },
	{ .report = { 1, false, { { 300, 200, 0, FT5406_CONTACT } }, 1 } },
	{ .report = { 1, false, { { 100, 200, 0, FT5406_CONTACT } }, 1 } },
	{ .report = { 1, false, { { 100, 200, 0, FT5406_UP } }, 0 } },
};

struct world {
	struct ft5406_monitor monitor;
	bool has_line, touched, silent;
	s64 now, announced_at, delivered_at, reset_at;
	unsigned int next_ms;

	/* The one report with fingers since a restart, if no other or an interrupt has followed */
	bool restarted;
	const struct ft5406_reading *only;
	s64 first_answer_at;
};

static void check_garbage(struct world *world, const struct ft5406_reading *answer,
			  const struct ft5406_reading *reading, unsigned int actions)
{
	if (reading->error == -EIO) {
		world->only = NULL;
		world->first_answer_at = 0;
	} else if (!world->first_answer_at) {
		world->first_answer_at = world->now;
	}

	if (reading->announced || (!world->only && world->first_answer_at &&
				   world->now - world->first_answer_at >= 120))
		world->restarted = false;
	if (!reading->report.fingers)
		return;

	world->restarted &= (!world->only || world->only == answer) &&
			    world->now - world->announced_at >= ANNOUNCED_MS;
	world->only = answer;
	assert(!world->restarted || !(actions & FT5406_DELIVER));
}

static void read_chip(struct world *world, const struct ft5406_reading *answer, bool interrupt)
{
	struct ft5406_reading reading = *answer;
	unsigned int actions;

	reading.now = world->now;
	reading.polled = !world->has_line || !ft5406_monitor_wants_irq(&world->monitor, world->now);
	reading.announced = interrupt && !reading.polled;
	if (reading.announced)
		world->announced_at = world->now;

	actions = ft5406_monitor_judge(&world->monitor, &reading);
	check_garbage(world, answer, &reading, actions);

	assert(world->monitor.state >= FT5406_STARTING && world->monitor.state < FT5406_STATES);
	assert(!reading.announced || reading.error || actions & FT5406_PRESS);
	assert(!(actions & FT5406_PRESS) || reading.polled ||
	       world->now - world->announced_at < ANNOUNCED_MS);
	assert(!(actions & FT5406_DELIVER) || !reading.error);

	if (actions & FT5406_RESET) {
		assert(reading.error == -EIO);
		assert(!world->silent || world->now - world->reset_at >= 3000);
		world->reset_at = world->now;
	}
	world->silent = reading.error == -EIO && (world->silent || actions & FT5406_RESET);

	assert(!world->touched || world->now - world->delivered_at < REPAIR_MS);
	if (actions & FT5406_DELIVER) {
		world->touched |= !!(actions & FT5406_PRESS);
		world->touched &= !!reading.report.fingers;
		world->delivered_at = world->now;
	}
	world->touched &= !(actions & FT5406_RELEASE);

	reading.polled |= !!(actions & (FT5406_MASK | FT5406_RESET));
	world->next_ms = ft5406_monitor_next(&world->monitor, reading.polled, world->touched);
	assert(world->next_ms || !(world->touched || reading.polled || reading.error == -EIO));
	assert(!(world->has_line && reading.polled) || world->next_ms <= MASKED_POLL_MS);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct world world = {
		.monitor = { .has_irq = size % 2, .poll_ms = 17, .idle_poll_ms = 50 },
		.has_line = size % 2,
		.now = 1000000,
	};

	for (size_t i = 0; i < size; i++) {
		unsigned int kind = data[i] >> 3 & 3, wait_ms = 1 << 2 * (data[i] >> 5);

		if (!i || data[i] % 8 == 6) {
			ft5406_monitor_step(&world.monitor, FT5406_ON_RESTART, world.now);
			world.restarted = true;
			world.only = NULL;
			world.first_answer_at = 0;
			world.touched = false;
		} else if (data[i] % 8 == 7) {
			ft5406_monitor_step(&world.monitor, FT5406_ON_REOPEN, world.now);
			world.touched = false;
		} else {
			/* An interrupt may come sooner than the timer, but nothing later. */
			world.now += !world.next_ms ? wait_ms :
				     kind ? world.next_ms : smaller(wait_ms, world.next_ms);
			read_chip(&world, &answers[data[i] % 8], kind < 2);
		}
	}

	return 0;
}
