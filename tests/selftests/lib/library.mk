# SPDX-License-Identifier: GPL-2.0-only
# Builds $(OUTPUT)/libtests.a, for the selftests and the benchmarks.

tests := $(abspath $(dir $(lastword $(MAKEFILE_LIST)))../..)
sources := $(wildcard $(tests)/selftests/lib/*.c) $(tests)/guest/qemu.c \
	$(addprefix $(tests)/testcard/,card.c kms.c)
headers := $(wildcard $(addsuffix *.h,$(sort $(dir $(sources)))))
vpath %.c $(sort $(dir $(sources)))

$(OUTPUT)/lib/%.o: %.c $(headers)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(CPPFLAGS) -O2 -c -o $@ $<

$(OUTPUT)/libtests.a: $(patsubst %.c,$(OUTPUT)/lib/%.o,$(notdir $(sources)))
	$(RM) $@
	$(CROSS_COMPILE)ar rcs $@ $^
