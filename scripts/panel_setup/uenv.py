# SPDX-License-Identifier: GPL-2.0-only
"""The U-Boot of BeagleBoard.org's images, which reads /boot/uEnv.txt."""

import os
import re
import shlex
from functools import cached_property, partial

from . import version1
from .bootfile import BootFile, Line
from .hooks import HEADER
from .job import Job
from .loader import Loader
from .merge import Merge
from .system import Refusal
from .tree import Tree
from .trees import find_tree, read_tree

FOLDER = "/lib/firmware/"
MERGED = "tft-panels.dtb"
FALLBACK_HOOK = "/etc/kernel/postinst.d/zzz-tft-dtb"
NOTE = "# The next lines were added by panel-setup, and panel-setup --remove takes them out."

SLOTS = [f"uboot_overlay_addr{slot}" for slot in range(4, 8)]   # 0 to 3 replace capes
ENABLE = "enable_uboot_overlays"
UNIVERSAL = "enable_uboot_cape_universal"

# U-Boot's own overlays that would take the same pins or devices
DISPLACED = {"varitronix-gpmc": ["emmc"], "urt-touch": ["video", "adc"]}


def _key(line: Line) -> str:
    return line.text.partition("=")[0]


def _pin_helpers(tree: Tree) -> list[str]:
    return [node.path for node in tree.nodes.values()
            if node.is_compatible("bone-pinmux-helper|gpio-of-helper")]


