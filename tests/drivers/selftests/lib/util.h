/* SPDX-License-Identifier: GPL-2.0-only */
/* Files, time and chance. A helper that cannot do its job ends the test as failed. */
#ifndef TFT_TEST_UTIL_H
#define TFT_TEST_UTIL_H

#include <errno.h>
#include <fcntl.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifndef __printf
#define __printf(string, first) __attribute__((__format__(__printf__, string, first)))
#endif

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#endif

#define MS(ms) ((ms) * 1000000LL)

__printf(1, 2) _Noreturn void fail(const char *format, ...);

/* These three give text that lasts for the next 63 such calls. */
__printf(1, 2) char *text(const char *format, ...);
char *read_text(const char *path);
char *first_match(const char *pattern);		/* or NULL */

/* The path of a file that is installed beside the suites */
char *data_file(const char *name);

size_t read_bytes(const char *path, void *bytes, size_t room);
long long read_number(const char *path);
long long read_field(const char *path, const char *key);	/* from a line "key: number" */
int try_write(const char *path, const char *content);		/* 0, or a negative errno */
void write_text(const char *path, const char *content);
bool exists(const char *path);
int open_file(const char *path, int flags);
void run(const char *command);

long long now_ns(void);
void sleep_ms(unsigned int ms);

/* The sequence depends on @stream and on TFT_SEED, which "make soak" varies. */
void random_start(unsigned int stream);
__u32 random_next(void);
int random_below(int limit);

/* @quick in "make test", @full in "make soak" */
int rounds(int quick, int full);

#endif
