# SPDX-License-Identifier: GPL-2.0-only
# This replaces Kconfig in an out-of-tree build.
# It enables each driver whose options the kernel has.

tft-lacking = $(strip $(foreach option,$(1),$(if $(CONFIG_$(option)),,CONFIG_$(option))))

# $(call tft-driver,SYMBOL,DIRECTORY/MODULE,OPTIONS). Kbuild reads this file several times, and
# sets need-modorder only when it compiles, so each message comes once.
define tft-driver
tft-all += drivers/$(2)
ifeq ($(call tft-lacking,$(3)),)
tft-buildable += drivers/$(2)
export CONFIG_$(1) := m
else
export CONFIG_$(1) :=
ifdef need-modorder
$$(warning $(notdir $(2)) is not built: this kernel lacks $(call tft-lacking,$(3)))
endif
endif
endef

$(eval $(call tft-driver,DRM_PANEL_TFT_RGB,panel/panel-tft-rgb,\
	OF DRM DRM_PANEL BACKLIGHT_CLASS_DEVICE VIDEOMODE_HELPERS))
$(eval $(call tft-driver,DRM_HD66773,hd66773/hd66773,\
	OF DRM BACKLIGHT_CLASS_DEVICE DRM_KMS_HELPER DRM_GEM_SHMEM_HELPER))
$(eval $(call tft-driver,TOUCHSCREEN_FT5406,ft5406/ft5406,INPUT I2C REGMAP_I2C))

# On by default. Switch it off with CONFIG_DRM_HD66773_FAST_GPIO=n on make's command line.
export CONFIG_DRM_HD66773_FAST_GPIO ?= y
ifeq ($(CONFIG_DRM_HD66773_FAST_GPIO),y)
subdir-ccflags-y += -DCONFIG_DRM_HD66773_FAST_GPIO=1
endif

ifdef need-modorder
ifndef tft-buildable
$(error this kernel can have none of the drivers)
endif
endif
