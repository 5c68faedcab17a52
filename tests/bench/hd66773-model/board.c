// SPDX-License-Identifier: GPL-2.0-only
/* What each access costs. The CPU waits for every store, and its other instructions are free. */

#include "model.h"

/*
 * Published figures, which Documentation/hd66773-speed.rst cites. The driver does not know them: it
 * measures the model as it would measure a board. The reports for the Pi 4 range from 4 to 20 ns.
 */
const struct board boards[BOARDS] = {
	{ "Pi 3", NS(7.6), NS(63 - 7.6), 19200 },
	{ "Pi 4, 4 ns", NS(4), NS(108 - 4), 54000 },
	{ "Pi 4, 20 ns", NS(20), NS(108 - 20), 54000 },
	{ "Pi 5", NS(25), NS(1114 - 25), 54000 },
};

#define LONGEST_INTERRUPT	NS(1000)

struct machine machine;
u32 set_register, clear_register, level_register;

static u32 levels;
static bool interrupts_masked;

void board_start(const struct board *board, u64 counter_read)
{
	machine = (struct machine){ *board, .counter_read = counter_read };
	levels = PIN_WR | PIN_RD | PIN_CS;
}

unsigned long mask_interrupts(unsigned long masked)
{
	bool before = interrupts_masked;

	interrupts_masked = masked;
	return before;
}

static void spend(u64 time)
{
	if (machine.interrupt_one_in && !interrupts_masked &&
	    !(random() % machine.interrupt_one_in))
		machine.now += random() % LONGEST_INTERRUPT;

	machine.now += time;
}

void udelay(unsigned int us)
{
	spend(NS(1000) * us);
}

u64 __arch_counter_get_cntvct_stable(void)
{
	spend(machine.counter_read);

	return machine.now * machine.board.counter_khz / NSEC_PER_SEC;
}

void writel_relaxed(u32 value, void *reg)
{
	assert(reg == &set_register || reg == &clear_register);

	spend(machine.board.store);
	machine.bus_busy += machine.board.store;
	machine.stores++;

	levels = reg == &set_register ? levels | value : levels & ~value;
	chip_pins_changed(levels);

	if (!(levels & PIN_WR) && machine.at_first_strobe) {
		machine.at_first_strobe();
		machine.at_first_strobe = NULL;
	}
}

u32 readl(void *reg)
{
	assert(reg == &level_register);

	spend(machine.board.read);
	machine.reads++;
	chip_stores_flushed();

	return levels;
}

/* A call of gpiolib costs GPIOLIB_CALL, which includes one store. */
static void call_gpiolib(void)
{
	spend(GPIOLIB_CALL - machine.board.store);
}

int gpiod_direction_input(struct gpio_desc *line)
{
	call_gpiolib();
	writel_relaxed(0, &set_register);
	return 0;
}

int gpiod_set_value(struct gpio_desc *line, int value)
{
	call_gpiolib();
	writel_relaxed(line->mask, value ^ line->active_low ? &set_register : &clear_register);
	return 0;
}

int gpiod_get_raw_value(struct gpio_desc *line)
{
	call_gpiolib();

	return !!(readl(&level_register) & line->mask);
}

int gpiod_set_array_value(unsigned int count, struct gpio_desc **lines, void *info,
			  unsigned long *values)
{
	for (unsigned int i = 0; i < count; i++)
		gpiod_set_value(lines[i], *values >> i & 1);

	return 0;
}

/* The pins may be sampled as soon as the read has left the CPU. */
int gpiod_get_array_value(unsigned int count, struct gpio_desc **lines, void *info,
			  unsigned long *values)
{
	u32 pins = chip_sample_pins();

	*values = 0;
	for (unsigned int i = 0; i < count; i++) {
		gpiod_get_raw_value(lines[i]);
		*values |= pins & lines[i]->mask ? BIT(i) : 0;
	}

	return 0;
}
