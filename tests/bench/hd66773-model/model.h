/* SPDX-License-Identifier: GPL-2.0-only */
/* A model of a board's GPIO bus in time, with an HD66773 on its pins. Times are in picoseconds. */
#ifndef MODEL_H
#define MODEL_H

#define NS(ns)		((u64)((ns) * 1000))
#define WIDTH		128
#define HEIGHT		160
#define PIXELS		(WIDTH * HEIGHT)

/* The bank's lines. D0 to D15 are lines 0 to 15. */
#define PIN_DATA	0xffff
#define PIN_WR		BIT(16)
#define PIN_RS		BIT(17)
#define PIN_RD		BIT(18)
#define PIN_CS		BIT(19)

/* board.c */
struct board {
	const char *name;
	u64 store;		/* the time for which one store occupies the bus */
	u64 read;		/* the time that a read adds to the store before it */
	u32 counter_khz;
};

#define BOARDS		4

/* Published for the Pi 5. The other boards have slower CPUs, so this flatters fbtft there. */
#define GPIOLIB_CALL	NS(200)

extern const struct board boards[BOARDS];

/* The running board. A test may change any of this at any time. */
extern struct machine {
	struct board board;
	u64 counter_read;	/* the time that a read of the counter takes */
	u32 interrupt_one_in;	/* the chance of an interrupt before an access; 0 for none */
	bool prompt;		/* every store takes equally long to reach the pins */
	void (*at_first_strobe)(void);	/* called once, when /WR next falls */

	u64 now;
	u64 bus_busy;		/* the total time for which stores have occupied the bus */
	u64 stores, reads;
} machine;

extern u32 set_register, clear_register, level_register;

void board_start(const struct board *board, u64 counter_read);

/* chip.c */
void chip_start(bool low_vcc);
void chip_pins_changed(u32 levels);
void chip_stores_flushed(void);
u32 chip_sample_pins(void);
bool chip_shows(const u16 *frame);
const char *chip_broken_rule(void);	/* the first, or NULL */

/* driver.c */
extern unsigned int *parameter_slow_read_ns;

void driver_start(bool high_speed, bool low_vcc);
u64 driver_show(const u16 *frame);	/* returns the number of bus words */
u16 driver_read_device_code(void);
void driver_stop(void);

#endif
