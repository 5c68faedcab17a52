// SPDX-License-Identifier: GPL-2.0-only
/* Transfers on any kind of bus. */

#include <linux/sched.h>

#include "hd66773-bus.h"
#include "hd66773-delay.h"

/* Section 7.8 of the datasheet, for a VCC of 2.4 to 3.3 V */
const struct hd66773_timing hd66773_timing = {
	.write[HD66773_NORMAL] = { .cycle = 200, .low = 40, .high = 100 },
	.write[HD66773_HIGH_SPEED] = { .cycle = 100, .low = 40, .high = 40 },
	.data_setup = 60,
	.hold = 2,
};

/* Section 7.8 of the datasheet, for a VCC of 2.2 to 2.4 V */
const struct hd66773_timing hd66773_low_vcc_timing = {
	.write[HD66773_NORMAL] = { .cycle = 600, .low = 90, .high = 300 },
	.write[HD66773_HIGH_SPEED] = { .cycle = 200, .low = 90, .high = 90 },
	.data_setup = 60,
	.hold = 15,
};

int hd66773_bus_start(struct hd66773_bus *bus)
{
	return bus->ops->start ? bus->ops->start(bus) : 0;
}

void hd66773_bus_stop(struct hd66773_bus *bus)
{
	if (bus->ops->stop)
		bus->ops->stop(bus);
}

/* hd66773_bus_deselect() must follow, even if this fails. */
int hd66773_bus_select(struct hd66773_bus *bus)
{
	hd66773_delays_begin();

	return bus->ops->select ? bus->ops->select(bus, true) : 0;
}

/* Ends a transfer whose result so far is @status, and returns its first error. */
int hd66773_bus_deselect(struct hd66773_bus *bus, int status)
{
	int ret = bus->ops->select ? bus->ops->select(bus, false) : 0;

	hd66773_delays_end();

	return status ? status : ret;
}

int hd66773_bus_command(struct hd66773_bus *bus, u8 reg)
{
	u16 word = reg;

	bus->words_sent++;
	return bus->write(bus, false, &word, 1, HD66773_NORMAL);
}

/* Callers write at most one row at a time, so other tasks never wait longer than that. */
int hd66773_bus_write(struct hd66773_bus *bus, const u16 *words, unsigned int count,
		      enum hd66773_speed speed)
{
	int ret = bus->write(bus, true, words, count, speed);

	bus->words_sent += count;
	if (!bus->in_panic)
		cond_resched();

	return ret;
}

int hd66773_bus_write_reg(struct hd66773_bus *bus, u8 reg, u16 value)
{
	int ret;

	ret = hd66773_bus_command(bus, reg);
	if (ret)
		return ret;

	return hd66773_bus_write(bus, &value, 1, HD66773_NORMAL);
}

int hd66773_bus_read_reg(struct hd66773_bus *bus, u8 reg, u16 *value)
{
	int ret;

	ret = hd66773_bus_command(bus, reg);
	if (ret)
		return ret;

	return bus->ops->read(bus, value);
}

/* Takes over a bus that cannot sleep, from a transfer that will never resume. */
void hd66773_bus_enter_panic(struct hd66773_bus *bus)
{
	bus->in_panic = true;
	if (bus->ops->abort)
		bus->ops->abort(bus);
}
