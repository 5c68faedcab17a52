// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HD66773 behind its bus: registers, address counter, GRAM and the order of things.
 * Section numbers are those of the COG-T180MLH-02 datasheet. Bit positions, and the sequences
 * that it has only as flowcharts, are from the public drivers that Documentation/ names.
 */

#include <linux/async.h>
#include <linux/vmalloc.h>

#include "hd66773.h"

#define R03_STB		0x0001
#define R03_SLP		0x0002
#define R03_AP		0x001c
#define R03_BT		0x0700
#define R03_BT_STOPPED	0x0600
#define R05_AM		0x0008
#define R05_ID0		0x0010
#define R05_ID1		0x0020
#define R05_HWM		0x0200
#define R05_BGR		0x1000
#define R07_STATE	0x0033	/* GON, DTE, D1, D0 */
#define R07_REV		0x0004
#define R07_SPT		0x0100
#define R0D_PON		0x0010
#define R0E_VCOMG	0x2000

/* The bits that each register has; 0 where there is no register. */
static const u16 sim_lcd_bits[0x40] = {
	[0x00] = 0x0001, [0x01] = 0x071f, [0x02] = 0x0f3f, [0x03] = 0x07ff, [0x04] = 0x8000,
	[0x05] = 0x923f, [0x06] = 0xffff, [0x07] = 0x1f3f, [0x0b] = 0xff0f, [0x0c] = 0x0007,
	[0x0d] = 0x0f1f, [0x0e] = 0x3f1f, [0x0f] = 0x001f, [0x11] = 0x00ff,
	[0x14 ... 0x17] = 0xffff, [0x20 ... 0x22] = 0xffff, [0x30 ... 0x37] = 0x0707,
	[0x3a ... 0x3b] = 0x1f0f,
};

static bool sim_lcd_waited(u64 since, unsigned int ms)
{
	return sim_now - since >= MS(ms);
}

/* 7.5 */
static void sim_lcd_reset_registers(struct sim_lcd *lcd)
{
	static const u16 initial[0x40] = {
		[0x01] = 0x0015, [0x02] = 0x0400, [0x05] = 0x0030, [0x14] = 0xff00,
		[0x15] = 0xff00, [0x16] = 0x8300, [0x17] = 0xaf00,
	};

	memcpy(lcd->registers, initial, sizeof(initial));
	lcd->index = 0;
	lcd->column = 0;
	lcd->row = 0;
	lcd->boosted = false;
}

/* 7.6 */
static void sim_lcd_lose_gram(struct sim_lcd *lcd)
{
	memset(lcd->gram, 0x5a, sizeof(lcd->gram));
	memset(lcd->initialised, 0, sizeof(lcd->initialised));
}

static bool sim_lcd_is_displaying(struct sim_lcd *lcd)
{
	const u16 *reg = lcd->registers;

	return (reg[0x07] & R07_STATE) == 0x33 && (reg[0x03] & R03_AP) &&
	       !(reg[0x03] & (R03_SLP | R03_STB)) && (reg[0x0d] & R0D_PON);
}

static void sim_lcd_check_light(struct sim_unit *unit)
{
	struct sim_lcd *lcd = unit->lcd;

	lcd->lit = sim_level(unit, LCD_LED);
	sim_rule(unit, !lcd->lit || sim_lcd_is_displaying(lcd),
		 "hd66773: backlight over a display that is off");
}

void sim_lcd_supply_changed(struct sim_unit *unit, enum sim_net_id id)
{
	struct sim_lcd *lcd = unit->lcd;

	if (id != LCD_LED && !sim_level(unit, id)) {
		sim_rule(unit, !lcd->boosted, "hd66773: power-off sequence skipped");
		sim_lcd_reset_registers(lcd);
		if (id == LCD_VCC)
			sim_lcd_lose_gram(lcd);
	}

	if (id == LCD_VCC && sim_level(unit, id))
		lcd->powered_asynchronously = current_is_async();

	if (id == LCD_RESET && sim_level(unit, id))
		sim_rule(unit, sim_age(unit, id) >= MS(1) && sim_high_for(unit, LCD_VCC, MS(1)),
			 "hd66773: 1 ms of reset (7.4)");

	sim_lcd_check_light(unit);
}

