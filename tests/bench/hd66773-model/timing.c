// SPDX-License-Identifier: GPL-2.0-only
/* Checks the driver's timing on every board of the model, in every situation. Prints TAP. */

#include <limits.h>
#include <stdio.h>

#include "model.h"

#define ROWS	12	/* enough for high-speed mode */

static void speed_the_bus_up(void)
{
	machine.board.store = machine.board.store * 2 / 5;
	machine.board.read = machine.board.read * 2 / 5;
}

static void stay_as_it_is(void)
{
}

static void interrupt_often(void)
{
	machine.interrupt_one_in = 20;
}

/* The driver's measurement at the start of a transfer sees the bus as it was at the probe. */
static void speed_the_bus_up_in_mid_transfer(void)
{
	machine.at_first_strobe = speed_the_bus_up;
	machine.prompt = true;
	interrupt_often();
}

static const struct situation {
	const char *name;
	void (*begin)(void);
} situations[] = {
	{ "as at the probe", stay_as_it_is },
	{ "with interrupts", interrupt_often },
	{ "with a faster bus", speed_the_bus_up },
	{ "with a bus that gets faster during a transfer", speed_the_bus_up_in_mid_transfer },
};

/* Whole rows, single pixels and repeated pixels */
static void scribble(u16 *frame)
{
	for (int i = 0; i < ROWS * WIDTH; i++)
		frame[i] = i % 7 == 6 ? frame[i - 1] : random();

	for (int i = 0; i < 40; i++)
		frame[random() % PIXELS] = random();
}

/* @choices has one bit for each thing that can be done in two ways. */
static const char *try(const struct board *board, const struct situation *situation, int choices)
{
	static u16 frame[PIXELS];
	bool high_speed = choices & 1, low_vcc = choices & 2;
	bool exact;

	board_start(board, choices & 4 ? NS(2) : NS(30));
	*parameter_slow_read_ns = choices & 8 ? UINT_MAX : 0;
	chip_start(low_vcc);
	driver_start(high_speed, low_vcc);

	memset(frame, 0, sizeof(frame));
	situation->begin();
	scribble(frame);
	driver_show(frame);
	exact = chip_shows(frame);
	exact &= driver_read_device_code() == 0x0773 && driver_read_device_code() == 0x0773;
	driver_stop();

	return chip_broken_rule() ?: exact ? NULL : "the picture or the device code is wrong";
}

static int tests, failures;

static void test_board(const struct board *board)
{
	for (size_t i = 0; i < ARRAY_SIZE(situations); i++) {
		const char *problem = NULL;
		int choices;

		for (choices = 0; choices < 16 && !problem; choices++)
			problem = try(board, &situations[i], choices);

		if (problem)
			printf("# with choices %#x, %s\n", choices - 1, problem);
		printf("%sok %d %s, %s\n", problem ? "not " : "", ++tests, board->name,
		       situations[i].name);
		failures += !!problem;
	}
}

int main(void)
{
	/* On a real board, slow reads and a coarse counter can hide a delay that is too short. */
	static const struct board ideal = { "an ideal board", NS(3), NS(1), 1000000 };

	for (int i = 0; i < BOARDS; i++)
		test_board(&boards[i]);
	test_board(&ideal);

	printf("1..%d\n", tests);
	return !!failures;
}
