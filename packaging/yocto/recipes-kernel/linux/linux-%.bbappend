# SPDX-License-Identifier: GPL-2.0-only

# This file's name also matches recipes that are not kernels, such as linux-firmware.
require ${@'tft-panels-options.inc' if bb.data.inherits_class('kernel', d) else ''}