class UEnv(Loader):
    name = "uenv"
    title = "U-Boot, from uEnv.txt"
    recovery = "delete the lines of panel-setup from /boot/uEnv.txt, on another machine"

    @cached_property
    def file(self) -> BootFile:
        return self.changes.open("/boot/uEnv.txt")

    def _setting(self, key: str) -> Line | None:
        """Of two lines for one variable, the later counts. An empty value unsets it."""
        lines = [line for line in self.file.lines if _key(line) == key]
        return lines[-1] if lines and lines[-1].text.partition("=")[2] else None

    def _value(self, key: str) -> str:
        line = self._setting(key)
        return line.text.partition("=")[2] if line else ""

    def boots(self, running: Tree) -> bool:
        return bool(self._value("uname_r"))

    def _take_out(self) -> None:
        if not self.changes.old.get("loader"):
            for name in version1.overlay_files(FOLDER):
                self.changes.adopt(name)

        ours = version1.block(self.file)
        for text in NOTE, *self.changes.old.values("line", self.file.name):
            ours += [line for line in self.file.lines if line.raw.strip() == text][:1]

        # An overlay that the user has added since may rely on this line.
        for line in [line for line in ours if _key(line) == ENABLE]:
            later = self.file.lines[self.file.lines.index(line):]
            earlier = self.file.lines[:self.file.lines.index(line)]
            if ENABLE not in map(_key, earlier + later[1:]) and any(
                    re.match("uboot_overlay_addr|dtb_overlay", other.text) and other not in ours
                    for other in later):
                ours = [other for other in ours if other is not line]
        self.file.drop(ours)

    def remove(self) -> None:
        self._take_out()
        version1.unmute(self.file)

    def _tree_file(self, job: Job, release: str) -> str | None:
        folder = f"/boot/dtbs/{release}"
        if self._value("dtb"):
            return f"{folder}/{self._value('dtb')}"
        # U-Boot takes the trees with "-uboot" in their names only when it applies overlays.
        return find_tree(self.system, job.running, folder, without=f"-uboot|/{MERGED}")

    def _base(self, job: Job, release: str) -> Tree:
        name = self._tree_file(job, release)
        if not name:
            raise Refusal(f"/boot/dtbs/{release} has no device tree for this board")
        return read_tree(self.system, name)

    def _merged_trees(self, job: Job) -> list[str]:
        """U-Boot stops if the file is missing, so a kernel that is skipped gets its own tree."""
        default = self._value("uname_r")
        releases = [name.rpartition("/")[2] for name in self.system.find("/boot/dtbs", "*")
                    if self.system.exists(f"/boot/vmlinuz-{name.rpartition('/')[2]}")]
        for release in dict.fromkeys([default, *releases]):
            merge = job.merge(release, partial(self._base, job, release), release == default)
            name, ours = self._tree_file(job, release), f"/boot/dtbs/{release}/{MERGED}"
            untouched = self.system.content(name) if name else None
            if not name or not untouched:
                if release == default:
                    return []
                continue
            if self.system.content(ours) == untouched:
                self.changes.adopt(ours)
            self.changes.write(ours, merge.tree.blob if merge else untouched)
            if release == default:
                self._add_fallback_hook(name.removeprefix(f"/boot/dtbs/{release}/"))
        return [f"dtb={MERGED}"]

    def _add_fallback_hook(self, tree: str) -> None:
        self.changes.write(FALLBACK_HOOK, os.fsencode(
            f"#!/bin/sh\n{HEADER}"
            "# A new kernel needs this file to boot, even if panel-setup then fails to run.\n"
            'cd "/boot/dtbs/$1" || exit 0\n'
            f"[ -e {MERGED} ] || cp {shlex.quote(tree)} {MERGED} || true\n"))

    def _running_base(self, job: Job) -> Tree:
        """The next boot has the pin helpers only if it has the line that asks for them."""
        universal = self._setting(UNIVERSAL)
        has_universal_tree = _pin_helpers(job.running) or self.system.find(
            f"/boot/dtbs/{self._value('uname_r')}", "*-univ.dtb")
        if universal and has_universal_tree:
            self.system.failures.append(f"{universal}: {UNIVERSAL} gives the header's pins to pin "
                                        "helpers; put # in front of that line")
        if "univ" not in self._value("dtb"):
            for path in _pin_helpers(job.running):
                job.running.nodes[path].props["status"] = b"disabled\0"
        return job.running

    def _overlays(self, job: Job, merge: Merge) -> list[str]:
        """U-Boot knows no settings, so they are in its copy of the overlay."""
        free = [slot for slot in SLOTS if not self._setting(slot)]
        if len(free) < len(merge.overlays):
            raise Refusal(f"{self.file.name} uses too many of uboot_overlay_addr4 to 7; free one")

        texts = []
        for slot, overlay, stem in zip(free, merge.overlays, job.request.stems):
            self.changes.write(f"{FOLDER}{stem}.dtbo", overlay.tree.blob)
            texts.append(f"{slot}={FOLDER}{stem}.dtbo")
        parts = DISPLACED.get(job.request.module, ["video"])
        return texts + [f"{key}=1" for key in (ENABLE, *(f"disable_uboot_overlay_{part}"
                                                         for part in parts))
                        if not self._setting(key)]

    def _can_use_overlays(self, job: Job) -> bool:
        """With overlays enabled, U-Boot picks a base tree itself, and ignores ours."""
        name = self._tree_file(job, self._value("uname_r"))
        if not name:
            return not job.request.merge(job.running).missing_labels
        return bool(self._setting(ENABLE)) and bool(
            read_tree(self.system, name).props("/__symbols__"))

    def install(self, job: Job) -> None:
        self.file.require_text()
        self._take_out()
        for line in self.file.lines:
            if re.match(rf"(uboot_overlay_addr.|dtb_overlay)=(.*/)?tft-"
                        rf"({'|'.join(version1.MODULES)})\.dtbo", line.text):
                raise Refusal(f"{line} loads one of these overlays already; delete that line")

        if self._can_use_overlays(job):
            merge = job.merge(self._value("uname_r"), partial(self._running_base, job),
                              by_boot_loader=True)
            texts = self._overlays(job, merge) if merge else []
        else:
            texts = self._merged_trees(job)

        # As early as will do, so that a line which the user adds later is never overridden
        keys = [text.partition("=")[0] for text in texts]
        after = [at for at, line in enumerate(self.file.lines, 1) if _key(line) in keys]
        self.file.insert(max(after, default=0), [NOTE, *texts] if texts else [])
        for text in texts:
            self.require_line(self.file, text)
