# SPDX-License-Identifier: GPL-2.0-only

ccflags-y += $(TFT_COMPAT_DRM)

obj-$(CONFIG_DRM_PANEL_TFT_RGB) += panel-tft-rgb.o
panel-tft-rgb-y := rgb-controller.o rgb-core.o rgb-hardware.o rgb-mode.o rgb-modules.o \
		   rgb-power.o rgb-proxy.o rgb-timing.o
