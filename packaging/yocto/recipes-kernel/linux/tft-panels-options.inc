# SPDX-License-Identifier: GPL-2.0-only

# A .cfg fragment would work only with kernel-yocto, and would override the machine's y or m.
tft_panels_enable_options() {
	${TFT_PANELS_SOURCE}/packaging/enable-kernel-options ${B}/.config
	${KERNEL_CONFIG_COMMAND}
}

do_configure[postfuncs] += "tft_panels_enable_options"
do_configure[file-checksums] += "${TFT_PANELS_SOURCE}/packaging/enable-kernel-options:True"
