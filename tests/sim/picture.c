// SPDX-License-Identifier: GPL-2.0-only
/* What a simulated panel shows at the moment of opening, as a PPM file like QEMU's screendump. */

#include <linux/vmalloc.h>

#include "sim.h"

struct sim_ppm {
	size_t length;
	char bytes[];
};

static int sim_picture_open(struct inode *inode, struct file *file)
{
	struct sim_picture *picture = inode->i_private;
	unsigned int width, height, i;
	struct sim_ppm *ppm;
	u32 *pixels;

	picture->render(picture->unit, NULL, &width, &height);
	pixels = vmalloc(width * height * sizeof(*pixels));
	ppm = vmalloc(sizeof(*ppm) + 32 + width * height * 3);
	if (!pixels || !ppm) {
		vfree(pixels);
		vfree(ppm);
		return -ENOMEM;
	}

	scoped_guard(sim) {
		sim_sample();
		picture->render(picture->unit, pixels, &width, &height);
	}

	ppm->length = sprintf(ppm->bytes, "P6\n%u %u\n255\n", width, height);
	for (i = 0; i < width * height; i++) {
		ppm->bytes[ppm->length++] = pixels[i] >> 16;
		ppm->bytes[ppm->length++] = pixels[i] >> 8;
		ppm->bytes[ppm->length++] = pixels[i];
	}

	vfree(pixels);
	file->private_data = ppm;
	return 0;
}

static ssize_t sim_picture_read(struct file *file, char __user *buf, size_t count, loff_t *offset)
{
	struct sim_ppm *ppm = file->private_data;

	return simple_read_from_buffer(buf, count, offset, ppm->bytes, ppm->length);
}

static int sim_picture_release(struct inode *inode, struct file *file)
{
	vfree(file->private_data);
	return 0;
}

static const struct file_operations sim_picture_fops = {
	.open = sim_picture_open,
	.read = sim_picture_read,
	.release = sim_picture_release,
};

void sim_picture_create(struct dentry *dir, struct sim_picture *picture)
{
	debugfs_create_file("picture", 0444, dir, picture, &sim_picture_fops);
}
