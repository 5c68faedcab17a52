// SPDX-License-Identifier: GPL-2.0-only
/* Finds a faulty data line, by sending each line high alone and low alone and reading it back. */

#include <linux/bitops.h>
#include <linux/seq_buf.h>

#include "hd66773.h"

#define HD66773_PATTERNS	(2 * HD66773_DATA_LINES)

/* If more lines than this are wrong, the words probably did not reach GRAM at all. */
#define HD66773_MOST_FAULTS	4

struct hd66773_trial {
	/* Bit i is what the line carried in pattern i. */
	u32 seen[HD66773_DATA_LINES];
	unsigned long wrong;
	unsigned long stuck_high;
};

typedef int (*hd66773_echo_t)(struct hd66773_bus *bus, u16 sent, u16 *seen);

static int hd66773_try_patterns(struct hd66773_bus *bus, hd66773_echo_t echo,
				struct hd66773_trial *trial)
{
	unsigned int i, line;
	u16 sent, seen;
	int ret;

	*trial = (struct hd66773_trial){ .stuck_high = U16_MAX };

	for (i = 0; i < HD66773_PATTERNS; i++) {
		sent = BIT(i / 2) ^ (i % 2 ? U16_MAX : 0);
		ret = echo(bus, sent, &seen);
		if (ret)
			return ret;

		trial->wrong |= sent ^ seen;
		trial->stuck_high &= seen;
		for (line = 0; line < HD66773_DATA_LINES; line++)
			trial->seen[line] |= (seen >> line & 1U) << i;
	}

	return 0;
}

static bool hd66773_names_lines(const struct hd66773_trial *trial)
{
	return trial->wrong && hweight_long(trial->wrong) <= HD66773_MOST_FAULTS;
}

/* Returns another line that always had the same level, or else @line itself. */
static unsigned int hd66773_twin_of(const struct hd66773_trial *trial, unsigned int line)
{
	unsigned int other;

	for (other = 0; other < HD66773_DATA_LINES; other++)
		if (other != line && trial->seen[other] == trial->seen[line])
			return other;

	return line;
}

static void hd66773_report_lines(struct seq_buf *report, const struct hd66773_trial *trial,
				 const char *or_else)
{
	unsigned int line;

	for_each_set_bit(line, &trial->wrong, HD66773_DATA_LINES) {
		unsigned int twin = hd66773_twin_of(trial, line);
		u32 seen = trial->seen[line];

		if (!seen || seen == U32_MAX)
			seq_buf_printf(report, "failed: D%u is stuck %s%s\n", line,
				       seen ? "high" : "low", or_else);
		else if (twin == line)
			seq_buf_printf(report, "failed: D%u is open, or swapped or loose\n", line);
		else if (twin > line || !test_bit(twin, &trial->wrong))
			seq_buf_printf(report, "failed: D%u is shorted to D%u\n", line, twin);
	}
}

/* The first word after an address is stale, as on the later ST7781. */
static int hd66773_echo_gram(struct hd66773_bus *bus, u16 sent, u16 *seen)
{
	int ret;

	ret = hd66773_bus_write_reg(bus, HD66773_ADDRESS, HD66773_AT(0, 0));
	if (ret)
		return ret;

	ret = hd66773_bus_write_reg(bus, HD66773_GRAM, sent);
	if (ret)
		return ret;

	ret = hd66773_bus_write_reg(bus, HD66773_ADDRESS, HD66773_AT(0, 0));
	if (ret)
		return ret;

	ret = hd66773_bus_read_reg(bus, HD66773_GRAM, seen);
	if (ret)
		return ret;

	return bus->ops->read(bus, seen);
}

/* A faulty line that also selects registers can be identified only from the device code. */
static void hd66773_report_no_gram(struct seq_buf *report, const struct hd66773_trial *trial,
				   u16 code)
{
	unsigned long suspect = code ^ HD66773_DEVICE_CODE;

	if (hweight_long(suspect) != 1)
		suspect = code & trial->stuck_high;

	if (hweight_long(suspect) == 1)
		seq_buf_printf(report, "failed: D%d is stuck %s, open or shorted\n",
			       ffs(suspect) - 1, code & suspect ? "high" : "low");
	else
		seq_buf_printf(report,
			       "failed: GRAM does not read back, and the device code is %#06x; check RS, /WR, /RD and D0 to D7\n",
			       code);
}

static int hd66773_test_gram(struct hd66773_bus *bus, struct seq_buf *report)
{
	/* The reset values (7.5), for a board without reset-gpios */
	static const u16 setup[][2] = {
		{ HD66773_ENTRY_MODE, HD66773_ROWS_UP | HD66773_COLUMNS_UP },
		{ HD66773_WINDOW_COLUMNS, HD66773_RANGE(0, HD66773_GRAM_COLUMNS - 1) },
		{ HD66773_WINDOW_ROWS, HD66773_RANGE(0, HD66773_GRAM_ROWS - 1) },
	};
	struct hd66773_trial trial;
	unsigned int i;
	u16 code;
	int ret;

	ret = hd66773_bus_read_reg(bus, HD66773_OSCILLATOR, &code);
	if (ret)
		return ret;

	for (i = 0; i < ARRAY_SIZE(setup); i++) {
		ret = hd66773_bus_write_reg(bus, setup[i][0], setup[i][1]);
		if (ret)
			return ret;
	}

	ret = hd66773_try_patterns(bus, hd66773_echo_gram, &trial);
	if (ret)
		return ret;

	if (hd66773_names_lines(&trial))
		hd66773_report_lines(report, &trial, ", or open");
	else if (trial.wrong)
		hd66773_report_no_gram(report, &trial, code);
	else
		seq_buf_printf(report, "passed\n");

	return 0;
}

/* The chip is awake with its LCD supply off, so that a garbled write can do no harm. */
int hd66773_self_test(struct hd66773_bus *bus, struct seq_buf *report)
{
	struct hd66773_trial trial;
	int ret;

	/* Some GPIO controllers can read an output pin, which shows a short without the chip. */
	if (bus->ops->echo) {
		ret = hd66773_try_patterns(bus, bus->ops->echo, &trial);
		if (ret)
			return ret;

		if (hd66773_names_lines(&trial)) {
			hd66773_report_lines(report, &trial, "");
			return 0;
		}
	}

	ret = hd66773_bus_select(bus);
	if (!ret)
		ret = hd66773_test_gram(bus, report);

	return hd66773_bus_deselect(bus, ret);
}
