/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The write methods of CONFIG_DRM_HD66773_FAST_GPIO, which bypass gpiolib. They need D0 to D15 and
 * /WR to be in one bank: the first 32 lines of a GPIO chip that never sleeps.
 */
#ifndef HD66773_FAST_H
#define HD66773_FAST_H

#include "hd66773-gpio.h"

#define HD66773_BANK_LINES	32

struct gpio_chip;

/* The delays of a write that is paced by stores; see hd66773-fast-set-clear.c. */
struct hd66773_pace {
	struct hd66773_gpio_waits ticks;
	u32 setup_ticks;

	/* How many times the last store to /WR is repeated in each phase */
	u32 high_repeats;
	u32 low_repeats;
	u32 hold_repeats;
};

struct hd66773_bank {
	struct gpio_chip *chip;
	u32 bits[2][256];	/* the lines of a word's low byte, and of its high byte */
	u32 data;		/* these three are masks of lines */
	u32 wr;
	u32 inverted;
	bool has_rs;		/* RS is in the bank too */

	/* For direct stores */
	void __iomem *set;
	void __iomem *clear;
	void __iomem *level;
	bool try_registers;	/* at the next start of the bus */
	bool has_set_clear;

	/* For pacing by stores */
	bool measured;
	u32 empty_burst_ticks;	/* a burst without any stores */
	u32 burst_ticks;	/* the fastest burst of stores so far; 0 if reads are used */
	struct hd66773_pace pace[HD66773_SPEEDS];
};

static __always_inline u32 hd66773_bank_bits(const struct hd66773_bank *bank, unsigned int word)
{
	return bank->bits[0][word & 0xff] | bank->bits[1][word >> 8];
}

/* hd66773-fast-chip.c */
void hd66773_refuse_registers(struct hd66773_gpio_bus *bus, const char *reason);

/* hd66773-fast-set-clear.c */
void hd66773_set_clear_put(const struct hd66773_bank *bank, unsigned int word);
void hd66773_set_clear_start(struct hd66773_gpio_bus *bus);

/* hd66773-fast-shadowed.c */
void hd66773_shadowed_toggle(const struct hd66773_bank *bank, unsigned int changed);
int hd66773_shadowed_write(struct hd66773_bus *base, bool is_data, const u16 *words,
			   unsigned int count, enum hd66773_speed speed);

#endif
