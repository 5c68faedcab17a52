# SPDX-License-Identifier: GPL-2.0-only
"""The Raspberry Pi's firmware, as Raspberry Pi OS, Debian, Ubuntu and others set it up."""

import contextlib
import re
from functools import cached_property, partial

from . import version1
from .board import find_board
from .bootfile import BootFile, Line
from .extlinux import Extlinux
from .hooks import HEADER
from .job import Job
from .loader import Loader
from .merge import Merge
from .pi_boot import CUSTOM, BootPartition
from .pi_config import MODELS, drop_keeping_filters, expand, included, is_filter
from .pi_include import INCLUDE, OUR_FILE, add_include, has_include, remove_include
from .pi_lines import pins_taken
from .sources import shipped_overlay
from .system import Refusal
from .tree import Tree
from .trees import read_tree

# Where config.txt includes this file, as on Alpine, an upgrade may overwrite config.txt itself.
USERS_FILE = "usercfg.txt"

# Ubuntu's flash-kernel fills a new folder for each kernel, and takes overlays from here too.
FLASH_KERNEL = "/etc/flash-kernel"

MERGED = "tft-panels.dtb"

# The firmware cuts a line there (raspberrypi/firmware issue 692).
LONGEST_LINE = 98

# No filter means "not a Pi 5", so each older family is named.
OLDER_FAMILIES = "pi0", "pi1", "pi2", "pi3", "pi4"


def _overlay_lines(name: str, settings: dict[str, str]) -> list[str]:
    lines = [f"dtoverlay={name}"]
    for setting in (f"{key}={value}" for key, value in settings.items()):
        if len(f"{lines[-1]},{setting}") <= LONGEST_LINE:
            lines[-1] += f",{setting}"
        else:
            lines.append(f"dtparam={setting}")
    return lines


def _is_vendors(tree: Tree) -> bool:
    return "/__overrides__" in tree.nodes


