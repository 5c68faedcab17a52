# SPDX-License-Identifier: GPL-2.0-only
# Entry point of an out-of-tree build. Inside a kernel tree, only drivers/ is used.

include $(src)/drivers/options.mk

# TFT_EXTRA_SOURCES names the test bed's own module directories.
obj-y += drivers/ $(addsuffix /,$(TFT_EXTRA_SOURCES))
