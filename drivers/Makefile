# SPDX-License-Identifier: GPL-2.0-only

include $(dir $(lastword $(MAKEFILE_LIST)))compat/features.mk
subdir-ccflags-y += $(compat-flags)

obj-$(CONFIG_DRM_PANEL_TFT_RGB)		+= panel/
obj-$(CONFIG_DRM_HD66773)		+= hd66773/
obj-$(CONFIG_TOUCHSCREEN_FT5406)	+= ft5406/
