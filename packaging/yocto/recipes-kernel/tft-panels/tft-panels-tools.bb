# SPDX-License-Identifier: GPL-2.0-only

SUMMARY = "panel-doctor and panel-testcard, which check a tft-panels display"

require tft-panels.inc

TFT_PANELS_FILES = "scripts/panel-doctor scripts/testcard"

DEPENDS = "libdrm libevdev"

inherit pkgconfig

do_configure[noexec] = "1"

do_compile() {
	oe_runmake -C ${S}/scripts/testcard OUTPUT=${B}/build
}

do_install() {
	install -D -m 0755 ${S}/scripts/panel-doctor ${D}${sbindir}/panel-doctor
	install -D -m 0755 ${B}/build/testcard ${D}${bindir}/panel-testcard
}
