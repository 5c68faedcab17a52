# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(shell uname -r)/build
release = $(shell cut -d '"' -f 2 $(KDIR)/include/generated/utsrelease.h)

.PHONY: modules modules_install kernel-headers overlays generated deb kselftest
.PHONY: demo test lint bench soak clean

modules modules_install: kernel-headers
	+@scripts/build-modules build/modules/$(release) $(KDIR) $@

modules_install: modules

kernel-headers:
	@test -e $(KDIR)/include/generated/utsrelease.h || { \
		echo "$(KDIR) is not a prepared kernel tree: install its headers, or set KDIR" >&2; \
		exit 1; }

overlays:
	@scripts/build-overlays
	@! python3 -c 'import tomllib' 2>/dev/null || scripts/generate

# The files that are made from the boards' and the modules' data
generated:
	@scripts/generate

deb:
	@scripts/build-deb

# Also takes CROSS_COMPILE, KERNEL_SOURCE and SUITES; see Documentation/testing.rst.
INSTALL_PATH ?= build/kselftest
kselftest:
	+@KDIR='$(KDIR)' scripts/build-kselftest '$(INSTALL_PATH)'

demo bench:
	@tests/bed/$@

# KERNELS, BOARDS and SUITES narrow the run: make test KERNELS=stock SUITES=ft5406_reports
test:
	@KERNELS='$(KERNELS)' BOARDS='$(BOARDS)' SUITES='$(SUITES)' tests/bed/run-tests

soak:
	@KERNELS='$(KERNELS)' SUITES='$(SUITES)' tests/bed/soak

lint:
	@SUITES=lint tests/bed/run-tests

clean:
	rm -rf build
