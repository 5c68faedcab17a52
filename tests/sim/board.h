/* SPDX-License-Identifier: GPL-2.0-only */
/* The pads of an emulated SoC, as far as they can be told from the writes to its registers. */
#ifndef TFT_SIM_BOARD_H
#define TFT_SIM_BOARD_H

#include "sim.h"

#define SIM_BANKS	3
#define SIM_PINS	(32 * SIM_BANKS)
#define SIM_PERMILLE	1000

enum sim_pad_function { PAD_GPIO, PAD_PWM, PAD_DISPLAY, PAD_OTHER };
enum sim_pad_pull { PULL_NONE, PULL_DOWN, PULL_UP };

/* board.c. A pin's number is 32 times its bank, plus its line. */
void sim_pad_set_function(unsigned int pin, enum sim_pad_function function);
void sim_pad_set_pull(unsigned int pin, enum sim_pad_pull pull);
void sim_bank_set_levels(unsigned int bank, u32 mask, u32 levels);
void sim_bank_set_outputs(unsigned int bank, u32 mask, u32 outputs);
void sim_board_set_pwm(bool running, bool inverted, u32 active, u32 period);
int sim_board_pin(const char *signal);

/* board-*.c */
struct sim_soc {
	int (*init)(void);
	void (*write)(u32 address, u32 value);
	void (*poll)(bool replayed);	/* before and after each stretch of the trace; optional */
};

extern const struct sim_soc sim_bcm2835_soc, sim_imx6q_soc, sim_imx6ul_soc;

/* ft5406-tap.c */
int sim_touch_tap(void);

#endif