/* A reset that the host did not ask for, and cannot see. */
void sim_lcd_glitch(struct sim_unit *unit)
{
	sim_lcd_reset_registers(unit->lcd);
}

static void sim_lcd_check_display_step(struct sim_unit *unit, u16 old, u16 new)
{
	static const struct {
		u8 from, to, after_ms;
	} steps[] = {
		{ 0x00, 0x01, 0 }, { 0x01, 0x21, 40 }, { 0x21, 0x23, 0 }, { 0x23, 0x33, 40 },
		{ 0x33, 0x32, 0 }, { 0x32, 0x22, 40 }, { 0x22, 0x00, 40 },
	};
	struct sim_lcd *lcd = unit->lcd;
	u16 cycle = lcd->registers[0x0b];
	unsigned int line_clocks = (16 + (cycle & 0xf)) << (cycle >> 8 & 3);
	unsigned int i;
	bool known = false;

	if (old == new)
		return;

	for (i = 0; i < ARRAY_SIZE(steps); i++)
		if (steps[i].from == old && steps[i].to == new)
			known = sim_lcd_waited(lcd->display_at,
					       steps[i].after_ms * line_clocks / 16);
	sim_rule(unit, known, "hd66773: display on/off steps");
	lcd->display_at = sim_earliest();

	if (old)
		return;

	sim_rule(unit, (lcd->registers[0x0d] & R0D_PON) && sim_lcd_waited(lcd->pon_at, 140),
		 "hd66773: display on before its supplies settled");
	sim_rule(unit, !memchr(lcd->initialised, false, sizeof(lcd->initialised)),
		 "hd66773: display on before GRAM was filled (7.6)");
}

/*
 * The boosters multiply a share of VCI, which VC selects as on the later HD66789R. With BT = 0
 * they make 2, -1 and at most 6 times that share. No source gives the factors of the other values
 * for this chip, so those count as the largest that its family is thought to have.
 */
static void sim_lcd_check_rails(struct sim_unit *unit)
{
	static const u8 percent[8] = { 100, 92, 87, 83, 76, 73, 100, 100 };
	const u16 *reg = unit->lcd->registers;
	unsigned int reference_mv = unit->lcd->vci_mv * percent[reg[0x0c] & 7] / 100;
	unsigned int ddvdh_mv = (reg[0x03] & R03_BT ? 3 : 2) * reference_mv;

	if (!(reg[0x03] & R03_AP) || (reg[0x03] & R03_SLP) ||
	    (reg[0x03] & R03_BT) == R03_BT_STOPPED)
		return;

	sim_rule(unit, ddvdh_mv <= 6000, "hd66773: DDVDH over 6 V (4.1)");
	sim_rule(unit, ddvdh_mv + reference_mv <= 9000, "hd66773: DDVDH - VCL over 9 V (4.1)");
	sim_rule(unit, 3 * ddvdh_mv <= 18500, "hd66773: VGH or -VGL over 18.5 V (4.1)");
}

static void sim_lcd_check_power1(struct sim_unit *unit, u16 old, u16 new)
{
	struct sim_lcd *lcd = unit->lcd;
	bool was_running = (old & R03_AP) && !(old & R03_SLP);
	bool running = (new & R03_AP) && !(new & R03_SLP);

	if (old & ~new & R03_STB)
		sim_rule(unit, lcd->oscillator_at > lcd->standby_at,
			 "hd66773: standby left without the oscillator");
	if (new & R03_STB)
		lcd->standby_at = sim_earliest();

	if (running && !was_running) {
		lcd->amplifier_at = sim_earliest();
		lcd->boosted = true;
	}

	if (!running || (new & R03_BT) == R03_BT_STOPPED)
		sim_rule(unit, !(lcd->registers[0x07] & R07_STATE),
			 "hd66773: LCD supply stopped under a running display");

	if (!new && (old & R03_BT) == R03_BT_STOPPED && !(lcd->registers[0x0d] & R0D_PON) &&
	    !(lcd->registers[0x0e] & R0E_VCOMG) && sim_lcd_waited(lcd->vcom_off_at, 100))
		lcd->boosted = false;
}

