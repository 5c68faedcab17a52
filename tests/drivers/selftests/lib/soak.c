// SPDX-License-Identifier: GPL-2.0-only

#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include "kernel.h"
#include "sim.h"
#include "soak.h"

/* The kernel's own caches wander a little. Smaller leaks are left to kmemleak. */
#define SOAK_NOISE_KIB	64

struct lit_display {
	struct display *display;
	const char *panel;
};

void soak(const char *name, void (*cycle)(void *context, int round), void *context, int count)
{
	bool weigh = rounds(false, true);
	long before = 0, growth;

	for (int round = 0; round < count; round++) {
		if (weigh && round == count / 10)
			before = kernel_memory_in_use();

		cycle(context, round);
		if (*sim_violations())
			fail("in round %d: %s", round, sim_violations());
	}

	if (!weigh)
		return;

	growth = kernel_memory_in_use() - before;
	fprintf(stderr, "# %d %s: %+ld KiB\n", count, name, growth);
	if (growth > SOAK_NOISE_KIB)
		fail("the kernel's memory grew");
}

void must_be_lit(const char *panel, bool lit)
{
	if (sim_get(text("%s/lit", panel)) != lit)
		fail("the panel is %s", lit ? "dark" : "lit");
}

static void blank(void *context, int round)
{
	struct lit_display *lit = context;

	display_blank(lit->display, true);
	must_be_lit(lit->panel, false);
	display_blank(lit->display, false);
	must_be_lit(lit->panel, true);
}

static void suspend(void *context, int round)
{
	struct lit_display *lit = context;

	sim_suspend(1000);
	must_be_lit(lit->panel, true);
}

static _Noreturn void paint(struct display *display)
{
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	for (;;) {
		memset(display->buffer.map + random_below(1000), random_next(), 64);
		kms_flush(&display->kms, &display->buffer);
		sleep_ms(100 + random_below(300));
	}
}

void soak_blanking_and_suspend(struct display *display, const char *panel)
{
	struct lit_display lit = { display, panel };
	pid_t painter = fork();

	if (painter < 0)
		fail("cannot fork: %m");
	if (!painter)
		paint(display);

	soak("blanks", blank, &lit, rounds(5, 1000));
	soak("suspends", suspend, &lit, rounds(2, 200));

	kill(painter, SIGKILL);
	waitpid(painter, NULL, 0);
}
