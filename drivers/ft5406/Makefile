# SPDX-License-Identifier: GPL-2.0-only

ccflags-y += $(TFT_COMPAT_I2C)

obj-$(CONFIG_TOUCHSCREEN_FT5406) += ft5406.o
ft5406-y := ft5406-core.o ft5406-factory.o ft5406-input.o ft5406-m06.o ft5406-monitor.o \
	    ft5406-parse.o ft5406-power.o ft5406-registers.o ft5406-service.o \
	    ft5406-settings.o ft5406-sysfs.o
