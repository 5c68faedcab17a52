// SPDX-License-Identifier: GPL-2.0-only
/* A memory-mapped bus: RS is an address line, and the bus controller makes the strobes. */

#include <linux/io.h>
#include <linux/platform_device.h>
#include <linux/sched.h>

#include "hd66773-bus.h"
#include "hd66773-delay.h"

struct hd66773_mmio_bus {
	struct hd66773_bus base;
	void __iomem *index;
	void __iomem *data;

	/* Set if the controller runs at the high-speed cycle, so that we owe the normal one. */
	u32 spin_ps;
	unsigned int normal_spins;
};

static struct hd66773_mmio_bus *to_mmio_bus(struct hd66773_bus *base)
{
	return container_of(base, struct hd66773_mmio_bus, base);
}

static int hd66773_mmio_start(struct hd66773_bus *base)
{
	struct hd66773_mmio_bus *bus = to_mmio_bus(base);

	if (bus->spin_ps)
		bus->normal_spins = hd66773_spins(bus->spin_ps,
						  base->timing->write[HD66773_NORMAL].cycle);

	return 0;
}

static void hd66773_mmio_write_word(struct hd66773_mmio_bus *bus, void __iomem *address, u16 word)
{
	/* The wait must begin after the last write has left the CPU. */
	wmb();
	hd66773_spin(bus->normal_spins);
	writew(word, address);
}

static int hd66773_mmio_command(struct hd66773_bus *base, u8 reg)
{
	struct hd66773_mmio_bus *bus = to_mmio_bus(base);

	hd66773_mmio_write_word(bus, bus->index, reg);
	return 0;
}

static int hd66773_mmio_write(struct hd66773_bus *base, const u16 *words, unsigned int count,
			      enum hd66773_speed speed)
{
	struct hd66773_mmio_bus *bus = to_mmio_bus(base);
	unsigned int chunk, i;

	for (; count; words += chunk, count -= chunk) {
		chunk = min_t(unsigned int, count, HD66773_WORDS_PER_YIELD);

		if (speed == HD66773_NORMAL && bus->normal_spins) {
			for (i = 0; i < chunk; i++)
				hd66773_mmio_write_word(bus, bus->data, words[i]);
		} else {
			iowrite16_rep(bus->data, words, chunk);
		}
		cond_resched();
	}

	return 0;
}

static int hd66773_mmio_read(struct hd66773_bus *base, u16 *word)
{
	*word = readw(to_mmio_bus(base)->data);
	return 0;
}

static const struct hd66773_bus_ops hd66773_mmio_ops = {
	.start = hd66773_mmio_start,
	.command = hd66773_mmio_command,
	.write = hd66773_mmio_write,
	.read = hd66773_mmio_read,
};

static int hd66773_mmio_map(struct platform_device *pdev, const char *name, void __iomem **address)
{
	struct resource *res = platform_get_resource_byname(pdev, IORESOURCE_MEM, name);

	if (!res)
		return dev_err_probe(&pdev->dev, -EINVAL,
				     "reg and reg-names give no \"%s\" address\n", name);

	if (resource_size(res) < sizeof(u16) || !IS_ALIGNED(res->start, sizeof(u16)))
		return dev_err_probe(&pdev->dev, -EINVAL,
				     "reg: \"%s\" must be an aligned 16-bit word\n", name);

	*address = devm_ioremap_resource(&pdev->dev, res);

	return PTR_ERR_OR_ZERO((__force void *)*address);
}

struct hd66773_bus *hd66773_mmio_bus_get(struct platform_device *pdev, bool high_speed)
{
	struct hd66773_mmio_bus *bus;
	int ret;

	bus = devm_kzalloc(&pdev->dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return ERR_PTR(-ENOMEM);

	ret = hd66773_mmio_map(pdev, "index", &bus->index) ?:
	      hd66773_mmio_map(pdev, "data", &bus->data);
	if (ret)
		return ERR_PTR(ret);

	bus->base.ops = &hd66773_mmio_ops;
	bus->base.readable = true;
	if (high_speed)
		bus->spin_ps = hd66773_spin_ps();

	return &bus->base;
}
