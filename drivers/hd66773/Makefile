# SPDX-License-Identifier: GPL-2.0-only

ccflags-y += $(TFT_COMPAT_DRM)

obj-$(CONFIG_DRM_HD66773) += hd66773.o

hd66773-y := hd66773-config.o hd66773-damage.o hd66773-debugfs.o hd66773-display.o \
	     hd66773-drm.o hd66773-gram.o hd66773-panel.o hd66773-plane.o hd66773-selftest.o \
	     hd66773-supplies.o hd66773-vblank.o \
	     bus/hd66773-bus.o bus/hd66773-gpio.o bus/hd66773-gpio-probe.o bus/hd66773-mmio.o

hd66773-$(CONFIG_DRM_HD66773_FAST_GPIO) += \
	     bus/hd66773-fast-chip.o bus/hd66773-fast-clock.o bus/hd66773-fast-registers.o \
	     bus/hd66773-fast-set-clear.o bus/hd66773-fast-shadowed.o
