#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# A module for dracut, whose drm module takes only the kernel's own panel drivers.

installkernel() {
	local list

	for list in /usr/src/tft-panels-*/packaging/initramfs/modules; do
		# shellcheck disable=SC2046,SC2154 # a list; dracut sets kernel
		[[ ! -x $list ]] || hostonly='' instmods $("$list" "$kernel")
	done
}
