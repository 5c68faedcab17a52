// SPDX-License-Identifier: GPL-2.0-only
/*
 * Unit 0's HD66773 on a memory-mapped bus. A guest cannot trap its own stores, so the bus is two
 * harmless registers of QEMU's PL031 clock, and we read the accesses back from QEMU's trace of
 * them. The trace has no times: an access is known only to lie between two samples.
 */

#include <linux/io.h>
#include <linux/of_address.h>

#include "hd66773.h"
#include "trace.h"

#define TRACE_READ	"pl031_read "
#define TRACE_WRITE	"pl031_write "	/* "addr 0x... value 0x..." */

#define DATA_OFFSET	0x04		/* the match register, which reads back */
#define OUR_WRITE	0x10000		/* wider than any of the driver's */

static struct {
	void __iomem *data;
	bool watched;
	bool queued;		/* the controller may not have made the last write yet */
	u64 sampled_at;
	u64 owed;		/* bus time, beyond the high-speed cycle of the controller */
} sim_mmio;

static void sim_mmio_replay(const char *line)
{
	struct sim_lcd *lcd = sim_units->lcd;
	bool rs;
	u32 value;

	if (str_has_prefix(line, TRACE_READ))
		sim_mmio.queued = false;
	if (!str_has_prefix(line, TRACE_WRITE))
		return;

	rs = sim_trace_number(&line, 2) == DATA_OFFSET;
	value = sim_trace_number(&line, 2);
	if (value & OUR_WRITE)
		return;

	if (lcd->mmio_is_fast && !sim_lcd_is_fast_write(sim_units, rs)) {
		sim_mmio.owed += lcd->vcc_mv < 2400 ? 600 : 200;
		sim_rule(sim_units, !lcd->writes_are_posted || !sim_mmio.queued,
			 "hd66773: tCYCW after a posted write");
	}

	sim_mmio.queued = true;
	sim_lcd_write(sim_units, rs, value);
}

bool sim_mmio_sample(void)
{
	struct sim_lcd *lcd = sim_units->lcd;
	u32 words_before = lcd->words;
	u64 before_mark = sim_now;

	if (!sim_mmio.watched)
		return false;

	/* In this order, no write is dated before it happened, whatever another processor does. */
	sim_trace_mark();
	sim_now = ktime_get_mono_fast_ns();

	sim_mmio.owed = 0;
	sim_uncertainty = sim_now - sim_mmio.sampled_at;
	sim_trace_replay(sim_mmio_replay);
	sim_uncertainty = 0;

	/* The first write's wait may lie before the last sample. */
	sim_rule(sim_units, sim_mmio.owed <= sim_now - sim_mmio.sampled_at + 600,
		 "hd66773: mean tCYCW");
	sim_mmio.sampled_at = before_mark;

	/* A read can come only after the oscillator's wait, so this is in place by then. */
	if (!lcd->index && lcd->words != words_before)
		writel(OUR_WRITE | lcd->device_code, sim_mmio.data);

	return true;
}

int sim_mmio_watch(void)
{
	if (!sim_mmio.data) {
		struct device_node *node = of_find_node_by_path("/bench0/lcd-mmio");

		sim_mmio.data = node ? of_iomap(node, 1) : NULL;
		of_node_put(node);
	}
	if (!sim_mmio.data || sim_trace_open())
		return -ENODEV;

	sim_trace_skip();
	sim_mmio.sampled_at = ktime_get_mono_fast_ns();
	sim_mmio.queued = false;
	sim_mmio.watched = true;
	sim_start_sampling();
	return 0;
}

void sim_mmio_forget(void)
{
	sim_mmio.watched = false;
}