static bool sim_lcd_amplifier_is_up(struct sim_lcd *lcd)
{
	return (lcd->registers[0x03] & R03_AP) && sim_lcd_waited(lcd->amplifier_at, 40);
}

static void sim_lcd_write_register(struct sim_unit *unit, u16 value)
{
	struct sim_lcd *lcd = unit->lcd;
	u16 old = lcd->registers[lcd->index];

	sim_rule(unit, !(value & ~sim_lcd_bits[lcd->index]), "hd66773: reserved bits");
	if (lcd->index != 0x21 || !lcd->lit)
		sim_event(unit, "lcd.R%02X=%04X", lcd->index, value);

	switch (lcd->index) {
	case 0x00:
		lcd->oscillator_at = sim_earliest();
		break;
	case 0x03:
		sim_lcd_check_power1(unit, old, value);
		break;
	case 0x05:
		if ((old ^ value) & R05_HWM)
			lcd->address_is_fresh = false;
		break;
	case 0x07:
		sim_lcd_check_display_step(unit, old & R07_STATE, value & R07_STATE);
		break;
	case 0x0d:
		if (value & ~old & R0D_PON) {
			sim_rule(unit, sim_lcd_amplifier_is_up(lcd), "hd66773: PON too early");
			lcd->pon_at = sim_earliest();
		}
		break;
	case 0x0e:
		if (value & ~old & R0E_VCOMG)
			sim_rule(unit, sim_lcd_amplifier_is_up(lcd), "hd66773: VCOMG too early");
		if (!(value & R0E_VCOMG))
			lcd->vcom_off_at = sim_earliest();
		break;
	case 0x16:
	case 0x17:
		sim_rule(unit, (value & 0xff) <= value >> 8 &&
			 value >> 8 < (lcd->index == 0x16 ? LCD_COLUMNS : LCD_ROWS),
			 "hd66773: window outside GRAM");
		break;
	case 0x21:
		lcd->column = value & 0xff;
		lcd->row = value >> 8;
		lcd->address_is_fresh = true;
		break;
	}

	lcd->registers[lcd->index] = value;
	sim_lcd_check_rails(unit);
	sim_lcd_check_light(unit);
}

/* Gives whether the counter wrapped. */
static bool sim_lcd_count(u8 *counter, u16 window, bool up)
{
	u8 first = up ? window & 0xff : window >> 8;
	u8 last = up ? window >> 8 : window & 0xff;
	bool wraps = *counter == last;

	*counter = wraps ? first : *counter + (up ? 1 : -1);
	return wraps;
}

static bool sim_lcd_within(u8 counter, u16 window)
{
	return counter >= (window & 0xff) && counter <= window >> 8;
}

static void sim_lcd_write_pixel(struct sim_unit *unit, u16 pixel)
{
	struct sim_lcd *lcd = unit->lcd;
	u16 columns = lcd->registers[0x16], rows = lcd->registers[0x17];
	u16 entry = lcd->registers[0x05], keep = lcd->registers[0x20];

	if (!sim_lcd_within(lcd->column, columns) || !sim_lcd_within(lcd->row, rows) ||
	    lcd->column >= LCD_COLUMNS || lcd->row >= LCD_ROWS) {
		sim_rule(unit, false, "hd66773: address outside the window");
		return;
	}

	if (entry & R05_HWM) {
		sim_rule(unit, (entry & (R05_AM | R05_ID0 | R05_ID1)) == (R05_ID0 | R05_ID1) &&
			 columns == 0x7f00 && lcd->address_is_fresh &&
			 !(lcd->registers[0x21] & 0xff), "hd66773: HWM outside whole rows");
		lcd->fast_pixels++;
	}

	if (entry & R05_BGR)
		pixel = (pixel & 0x07e0) | pixel >> 11 | pixel << 11;

	lcd->gram[lcd->row][lcd->column] &= keep;
	lcd->gram[lcd->row][lcd->column] |= pixel & ~keep;
	lcd->initialised[lcd->row][lcd->column] = true;
	lcd->pixels++;

	if (entry & R05_AM) {
		if (sim_lcd_count(&lcd->row, rows, entry & R05_ID1))
			sim_lcd_count(&lcd->column, columns, entry & R05_ID0);
	} else if (sim_lcd_count(&lcd->column, columns, entry & R05_ID0)) {
		sim_lcd_count(&lcd->row, rows, entry & R05_ID1);
	}
}

