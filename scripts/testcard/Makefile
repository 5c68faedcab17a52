# SPDX-License-Identifier: GPL-2.0-only
# Needs gcc, make, pkgconf, libdrm-dev and libevdev-dev. To cross-compile, set CC and PKG_CONFIG.

OUTPUT ?= ../../build/testcard
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2
PREFIX ?= /usr

# The first is in a clone, and the second in the installed package.
version_file := $(firstword $(wildcard ../../VERSION ../VERSION))
VERSION := $(if $(version_file),$(shell cat $(version_file)),unknown)
sources := calibrate.c card.c fingers.c kms.c matrix.c screen.c testcard.c udev.c view.c

$(OUTPUT)/testcard: $(sources) $(wildcard *.h) $(version_file)
	@$(PKG_CONFIG) --exists --print-errors --short-errors libdrm libevdev
	@mkdir -p $(@D)
	$(CC) -D_GNU_SOURCE -DVERSION='"$(VERSION)"' -Wall -Wextra $(CPPFLAGS) $(CFLAGS) \
		$$($(PKG_CONFIG) --cflags libdrm libevdev) -o $@ \
		$(sources) $(LDFLAGS) $(LDLIBS) $$($(PKG_CONFIG) --libs libdrm libevdev)

.PHONY: install
install: $(OUTPUT)/testcard
	install -D $< $(DESTDIR)$(PREFIX)/bin/panel-testcard
