/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The parts of the kernel that the driver's GRAM and GPIO bus files use. The kernel's own headers
 * are replaced by empty files. board.c implements every access that takes time.
 */
#ifndef MODEL_KERNEL_H
#define MODEL_KERNEL_H

#include <errno.h>
#include <stddef.h>
#include <sys/param.h>

#include "../../drivers/fuzz/kernel.h"

#define CONFIG_ARM_ARCH_TIMER		1
#define CONFIG_DRM_HD66773_FAST_GPIO	1

#define u32	uint32_t
#define u64	uint64_t
#define __iomem

#define U16_MAX		UINT16_MAX
#define S32_MAX		INT32_MAX
#define NSEC_PER_MSEC	1000000L
#define NSEC_PER_SEC	1000000000L

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define READ_ONCE(value)	(value)
#define min			MIN
#define max			MAX
#define max3(a, b, c)		max(max(a, b), c)
#define __ffs			__builtin_ctzl
#define DIV_ROUND_UP		howmany
#define DIV_ROUND_UP_ULL	howmany
#define round_up		roundup
#define round_down(a, b)	((a) & ~((b) - 1))
#define mul_u32_u32(a, b)	((u64)(a) * (b))
#define div64_u64(a, b)		((a) / (b))
#define swap(a, b)		exchange(&(a), &(b))

#define container_of(pointer, type, member) ((type *)((char *)(pointer) - offsetof(type, member)))

#define vzalloc(size)			calloc(1, size)
#define vfree				free
#define devm_add_action_or_reset(...)	0
#define dev_info(...)			((void)0)

/* The model has one CPU, and nothing else runs on it. */
#define barrier()			((void)0)
#define cond_resched()			((void)0)
#define migrate_disable()		((void)0)
#define migrate_enable()		((void)0)
#define OPTIMIZER_HIDE_VAR(value)	((void)(value))

#define module_param(name, ...)		unsigned int *parameter_##name = &(name)
#define MODULE_PARM_DESC(...)

struct notifier_block {
	int unused;
};

struct drm_display_mode {
	int hdisplay, vdisplay;
};

/* Every line is in one bank, where it has the bit @mask. */
struct gpio_desc {
	u32 mask;
	bool active_low;
};

struct gpio_descs {
	struct gpio_desc *desc[16];
};

static inline void exchange(unsigned int *a, unsigned int *b)
{
	unsigned int first = *a;

	*a = *b;
	*b = first;
}

static inline void drm_rect_init(struct drm_rect *rect, int x, int y, int width, int height)
{
	*rect = (struct drm_rect){ x, y, x + width, y + height };
}

void writel_relaxed(u32 value, void *reg);
u32 readl(void *reg);
u64 __arch_counter_get_cntvct_stable(void);
void udelay(unsigned int us);
unsigned long mask_interrupts(unsigned long masked);

#define local_irq_save(flags)		((flags) = mask_interrupts(true))
#define local_irq_restore(flags)	mask_interrupts(flags)

int gpiod_direction_input(struct gpio_desc *line);
int gpiod_get_raw_value(struct gpio_desc *line);
int gpiod_set_value(struct gpio_desc *line, int value);
int gpiod_get_array_value(unsigned int count, struct gpio_desc **lines, void *info,
			  unsigned long *values);
int gpiod_set_array_value(unsigned int count, struct gpio_desc **lines, void *info,
			  unsigned long *values);

#define gpiod_direction_output		gpiod_set_value
#define gpiod_get_raw_value_cansleep	gpiod_get_raw_value
#define gpiod_set_value_cansleep	gpiod_set_value
#define gpiod_get_array_value_cansleep	gpiod_get_array_value
#define gpiod_set_array_value_cansleep	gpiod_set_array_value

#endif