static bool sim_lcd_accepts(struct sim_unit *unit)
{
	struct sim_lcd *lcd = unit->lcd;

	if (!sim_level(unit, LCD_VCC) || !sim_level(unit, LCD_VCI) || !sim_level(unit, LCD_RESET)) {
		sim_rule(unit, false, "hd66773: access without power or in reset (7.4)");
		return false;
	}

	if (sim_age(unit, LCD_VCC) < MS(10))
		sim_rule(unit, false, "hd66773: access within 10 ms of power-on (7.4)");
	if (!sim_lcd_waited(lcd->oscillator_at, 10))
		sim_rule(unit, false, "hd66773: access before the oscillator settled");

	return true;
}

bool sim_lcd_is_fast_write(struct sim_unit *unit, bool rs)
{
	return rs && unit->lcd->index == 0x22 && (unit->lcd->registers[0x05] & R05_HWM);
}

/* 7.2 */
void sim_lcd_write(struct sim_unit *unit, bool rs, u16 word)
{
	struct sim_lcd *lcd = unit->lcd;

	lcd->words++;
	if (!sim_lcd_accepts(unit))
		return;

	if (lcd->registers[0x03] & R03_SLP)
		sim_rule(unit, (rs ? lcd->index : word) == 0x03,
			 "hd66773: bus not silent in sleep (8)");

	if (lcd->registers[0x03] & R03_STB)
		sim_rule(unit, (rs ? lcd->index : word) == 0x03 || !(rs ? lcd->index : word),
			 "hd66773: bus not silent in standby (8)");

	if (rs && lcd->index == 0x22) {
		sim_lcd_write_pixel(unit, word);
	} else if (rs) {
		sim_lcd_write_register(unit, word);
	} else if (word < ARRAY_SIZE(sim_lcd_bits) && sim_lcd_bits[word]) {
		sim_rule(unit, !sim_lcd_is_fast_write(unit, true) || !lcd->column,
			 "hd66773: HWM outside whole rows");
		lcd->index = word;
	} else {
		sim_rule(unit, false, "hd66773: no such register");
		lcd->index = 0x3f;
	}
}

/* GRAM comes through a latch, so the first word is that of the read before. */
u16 sim_lcd_read(struct sim_unit *unit)
{
	struct sim_lcd *lcd = unit->lcd;
	u16 word = lcd->read_latch;

	if (!sim_lcd_accepts(unit))
		return 0;
	if (!lcd->index)
		return lcd->device_code;

	if (lcd->index != 0x22 || (lcd->registers[0x05] & R05_HWM)) {
		sim_rule(unit, false, "hd66773: read of a write-only register");
		return 0;
	}

	lcd->read_latch = lcd->gram[lcd->row % LCD_ROWS][lcd->column % LCD_COLUMNS];
	return word;
}

static bool sim_lcd_line_is_driven(struct sim_lcd *lcd, u8 line)
{
	const u16 *reg = lcd->registers;

	return line < 8 * ((reg[0x01] & 0x1f) + 1) &&
	       (sim_lcd_within(line, reg[0x14]) ||
		((reg[0x07] & R07_SPT) && sim_lcd_within(line, reg[0x15])));
}

static u32 sim_lcd_colour(struct sim_lcd *lcd, u16 pixel)
{
	u32 high, green, low;

	if (!(lcd->registers[0x07] & R07_REV))
		pixel = ~pixel;

	high = (pixel >> 11) << 3 | pixel >> 13;
	green = (pixel >> 5 & 0x3f) << 2 | (pixel >> 9 & 3);
	low = (pixel & 0x1f) << 3 | (pixel >> 2 & 7);

	return lcd->glass_bgr ? low << 16 | green << 8 | high : high << 16 | green << 8 | low;
}

