// SPDX-License-Identifier: GPL-2.0-only
/*
 * The guest's scripts reach the host with this.
 *   to-host screen NAME   saves QEMU's screen
 *   to-host file NAME     saves the standard input
 *   to-host log NAME      saves it as it arrives, so that it outlives a crash of the guest
 *   to-host copy FILE...  saves each file under the last part of its name
 *   to-host exit          ends QEMU
 */

#include <err.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "qemu.h"

static char input[4 << 20];

static void save_input(int fd, const char *name, bool as_it_arrives)
{
	size_t size = 0;
	ssize_t got;

	while ((got = read(fd, input + size, sizeof(input) - size)) > 0) {
		size += got;
		if (as_it_arrives)
			qemu_write_file(name, input, size);
	}

	if (got < 0)
		err(EXIT_FAILURE, "cannot read %s", name);
	if (size == sizeof(input))
		errx(EXIT_FAILURE, "%s is too large", name);

	qemu_write_file(name, input, size);
}

static void save_file(char *path)
{
	int fd = open(path, O_RDONLY);

	if (fd < 0)
		err(EXIT_FAILURE, "cannot open %s", path);

	save_input(fd, basename(path), false);
	close(fd);
}

static void save_screen(const char *name)
{
	size_t size;
	const char *ppm = qemu_screendump(&size);

	qemu_write_file(name, ppm, size);
}

int main(int argc, char **argv)
{
	if (argc == 2 && !strcmp(argv[1], "exit")) {
		/* The host reads the verdict off the console, whose end may still be queued. */
		tcdrain(STDOUT_FILENO);
		qemu_exit();
	} else if (argc == 3 && !strcmp(argv[1], "screen")) {
		save_screen(argv[2]);
	} else if (argc == 3 && !strcmp(argv[1], "file")) {
		save_input(STDIN_FILENO, argv[2], false);
	} else if (argc == 3 && !strcmp(argv[1], "log")) {
		save_input(STDIN_FILENO, argv[2], true);
	} else if (argc >= 3 && !strcmp(argv[1], "copy")) {
		for (int i = 2; i < argc; i++)
			save_file(argv[i]);
	} else {
		errx(EXIT_FAILURE, "usage: to-host screen|file|log NAME | copy FILE... | exit");
	}

	return EXIT_SUCCESS;
}
