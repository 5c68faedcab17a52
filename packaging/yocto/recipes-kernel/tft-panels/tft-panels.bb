# SPDX-License-Identifier: GPL-2.0-only

SUMMARY = "Drivers for five TFT modules and the FT5406 touch controller"

require tft-panels.inc

TFT_PANELS_FILES = "Kbuild drivers"

inherit module

EXTRA_OEMAKE += "-C ${STAGING_KERNEL_DIR} M=${S}"
MAKE_TARGETS = "modules"

# udev would load them anyway, but an image may not have it.
KERNEL_MODULE_AUTOLOAD += "panel-tft-rgb hd66773 ft5406"

RRECOMMENDS:${PN} += "tft-panels-overlays tft-panels-tools"

# The kernel's own drivers that every overlay needs, in case they are modules
RRECOMMENDS:${PN} += "kernel-module-evdev kernel-module-fixed kernel-module-pwm-bl"
