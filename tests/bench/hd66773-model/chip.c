// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HD66773's pins, checked against section 7.8 of the module's datasheet, and its GRAM.
 *
 * A store reaches the pins at some time between leaving the CPU and the end of the next read.
 * Stores stay in order, and each occupies the bus for its full time. Every check assumes the worst
 * that this allows: the first edge arrives as late as it can, and the second as early as it can.
 */

#include <stdio.h>

#include "model.h"

#define DEVICE_CODE	0x0773
#define R05_HWM		0x0200

struct limits {
	unsigned int cycle[2], low[2], high[2];		/* of a write: normal, and with HWM */
	unsigned int read_cycle, read_low, read_high, read_delay;
	unsigned int address_setup, address_hold, data_setup, data_hold;
};

static const struct limits limits_at_low_vcc = {
	{ 600, 200 }, { 90, 90 }, { 300, 90 }, 800, 350, 400, 200, 10, 5, 60, 15
}, limits_at_high_vcc = {
	{ 200, 100 }, { 40, 40 }, { 100, 40 }, 300, 150, 100, 100, 10, 2, 60, 2
};

enum edge_name { WR_FELL, WR_ROSE, RD_FELL, RD_ROSE, DATA_CHANGED, RS_CHANGED, EDGES };

struct edge {
	u64 left_cpu;		/* 0 if there has been no such edge */
	u64 bus_busy;
	u64 flushed;		/* 0 until a read has followed it */
};

static struct {
	const struct limits *limits;
	struct edge edges[EDGES];
	char broken[80];
	u32 pins;

	u16 registers[0x40];
	u8 index, column, row;
	u16 gram[256][256];
} chip;

/* GRAM starts out black, as the driver leaves it at power-on. */
void chip_start(bool low_vcc)
{
	memset(&chip, 0, sizeof(chip));
	chip.limits = low_vcc ? &limits_at_low_vcc : &limits_at_high_vcc;
	chip.pins = PIN_WR | PIN_RD | PIN_CS;
}

static void note(enum edge_name name)
{
	chip.edges[name] = (struct edge){ machine.now, machine.bus_busy, 0 };
}

void chip_stores_flushed(void)
{
	for (struct edge *edge = chip.edges; edge < chip.edges + EDGES; edge++)
		edge->flushed = edge->flushed ?: machine.now;
}

static u64 least_time_since(const struct edge *edge)
{
	if (machine.prompt)
		return machine.now - edge->left_cpu;

	return max(machine.bus_busy - edge->bus_busy,
		   edge->flushed ? machine.now - edge->flushed : 0);
}

static void need(enum edge_name since, unsigned int ns, const char *rule)
{
	const struct edge *edge = &chip.edges[since];

	if (edge->left_cpu && least_time_since(edge) < NS(ns) && !*chip.broken)
		snprintf(chip.broken, sizeof(chip.broken), "%s is %.1f ns, and must be %u", rule,
			 least_time_since(edge) / 1e3, ns);
}

const char *chip_broken_rule(void)
{
	return *chip.broken ? chip.broken : NULL;
}

/* The model covers only an unrotated picture, so both counters count up. */
static void write_pixel(u16 pixel)
{
	u16 columns = chip.registers[0x16], rows = chip.registers[0x17];

	chip.gram[chip.row][chip.column] = pixel;
	if (chip.column++ != columns >> 8)
		return;

	chip.column = columns & 0xff;
	if (chip.row++ == rows >> 8)
		chip.row = rows & 0xff;
}

static void write_word(u16 word)
{
	if (!(chip.pins & PIN_RS)) {
		chip.index = word % ARRAY_SIZE(chip.registers);
	} else if (chip.index == 0x22) {
		write_pixel(word);
	} else if (chip.index == 0x21) {
		chip.column = word & 0xff;
		chip.row = word >> 8;
	} else {
		chip.registers[chip.index] = word;
	}
}

static void wr_changed(const struct limits *limits)
{
	bool fast = (chip.pins & PIN_RS) && chip.index == 0x22 && (chip.registers[0x05] & R05_HWM);

	if (chip.pins & PIN_WR) {
		need(WR_FELL, limits->low[fast], "PWLW");
		need(DATA_CHANGED, limits->data_setup, "tDSW");
		note(WR_ROSE);
		write_word(chip.pins & PIN_DATA);
	} else {
		need(WR_FELL, limits->cycle[fast], "tCYCW");
		need(RD_FELL, limits->read_cycle, "tCYCR");
		need(WR_ROSE, limits->high[fast], "PWHW");
		need(RS_CHANGED, limits->address_setup, "tAS");
		note(WR_FELL);
	}
}

static void rd_changed(const struct limits *limits)
{
	if (chip.pins & PIN_RD) {
		need(RD_FELL, limits->read_low, "PWLR");
		note(RD_ROSE);
	} else {
		need(WR_FELL, limits->cycle[0], "tCYCW");
		need(RD_FELL, limits->read_cycle, "tCYCR");
		need(RD_ROSE, limits->read_high, "PWHR");
		need(RS_CHANGED, limits->address_setup, "tAS");
		note(RD_FELL);
	}
}

void chip_pins_changed(u32 levels)
{
	const struct limits *limits = chip.limits;
	u32 changed = chip.pins ^ levels;

	chip.pins = levels;

	if (changed & PIN_DATA) {
		need(WR_ROSE, limits->data_hold, "tH");
		note(DATA_CHANGED);
	}
	if (changed & (PIN_RS | PIN_CS)) {
		assert((levels & PIN_WR) && (levels & PIN_RD));
		need(WR_ROSE, limits->address_hold, "tAH");
		need(RD_ROSE, limits->address_hold, "tAH");
		note(RS_CHANGED);
	}
	if ((changed & PIN_WR) && !(levels & PIN_CS))
		wr_changed(limits);
	if ((changed & PIN_RD) && !(levels & PIN_CS))
		rd_changed(limits);
}

u32 chip_sample_pins(void)
{
	if (chip.pins & (PIN_RD | PIN_CS) || chip.index)
		return chip.pins;

	need(RD_FELL, chip.limits->read_delay, "tDDR");
	return (chip.pins & ~PIN_DATA) | DEVICE_CODE;
}

bool chip_shows(const u16 *frame)
{
	for (int row = 0; row < HEIGHT; row++)
		if (memcmp(chip.gram[row], frame + row * WIDTH, WIDTH * sizeof(*frame)))
			return false;

	return true;
}
