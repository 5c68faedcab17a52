// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../sim/semihost.h"
#include "qemu.h"

#define SCREEN_FILE	"screen.ppm"
#define MAX_SCREEN_SIZE	(32 + 640 * 480 * 3)

/* The selftests build for any processor, but the guests are all Arm. */
#if !defined(__arm__) && !defined(__aarch64__)
static long no_semihosting(enum semihost_call call, long a, long b, long c)
{
	errx(EXIT_FAILURE, "only an Arm guest can reach QEMU");
}

#define semihost no_semihosting
#endif

/* Copying the name to the stack also faults it in. */
static long qemu_call_with_name(enum semihost_call call, const char *name, long mode)
{
	char copy[256];
	long length = snprintf(copy, sizeof(copy), "%s", name);

	return semihost(call, (long)copy, call == SEMIHOST_OPEN ? mode : length, length);
}

void qemu_write_file(const char *name, const void *bytes, size_t size)
{
	long file = qemu_call_with_name(SEMIHOST_OPEN, name, SEMIHOST_MODE_WRITE);

	for (size_t i = 0; i < size; i++)
		asm volatile("" : : "r"(((const char *)bytes)[i]));

	if (file < 0 || semihost(SEMIHOST_WRITE, file, (long)bytes, size))
		errx(EXIT_FAILURE, "cannot write %s on the host", name);

	semihost(SEMIHOST_CLOSE, file, 0, 0);
}

/* Gives a PPM file, which lasts until the next call. */
char *qemu_screendump(size_t *size)
{
	static const char command[] = "screendump " SCREEN_FILE "\n";
	static char ppm[MAX_SCREEN_SIZE];
	int width = 0, height = 0, header = 0;
	long file;

	memset(ppm, 0, sizeof(ppm));
	qemu_call_with_name(SEMIHOST_REMOVE, SCREEN_FILE, 0);
	qemu_write_file("monitor.in", command, strlen(command));

	/* Sleeping would let guest time race ahead of the host, and run every timeout out. */
	do {
		file = qemu_call_with_name(SEMIHOST_OPEN, SCREEN_FILE, SEMIHOST_MODE_READ);
	} while (file < 0);

	for (*size = 0; !header || *size < (size_t)(header + 1 + width * height * 3);) {
		long room = sizeof(ppm) - *size;

		if (!room)
			errx(EXIT_FAILURE, "QEMU's screen is larger than any module");

		*size += room - semihost(SEMIHOST_READ, file, (long)ppm + *size, room);
		if (!header && sscanf(ppm, "P6 %d %d 255%n", &width, &height, &header) != 2)
			header = 0;
	}

	semihost(SEMIHOST_CLOSE, file, 0, 0);
	return ppm;
}

void qemu_exit(void)
{
	semihost(SEMIHOST_EXIT, SEMIHOST_NORMAL_END, 0, 0);
}
