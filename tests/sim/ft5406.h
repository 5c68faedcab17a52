/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TFT_SIM_FT5406_H
#define TFT_SIM_FT5406_H

#include <linux/i2c.h>

#include "sim.h"

#define TOUCH_ADDRESS	0x38	/* ETMV570G2DHU datasheet, 12.3.1 */
#define TOUCH_FRAME_LEN	64

enum sim_touch_firmware { TOUCH_M06, TOUCH_M06_DATASHEET, TOUCH_M09, TOUCH_M12, TOUCH_STOCK };
enum sim_touch_ailment { TOUCH_HEALTHY, TOUCH_NAK, TOUCH_ECHO };

struct sim_finger {
	bool present;		/* on the screen now */
	bool reported;		/* as of the last frame */
	u16 x, y;
};

struct sim_touch {
	struct sim_unit *unit;
	struct hrtimer scan_timer, irq_timer;

	/* Tests may change these */
	u32 firmware;
	u32 vendor;
	u32 electrodes_x, electrodes_y;
	u32 ailment;
	u32 cured_by_resets;	/* 0: never */
	u32 corrupt_reads;	/* of the report, from now on */
	u32 corrupt_identities;
	u32 ignored_writes;
	u32 lost_interrupts;
	u32 stretch_ms;		/* on top of each transfer */
	u32 start_ms;
	bool wake_is_reset;
	bool line_follows_touch;
	bool cut_in_suspend;
	bool first_read_fails;
	bool size_reads_fail;
	bool line_stuck;

	/* and read these. */
	u32 transfers, bytes, resets, interrupts;
	u64 interrupt_at;
	bool hibernating;
	bool factory_mode;
	bool in_transfer;

	u8 frame[TOUCH_FRAME_LEN];	/* an M06 packet, or the registers from 0 */
	u8 garbage[TOUCH_FRAME_LEN];	/* what that holds after a reset */
	bool has_garbage;
	u8 registers[256];
	u8 request[4];
	bool greeted;
	u64 ready_at;		/* as a driver must know */
	u64 answers_at;		/* as it cannot */
	u64 mode_at, scan_done_at;
	struct sim_finger fingers[10];

	/* The interrupt line, and the controller that it goes to */
	bool line_low;
	bool latched;
	bool masked;
	unsigned int trigger;
	unsigned int irq;
};

static inline bool sim_touch_is_m06(const struct sim_touch *touch)
{
	return touch->firmware <= TOUCH_M06_DATASHEET;
}

/* ft5406-chip.c */
bool sim_touch_is_running(struct sim_touch *touch);
void sim_touch_dip(struct sim_touch *touch, unsigned int ms);
int sim_touch_message(struct sim_touch *touch, struct i2c_msg *message);

/* ft5406-fingers.c */
bool sim_touch_encode(struct sim_touch *touch);
void sim_touch_fingers_init(struct sim_touch *touch);

/* ft5406-adapter.c */
void sim_touch_interrupt(struct sim_touch *touch);
int sim_touch_transfer(struct sim_touch *touch, struct i2c_msg *messages, int count);
void sim_touch_irq_init(struct sim_touch *touch);
int sim_touch_shutdown(struct sim_unit *unit);

#endif
