// SPDX-License-Identifier: GPL-2.0-only

#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <time.h>

#include "util.h"

#define TEXTS	64

static __u32 random_state = 1;

void fail(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	fputs("# ", stderr);
	vfprintf(stderr, format, arguments);
	fputs("\n", stderr);
	va_end(arguments);
	_exit(EXIT_FAILURE);
}

char *text(const char *format, ...)
{
	static char *texts[TEXTS];
	static unsigned int next;
	va_list arguments;
	char *result;

	va_start(arguments, format);
	if (vasprintf(&result, format, arguments) < 0)
		fail("out of memory");
	va_end(arguments);

	free(texts[next % TEXTS]);
	texts[next++ % TEXTS] = result;
	return result;
}

int open_file(const char *path, int flags)
{
	int fd = open(path, flags | O_CLOEXEC);

	if (fd < 0)
		fail("cannot open %s: %m", path);

	return fd;
}

size_t read_bytes(const char *path, void *bytes, size_t room)
{
	int fd = open_file(path, O_RDONLY);
	size_t size = 0;
	ssize_t got;

	do {
		got = read(fd, (char *)bytes + size, room - size);
		if (got < 0)
			fail("cannot read %s: %m", path);
		size += got;
	} while (got && size < room);

	close(fd);
	return size;
}

char *read_text(const char *path)
{
	static char content[128 << 10];

	return text("%.*s", (int)read_bytes(path, content, sizeof(content) - 1), content);
}

long long read_number(const char *path)
{
	char *content = read_text(path), *end;
	long long number = strtoll(content, &end, 0);

	if (*content == 'Y' || *content == 'N')
		return *content == 'Y';
	if (end == content)
		fail("%s holds no number: %s", path, content);

	return number;
}

long long read_field(const char *path, const char *key)
{
	const char *line = strstr(text("\n%s", read_text(path)), text("\n%s:", key));

	if (!line)
		fail("%s has no %s", path, key);

	return strtoll(line + strlen(key) + 2, NULL, 0);
}

int try_write(const char *path, const char *content)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	int ret = fd < 0 || write(fd, content, strlen(content)) < 0 ? -errno : 0;

	close(fd);
	return ret;
}

void write_text(const char *path, const char *content)
{
	int ret = try_write(path, content);

	if (ret)
		fail("cannot write \"%s\" to %s: %s", content, path, strerror(-ret));
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

char *first_match(const char *pattern)
{
	char *match = NULL;
	glob_t found;

	if (!glob(pattern, 0, NULL, &found))
		match = text("%s", found.gl_pathv[0]);

	globfree(&found);
	return match;
}

char *data_file(const char *name)
{
	char program[PATH_MAX];

	if (!realpath("/proc/self/exe", program))
		fail("cannot find this program: %m");

	*strrchr(program, '/') = '\0';
	return text("%s/%s", program, name);
}

void run(const char *command)
{
	if (system(command))
		fail("\"%s\" failed", command);
}

long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return MS(now.tv_sec * 1000LL) + now.tv_nsec;
}

void sleep_ms(unsigned int ms)
{
	struct timespec length = { ms / 1000, MS(ms % 1000) };

	nanosleep(&length, NULL);
}

void random_start(unsigned int stream)
{
	random_state = (atoi(getenv("TFT_SEED") ?: "1") * 1000 + stream) * 2654435761U | 1;
}

/* Marsaglia's xorshift: the C library's generators differ from one release to the next. */
__u32 random_next(void)
{
	random_state ^= random_state << 13;
	random_state ^= random_state >> 17;
	random_state ^= random_state << 5;
	return random_state;
}

int random_below(int limit)
{
	return (random_next() >> 4) % limit;
}

int rounds(int quick, int full)
{
	return getenv("TFT_SOAK") ? full : quick;
}
