################################################################################
#
# tft-panels
#
################################################################################

# SPDX-License-Identifier: GPL-2.0-only

# The source is the clone that this external tree is part of.
TFT_PANELS_SITE = $(realpath $(BR2_EXTERNAL_TFT_PANELS_PATH)/../..)
TFT_PANELS_SITE_METHOD = local
TFT_PANELS_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude=/build
TFT_PANELS_LICENSE = GPL-2.0, GPL-2.0 or MIT (overlays)
TFT_PANELS_LICENSE_FILES = COPYING
TFT_PANELS_DEPENDENCIES = host-dtc
TFT_PANELS_INSTALL_IMAGES = YES

define TFT_PANELS_LINUX_CONFIG_FIXUPS
	$(TFT_PANELS_SITE)/packaging/enable-kernel-options $(KCONFIG_DOT_CONFIG)
endef

# For "panel-doctor --touch"
define TFT_PANELS_BUSYBOX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_TIMEOUT)
endef

ifeq ($(BR2_PACKAGE_TFT_PANELS_TESTCARD),y)
TFT_PANELS_DEPENDENCIES += host-pkgconf libdrm libevdev

define TFT_PANELS_BUILD_TESTCARD
	$(TARGET_MAKE_ENV) $(TARGET_CONFIGURE_OPTS) $(MAKE) -C $(@D)/scripts/testcard
endef

define TFT_PANELS_INSTALL_TESTCARD
	$(INSTALL) -D -m 0755 $(@D)/build/testcard/testcard \
		$(TARGET_DIR)/usr/bin/panel-testcard
endef
endif

define TFT_PANELS_BUILD_CMDS
	$(HOST_MAKE_ENV) $(@D)/scripts/build-overlays
	$(TFT_PANELS_BUILD_TESTCARD)
endef

define TFT_PANELS_INSTALL_TARGET_CMDS
	mkdir -p $(TARGET_DIR)/usr/share/tft-panels
	cp -r $(@D)/build/overlays $(TARGET_DIR)/usr/share/tft-panels
	$(INSTALL) -D -m 0755 $(@D)/scripts/panel-doctor $(TARGET_DIR)/usr/sbin/panel-doctor
	$(TFT_PANELS_INSTALL_TESTCARD)
endef

# For the boot partition
define TFT_PANELS_INSTALL_IMAGES_CMDS
	mkdir -p $(BINARIES_DIR)/tft-panels
	cp -r $(@D)/build/overlays/. $(BINARIES_DIR)/tft-panels
endef

# udev and mdev load the modules by themselves.
ifeq ($(BR2_PACKAGE_HAS_UDEV)$(BR2_ROOTFS_DEVICE_CREATION_DYNAMIC_MDEV),)
define TFT_PANELS_INSTALL_INIT_SYSV
	$(INSTALL) -D -m 0755 $(TFT_PANELS_PKGDIR)/S10tft-panels \
		$(TARGET_DIR)/etc/init.d/S10tft-panels
endef
endif

$(eval $(kernel-module))
$(eval $(generic-package))
