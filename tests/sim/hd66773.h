/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TFT_SIM_HD66773_H
#define TFT_SIM_HD66773_H

#include "sim.h"

#define LCD_COLUMNS	132
#define LCD_ROWS	176

struct sim_lcd {
	struct sim_picture picture;
	struct debugfs_blob_wrapper gram_blob, registers_blob;

	/* Tests may change these */
	u32 device_code;
	u32 vcc_mv, vci_mv;
	u32 glass_column, glass_row;	/* the panel's place in GRAM */
	bool glass_bgr;
	bool mmio_is_fast;		/* the bus controller is set to the high-speed cycle */
	bool writes_are_posted;		/* they reach the pins only with the next access */
	u16 stuck_low, stuck_high, open;	/* data lines; the chip takes an open one for low */
	u16 shorted;			/* together, and low wins */
	bool buffered;			/* so that the host's own pins do not show those faults */

	/* and read these. */
	u32 words, pixels, fast_pixels;
	u32 shortest_step_ns;		/* between two changes of data lines */
	u32 shortest_cycle_ns;
	u32 longest_hog;		/* words sent while another task waited for the CPU */
	bool lit;
	bool powered_asynchronously;	/* VCC was last switched on by an asynchronous probe */

	u16 registers[0x40];
	u16 gram[LCD_ROWS][LCD_COLUMNS];
	bool initialised[LCD_ROWS][LCD_COLUMNS];
	u8 index, column, row;
	u16 read_latch;
	bool address_is_fresh, boosted;
	u64 oscillator_at, amplifier_at, pon_at, vcom_off_at, display_at, standby_at;

	/* The pins */
	u16 data;
	u32 hog, words_until_panic;
	u64 data_at, rs_at, wr_fell_at, wr_rose_at, rd_fell_at, rd_rose_at;
};

void sim_lcd_write(struct sim_unit *unit, bool rs, u16 word);
u16 sim_lcd_read(struct sim_unit *unit);
bool sim_lcd_line_level(struct sim_unit *unit, enum sim_net_id id);
bool sim_lcd_is_fast_write(struct sim_unit *unit, bool rs);
void sim_lcd_supply_changed(struct sim_unit *unit, enum sim_net_id id);

void sim_lcd_count_down_to_panic(struct sim_lcd *lcd);
void sim_lcd_panic_create(struct dentry *dir, struct sim_lcd *lcd);
void sim_lcd_cpufreq_create(struct dentry *dir);

#endif
