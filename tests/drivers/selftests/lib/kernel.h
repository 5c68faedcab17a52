/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's log, driver core and memory. A device is given as its directory in sysfs. */
#ifndef TFT_TEST_KERNEL_H
#define TFT_TEST_KERNEL_H

#include "util.h"

void klog_start(void);
void klog_note(const char *line);

/* Then the regulator core's word of a dummy, which comes in the driver's name, is no complaint. */
extern bool board_lacks_supplies;

/* A driver's warnings and errors since klog_start(), without those of the kernel's cores */
char *klog_complaints(const char *driver);
int count_lines(const char *lines);

char *platform_device(const char *node);	/* of the current unit */
bool device_is_bound(const char *device);
char *device_deferral(const char *device);	/* the reason, or NULL */
int device_try_bind(const char *device, const char *driver);
void device_bind(const char *device, const char *driver);
void device_unbind(const char *device);

/* Whether the device is not bound, and its driver gave one reason, which has these words */
bool device_refused(const char *device, const char *driver, const char *words);

/* Returns 0 or a negative errno, which is -EWOULDBLOCK for a module that is in use. */
int module_try_remove(const char *name);	/* with underscores, as lsmod shows it */

/*
 * Writes to a file while this task's @nth allocation fails, and gives whether there was one.
 * Only the debug kernel can.
 */
bool write_without_memory(const char *path, const char *content, int nth);
void fail_allocation(int nth);
bool allocation_failed(void);
void spare_allocations_of(const char *function);	/* and of all that it calls */
void fail_only_allocations_of(const char *function);	/* likewise; NULL for any */

/* In KiB, once caches and deferred frees are gone */
long kernel_memory_in_use(void);

#endif
