// SPDX-License-Identifier: GPL-2.0-only

#include <endian.h>
#include <stdarg.h>

#include "dt.h"
#include "kernel.h"
#include "sim.h"

#define DT_MAX_SIZE	500

void dt_set(const char *node, const char *property, const void *value, size_t size)
{
	char hex[2 * DT_MAX_SIZE + 1] = "";

	for (size_t i = 0; i < size && i < DT_MAX_SIZE; i++)
		sprintf(hex + 2 * i, "%02x", ((const __u8 *)value)[i]);

	sim("set %s %s %s", node, property, hex);
}

static size_t dt_get(const char *node, const char *property, void *value, size_t room)
{
	char *bench = text("/proc/device-tree/bench%d", sim_unit);
	const char *leaf = basename(node);

	/* A node that the simulator has revealed keeps its old name here. */
	if (!exists(text("%s/%s", bench, node)))
		node = text("%.*shidden-%s", (int)(leaf - node), node, leaf);

	return read_bytes(text("%s/%s/%s", bench, node, property), value, room);
}

void dt_cells(const char *node, const char *property, const char *cells, ...)
{
	char source[1024], *rest = source, *cell;
	__be32 value[DT_MAX_SIZE / 4];
	va_list arguments;
	size_t count = 0;

	node = strdupa(node);
	property = strdupa(property);
	va_start(arguments, cells);
	vsnprintf(source, sizeof(source), cells, arguments);
	va_end(arguments);

	while ((cell = strsep(&rest, " ")) && count < ARRAY_SIZE(value)) {
		if (*cell == '&')
			dt_get(cell + 1, "phandle", &value[count++], sizeof(*value));
		else if (*cell)
			value[count++] = htobe32(strtoul(cell, NULL, 0));
	}

	dt_set(node, property, value, count * sizeof(*value));
}

void dt_strings(const char *node, const char *property, const char *strings)
{
	char *value = strdupa(strings), *rest = value;

	while (rest)
		strsep(&rest, " ");

	dt_set(node, property, value, strlen(strings) + 1);
}

void dt_flag(const char *node, const char *property)
{
	dt_set(node, property, NULL, 0);
}

void dt_delete(const char *node, const char *property)
{
	board_lacks_supplies |= !!strstr(property, "-supply");
	sim("delete %s %s", node, property);
}

void dt_apply_overlay(const char *name)
{
	int fd = open_file(SIM "/overlay", O_WRONLY);
	char *path = data_file(text("%s.dtbo", name));
	char blob[8192];

	if (write(fd, blob, read_bytes(path, blob, sizeof(blob))) < 0)
		fail("cannot apply the overlay %s: %m", name);

	close(fd);
}

void dt_remove_overlay(void)
{
	write_text(SIM "/overlay", "remove");
}

char *dt_spoil(const char *node, const char *property, enum dt_oddity oddity)
{
	__u8 value[DT_MAX_SIZE];
	size_t size = dt_get(node, property, value, sizeof(value) / 2);

	board_lacks_supplies |= !!strstr(property, "-supply");

	switch (oddity) {
	case DT_MISSING:
		dt_delete(node, property);
		return text("%s is missing", property);
	case DT_EMPTY:
		dt_flag(node, property);
		return text("%s is empty", property);
	case DT_SHORT:
		dt_set(node, property, value, size > 4 ? size - 4 : size / 2);
		return text("%s is too short", property);
	case DT_LONG:
		memcpy(value + size, value, size);
		dt_set(node, property, value, 2 * size);
		return text("%s is too long", property);
	default:
		memset(value, 0xff, size);
		dt_set(node, property, value, size);
		return text("%s is out of range", property);
	}
}
