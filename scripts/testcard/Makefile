# SPDX-License-Identifier: GPL-2.0-only
# Needs gcc, make, pkgconf, libdrm-dev and libevdev-dev. scripts/panel-testcard builds and runs it.

OUTPUT ?= ../../build/testcard
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2
sources := card.c fingers.c kms.c testcard.c view.c

$(OUTPUT)/testcard: $(sources) $(wildcard *.h)
	@mkdir -p $(@D)
	$(CC) -D_GNU_SOURCE -Wall -Wextra $(CPPFLAGS) $(CFLAGS) \
		$(shell $(PKG_CONFIG) --cflags libdrm libevdev) -o $@ \
		$(sources) $(LDFLAGS) $(LDLIBS) $(shell $(PKG_CONFIG) --libs libdrm libevdev)
