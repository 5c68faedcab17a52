# SPDX-License-Identifier: GPL-2.0-only
"""A Raspberry Pi's boot partition: the settings, kernel and tree that the firmware will load."""

import re
from functools import cached_property, partial

from .bootfile import BootFile, Line
from .changes import Changes
from .kernel import likely_release, release_of
from .pi_config import Filters, expand, passes
from .pi_include import OUR_FILE
from .tree import Tree
from .trees import find_tree

# Debian's raspi-firmware rewrites config.txt with each kernel, and appends this file to it.
CUSTOM = "/etc/default/raspi-firmware-custom"

# The images that the firmware loads by default, and the flavours of their kernels
FLAVOURS = {"kernel_2712.img": "2712", "kernel8.img": "v8", "kernel7l.img": "v7l",
            "kernel7.img": "v7", "kernel.img": "v6"}


class BootPartition:
    def __init__(self, changes: Changes) -> None:
        self.changes, self.system = changes, changes.system
        # The settings that this board reads, in order, with their filters
        self.lines: dict[Line, Filters] = {}

    @cached_property
    def folder(self) -> str:
        # A newer system has a note in /boot/config.txt, even while its partition is not mounted.
        old = self.system.read("/boot/config.txt")
        is_in_boot = bool(old) and "/boot/firmware" not in old
        if self.system.exists("/boot/firmware/config.txt") or (
                self.system.exists("/boot/firmware") and not is_in_boot):
            return "/boot/firmware"
        return "/boot"

    def open(self, name: str) -> BootFile:
        return self.changes.open(f"{self.folder}/{name}")

    @cached_property
    def config(self) -> BootFile:
        file = self.open("config.txt")
        file.is_generated = CUSTOM in self.system.read("/etc/kernel/postinst.d/z50-raspi-firmware")
        file.is_generated |= bool(re.search(rb"#.*raspi-firmware", file.found or b""))
        return file

    def read(self, running: Tree) -> None:
        found = expand(self.config, self.open, partial(passes, tree=running))
        self.lines = {line: filters for line, filters in found.items()
                      if passes(filters, running) and not self.is_in_our_file(line)}

    def is_in_our_file(self, line: Line) -> bool:
        return line.file.name == f"{self.folder}/{OUR_FILE}"

    def settings(self, key: str) -> list[Line]:
        return [line for line in self.lines if re.match(rf"{key}\s*=", line.text)]

    def value(self, key: str, default: str = "") -> str:
        return [default, *(line.text.partition("=")[2].strip() for line in self.settings(key))][-1]

    def os_file(self, name: str) -> str:
        prefixed = f"{self.folder}/{self.value('os_prefix')}{name}"
        return prefixed if self.system.exists(prefixed) else f"{self.folder}/{name}"

    def image(self, running: Tree) -> str:
        """From the firmware's manual, under "kernel" and "arm_64bit"."""
        is_pi4 = running.root.is_compatible("brcm,bcm2711")
        if running.root.is_compatible("brcm,bcm2712"):
            names = ["kernel_2712.img", "kernel8.img"]
        elif self.value("arm_64bit", str(int(is_pi4))) != "0":
            names = ["kernel8.img", "kernel7l.img"]
        elif running.root.is_compatible("brcm,bcm2835"):
            names = ["kernel.img"]
        else:
            names = ["kernel7l.img"] * is_pi4 + ["kernel7.img", "kernel8.img"]
        present = [name for name in names if self.system.exists(self.os_file(name))]
        return self.value("kernel", "".join(present[:1]))

    def release(self, running: Tree) -> str:
        image = self.image(running)
        return (release_of(self.system, self.os_file(image))
                or likely_release(self.system, FLAVOURS.get(image, "")))

    def tree_file(self, running: Tree) -> str | None:
        if self.value("device_tree"):
            return self.os_file(self.value("device_tree"))
        return find_tree(self.system, running, self.os_file(""), "bcm2*.dtb")
