// SPDX-License-Identifier: GPL-2.0-only

#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include "kernel.h"
#include "sim.h"
#include "soak.h"

/* The kernel's own caches wander by up to 90. Smaller leaks are left to kmemleak. */
#define SOAK_NOISE_KIB	128

static pid_t painter;

void soak_start_painting(struct display *display)
{
	painter = fork();
	if (painter)
		return;

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	for (;;) {
		memset(display->buffer.map + random_below(1000), random_next(), 64);
		kms_flush(&display->kms, &display->buffer);
		sleep_ms(100 + random_below(300));
	}
}

void soak_stop_painting(void)
{
	kill(painter, SIGKILL);
	waitpid(painter, NULL, 0);
}

void soak(void (*cycle)(struct display *display, int round), struct display *display, int count)
{
	bool weigh = rounds(false, true);
	long before = 0, growth;

	for (int round = 0; round < count; round++) {
		if (weigh && round == count / 10)
			before = kernel_memory_in_use();

		cycle(display, round);
		if (*sim_violations())
			fail("in round %d: %s", round, sim_violations());
	}

	if (!weigh)
		return;

	growth = kernel_memory_in_use() - before;
	fprintf(stderr, "# %d cycles, and %ld KiB more memory\n", count, growth);
	if (growth > SOAK_NOISE_KIB)
		fail("the kernel's memory grew");
}
