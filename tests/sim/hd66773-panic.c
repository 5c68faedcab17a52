// SPDX-License-Identifier: GPL-2.0-only
/*
 * Panics the kernel in the middle of a transfer. Write a number of words to lcd/panic_after. When
 * the drivers have drawn their panic screens, this saves each unit's picture as panicN.ppm and the
 * broken rules as panic.txt, and ends QEMU.
 */

#include <linux/irq_work.h>
#include <linux/kmsg_dump.h>
#include <linux/panic_notifier.h>

#include "hd66773.h"
#include "semihost.h"

#ifdef CONFIG_DRM_PANIC
static long sim_panic_create(const char *name, const char *text)
{
	long file = semihost(SEMIHOST_OPEN, (long)name, SEMIHOST_MODE_WRITE, strlen(name));

	semihost(SEMIHOST_WRITE, file, (long)text, strlen(text));
	return file;
}

static void sim_panic_save_picture(struct sim_unit *unit)
{
	static u32 pixels[128 * 160];
	unsigned int width, height, i;
	char name[16];
	long file;

	unit->lcd->picture.render(unit, pixels, &width, &height);
	snprintf(name, sizeof(name), "panic%u.ppm", unit->number);
	file = sim_panic_create(name, "P6\n128 160\n255\n");

	for (i = 0; i < ARRAY_SIZE(pixels); i++) {
		u8 rgb[] = { pixels[i] >> 16, pixels[i] >> 8, pixels[i] };

		semihost(SEMIHOST_WRITE, file, (long)rgb, sizeof(rgb));
	}
}

/* Dumpers run in the order of their registration, so this comes after drm_panic. */
static void sim_panic_dump(struct kmsg_dumper *dumper, struct kmsg_dump_detail *detail)
{
	unsigned int i;

	guard(sim)();

	sim_sample();
	for (i = 0; i < SIM_UNITS; i++)
		sim_panic_save_picture(&sim_units[i]);

	sim_panic_create("panic.txt", sim_violations());
	semihost(SEMIHOST_EXIT, SEMIHOST_NORMAL_END, 0, 0);
}

/* The notifier in control.c would end QEMU before the dumpers run. */
static int sim_panic_expected(struct notifier_block *notifier, unsigned long action, void *data)
{
	return NOTIFY_STOP;
}

static int sim_panic_arm(void *lcd, u64 words)
{
	static struct notifier_block notifier = { sim_panic_expected, .priority = INT_MAX };
	static struct kmsg_dumper dumper = {
		.dump = sim_panic_dump, .max_reason = KMSG_DUMP_PANIC,
	};
	int ret;

	ret = kmsg_dump_register(&dumper);
	if (ret)
		return ret;

	atomic_notifier_chain_register(&panic_notifier_list, &notifier);
	((struct sim_lcd *)lcd)->words_until_panic = words;
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(sim_panic_fops, NULL, sim_panic_arm, "%llu\n");

static void sim_panic_now(struct irq_work *work)
{
	panic("Only a test");
}

/* /WR has just fallen. The interrupt comes as soon as the simulator's lock is released. */
void sim_lcd_count_down_to_panic(struct sim_lcd *lcd)
{
	static DEFINE_IRQ_WORK(work, sim_panic_now);

	if (lcd->words_until_panic && !--lcd->words_until_panic)
		irq_work_queue(&work);
}

void sim_lcd_panic_create(struct dentry *dir, struct sim_lcd *lcd)
{
	debugfs_create_file_unsafe("panic_after", 0200, dir, lcd, &sim_panic_fops);
}
#else
void sim_lcd_count_down_to_panic(struct sim_lcd *lcd)
{
}

void sim_lcd_panic_create(struct dentry *dir, struct sim_lcd *lcd)
{
}
#endif
