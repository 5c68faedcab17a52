// SPDX-License-Identifier: GPL-2.0-only
/* Applies the overlay that is written to tft-sim/overlay. Writing "remove" takes it away. */

#include <linux/slab.h>
#include <linux/string.h>

#include "sim.h"

#ifdef CONFIG_OF_OVERLAY
static int sim_overlay_id;

void sim_overlay_remove(void)
{
	if (sim_overlay_id)
		WARN_ON(of_overlay_remove(&sim_overlay_id));
}

static ssize_t sim_overlay_write(struct file *file, const char __user *buf, size_t count,
				 loff_t *offset)
{
	void *blob = memdup_user_nul(buf, count);
	int ret = 0;

	if (IS_ERR(blob))
		return PTR_ERR(blob);

	sim_overlay_remove();
	if (!sysfs_streq(blob, "remove"))
		ret = of_overlay_fdt_apply(blob, count, &sim_overlay_id, NULL);

	kfree(blob);
	wait_for_device_probe();
	return ret ?: count;
}

static const struct file_operations sim_overlay_fops = {
	.write = sim_overlay_write,
};

void sim_overlay_init(void)
{
	debugfs_create_file("overlay", 0200, sim_root, NULL, &sim_overlay_fops);
}
#else
void sim_overlay_remove(void)
{
}

void sim_overlay_init(void)
{
}
#endif
