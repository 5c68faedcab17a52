/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The kernel's harness, with a main() that honours needs.h. The harness has no hook that runs
 * before a fixture's setup, so this file, and no other, reads its lists of tests.
 */
#ifndef TFT_TEST_HARNESS_H
#define TFT_TEST_HARNESS_H

#include <kselftest_harness.h>

#include "kernel.h"
#include "needs.h"

/* The tests as they were registered, before run_or_skip() took the place of each function */
static struct __test_metadata *original_tests;

static void run_or_skip(struct __test_metadata *_metadata,
			struct __fixture_variant_metadata *variant)
{
	const char *fixture = _metadata->fixture->name;
	const char *lacking = test_lacks(fixture, variant->name, _metadata->name);
	const struct __test_metadata *original = original_tests;

	if (lacking)
		SKIP(return, "needs %s", lacking);

	while (original->name != _metadata->name || original->fixture != _metadata->fixture)
		original++;

	/* This tells which test a kernel warning belongs to. */
	klog_note(text("%s: %s.%s%s%s", program_invocation_short_name, fixture, variant->name,
		       *variant->name ? "." : "", _metadata->name));
	original->fn(_metadata, variant);
}

static void intercept_tests(void)
{
	size_t count = 0;

	for (struct __fixture_metadata *f = __fixture_list; f; f = f->next) {
		for (struct __test_metadata *test = f->tests; test; test = test->next) {
			original_tests = reallocarray(original_tests, count + 1, sizeof(*test));
			if (!original_tests)
				fail("out of memory");

			original_tests[count++] = *test;
			test->fn = run_or_skip;
		}
	}
}

static bool subject_exists(const struct needs *needs)
{
	for (struct __fixture_metadata *f = __fixture_list; f; f = f->next) {
		if (strcmp(f->name, needs->fixture))
			continue;

		for (struct __fixture_variant_metadata *v = f->variant; v; v = v->next)
			if (needs->scope == NEEDS_OF_VARIANT && !strcmp(v->name, needs->name))
				return true;

		for (struct __test_metadata *test = f->tests; test; test = test->next)
			if (needs->scope == NEEDS_OF_TEST && !strcmp(test->name, needs->name))
				return true;
	}

	return needs->scope == NEEDS_OF_SUITE;
}

static int run_suite(int argc, char **argv)
{
	const char *lacking = suite_lacks();

	for (const struct needs *needs = declared_needs; needs; needs = needs->next)
		if (!subject_exists(needs))
			fail("%s.%s has needs, but does not exist", needs->fixture, needs->name);

	if (lacking) {
		ksft_print_header();
		ksft_exit_skip("needs %s\n", lacking);
	}

	intercept_tests();
	return test_harness_run(argc, argv);
}

#define test_harness_run run_suite

#endif
