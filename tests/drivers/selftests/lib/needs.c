// SPDX-License-Identifier: GPL-2.0-only

#include "board.h"
#include "needs.h"
#include "sim.h"

#define ON_BENCH	"/proc/device-tree/bench1"
#define ON_EMULATED	"/proc/device-tree/tft-sim"
#define KMEMLEAK	"/sys/kernel/debug/kmemleak"

struct needs *declared_needs;

const char *need_bench(void)
{
	return exists(ON_BENCH) && exists(SIM) ? NULL : "the simulated bench";
}

/* tests/bed/run-job sets the variable along with the speed. */
const char *need_fast_bench(void)
{
	return !need_bench() && getenv("TFT_SPEEDUP") ? NULL : "the bench with a fast processor";
}

const char *need_emulated_board(void)
{
	return exists(ON_EMULATED) && exists(SIM) ? NULL : "an emulated board";
}

const char *need_evk(void)
{
	return board_is_evk() ? NULL : "the i.MX6UL EVK";
}

const char *need_rgb_module(void)
{
	return board_rgb_module() ? NULL : "an RGB module";
}

const char *need_varitronix(void)
{
	return board_rgb_module() ? "the Varitronix module" : NULL;
}

const char *need_edt(void)
{
	return board_rgb_module() == &rgb_modules[EDT] ? NULL : "the EDT module";
}

const char *need_overlays(void)
{
	return exists(SIM "/overlay") ? NULL : "CONFIG_OF_OVERLAY";
}

const char *need_failslab(void)
{
	return exists("/sys/kernel/debug/failslab/require-start") ?
	       NULL : "CONFIG_FAILSLAB and CONFIG_FAULT_INJECTION_STACKTRACE_FILTER";
}

const char *need_gpio_write_errors(void)
{
	return read_number(SIM "/gpio_set_can_fail") ? NULL : "a kernel whose GPIO writes can fail";
}

const char *need_no_kmemleak(void)
{
	return exists(KMEMLEAK) ? "a kernel without kmemleak" : NULL;
}

const char *need_fast_kernel(void)
{
	return exists(KMEMLEAK) ? "a kernel that memory checkers do not slow down" : NULL;
}

/* The simulator replays every bus write of an emulated board, which that kernel does slowly. */
const char *need_time_for_frames(void)
{
	return exists(ON_EMULATED) && !board_rgb_module() ? need_fast_kernel() : NULL;
}

static bool run_is(const char *length)
{
	const char *chosen = getenv("TFT_RUN") ?: "full";

	if (strcmp(chosen, "quick") && strcmp(chosen, "normal") && strcmp(chosen, "full"))
		fail("TFT_RUN is \"%s\"; it must be quick, normal or full", chosen);

	return !strcmp(chosen, length);
}

const char *need_normal_run(void)
{
	return run_is("quick") ? "TFT_RUN=normal" : NULL;
}

const char *need_full_run(void)
{
	return run_is("full") ? NULL : "TFT_RUN=full";
}

static const struct needs *find_needs(enum needs_scope scope, const char *fixture, const char *name)
{
	for (const struct needs *needs = declared_needs; needs; needs = needs->next)
		if (needs->scope == scope && !strcmp(needs->fixture, fixture) &&
		    !strcmp(needs->name, name))
			return needs;

	return NULL;
}

static const char *first_unmet(const struct needs *needs)
{
	const char *lacking = NULL;

	for (size_t i = 0; needs && i < ARRAY_SIZE(needs->list) && needs->list[i] && !lacking; i++)
		lacking = needs->list[i]();

	return lacking;
}

const char *suite_lacks(void)
{
	const struct needs *needs = find_needs(NEEDS_OF_SUITE, "", "");

	return needs ? first_unmet(needs) : need_bench();
}

const char *test_lacks(const char *fixture, const char *variant, const char *test)
{
	return first_unmet(find_needs(NEEDS_OF_TEST, fixture, test)) ?:
	       first_unmet(find_needs(NEEDS_OF_VARIANT, fixture, variant));
}
