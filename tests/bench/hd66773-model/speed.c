// SPDX-License-Identifier: GPL-2.0-only
/* Each workload's time on every board of the model, beside fbtft's. Fails on a missed target. */

#include <limits.h>
#include <stdio.h>

#include "model.h"

#define FRAME_TARGET_MS		6.5

/* Not a published figure: an instruction barrier and a read of a system register */
#define COUNTER_READ		NS(10)

/* fbtft sends every row from the first page of its framebuffer that was written to the last. */
#define FBTFT_ROWS_PER_PAGE	16

static u16 before[PIXELS], after[PIXELS];
static bool missed;

static void scribble(u16 *frame, int x, int y, int width, int height)
{
	for (int i = 0; i < width * height; i++)
		frame[(y + i / width) * WIDTH + x + i % width] = random();
}

static void random_frame(void)
{
	scribble(after, 0, 0, WIDTH, HEIGHT);
}

static void solid_fill(void)
{
	memset(after, 0x3c, sizeof(after));
}

static void glyph(void)
{
	scribble(after, 56, 72, 8, 16);
}

static void corners(void)
{
	scribble(after, 0, 0, 8, 8);
	scribble(after, WIDTH - 8, HEIGHT - 8, 8, 8);
}

static void tile(void)
{
	scribble(after, 40, 70, 16, 16);
	scribble(after, 43, 72, 16, 16);
}

/* A hard case: fbtft changes only one line, while each dot costs us a run of its own. */
static void dots(void)
{
	memset(before, 0, sizeof(before));
	for (int i = 0; i < PIXELS; i++)
		after[i] = i % 5 == 0;
}

static const struct workload {
	const char *name;
	void (*draw)(void);
} workloads[] = {
	{ "random frame", random_frame }, { "solid fill", solid_fill }, { "8x16 glyph", glyph },
	{ "two corners", corners }, { "moving tile", tile }, { "every fifth pixel", dots },
};

/* Per word, fbtft sets /WR twice and each data line that changes, or /WR again if none does. */
static double fbtft_ms(void)
{
	const int page = FBTFT_ROWS_PER_PAGE * WIDTH;
	int first = PIXELS, end = 0, calls = 0;
	u16 last = 0;

	for (int i = 0; i < PIXELS; i++) {
		if (before[i] != after[i]) {
			first = min(first, i / page * page);
			end = (i / page + 1) * page;
		}
	}

	for (int i = first; i < end; last = after[i++])
		calls += 2 + max(__builtin_popcount(last ^ after[i]), 1);

	return calls * GPIOLIB_CALL / 1e9;
}

struct cost {
	double ms, words, stores, reads;
};

static struct cost our_cost(const struct board *board, bool high_speed, u64 counter_read)
{
	struct machine start;
	u64 words;

	board_start(board, counter_read);
	chip_start(false);
	driver_start(high_speed, false);
	driver_show(before);

	start = machine;
	words = driver_show(after);
	driver_stop();

	if (chip_broken_rule() || !chip_shows(after)) {
		printf("  %s: %s\n", board->name, chip_broken_rule() ?: "the picture is wrong");
		missed = true;
	}

	return (struct cost){
		(machine.now - start.now) / 1e9, words, machine.stores - start.stores,
		machine.reads - start.reads,
	};
}

static void report(const struct board *board, const struct workload *workload)
{
	struct cost normal = our_cost(board, false, COUNTER_READ);
	struct cost fast = our_cost(board, true, COUNTER_READ);
	bool met = max(normal.ms, fast.ms) < fbtft_ms();

	if (workload->draw == random_frame)
		met &= normal.ms <= FRAME_TARGET_MS && fast.ms < normal.ms;

	printf("  %-17s %-11s %6.0f %7.2f %10.2f %7.2f %7.1f %6.0f  %s\n", workload->name,
	       board->name, normal.words, normal.ms, fast.ms, fbtft_ms(),
	       normal.stores / normal.words, normal.reads, met ? "met" : "MISSED");
	missed |= !met;
}

static void report_random_frame(const char *title, u64 counter_read)
{
	printf("  %-32s", title);
	for (const struct board *board = boards; board < boards + BOARDS; board++)
		printf(" %11.2f", our_cost(board, false, counter_read).ms);
	printf("\n");
}

/* These rows have no target. They show how much depends on the model's one guess, and on pacing. */
static void report_variations(void)
{
	random_frame();
	printf("\n  %-32s", "random frame, ms");
	for (const struct board *board = boards; board < boards + BOARDS; board++)
		printf(" %11s", board->name);
	printf("\n");

	report_random_frame("if a counter read takes 2 ns", NS(2));
	report_random_frame("if a counter read takes 20 ns", NS(20));
	report_random_frame("if a counter read takes 40 ns", NS(40));

	*parameter_slow_read_ns = UINT_MAX;
	report_random_frame("with a read after each edge", COUNTER_READ);
}

int main(void)
{
	printf("  %-17s %-11s %6s %7s %10s %7s %7s %6s  %s\n", "workload", "board", "words", "ms",
	       "high_speed", "fbtft", "st/word", "reads", "target");

	for (size_t i = 0; i < ARRAY_SIZE(workloads); i++) {
		scribble(before, 0, 0, WIDTH, HEIGHT);
		memcpy(after, before, sizeof(after));
		workloads[i].draw();

		for (const struct board *board = boards; board < boards + BOARDS; board++)
			report(board, &workloads[i]);
	}

	report_variations();
	return missed;
}
