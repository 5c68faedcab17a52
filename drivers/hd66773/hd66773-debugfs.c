// SPDX-License-Identifier: GPL-2.0-only
/* The debugfs files: the bus and its counters, the self-test, and tuning at run time. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>

#include <drm/drm_file.h>
#include <drm/drm_probe_helper.h>

#include "hd66773.h"

#define HD66773_MAX_INPUT	256	/* far more than the ten numbers of the gamma need */

static int hd66773_transfers_show(struct seq_file *file, void *unused)
{
	struct hd66773 *hd = file->private;
	int cookie;

	if (!hd66773_enter(hd, &cookie))
		return -ENODEV;

	seq_printf(file, "updates: %llu\nwords: %llu\nerrors: %llu\n", hd->updates,
		   hd->gram.bus->words_sent, hd->errors);

	hd66773_exit(hd, cookie);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(hd66773_transfers);

static int hd66773_bus_show(struct seq_file *file, void *unused)
{
	struct hd66773 *hd = file->private;
	int cookie;

	if (!hd66773_enter(hd, &cookie))
		return -ENODEV;

	seq_printf(file, "%s\n", hd->gram.bus->name);

	hd66773_exit(hd, cookie);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(hd66773_bus);

static int hd66773_run_test(struct hd66773 *hd)
{
	int cookie, ret;

	if (!hd66773_enter(hd, &cookie))
		return -ENODEV;

	ret = hd66773_test(hd);

	hd66773_exit(hd, cookie);
	return ret;
}

static int hd66773_bus_test_show(struct seq_file *file, void *unused)
{
	struct hd66773 *hd = file->private;

	guard(mutex)(&hd->lock);

	seq_puts(file, *hd->report ? hd->report : "not run: write 1 to this file to run it\n");
	return 0;
}

static int hd66773_bus_test_open(struct inode *inode, struct file *file)
{
	return single_open(file, hd66773_bus_test_show, inode->i_private);
}

static ssize_t hd66773_bus_test_write(struct file *file, const char __user *buf, size_t count,
				      loff_t *offset)
{
	bool run;
	int ret;

	ret = kstrtobool_from_user(buf, count, &run);
	if (!ret && run)
		ret = hd66773_run_test(file_inode(file)->i_private);

	return ret ? ret : count;
}

static const struct file_operations hd66773_bus_test_fops = {
	.owner = THIS_MODULE,
	.open = hd66773_bus_test_open,
	.read = seq_read,
	.write = hd66773_bus_test_write,
	.llseek = seq_lseek,
	.release = single_release,
};

/* The older form of bus_test, where a read runs the test. Existing scripts depend on it. */
static int hd66773_self_test_show(struct seq_file *file, void *unused)
{
	int ret = hd66773_run_test(file->private);

	return ret ? ret : hd66773_bus_test_show(file, unused);
}
DEFINE_SHOW_ATTRIBUTE(hd66773_self_test);

static struct hd66773_tuning hd66773_get_tuning(struct hd66773 *hd)
{
	guard(mutex)(&hd->lock);

	return hd->config.tuning;
}

static int hd66773_set_vcom(struct hd66773 *hd, u16 field, u64 value)
{
	struct hd66773_tuning tuning;
	int cookie, ret;

	if (value > field >> __ffs(field)) {
		dev_err(hd->drm.dev, "a Vcom setting is %llu, allowed 0 to %u\n", value,
			field >> __ffs(field));
		return -ERANGE;
	}

	if (!hd66773_enter(hd, &cookie))
		return -ENODEV;

	tuning = hd->config.tuning;
	tuning.power[HD66773_R0E] &= ~field;
	tuning.power[HD66773_R0E] |= value << __ffs(field);
	ret = hd66773_tune(hd, &tuning);

	hd66773_exit(hd, cookie);
	return ret;
}

static int hd66773_vcm_get(void *hd, u64 *value)
{
	*value = u32_get_bits(hd66773_get_tuning(hd).power[HD66773_R0E], HD66773_VCM);
	return 0;
}

static int hd66773_vcm_set(void *hd, u64 value)
{
	return hd66773_set_vcom(hd, HD66773_VCM, value);
}
DEFINE_DEBUGFS_ATTRIBUTE(hd66773_vcm_fops, hd66773_vcm_get, hd66773_vcm_set, "%llu\n");

static int hd66773_vdv_get(void *hd, u64 *value)
{
	*value = u32_get_bits(hd66773_get_tuning(hd).power[HD66773_R0E], HD66773_VDV);
	return 0;
}

static int hd66773_vdv_set(void *hd, u64 value)
{
	return hd66773_set_vcom(hd, HD66773_VDV, value);
}
DEFINE_DEBUGFS_ATTRIBUTE(hd66773_vdv_fops, hd66773_vdv_get, hd66773_vdv_set, "%llu\n");

static void hd66773_print_cells(struct seq_file *file, struct hd66773_tuning *tuning,
				const struct hd66773_setting *setting)
{
	const u32 *cells = hd66773_cells(tuning, setting);
	unsigned int i;

	for (i = 0; i < setting->cells; i++)
		seq_printf(file, setting->notation == HD66773_HEX ? "%s0x%04x" : "%s%u",
			   i ? " " : "", cells[i]);
}

static void hd66773_print_properties(struct seq_file *file, bool only_power)
{
	struct hd66773_tuning tuning = hd66773_get_tuning(file->private);
	const struct hd66773_setting *setting;

	for (setting = hd66773_settings; setting < hd66773_settings + HD66773_SETTINGS; setting++) {
		if (only_power && !strstarts(setting->property, "renesas,power-"))
			continue;

		if (setting->notation != HD66773_FLAG) {
			seq_printf(file, "%s = <", setting->property);
			hd66773_print_cells(file, &tuning, setting);
			seq_puts(file, ">;\n");
		} else if (*hd66773_cells(&tuning, setting)) {
			seq_printf(file, "%s;\n", setting->property);
		} else {
			seq_printf(file, "/delete-property/ %s;\n", setting->property);
		}
	}
}

static int hd66773_device_tree_show(struct seq_file *file, void *unused)
{
	hd66773_print_properties(file, false);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(hd66773_device_tree);

static int hd66773_power_control_show(struct seq_file *file, void *unused)
{
	hd66773_print_properties(file, true);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(hd66773_power_control);

static int hd66773_setting_show(struct seq_file *file, void *unused)
{
	const struct hd66773_setting_file *entry = file->private;
	struct hd66773_tuning tuning = hd66773_get_tuning(entry->hd);

	hd66773_print_cells(file, &tuning, entry->setting);
	seq_putc(file, '\n');
	return 0;
}

static int hd66773_setting_open(struct inode *inode, struct file *file)
{
	return single_open(file, hd66773_setting_show, inode->i_private);
}

static bool hd66773_scan_cells(char *text, u32 *cells, unsigned int count)
{
	char *word;

	while ((word = strsep(&text, " \t\r\n"))) {
		if (!*word)
			continue;
		if (!count-- || kstrtou32(word, 0, cells++))
			return false;
	}

	return !count;
}

static int hd66773_setting_set(const struct hd66773_setting_file *entry, char *text)
{
	const struct hd66773_setting *setting = entry->setting;
	struct hd66773 *hd = entry->hd;
	struct hd66773_tuning tuning;
	int cookie, ret = -EINVAL;
	bool new_rate;

	if (!hd66773_enter(hd, &cookie))
		return -ENODEV;

	tuning = hd->config.tuning;
	if (hd66773_scan_cells(text, hd66773_cells(&tuning, setting), setting->cells))
		ret = 0;
	else
		dev_err(hd->drm.dev, "%s takes %u %s\n", setting->file, setting->cells,
			setting->cells == 1 ? "number" : "numbers");

	new_rate = tuning.frame_rate != hd->config.tuning.frame_rate;
	if (!ret)
		ret = hd66773_tune(hd, &tuning);

	hd66773_exit(hd, cookie);

	/* The connector's mode has the frame rate in it. */
	if (!ret && new_rate)
		drm_kms_helper_hotplug_event(&hd->drm);

	return ret;
}

static ssize_t hd66773_setting_write(struct file *file, const char __user *buf, size_t count,
				     loff_t *offset)
{
	char *text;
	int ret;

	if (count > HD66773_MAX_INPUT)
		return -E2BIG;

	text = memdup_user_nul(buf, count);
	if (IS_ERR(text))
		return PTR_ERR(text);

	ret = hd66773_setting_set(file_inode(file)->i_private, text);
	kfree(text);

	return ret ? ret : count;
}

static const struct file_operations hd66773_setting_fops = {
	.owner = THIS_MODULE,
	.open = hd66773_setting_open,
	.read = seq_read,
	.write = hd66773_setting_write,
	.llseek = seq_lseek,
	.release = single_release,
};

void hd66773_debugfs_init(struct drm_minor *minor)
{
	struct hd66773 *hd = to_hd66773(minor->dev);
	struct dentry *root = minor->debugfs_root;
	unsigned int i;

	debugfs_create_file("bus", 0444, root, hd, &hd66773_bus_fops);
	debugfs_create_file("transfers", 0444, root, hd, &hd66773_transfers_fops);
	debugfs_create_file("bus_test", 0644, root, hd, &hd66773_bus_test_fops);
	debugfs_create_file("self_test", 0400, root, hd, &hd66773_self_test_fops);
	debugfs_create_file("device_tree", 0444, root, hd, &hd66773_device_tree_fops);
	debugfs_create_file("power_control", 0444, root, hd, &hd66773_power_control_fops);
	debugfs_create_file_unsafe("vcom_high", 0644, root, hd, &hd66773_vcm_fops);
	debugfs_create_file_unsafe("vcom_amplitude", 0644, root, hd, &hd66773_vdv_fops);

	for (i = 0; i < HD66773_SETTINGS; i++) {
		hd->setting_files[i] = (struct hd66773_setting_file){ hd, &hd66773_settings[i] };
		if (hd66773_settings[i].file)
			debugfs_create_file(hd66773_settings[i].file, 0644, root,
					    &hd->setting_files[i], &hd66773_setting_fops);
	}
}
