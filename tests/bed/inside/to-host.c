// SPDX-License-Identifier: GPL-2.0-only
/*
 * The guest's scripts reach the host with this.
 *   to-host screen NAME   saves QEMU's screen
 *   to-host file NAME     saves the standard input
 *   to-host log NAME      saves it as it arrives, so that it outlives a crash of the guest
 *   to-host exit          ends QEMU
 */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "qemu.h"

static char input[4 << 20];

static size_t follow_input(const char *name)
{
	size_t size = 0;
	ssize_t got;

	while ((got = read(STDIN_FILENO, input + size, sizeof(input) - size)) > 0) {
		size += got;
		qemu_write_file(name, input, size);
	}

	return size;
}

int main(int argc, char **argv)
{
	const char *bytes = input;
	size_t size;

	if (argc == 2 && !strcmp(argv[1], "exit")) {
		/* The host reads the verdict off the console, whose end may still be queued. */
		tcdrain(STDOUT_FILENO);
		qemu_exit();
	}

	if (argc == 3 && !strcmp(argv[1], "screen"))
		bytes = qemu_screendump(&size);
	else if (argc == 3 && !strcmp(argv[1], "file"))
		size = fread(input, 1, sizeof(input), stdin);
	else if (argc == 3 && !strcmp(argv[1], "log"))
		size = follow_input(argv[2]);
	else
		errx(EXIT_FAILURE, "usage: to-host screen NAME | file NAME | log NAME | exit");

	if (size == sizeof(input))
		errx(EXIT_FAILURE, "%s is too large", argv[2]);

	qemu_write_file(argv[2], bytes, size);
	return EXIT_SUCCESS;
}
