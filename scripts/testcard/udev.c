// SPDX-License-Identifier: GPL-2.0-only
/* This runs udevadm, so that the program also builds and runs on a system without udev. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "udev.h"

#define NEW_FILE	CALIBRATION_FILE ".new"

/* Returns @start followed by the device's sysfs path, until the next call. */
static const char *command_for(const struct libevdev *device, const char *start)
{
	static char command[128];
	struct stat node;

	if (fstat(libevdev_get_fd(device), &node))
		err(EXIT_FAILURE, "cannot identify the touchscreen");

	snprintf(command, sizeof(command), "%s /sys/dev/char/%u:%u 2>/dev/null", start,
		 major(node.st_rdev), minor(node.st_rdev));
	return command;
}

/* Leaves @matrix alone, and returns false, if the device has no such property. */
bool udev_get_matrix(const struct libevdev *device, const char *property, struct matrix *matrix)
{
	FILE *output = popen(command_for(device, "udevadm info --query=property"), "r");
	size_t length = strlen(property);
	bool found = false;
	struct matrix m;
	char line[256];

	if (!output)
		return false;

	while (fgets(line, sizeof(line), output)) {
		if (!strncmp(line, property, length) &&
		    sscanf(line + length, "=%lf %lf %lf %lf %lf %lf", &m.a, &m.b, &m.c, &m.d, &m.e,
			   &m.f) == 6) {
			*matrix = m;
			found = true;
		}
	}

	pclose(output);
	return found;
}

/* Writes the name as a pattern, with "?" for each character that udev would take as special. */
static void write_name(FILE *file, const char *name)
{
	for (; *name; name++)
		fputc(*name < ' ' || *name > '~' || strchr("\"\\*[]|", *name) ? '?' : *name, file);
}

static void write_assignment(FILE *file, struct matrix m)
{
	fprintf(file, "ENV{" CALIBRATION_PROPERTY "}=\"%.5f %.5f %.5f %.5f %.5f %.5f\"\n",
		m.a, m.b, m.c, m.d, m.e, m.f);
}

/* One rule for each of the four rotations and their mirror images */
static void write_other_mountings(FILE *file, struct matrix to_panel)
{
	fputs("# The same calibration, for each orientation that panel-setup can set.\n", file);

	for (int i = 0; i < 8; i++) {
		int flip_x = i & 1, flip_y = i >> 1 & 1, swap = i >> 2;
		int x = 1 - 2 * flip_x, y = 1 - 2 * flip_y;
		struct matrix m = { x * !swap, x * swap, flip_x, y * swap, y * !swap, flip_y };

		fprintf(file, "ENV{" MOUNTING_PROPERTY "}==\"%g %g %g %g %g %g\", ",
			m.a, m.b, m.c, m.d, m.e, m.f);
		write_assignment(file, matrix_then(to_panel, m));
	}
}

void udev_store_calibration(const struct libevdev *device, struct matrix calibration)
{
	FILE *file = fopen(NEW_FILE, "w");
	struct matrix mounting;

	if (!file)
		err(EXIT_FAILURE, "cannot write " NEW_FILE);

	fputs("# Written by panel-testcard --calibrate. Delete it to forget the calibration.\n"
	      "SUBSYSTEM==\"input\", KERNEL==\"event*\", ATTRS{name}==\"", file);
	write_name(file, libevdev_get_name(device));
	fputs("\", GOTO=\"calibrate\"\nGOTO=\"end\"\n\nLABEL=\"calibrate\"\n", file);
	write_assignment(file, calibration);
	if (udev_get_matrix(device, MOUNTING_PROPERTY, &mounting))
		write_other_mountings(file, matrix_then(calibration, matrix_inverse(mounting)));
	fputs("LABEL=\"end\"\n", file);

	if (fflush(file) || fsync(fileno(file)) || fclose(file) ||
	    rename(NEW_FILE, CALIBRATION_FILE)) {
		warn("cannot write " CALIBRATION_FILE);
		unlink(NEW_FILE);
		exit(EXIT_FAILURE);
	}

	if (system(command_for(device, "udevadm control --reload && udevadm trigger --settle")))
		warnx("udev did not take the calibration now; it applies after the next reboot");
}
