// SPDX-License-Identifier: GPL-2.0-only

#include <glob.h>
#include <limits.h>
#include <sys/syscall.h>
#include <syslog.h>

#include "kernel.h"
#include "sim.h"

static int klog = -1;
static char klog_lines[32 << 10];

bool board_lacks_supplies;

void klog_start(void)
{
	close(klog);
	klog = open_file("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	lseek(klog, 0, SEEK_END);
	klog_lines[0] = '\0';
}

void klog_note(const char *line)
{
	try_write("/dev/kmsg", text("<%d>kselftest: %s\n", LOG_USER | LOG_NOTICE, line));
}

/* A record is "priority,sequence,time,flags;message\n", and then details that we drop. */
static void klog_collect(void)
{
	char record[2048];
	ssize_t size;

	while ((size = read(klog, record, sizeof(record) - 1)) > 0) {
		size_t length = strlen(klog_lines);

		record[size] = '\0';
		*strchrnul(record, '\n') = '\0';
		if (LOG_PRI(atoi(record)) <= LOG_WARNING)
			snprintf(klog_lines + length, sizeof(klog_lines) - length, "%s\n",
				 strchr(record, ';') + 1);
	}
}

char *klog_complaints(const char *driver)
{
	char *found = "", *rest, *line;

	klog_collect();
	rest = strdupa(klog_lines);
	while ((line = strsep(&rest, "\n")))
		if (!strncmp(line, driver, strlen(driver)) && line[strlen(driver)] == ' ' &&
		    !strstr(line, "probe with driver") && !strstr(line, "setup of GPIO") &&
		    !(board_lacks_supplies && strstr(line, "using dummy regulator")))
			found = text("%s%s\n", found, line);

	return found;
}

int count_lines(const char *lines)
{
	int count = 0;

	for (; *lines; lines++)
		count += *lines == '\n';

	return count;
}

char *platform_device(const char *node)
{
	return text("/sys/bus/platform/devices/%s%d", node, sim_unit);
}

bool device_is_bound(const char *device)
{
	return exists(text("%s/driver", device));
}

static char *find_deferral(const char *device)
{
	char *list = text("\n%s", read_text("/sys/kernel/debug/devices_deferred"));
	char *line = strstr(list, text("\n%s\t", basename(device)));

	if (!line)
		return NULL;

	*strchrnul(++line, '\n') = '\0';
	return line;
}

/* A deferred device is off the list for as long as a worker tries it again. */
char *device_deferral(const char *device)
{
	char *line;

	device = strdupa(device);
	for (int try = 0; !(line = find_deferral(device)) && try < 10; try++)
		sleep_ms(100);

	return line;
}

int device_try_bind(const char *device, const char *driver)
{
	int ret = try_write(text("%s/subsystem/drivers/%s/bind", device, driver), basename(device));

	sim("settle");
	return ret;
}

void device_bind(const char *device, const char *driver)
{
	int ret = device_try_bind(device, driver);

	if (ret)
		fail("cannot bind %s: %s\n%s", device, strerror(-ret), klog_complaints(driver));
}

void device_unbind(const char *device)
{
	write_text(text("%s/driver/unbind", device), basename(device));
}

bool device_refused(const char *device, const char *driver, const char *words)
{
	char *reason;

	if (device_is_bound(device)) {
		fprintf(stderr, "# %s is bound\n", device);
		return false;
	}

	reason = *klog_complaints(driver) ? find_deferral(device) : device_deferral(device);
	reason = text("%s%s%s", klog_complaints(driver), reason ?: "", reason ? "\n" : "");
	if (count_lines(reason) == 1 && strstr(reason, words))
		return true;

	fprintf(stderr, "# wanted one message with \"%s\", and got: %s\n", words, reason);
	return false;
}

int module_try_remove(const char *name)
{
	return syscall(SYS_delete_module, name, O_NONBLOCK) ? -errno : 0;
}

static void filter_allocations(const char *filter, const char *function)
{
	unsigned long start = 0, end = ULONG_MAX;

	if (function) {
		run(text("grep -m 1 -A 1 ' %s$' /proc/kallsyms >/tmp/symbols", function));
		if (sscanf(read_text("/tmp/symbols"), "%lx %*s %*s %lx", &start, &end) != 2)
			fail("cannot find the end of %s()", function);
	}

	write_text(text("/sys/kernel/debug/failslab/%s-start", filter), text("%#lx", start));
	write_text(text("/sys/kernel/debug/failslab/%s-end", filter), text("%#lx", end));
}

void spare_allocations_of(const char *function)
{
	static const char *spared;

	/* The search takes seconds. */
	if (spared != function)
		filter_allocations("reject", function);
	spared = function;
}

void fail_only_allocations_of(const char *function)
{
	filter_allocations("require", function);
}

/*
 * The checkers allocate for their own records, and get by without. Counting those would spend
 * half of a sweep on them, and renumber the rest from one try to the next.
 */
static void choose_caches_that_fail(void)
{
	glob_t caches;

	if (*read_text("/sys/kernel/debug/failslab/cache-filter") == 'Y')
		return;

	if (glob("/sys/kernel/slab/*/failslab", 0, NULL, &caches))
		fail("this kernel cannot fail allocations");

	for (char **cache = caches.gl_pathv; *cache; cache++)
		if (!strstr(*cache, "/kmemleak_") && !strstr(*cache, "/debug_objects_"))
			write_text(*cache, "1");
	globfree(&caches);

	write_text("/sys/kernel/debug/failslab/cache-filter", "Y");
	write_text("/sys/kernel/debug/failslab/ignore-gfp-wait", "N");
	write_text("/sys/kernel/debug/failslab/verbose", "0");
}

/* The file stays open, as opening it would allocate. */
static int fail_nth = -1;

void fail_allocation(int nth)
{
	const char *number = text("%d", nth);

	if (fail_nth < 0) {
		choose_caches_that_fail();
		fail_nth = open_file("/proc/thread-self/fail-nth", O_RDWR);
	}

	if (pwrite(fail_nth, number, strlen(number), 0) < 0)
		fail("cannot inject a fault: %m");
}

bool allocation_failed(void)
{
	char left[16] = "";

	if (pread(fail_nth, left, sizeof(left) - 1, 0) < 0 || pwrite(fail_nth, "0", 1, 0) < 0)
		fail("cannot end the fault injection: %m");

	return !atoi(left);
}

bool write_without_memory(const char *path, const char *content, int nth)
{
	int fd = open_file(path, O_WRONLY);
	bool refused, failed;

	fail_allocation(nth);
	refused = write(fd, content, strlen(content)) < 0;
	failed = allocation_failed();
	close(fd);

	if (refused && !failed)
		fail("cannot write \"%s\" to %s, though memory was there", content, path);

	return failed;
}

long kernel_memory_in_use(void)
{
	char *rest, *line;
	long long bytes = 0;

	sleep_ms(20000);
	write_text("/proc/sys/vm/drop_caches", "3");
	sleep_ms(20000);

	/* Shrinking empties KASAN's quarantine, and makes the count of live objects exact. */
	run("for cache in /sys/kernel/slab/*/shrink; do echo 1 >$cache; done");

	rest = read_text("/proc/slabinfo");
	while ((line = strsep(&rest, "\n"))) {
		long objects, size;
		char name[64];

		if (sscanf(line, "%63s %ld %*d %ld", name, &objects, &size) != 3)
			continue;

		/* Freed vmap areas pile up until one TLB flush, each tracked by kmemleak. */
		if (strcmp(name, "vmap_area") && !strstr(name, "kmemleak_"))
			bytes += (long long)objects * size;
	}

	return bytes / 1024 + read_field("/proc/meminfo", "VmallocUsed");
}
