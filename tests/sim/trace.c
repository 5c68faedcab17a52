// SPDX-License-Identifier: GPL-2.0-only

#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "semihost.h"
#include "trace.h"

#define TRACE_FILE	"writes.trace"

static struct {
	long file;
	long position, mark;
	char text[4096];
	size_t kept;			/* the start of a line that is still to be ended */
} sim_trace = { .file = -1 };

int sim_trace_open(void)
{
	if (sim_trace.file < 0)
		sim_trace.file = semihost(SEMIHOST_OPEN, (long)TRACE_FILE, SEMIHOST_MODE_READ,
					  strlen(TRACE_FILE));

	return sim_trace.file < 0 ? -ENODEV : 0;
}

/* Sets where a replay ends. Another processor may add to the trace at any time. */
void sim_trace_mark(void)
{
	sim_trace.mark = semihost(SEMIHOST_LENGTH, sim_trace.file, 0, 0);
}

void sim_trace_skip(void)
{
	sim_trace_mark();
	semihost(SEMIHOST_SEEK, sim_trace.file, sim_trace.mark, 0);
	sim_trace.position = sim_trace.mark;
	sim_trace.kept = 0;
}

void sim_trace_replay(void (*replay)(const char *line))
{
	char *line, *end, *newline;
	long size;

	for (; sim_trace.position < sim_trace.mark; sim_trace.position += size) {
		size = min_t(long, sim_trace.mark - sim_trace.position,
			     sizeof(sim_trace.text) - sim_trace.kept);
		line = sim_trace.text;
		end = line + sim_trace.kept + size;
		semihost(SEMIHOST_READ, sim_trace.file, (long)line + sim_trace.kept, size);

		for (; (newline = memchr(line, '\n', end - line)); line = newline + 1) {
			*newline = '\0';
			replay(line);
		}

		sim_trace.kept = end - line;
		memmove(sim_trace.text, line, sim_trace.kept);
	}
}

/* sscanf() would take longer than all the rest of the simulation. */
u64 sim_trace_number(const char **text, unsigned int words_before)
{
	const char *next = *text;
	u64 number = 0;

	while (words_before && *next)
		words_before -= *next++ == ' ';
	if (*next)
		for (next += strlen("0x"); *next > ' '; next++)
			number = number << 4 | (*next > '9' ? *next - 'a' + 10 : *next - '0');

	*text = next;
	return number;
}