static void sim_lcd_render(struct sim_unit *unit, u32 *pixels, unsigned int *width,
			   unsigned int *height)
{
	struct sim_lcd *lcd = unit->lcd;
	unsigned int x, y;

	*width = 128;
	*height = 160;

	for (y = 0; pixels && y < 160; y++) {
		unsigned int row = (lcd->glass_row + y) % LCD_ROWS;
		bool driven = sim_lcd_is_displaying(lcd) && sim_lcd_line_is_driven(lcd, row);

		for (x = 0; x < 128; x++)
			*pixels++ = !lcd->lit ? 0 : !driven ? 0xffffff :
				sim_lcd_colour(lcd, lcd->gram[row][(lcd->glass_column + x) %
								   LCD_COLUMNS]);
	}
}

void sim_lcd_reset(struct sim_unit *unit)
{
	struct sim_lcd *lcd = unit->lcd;

	memset_startat(lcd, 0, device_code);
	lcd->device_code = 0x0773;
	lcd->vcc_mv = 3300;
	lcd->vci_mv = 3300;
	lcd->shortest_step_ns = U32_MAX;
	lcd->shortest_cycle_ns = U32_MAX;
	sim_lcd_reset_registers(lcd);
	sim_lcd_lose_gram(lcd);
}

int sim_lcd_create(struct sim_unit *unit)
{
	struct dentry *dir = debugfs_create_dir("lcd", unit->dir);
	struct sim_lcd *lcd = vzalloc(sizeof(*lcd));

	if (!lcd)
		return -ENOMEM;

	unit->lcd = lcd;
	lcd->picture = (struct sim_picture){ unit, sim_lcd_render };
	lcd->gram_blob = (struct debugfs_blob_wrapper){ lcd->gram, sizeof(lcd->gram) };
	lcd->registers_blob.data = lcd->registers;
	lcd->registers_blob.size = sizeof(lcd->registers);

	sim_picture_create(dir, &lcd->picture);
	debugfs_create_blob("gram", 0444, dir, &lcd->gram_blob);
	debugfs_create_blob("registers", 0444, dir, &lcd->registers_blob);
	debugfs_create_u32("device_code", 0644, dir, &lcd->device_code);
	debugfs_create_u32("vcc_mv", 0644, dir, &lcd->vcc_mv);
	debugfs_create_u32("vci_mv", 0644, dir, &lcd->vci_mv);
	debugfs_create_u32("glass_column", 0644, dir, &lcd->glass_column);
	debugfs_create_u32("glass_row", 0644, dir, &lcd->glass_row);
	debugfs_create_bool("glass_bgr", 0644, dir, &lcd->glass_bgr);
	debugfs_create_bool("writes_are_posted", 0644, dir, &lcd->writes_are_posted);
	debugfs_create_bool("mmio_is_fast", 0644, dir, &lcd->mmio_is_fast);
	debugfs_create_u16("stuck_low", 0644, dir, &lcd->stuck_low);
	debugfs_create_u16("stuck_high", 0644, dir, &lcd->stuck_high);
	debugfs_create_u16("open", 0644, dir, &lcd->open);
	debugfs_create_u16("shorted", 0644, dir, &lcd->shorted);
	debugfs_create_bool("buffered", 0644, dir, &lcd->buffered);
	debugfs_create_u32("words", 0644, dir, &lcd->words);
	debugfs_create_u32("pixels", 0644, dir, &lcd->pixels);
	debugfs_create_u32("fast_pixels", 0644, dir, &lcd->fast_pixels);
	debugfs_create_u32("shortest_step_ns", 0644, dir, &lcd->shortest_step_ns);
	debugfs_create_u32("shortest_cycle_ns", 0644, dir, &lcd->shortest_cycle_ns);
	debugfs_create_u32("longest_hog", 0644, dir, &lcd->longest_hog);
	debugfs_create_bool("lit", 0444, dir, &lcd->lit);
	debugfs_create_bool("powered_asynchronously", 0444, dir, &lcd->powered_asynchronously);
	sim_lcd_panic_create(dir, lcd);
	sim_lcd_cpufreq_create(dir);
	return 0;
}
