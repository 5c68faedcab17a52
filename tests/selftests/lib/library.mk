# SPDX-License-Identifier: GPL-2.0-only
# Builds $(OUTPUT)/libtests.a, for the selftests and the benchmarks.

tests := $(abspath $(dir $(lastword $(MAKEFILE_LIST)))../..)
sources := $(wildcard $(tests)/selftests/lib/*.c) $(tests)/guest/qemu.c \
	$(addprefix $(tests)/testcard/,card.c kms.c)
headers := $(wildcard $(addsuffix *.h,$(sort $(dir $(sources)))))

$(OUTPUT)/lib/%.o: $(tests)/%.c $(headers)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(CPPFLAGS) -O2 -c -o $@ $<

$(OUTPUT)/libtests.a: $(patsubst $(tests)/%.c,$(OUTPUT)/lib/%.o,$(sources))
	$(RM) $@
	$(CROSS_COMPILE)ar rcs $@ $^
