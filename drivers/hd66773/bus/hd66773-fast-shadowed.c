// SPDX-License-Identifier: GPL-2.0-only
/*
 * Direct stores to a bank that has one data register, and no set or clear register. The bank's
 * driver writes that register from a shadow copy, under a lock. This uses the same copy and lock.
 */

#include <linux/gpio/driver.h>
#include <linux/io.h>
#include <linux/spinlock.h>

#include "compat/gpio.h"
#include "hd66773-fast.h"

/* Not from the datasheet: interrupts are off for this many words at a time, or about 10 us. */
#define HD66773_WORDS_PER_LOCK	32

/* A copy on the stack, which the compiler can keep in registers across the stores */
struct hd66773_shadowed {
	const struct hd66773_bank *bank;
	void __iomem *data;
	unsigned long *shadow;
	u32 wr;
};

static struct hd66773_shadowed hd66773_shadowed(const struct hd66773_bank *bank)
{
	return (struct hd66773_shadowed){
		.bank = bank,
		.data = bank->set,
		.shadow = compat_gpiochip_generic_data(bank->chip),
		.wr = bank->wr,
	};
}

static __always_inline void hd66773_shadowed_flip(struct hd66773_shadowed *regs, u32 lines)
{
	*regs->shadow ^= lines;
	writel_relaxed(*regs->shadow, regs->data);
}

static __always_inline int hd66773_shadowed_put(void *context, unsigned int word,
						unsigned int changed)
{
	struct hd66773_shadowed *regs = context;

	hd66773_shadowed_flip(regs, hd66773_bank_bits(regs->bank, changed));
	return 0;
}

static __always_inline int hd66773_shadowed_strobe(void *context, bool asserted)
{
	struct hd66773_shadowed *regs = context;

	hd66773_shadowed_flip(regs, regs->wr);
	return 0;
}

/* Unlike readl_relaxed(), readl() keeps the following delay from starting early. */
static __always_inline void hd66773_shadowed_flush(void *context)
{
	struct hd66773_shadowed *regs = context;

	readl(regs->data);
}

/* Inverts the data lines in @changed. */
void hd66773_shadowed_toggle(const struct hd66773_bank *bank, unsigned int changed)
{
	raw_spinlock_t *lock = compat_gpiochip_generic_lock(bank->chip);
	struct hd66773_shadowed regs = hd66773_shadowed(bank);
	unsigned long flags;

	raw_spin_lock_irqsave(lock, flags);
	hd66773_shadowed_flip(&regs, hd66773_bank_bits(bank, changed));
	raw_spin_unlock_irqrestore(lock, flags);
}

int hd66773_shadowed_write(struct hd66773_bus *base, bool is_data, const u16 *words,
			   unsigned int count, enum hd66773_speed speed)
{
	static const struct hd66773_gpio_pins pins = {
		hd66773_shadowed_put, hd66773_shadowed_strobe, hd66773_shadowed_flush,
	};
	struct hd66773_gpio_bus *bus = to_hd66773_gpio_bus(base);
	raw_spinlock_t *lock = compat_gpiochip_generic_lock(bus->bank->chip);
	struct hd66773_shadowed regs = hd66773_shadowed(bus->bank);
	unsigned long flags;
	unsigned int burst;
	int ret;

	ret = hd66773_gpio_begin_access(bus, is_data);
	if (ret)
		return ret;

	for (; count; words += burst, count -= burst) {
		burst = min_t(unsigned int, count, HD66773_WORDS_PER_LOCK);

		raw_spin_lock_irqsave(lock, flags);
		hd66773_gpio_send(bus, words, burst, speed, &pins, &regs);
		raw_spin_unlock_irqrestore(lock, flags);
	}

	return 0;
}
