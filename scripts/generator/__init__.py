# SPDX-License-Identifier: GPL-2.0-only
"""Makes the doctor's tables, the initramfs list and the wiring pages from the data files."""
