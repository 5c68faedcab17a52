# SPDX-License-Identifier: GPL-2.0-only

SUMMARY = "Device tree overlays for the tft-panels drivers"

require tft-panels.inc

TFT_PANELS_FILES = "overlays scripts/build-overlays"

DEPENDS = "dtc-native"
INHIBIT_DEFAULT_DEPS = "1"

# Each machine has its own deploy directory.
PACKAGE_ARCH = "${MACHINE_ARCH}"

inherit deploy

do_configure[noexec] = "1"

do_compile() {
	${S}/scripts/build-overlays ${B}/build/overlays
}

do_install() {
	install -d ${D}${datadir}/tft-panels
	cp -R ${B}/build/overlays ${D}${datadir}/tft-panels
}

# For the boot partition
do_deploy() {
	cp -R ${B}/build/overlays ${DEPLOYDIR}/tft-panels
}
addtask deploy after do_compile before do_build

FILES:${PN} = "${datadir}/tft-panels"
