// SPDX-License-Identifier: GPL-2.0-only
/* Connects QEMU's PL111 to unit 0's RGB module, by watching its registers (Arm DDI 0293, 3.3). */

#include <linux/io.h>
#include <linux/of_address.h>

#include "sim.h"

#define PL111_TIMING0	0x00
#define PL111_TIMING1	0x04
#define PL111_TIMING2	0x08
#define PL111_CONTROL	0x18
#define  PL111_ENABLE	BIT(0)

static void __iomem *sim_pl111;
static bool sim_pl111_watched;

bool sim_pl111_sample(void)
{
	if (sim_pl111_watched)
		sim_net_drive(sim_units, RGB_HOST, readl(sim_pl111 + PL111_CONTROL) & PL111_ENABLE);

	return sim_pl111_watched;
}

static int sim_pl111_timing_show(struct seq_file *file, void *unused)
{
	seq_printf(file, "timing0: %u\ntiming1: %u\ntiming2: %u\n",
		   readl(sim_pl111 + PL111_TIMING0), readl(sim_pl111 + PL111_TIMING1),
		   readl(sim_pl111 + PL111_TIMING2));
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_pl111_timing);

int sim_pl111_watch(void)
{
	if (!sim_pl111) {
		struct device_node *node = of_find_compatible_node(NULL, NULL, "arm,pl111");

		sim_pl111 = node ? of_iomap(node, 0) : NULL;
		of_node_put(node);
		if (!sim_pl111)
			return -ENODEV;

		debugfs_create_file("pl111", 0444, sim_root, NULL, &sim_pl111_timing_fops);
	}

	sim_pl111_watched = true;
	sim_start_sampling();
	return 0;
}

/* The next test gets a controller that is fresh from reset. */
void sim_pl111_forget(void)
{
	sim_pl111_watched = false;
	if (sim_pl111)
		writel(0, sim_pl111 + PL111_CONTROL);
}
