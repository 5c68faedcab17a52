# SPDX-License-Identifier: GPL-2.0-only
"""Has panel-setup run again whenever the kernels or the boot menu change."""

import os
import shlex
from pathlib import Path

from .changes import Changes
from .system import IS_CLONE, System

# The name puts it after the hooks of flash-kernel, raspi-firmware and u-boot-menu.
HOOK = "zzz-tft-panels"
FOLDERS = "/etc/kernel/postinst.d", "/etc/kernel/postrm.d"

HEADER = "# Written by panel-setup, and deleted by panel-setup --remove.\n"


def refresh_command(system: System) -> str:
    """It never fails, as that would leave the kernel's package half installed."""
    program = "/usr/sbin/panel-setup"
    if IS_CLONE and system.root == Path("/"):
        program = str(Path(__file__).resolve().parents[1] / "panel-setup")
    return (f"{shlex.quote(program)} --refresh >&2 ||\n"
            '\techo "panel-setup: the next boot may be without the display" >&2')


def install_hooks(changes: Changes) -> None:
    system = changes.system
    if not system.exists("/etc/kernel"):
        system.warn("this system has no /etc/kernel for hooks, so run 'panel-setup --refresh' "
                    "after each kernel upgrade")
        return
    script = f"#!/bin/sh\n{HEADER}{refresh_command(system)}\n"
    for folder in FOLDERS:
        changes.write(f"{folder}/{HOOK}", os.fsencode(script))
