// SPDX-License-Identifier: GPL-2.0-only
/* The HD66773's 80-system pins, held in guest time to section 7.8 of the module's datasheet. */

#include <linux/sched.h>

#include "hd66773.h"

struct sim_lcd_limits {
	unsigned int cycle[2], low[2], high[2];	/* of a write: normal, and with HWM */
	unsigned int read_cycle, read_low, read_high;
	unsigned int address_setup, address_hold, data_setup, data_hold;
};

static const struct sim_lcd_limits *sim_lcd_limits(struct sim_lcd *lcd)
{
	static const struct sim_lcd_limits low_vcc = {
		{ 600, 200 }, { 90, 90 }, { 300, 90 }, 800, 350, 400, 10, 5, 60, 15
	}, high_vcc = {
		{ 200, 100 }, { 40, 40 }, { 100, 40 }, 300, 150, 100, 0, 2, 60, 2
	};

	return lcd->vcc_mv < 2400 ? &low_vcc : &high_vcc;
}

static u64 sim_lcd_now(void)
{
	return sim_uncertainty ? sim_stamp : sim_now;
}

static void sim_lcd_need(struct sim_unit *unit, u64 since, unsigned int ns, const char *rule)
{
	if (sim_lcd_now() && sim_lcd_now() - since < ns)
		sim_rule(unit, false, rule);
}

static void sim_lcd_note_shortest(u32 *shortest, u64 since)
{
	if (sim_lcd_now())
		*shortest = min_t(u64, *shortest, sim_lcd_now() - since);
}

static void sim_lcd_note_hog(struct sim_lcd *lcd)
{
	lcd->hog = need_resched() ? lcd->hog + 1 : 0;
	lcd->longest_hog = max(lcd->longest_hog, lcd->hog);
}

static u16 sim_lcd_on_faulty_lines(struct sim_lcd *lcd, u16 word)
{
	if (lcd->shorted & ~word)
		word &= ~lcd->shorted;

	return (word & ~lcd->stuck_low) | lcd->stuck_high;
}

/* At the host's pin */
bool sim_lcd_line_level(struct sim_unit *unit, enum sim_net_id id)
{
	struct sim_lcd *lcd = unit->lcd;

	if (!(lcd->stuck_low | lcd->stuck_high | lcd->shorted) ||
	    (lcd->buffered && unit->nets[id].driven))
		return sim_level(unit, id);

	return sim_lcd_on_faulty_lines(lcd, lcd->data) & BIT(id - LCD_D0);
}

static void sim_lcd_wr_changed(struct sim_unit *unit, const struct sim_lcd_limits *limits)
{
	struct sim_lcd *lcd = unit->lcd;
	bool rs = sim_level(unit, LCD_RS);
	bool fast = sim_lcd_is_fast_write(unit, rs);

	if (!sim_level(unit, LCD_WR)) {
		sim_lcd_need(unit, lcd->wr_fell_at, limits->cycle[fast], "hd66773: tCYCW");
		sim_lcd_need(unit, lcd->wr_rose_at, limits->high[fast], "hd66773: PWHW");
		sim_lcd_need(unit, lcd->rs_at, limits->address_setup, "hd66773: tAS");
		sim_lcd_need(unit, lcd->rd_fell_at, limits->read_cycle, "hd66773: tCYCR");
		sim_lcd_note_shortest(&lcd->shortest_cycle_ns, lcd->wr_fell_at);
		lcd->wr_fell_at = sim_lcd_now();
		sim_lcd_count_down_to_panic(lcd);
		return;
	}

	sim_lcd_need(unit, lcd->wr_fell_at, limits->low[fast], "hd66773: PWLW");
	sim_lcd_need(unit, lcd->data_at, limits->data_setup, "hd66773: tDSW");
	lcd->wr_rose_at = sim_lcd_now();

	sim_lcd_note_hog(lcd);
	sim_lcd_write(unit, rs, sim_lcd_on_faulty_lines(lcd, lcd->data) & ~lcd->open);
}

