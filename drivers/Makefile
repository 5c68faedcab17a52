# SPDX-License-Identifier: GPL-2.0-only

tft-dir := $(dir $(lastword $(MAKEFILE_LIST)))

# VERSION is in this directory in a kernel tree, and in its parent out of tree.
tft-version-file := $(firstword $(wildcard $(tft-dir)VERSION $(tft-dir)../VERSION))
tft-version := $(shell cat $(or $(tft-version-file),$(error the file VERSION is missing)))
subdir-ccflags-y += -DTFT_VERSION='"$(tft-version)"'

# The newest kernel needs nothing from compat/.
-include $(tft-dir)compat/features.mk
subdir-ccflags-y += -I$(tft-dir) $(compat-flags)

obj-$(CONFIG_DRM_PANEL_TFT_RGB)		+= panel/
obj-$(CONFIG_DRM_HD66773)		+= hd66773/
obj-$(CONFIG_TOUCHSCREEN_FT5406)	+= ft5406/
