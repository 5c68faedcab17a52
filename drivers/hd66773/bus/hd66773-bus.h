/* SPDX-License-Identifier: GPL-2.0-only */
/* The 16-bit 8080 bus. A transfer is a register index, followed by that register's data. */
#ifndef HD66773_BUS_H
#define HD66773_BUS_H

#include <linux/types.h>

struct hd66773_bus;
struct platform_device;

#define HD66773_DATA_LINES	16

enum hd66773_speed {
	HD66773_NORMAL,
	HD66773_HIGH_SPEED,	/* only for GRAM data, and only while HWM is set */
	HD66773_SPEEDS,
};

/* Minimum times, in ns. The address setup time is shorter than any /WR high time. */
struct hd66773_timing {
	struct {
		u16 cycle;
		u16 low;
		u16 high;
	} write[HD66773_SPEEDS];
	u16 data_setup;
	u16 hold;		/* for the data; the address hold time is never longer */
};

extern const struct hd66773_timing hd66773_timing, hd66773_low_vcc_timing;

/**
 * struct hd66773_bus_ops - the operations of one kind of bus
 * @start: Optional. The chip has power, so prepare the bus for &hd66773_bus.timing.
 * @stop: Optional. The chip is about to lose power, so stop driving the lines.
 * @select: Optional. Assert or release /CS. Reads and writes happen only while it is asserted.
 * @read: Read the selected register.
 * @echo: Optional. Drive the data lines without a strobe, and read them back at the GPIOs.
 * @abort: Optional. A panic may have interrupted a write, so put the lines in a known state.
 */
struct hd66773_bus_ops {
	int (*start)(struct hd66773_bus *bus);
	void (*stop)(struct hd66773_bus *bus);
	int (*select)(struct hd66773_bus *bus, bool selected);
	int (*read)(struct hd66773_bus *bus, u16 *word);
	int (*echo)(struct hd66773_bus *bus, u16 sent, u16 *seen);
	void (*abort)(struct hd66773_bus *bus);
};

/**
 * struct hd66773_bus - a bus with one chip on it
 * @ops: Its operations.
 * @write: Writes at least one word, with RS high if @is_data. It is not in @ops because a GPIO bus
 *	chooses it at run time.
 * @name: Describes @write, for debugfs.
 * @timing: The chip's limits at its present supply voltage.
 * @readable: The chip can be read.
 * @can_sleep: @write or &hd66773_bus_ops.select may sleep.
 * @in_panic: The kernel has panicked, so a transfer must not reschedule.
 * @words_sent: Counts indexes and data.
 */
struct hd66773_bus {
	const struct hd66773_bus_ops *ops;
	int (*write)(struct hd66773_bus *bus, bool is_data, const u16 *words, unsigned int count,
		     enum hd66773_speed speed);
	const char *name;
	const struct hd66773_timing *timing;
	bool readable;
	bool can_sleep;
	bool in_panic;
	u64 words_sent;
};

struct hd66773_bus *hd66773_gpio_bus_get(struct platform_device *pdev);
struct hd66773_bus *hd66773_mmio_bus_get(struct platform_device *pdev, bool high_speed);

int hd66773_bus_start(struct hd66773_bus *bus);
void hd66773_bus_stop(struct hd66773_bus *bus);
int hd66773_bus_select(struct hd66773_bus *bus);
int hd66773_bus_deselect(struct hd66773_bus *bus, int status);
int hd66773_bus_command(struct hd66773_bus *bus, u8 reg);
int hd66773_bus_write(struct hd66773_bus *bus, const u16 *words, unsigned int count,
		      enum hd66773_speed speed);
int hd66773_bus_write_reg(struct hd66773_bus *bus, u8 reg, u16 value);
int hd66773_bus_read_reg(struct hd66773_bus *bus, u8 reg, u16 *value);
void hd66773_bus_enter_panic(struct hd66773_bus *bus);

#endif
