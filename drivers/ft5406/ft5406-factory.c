// SPDX-License-Identifier: GPL-2.0-only
/* debugfs: the electrode counts, and M06's factory mode with its raw sensor data. */

#include <linux/debugfs.h>
#include <linux/slab.h>

#include "ft5406.h"

/* Whatever the outcome, the next use of the chip checks its mode and restores its settings. */
int ft5406_factory_set(struct ft5406 *ts, bool on)
{
	int error;

	if (on == ts->factory_mode)
		return 0;

	error = on ? ft5406_wake(ts) : 0;
	if (!error)
		error = ft5406_m06_set_factory_mode(ts, on);

	ts->factory_mode = on && !error;
	ts->settings_lost = true;
	if (error || on)
		return error;

	return ft5406_wake(ts);
}

static int ft5406_mode_get(void *data, u64 *mode)
{
	*mode = READ_ONCE(((struct ft5406 *)data)->factory_mode);
	return 0;
}

static int ft5406_mode_set(void *data, u64 mode)
{
	struct ft5406 *ts = data;
	int error;

	if (mode > 1)
		return -ERANGE;

	if (mode && !ft5406_is_m06(ts))
		return -EINVAL;

	guard(mutex)(&ts->lock);

	if (mode == ts->factory_mode)
		return 0;

	error = ft5406_factory_set(ts, mode);
	ft5406_update(ts);

	return error;
}
DEFINE_DEBUGFS_ATTRIBUTE(ft5406_mode_fops, ft5406_mode_get, ft5406_mode_set, "%llu\n");

/* Each read starts a new scan, as in edt-ft5x06. Drop the lock before copying to user space. */
static ssize_t ft5406_raw_data_read(struct file *file, char __user *buf, size_t count,
				    loff_t *offset)
{
	struct ft5406 *ts = file->private_data;
	size_t len = ts->electrodes_x * ts->electrodes_y * sizeof(__be16);
	int error;

	u8 *samples __free(kfree) = kmalloc(len, GFP_KERNEL);

	if (!samples)
		return -ENOMEM;
	if (len && *offset >= len)
		return 0;

	mutex_lock(&ts->lock);
	error = ts->factory_mode ? ft5406_m06_scan(ts, samples) : -EIO;
	mutex_unlock(&ts->lock);
	if (error)
		return error;

	return simple_read_from_buffer(buf, count, offset, samples, len);
}

static const struct file_operations ft5406_raw_data_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = ft5406_raw_data_read,
	.llseek = default_llseek,
};

static void ft5406_debugfs_remove(void *dir)
{
	debugfs_remove(dir);
}

int ft5406_factory_init(struct ft5406 *ts)
{
	struct device *dev = &ts->client->dev;
	struct dentry *dir;
	char name[32];

	snprintf(name, sizeof(name), "ft5406-%s", dev_name(dev));
	dir = debugfs_create_dir(name, NULL);

	debugfs_create_u16("num_x", 0444, dir, &ts->electrodes_x);
	debugfs_create_u16("num_y", 0444, dir, &ts->electrodes_y);
	debugfs_create_file_unsafe("mode", 0600, dir, ts, &ft5406_mode_fops);
	debugfs_create_file("raw_data", 0400, dir, ts, &ft5406_raw_data_fops);

	return devm_add_action_or_reset(dev, ft5406_debugfs_remove, dir);
}
