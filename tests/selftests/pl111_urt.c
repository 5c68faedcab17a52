// SPDX-License-Identifier: GPL-2.0-only

#include "lib/pl111.h"

TEST(urt_shows_the_card_and_keeps_every_rule)
{
	check_on_pl111(_metadata, &rgb_modules[URT], 0);
}

TEST_HARNESS_MAIN
