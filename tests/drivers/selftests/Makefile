# SPDX-License-Identifier: GPL-2.0-only
# Each C file here is a suite. scripts/build-kselftest runs this file, and sets KSELFTEST to
# tools/testing/selftests of a kernel's source. SUITES selects suites as it does in "make test".

PKG_CONFIG ?= $(shell command -v $(CROSS_COMPILE)pkg-config || echo pkg-config)
boards := ../../bed/boards

# board_display comes first, as it judges the boot.
suites := board_display $(filter-out board_display,$(sort $(basename $(wildcard *.c))))
wanted := $(if $(SUITES),$(addsuffix %,$(SUITES)),%)

TEST_GEN_PROGS := $(filter $(wanted),$(suites))
TEST_PROGS := $(filter $(wanted),kunit)
TEST_GEN_FILES := $(notdir $(patsubst %.dtso,%.dtbo,$(wildcard $(boards)/*.dtso)))
TEST_FILES := ../../../scripts/panel-doctor

ifeq ($(TEST_GEN_PROGS)$(TEST_PROGS),)
$(error No suite has a name that begins with '$(SUITES)')
endif

CFLAGS += -O1 -Wall -Wextra -Wno-unused-parameter -D_GNU_SOURCE= -isystem $(KSELFTEST) \
	$(shell $(PKG_CONFIG) --cflags libdrm libevdev)
libraries := $(shell $(PKG_CONFIG) --libs libdrm libevdev)

# Compiling and linking are separate steps here, so that ccache can help.
OVERRIDE_TARGETS := 1
include $(KSELFTEST)/lib.mk
include lib/library.mk

$(OUTPUT)/%.o: %.c $(headers) $(KSELFTEST)/kselftest_harness.h
	$(CC) $(CFLAGS) $(CPPFLAGS) -c -o $@ $<

$(TEST_GEN_PROGS): %: %.o $(OUTPUT)/libtests.a
	$(CC) $(LDFLAGS) -Wl,--as-needed -o $@ $^ $(LDLIBS) $(libraries)

$(OUTPUT)/%.dtbo: $(boards)/%.dtso $(wildcard $(boards)/*.dtsi)
	$(CC) -E -nostdinc -undef -x assembler-with-cpp -I $(KSELFTEST)/../../../include \
		-o $@.dts $<
	dtc -q -O dtb -o $@ $@.dts
