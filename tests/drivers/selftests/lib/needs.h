/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a suite, a variant or a test needs in order to run. If a need is not met, it is skipped
 * with the reason, before its fixture is set up. The declarations stand at file scope:
 *
 *	SUITE_NEEDS(need_bench, need_overlays);
 *	VARIANT_NEEDS(power, urt_late, need_full_run);
 *	TEST_NEEDS(vblank, each_flip_takes_one_frame, need_fast_kernel);
 *
 * The fixture of a plain TEST() is "global". A suite without SUITE_NEEDS() needs the bench.
 */
#ifndef TFT_TEST_NEEDS_H
#define TFT_TEST_NEEDS_H

#include "util.h"

/* Returns NULL if the need is met, or else words that follow "needs". A suite may add its own. */
typedef const char *(*need_fn)(void);

/* The machine. It comes first in SUITE_NEEDS(), on whose line tests/bed/run-tests reads it. */
const char *need_bench(void);
const char *need_fast_bench(void);		/* ten instructions a nanosecond */
const char *need_emulated_board(void);

/* The emulated board and its module */
const char *need_evk(void);
const char *need_rgb_module(void);
const char *need_varitronix(void);
const char *need_edt(void);

/* The kernel */
const char *need_overlays(void);
const char *need_failslab(void);
const char *need_gpio_write_errors(void);
const char *need_no_kmemleak(void);
const char *need_fast_kernel(void);		/* not the debug kernel */

/*
 * Time. TFT_RUN is "quick", "normal" or, by default, "full". "make test" gives the debug kernel
 * a quick run and the stock kernel's bench a normal one.
 */
const char *need_normal_run(void);	/* for what is long, or varies little but the data */
const char *need_full_run(void);	/* for a variant that takes the same paths as another */

enum needs_scope { NEEDS_OF_SUITE, NEEDS_OF_VARIANT, NEEDS_OF_TEST };

struct needs {
	enum needs_scope scope;
	const char *fixture;
	const char *name;		/* of the variant or the test */
	need_fn list[6];
	struct needs *next;
};

extern struct needs *declared_needs;

#define DECLARE_NEEDS(id, ...)							\
	static void __attribute__((constructor)) id(void)			\
	{									\
		static struct needs needs = { __VA_ARGS__, .next = NULL };	\
										\
		needs.next = declared_needs;					\
		declared_needs = &needs;					\
	}

#define SUITE_NEEDS(...) \
	DECLARE_NEEDS(needs_of_suite, NEEDS_OF_SUITE, "", "", { __VA_ARGS__ })
#define VARIANT_NEEDS(fixture, variant, ...) \
	DECLARE_NEEDS(needs_of_##fixture##_##variant, NEEDS_OF_VARIANT, #fixture, #variant, \
		      { __VA_ARGS__ })
#define TEST_NEEDS(fixture, test, ...) \
	DECLARE_NEEDS(needs_of_##fixture##_##test, NEEDS_OF_TEST, #fixture, #test, { __VA_ARGS__ })

/* Both return the words of the first need that is not met, or NULL. */
const char *suite_lacks(void);
const char *test_lacks(const char *fixture, const char *variant, const char *test);

#endif
