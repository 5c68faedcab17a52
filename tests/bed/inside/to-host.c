// SPDX-License-Identifier: GPL-2.0-only
/* For the guest's scripts: "to-host screen NAME", "to-host file NAME <FILE" and "to-host exit". */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "qemu.h"

int main(int argc, char **argv)
{
	static char input[4 << 20];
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
	else
		errx(EXIT_FAILURE, "usage: to-host screen NAME | file NAME | exit");

	if (size == sizeof(input))
		errx(EXIT_FAILURE, "%s is too large", argv[2]);

	qemu_write_file(argv[2], bytes, size);
	return EXIT_SUCCESS;
}
