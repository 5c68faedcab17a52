// SPDX-License-Identifier: GPL-2.0-only
/* A memory-mapped bus: RS is an address line, and the bus controller makes the strobes. */

#include <linux/io.h>
#include <linux/platform_device.h>

#include "hd66773-bus.h"
#include "hd66773-delay.h"

struct hd66773_mmio_bus {
	struct hd66773_bus base;
	void __iomem *index;
	void __iomem *data;

	/* The controller has the high-speed cycle, so this driver must keep the normal one. */
	bool too_fast;
	struct hd66773_clock clock;
};

static struct hd66773_mmio_bus *to_mmio_bus(struct hd66773_bus *base)
{
	return container_of(base, struct hd66773_mmio_bus, base);
}

static void hd66773_mmio_wait_cycle(struct hd66773_mmio_bus *bus)
{
	u32 ticks = hd66773_ticks(&bus->clock, bus->base.timing->write[HD66773_NORMAL].cycle);

	/* The delay must start after the last access has left the CPU. */
	mb();
	hd66773_wait(bus->clock.counts, hd66773_mark(bus->clock.counts), ticks);
}

/*
 * The last write may still be queued in the bus controller, and only a read flushes it. The chip's
 * status can be read at any time (7.2), but that read also needs a whole cycle before and after it.
 */
static void hd66773_mmio_space_out(struct hd66773_mmio_bus *bus)
{
	hd66773_mmio_wait_cycle(bus);
	if (!bus->base.readable)
		return;

	readw(bus->index);
	hd66773_mmio_wait_cycle(bus);
}

static int hd66773_mmio_write(struct hd66773_bus *base, bool is_data, const u16 *words,
			      unsigned int count, enum hd66773_speed speed)
{
	struct hd66773_mmio_bus *bus = to_mmio_bus(base);
	bool spaced = speed == HD66773_NORMAL && bus->too_fast;
	void __iomem *address = is_data ? bus->data : bus->index;

	/* iowrite16_rep() would swap the bytes on a big-endian CPU. */
	while (count--) {
		if (spaced)
			hd66773_mmio_space_out(bus);
		writew_relaxed(*words++, address);
	}

	return 0;
}

static int hd66773_mmio_read(struct hd66773_bus *base, u16 *word)
{
	struct hd66773_mmio_bus *bus = to_mmio_bus(base);

	if (bus->too_fast)
		hd66773_mmio_space_out(bus);

	*word = readw(bus->data);
	return 0;
}

static const struct hd66773_bus_ops hd66773_mmio_ops = {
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

	ret = hd66773_mmio_map(pdev, "index", &bus->index);
	if (ret)
		return ERR_PTR(ret);

	ret = hd66773_mmio_map(pdev, "data", &bus->data);
	if (ret)
		return ERR_PTR(ret);

	if (high_speed) {
		ret = hd66773_clock_init(&pdev->dev, &bus->clock);
		if (ret)
			return ERR_PTR(ret);
	}

	bus->too_fast = high_speed;
	bus->base.ops = &hd66773_mmio_ops;
	bus->base.write = hd66773_mmio_write;
	bus->base.name = "memory-mapped";
	bus->base.readable = true;

	return &bus->base;
}