static void sim_lcd_rd_changed(struct sim_unit *unit, const struct sim_lcd_limits *limits)
{
	struct sim_lcd *lcd = unit->lcd;
	unsigned int bit;

	if (sim_level(unit, LCD_RD)) {
		sim_lcd_need(unit, lcd->rd_fell_at, limits->read_low, "hd66773: PWLR");
		lcd->rd_rose_at = sim_lcd_now();
		return;
	}

	sim_lcd_need(unit, lcd->rd_rose_at, limits->read_high, "hd66773: PWHR");
	sim_lcd_need(unit, lcd->wr_fell_at, limits->cycle[0], "hd66773: tCYCW");
	sim_rule(unit, sim_level(unit, LCD_RS), "hd66773: unexpected status read");
	lcd->rd_fell_at = sim_lcd_now();

	/* An open line keeps its charge. */
	lcd->data = (sim_lcd_read(unit) & ~lcd->open) | (lcd->data & lcd->open);
	for (bit = 0; bit < 16; bit++)
		unit->nets[LCD_D0 + bit].level = lcd->data & BIT(bit);
}

static void sim_lcd_data_changed(struct sim_unit *unit, const struct sim_lcd_limits *limits,
				 unsigned int bit)
{
	struct sim_lcd *lcd = unit->lcd;

	lcd->data ^= BIT(bit);
	if (lcd->data_at == sim_lcd_now())
		return;

	sim_lcd_need(unit, lcd->wr_rose_at, limits->data_hold, "hd66773: tH");
	sim_lcd_note_shortest(&lcd->shortest_step_ns, lcd->data_at);
	lcd->data_at = sim_lcd_now();
}

/* A Raspberry Pi starts with every one of these lines pulled low, /RESET included (7.4). */
static bool sim_lcd_is_writing(struct sim_unit *unit)
{
	return !sim_level(unit, LCD_WR) && sim_level(unit, LCD_RESET);
}

/* The rules that hold at every instant. They cost nothing while the bus is in ordinary use. */
static void sim_lcd_check_levels(struct sim_unit *unit)
{
	bool powered = sim_level(unit, LCD_VCC);
	enum sim_net_id id;

	for (id = LCD_RESET; !powered && id <= LCD_D15; id++)
		sim_rule(unit, !sim_driven_high(unit, id),
			 "hd66773: input high without power (4.1)");

	if (!powered || sim_level(unit, LCD_RD) || sim_level(unit, LCD_CS))
		return;

	sim_rule(unit, !sim_lcd_is_writing(unit), "hd66773: /RD and /WR both low (7.2)");
	for (id = LCD_D0; id <= LCD_D15; id++)
		sim_rule(unit, !unit->nets[id].driven, "hd66773: bus contention");
}

/* SIM_NETS means that a line began to be driven, at the level it had. */
void sim_lcd_changed(struct sim_unit *unit, enum sim_net_id id)
{
	const struct sim_lcd_limits *limits = sim_lcd_limits(unit->lcd);
	bool selected = !sim_level(unit, LCD_CS);

	if (id >= LCD_D0 && id <= LCD_D15) {
		sim_lcd_data_changed(unit, limits, id - LCD_D0);
	} else if (id == LCD_WR && selected) {
		sim_lcd_wr_changed(unit, limits);
	} else if (id == LCD_RD && selected) {
		sim_lcd_rd_changed(unit, limits);
	} else if (id == LCD_RS || id == LCD_CS) {
		sim_rule(unit, !sim_lcd_is_writing(unit),
			 "hd66773: RS or /CS changed during a write");
		sim_lcd_need(unit, unit->lcd->wr_rose_at, limits->address_hold, "hd66773: tAH");
		unit->lcd->rs_at = sim_lcd_now();
	} else if (id < LCD_CS) {
		sim_lcd_supply_changed(unit, id);
	}

	sim_lcd_check_levels(unit);
}
