# SPDX-License-Identifier: GPL-2.0-only
# Finds out what this kernel lacks by reading its headers. Version numbers are not reliable,
# because stable and vendor kernels backport changes.
#
# Each flag tests for the declaration that its back-fill replaces. The exception is
# BACKLIGHT_STOPS_PWM, a behaviour that no header shows. It tests for pwm_request(), which was
# removed at about the same time.

compat-dir := $(abspath $(dir $(lastword $(MAKEFILE_LIST))))

# $(call compat-if,FLAG,HEADER,PATTERN) defines COMPAT_FLAG if the header matches, and
# compat-unless defines it if the header does not.
compat-grep = $(shell grep -lsE '$(strip $(2))' $(srctree)/include/$(strip $(1)))
compat-if = $(if $(call compat-grep,$(2),$(3)),-DCOMPAT_$(1))
compat-unless = $(if $(call compat-grep,$(2),$(3)),,-DCOMPAT_$(1))

# A driver's Makefile adds the one for its subsystem to ccflags-y.
export TFT_COMPAT_DRM := -include $(compat-dir)/drm.h
export TFT_COMPAT_I2C := -include $(compat-dir)/i2c.h

compat-flags := -I$(compat-dir)/include -I$(compat-dir)/.. \
	-include $(compat-dir)/base.h \
	$(call compat-unless,NO_GUARDS,linux/mutex.h,DEFINE_.*GUARD) \
	$(call compat-unless,NO_FREE_DEVICE_NODE,linux/of.h,DEFINE_FREE.device_node) \
	$(call compat-if,BACKLIGHT_STOPS_PWM,linux/pwm.h,pwm_request.int) \
	$(call compat-if,GPIOD_SET_IS_VOID,linux/gpio/consumer.h,^void gpiod_set_value_cansleep) \
	$(call compat-unless,NO_GPIOD_HWGPIO,linux/gpio/consumer.h,gpiod_hwgpio) \
	$(call compat-if,GPIO_CHIP_SET_IS_VOID,linux/gpio/driver.h,void\s+\(\*set\)) \
	$(call compat-if,GPIO_CHIP_SET_RV,linux/gpio/driver.h,set_rv) \
	$(call compat-if,GPIO_CHIP_HAS_BGPIO,linux/gpio/driver.h,bgpio_data;) \
	$(call compat-unless,NO_HRTIMER_SETUP,linux/hrtimer.h,hrtimer_setup\b) \
	$(call compat-if,I2C_PROBE_NEW,linux/i2c.h,probe.*const struct i2c_device_id) \
	$(call compat-unless,NO_ATOMIC_COMMIT_TYPE,drm/drm_atomic.h,^struct drm_atomic_commit ) \
	$(call compat-unless,NO_CRTC_CHECK,drm/drm_crtc_helper.h,drm_crtc_helper_atomic_check) \
	$(call compat-unless,NO_OF_ORIENTATION,drm/drm_of.h,drm_of_get_panel_orientation) \
	$(call compat-if,PANEL_COPIES_ROTATION,drm/drm_panel.h,drm_panel_orientation orientation;) \
	$(call compat-unless,NO_CONV_STATE,drm/drm_format_helper.h,drm_format_conv_state) \
	$(call compat-if,RGB565_TAKES_SWAB,drm/drm_format_helper.h,bool swab) \
	$(call compat-if,DRIVER_HAS_DATE,drm/drm_drv.h,char .date;) \
	$(if $(wildcard $(srctree)/include/drm/drm_fbdev_shmem.h),\
		$(call compat-unless,FBDEV_TAKES_PAGES,linux/rmap.h,mapping_wrprotect_range)) \
	$(call compat-if,FBDEV_SHMEM_SETUP,drm/drm_fbdev_shmem.h,drm_fbdev_shmem_setup) \
	$(call compat-if,FBDEV_GENERIC_HEADER,drm/drm_fbdev_generic.h,drm_fbdev_generic_setup)
