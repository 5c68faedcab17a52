# SPDX-License-Identifier: GPL-2.0-only
# Stands in for Kconfig out of tree: build each driver whose options the kernel has.

tft-lacking = $(strip $(foreach option,$(1),$(if $(CONFIG_$(option)),,CONFIG_$(option))))

# $(call tft-option,MODULE,OPTIONS) gives m, or says what the kernel lacks.
tft-option = $(if $(call tft-lacking,$(2)),$(if $(need-modorder),$(warning \
	$(1) is not built: this kernel lacks $(call tft-lacking,$(2)))),m)

export CONFIG_DRM_PANEL_TFT_RGB := $(call tft-option,panel-tft-rgb,\
	OF DRM DRM_PANEL BACKLIGHT_CLASS_DEVICE VIDEOMODE_HELPERS)
export CONFIG_DRM_HD66773 := $(call tft-option,hd66773,\
	OF DRM DRM_PANEL BACKLIGHT_CLASS_DEVICE DRM_KMS_HELPER DRM_GEM_SHMEM_HELPER)
export CONFIG_TOUCHSCREEN_FT5406 := $(call tft-option,ft5406,INPUT I2C REGMAP_I2C)
