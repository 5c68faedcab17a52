# SPDX-License-Identifier: GPL-2.0-only

# The simulators share the drivers' kernel back-fills, and nothing about the hardware.
include $(src)/../../drivers/compat/features.mk
ccflags-y += $(compat-flags) -include compat/drm.h \
	$(call compat-unless,FWNODE_FLAGS_ARE_MASKS,linux/fwnode.h,fwnode_set_flag) \
	$(call compat-if,FB_CREATE_TAKES_INFO,drm/drm_gem_framebuffer_helper.h,drm_format_info .info) \
	$(call compat-if,HEX_HEADER,linux/hex.h,hex2bin) \
	$(call compat-if,PANEL_LOOKUP_TAKES_NO_REFERENCE,drm/drm_panel.h,get_panel_orientation) \
	$(call compat-unless,NO_PWMCHIP_ALLOC,linux/pwm.h,pwmchip_alloc)
GCOV_PROFILE := n

obj-m += tft-sim.o
tft-sim-y := control.o devices.o net.o overlay.o picture.o trace.o \
	     gpio.o pads.o pwm.o supply.o \
	     board.o board-bcm2835.o board-imx6q.o board-imx6ul.o \
	     rgb-host.o rgb-module.o \
	     hd66773-chip.o hd66773-cpufreq.o hd66773-mmio.o hd66773-panic.o hd66773-pins.o \
	     ft5406-adapter.o ft5406-chip.o ft5406-fingers.o ft5406-tap.o