class PiFirmware(Loader):
    name = "firmware"
    title = "the Raspberry Pi's firmware"
    recovery = f"delete {OUR_FILE} from the card's first partition, on another machine"

    @cached_property
    def boot(self) -> BootPartition:
        return BootPartition(self.changes)

    def boots(self, running: Tree) -> bool:
        if not running.root.is_compatible("raspberrypi,.*") or self.boot.config.found is None:
            return False
        self.boot.read(running)
        image = self.boot.image(running)
        if "u-boot" not in image and b"U-Boot 20" not in (
                self.system.content(self.boot.os_file(image)) or b""):
            return True
        # U-Boot hands the firmware's tree on, unless it is told to load another.
        return (_is_vendors(running) and not Extlinux(self.changes).loads_a_tree()
                and not self.system.find(self.boot.folder, "boot.scr*")
                and not self.system.exists("/boot/boot.scr"))

    def _users_files(self) -> list[BootFile]:
        files = [self.boot.config, self.changes.open(CUSTOM), self.boot.open(USERS_FILE)]
        with contextlib.suppress(Refusal):
            lines = expand(self.boot.config, self.boot.open, lambda filters: True)
            files += [line.file for line in lines if not self.boot.is_in_our_file(line)]
        return list(dict.fromkeys(files))

    def _overlay_folders(self) -> list[str]:
        """The firmware looks under os_prefix only if the folder there has a README."""
        prefix = self.boot.value("overlay_prefix", "overlays/")
        own = f"{self.boot.folder}/{self.boot.value('os_prefix')}{prefix}"
        folders = [own if self.system.exists(f"{own}README") else f"{self.boot.folder}/{prefix}"]
        if self.system.exists(f"{self.boot.folder}/new/{prefix}README"):
            folders.append(f"{self.boot.folder}/new/{prefix}")
        if self.system.exists(FLASH_KERNEL):
            folders.append(f"{FLASH_KERNEL}/dtbs/overlays/")
        return folders

    def _adopt_copies(self) -> None:
        """Version 0.1.0 kept no record, and flash-kernel copies and moves what we wrote."""
        texts = [line.text for line in self.boot.config.lines]
        prefixes = {key: {default, *(text.partition("=")[2].strip() for text in texts
                                     if text.startswith(key))}
                    for key, default in (("os_prefix", ""), ("overlay_prefix", "overlays/"))}
        for os_prefix in *prefixes["os_prefix"], "old/":
            for overlay_prefix in prefixes["overlay_prefix"]:
                folder = f"{self.boot.folder}/{os_prefix}{overlay_prefix}"
                if not self.changes.old.get("loader"):
                    for name in version1.overlay_files(folder):
                        self.changes.adopt(name)
                for name, digest in self.changes.old.get("file"):
                    if os_prefix and name.startswith(FLASH_KERNEL):
                        self.changes.old.add("file", folder + name.rpartition("/")[2], digest)

    def remove(self) -> None:
        self._adopt_copies()
        name = f"{self.boot.folder}/{OUR_FILE}"
        is_edited = self.changes.is_users(name)
        if is_edited:
            file, recorded = self.boot.open(OUR_FILE), self.changes.old.values("line", name)
            drop_keeping_filters(file, [line for line in file.lines if is_filter(line)
                                        or line.raw.strip() in (*recorded, HEADER.strip())])
            self.system.warn(f"{name} has lines of yours, so they stay, and are still included")

        for file in self._users_files():
            drop_keeping_filters(file, version1.block(file))
            version1.unmute(file)
            if not is_edited:
                remove_include(file)

    def _explain_pins(self, wanted: list[str], running: Tree) -> set[str]:
        """Names the lines that take pins of the module."""
        explained, is_after_ours = set(), False
        for line in self.boot.lines:
            is_after_ours |= included(line) == OUR_FILE
            kind, pins = pins_taken(line.text)
            names = [f"GPIO{pin}" for pin in pins if f"GPIO{pin}" in wanted]
            taken = " ".join(names)
            if not names or (line.text.startswith("enable_uart") and not _is_vendors(running)):
                continue
            if kind == "holds" or (kind == "yields" and is_after_ours):
                self.system.failures.append(f"{line}: {line.text} takes {taken}, which the module "
                                            "needs; remove that line")
                explained |= {f"GPIO{pin}" for pin in range(28)} if len(pins) > 8 else {*names}
            elif kind == "yields":
                self.system.warn(f"{line}: {line.text} will have no effect, as the module needs "
                                 + taken)
            elif not running.root.is_compatible("brcm,bcm2712"):
                self.system.warn(f"{line}: if {line.text} finds such a device, that takes {taken} "
                                 "from the module")

        if _is_vendors(running) and "GPIO0" in wanted and not any(
                "vc4-kms-v3d" in line.text for line in self.boot.settings("dtoverlay")):
            self.system.failures.append(f"{self.boot.config.name} does not load the display "
                                        "driver; add dtoverlay=vc4-kms-v3d")
        return explained

    def _merged_tree(self, job: Job, merge: Merge, include: Line) -> list[str]:
        order = list(self.boot.lines)
        for line in self.boot.settings("device_tree"):
            if order.index(line) > order.index(include):
                raise Refusal(f"{line} would replace the tree that has the module; move that line "
                              f'above "{INCLUDE}"')
        self.changes.write(f"{self.boot.folder}/{MERGED}", merge.tree.blob)
        models = [name for name in MODELS if job.running.root.is_compatible(MODELS[name])]
        return [*(f"[{name}]" for name in models[-1:]),
                f"device_tree={'/' * bool(self.boot.value('os_prefix'))}{MERGED}"]

    def _overlays(self, job: Job, merge: Merge) -> list[str]:
        module, texts = job.request.module, []
        files = dict(zip(job.request.stems, (overlay.tree.blob for overlay in merge.overlays)))
        if module:
            # The firmware applies the settings, so that the line shows them.
            stem, settings = job.request.stems[0], merge.overlays[0].settings
            files[stem] = merge.overlays[0].original
            texts = _overlay_lines(stem, settings)
            if _is_vendors(job.running):
                board = find_board(job.running).data.name
                files[stem] = shipped_overlay(self.system, board, module).original
                files[f"{stem}-pi5"] = shipped_overlay(self.system, f"{board}5", module).original
                texts = [text for family in OLDER_FAMILIES for text in (f"[{family}]", *texts)]
                texts += ["[pi5]", *_overlay_lines(f"{stem}-pi5", settings), "[all]"]
        texts += [f"dtoverlay={stem}" for stem in job.request.stems[bool(module):]]

        for folder in self._overlay_folders():
            for stem, content in files.items():
                self.changes.write(f"{folder}{stem}.dtbo", content)
        return texts

    def _add_includes(self, job: Job) -> Line:
        """Returns the line by which this board reads our file."""
        files = [file for file in self._users_files() if has_include(file) or version1.block(file)]
        # Raspberry Pi OS has a package of the same name, which leaves config.txt alone.
        if self.boot.config.is_generated or (self.system.exists("/etc/default/raspi-firmware")
                                             and not _is_vendors(job.running)):
            files += [self.changes.open(CUSTOM), self.boot.config]
        if not {*files} - {self.changes.open(CUSTOM)}:
            has_users_file = any(included(line) == USERS_FILE for line in self.boot.lines)
            files.append(self.boot.open(USERS_FILE) if has_users_file else self.boot.config)
        for file in dict.fromkeys(files):
            file.require_text()
            add_include(file)
            self.require_line(file, INCLUDE)

        self.boot.read(job.running)
        lines = [line for line in self.boot.lines if included(line) == OUR_FILE]
        if len(lines) != 1:
            raise Refusal(f'this board must read "{INCLUDE}" once, and would read it {len(lines)} '
                          f"times; delete that line from {files[-1].name}, and run this again")
        return lines[0]

    def install(self, job: Job) -> None:
        self._adopt_copies()
        include = self._add_includes(job)
        for line in self.boot.settings("dtoverlay"):
            if re.match(rf"dtoverlay\s*=\s*tft-({'|'.join(version1.MODULES)})(,|$)", line.text):
                raise Refusal(f"{line} loads one of these overlays already; delete that line")

        # The firmware can apply an overlay only to a tree with labels.
        release = self.boot.release(job.running)
        explain = partial(self._explain_pins, running=job.running)
        name = None if _is_vendors(job.running) else self.boot.tree_file(job.running)
        if name:
            merge = job.merge(release, partial(read_tree, self.system, name), explain=explain)
        else:
            merge = job.merge(release, lambda: job.running, explain=explain, by_boot_loader=True)

        texts = []
        if merge and merge.missing_labels:
            texts = self._merged_tree(job, merge, include)
        elif merge:
            texts = self._overlays(job, merge)
        # The lines after ours must find the filters as they were.
        if any(text.startswith("[") for text in texts):
            texts += ["[all]"] * (texts[-1] != "[all]") + list(self.boot.lines[include])

        name = f"{self.boot.folder}/{OUR_FILE}"
        self.changes.write(name, (HEADER + "".join(f"{text}\n" for text in texts)).encode())
        for text in texts:
            self.changes.new.add("line", name, text)
