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
from .kernel import likely_release, release_of
from .loader import Loader
from .merge import Merge
from .pi_config import MODELS, Filters, drop_keeping_filters, expand, included, is_filter, passes
from .pi_include import INCLUDE, OUR_FILE, add_include, has_include, remove_include
from .pi_lines import pins_taken
from .sources import shipped_overlay
from .system import Refusal
from .tree import Tree
from .trees import find_tree, read_tree

# Debian's raspi-firmware rewrites config.txt with each kernel, and appends this file to it.
CUSTOM = "/etc/default/raspi-firmware-custom"

# Where config.txt includes this file, as on Alpine, an upgrade may overwrite config.txt itself.
USERS_FILE = "usercfg.txt"

# Ubuntu's flash-kernel fills a new folder for each kernel, and takes overlays from here too.
FLASH_KERNEL = "/etc/flash-kernel"

MERGED = "tft-panels.dtb"

# The firmware cuts a line there (raspberrypi/firmware issue 692).
LONGEST_LINE = 98

# No filter means "not a Pi 5", so each older family is named.
OLDER_FAMILIES = "pi0", "pi1", "pi2", "pi3", "pi4"

# The images that the firmware loads by default, and the flavours of their kernels
FLAVOURS = {"kernel_2712.img": "2712", "kernel8.img": "v8", "kernel7l.img": "v7l",
            "kernel7.img": "v7", "kernel.img": "v6"}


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

    # The settings that this board reads, in order, with their filters
    _lines: dict[Line, Filters]

    @cached_property
    def folder(self) -> str:
        # A newer system has a note in /boot/config.txt, even while its partition is not mounted.
        old = self.system.read("/boot/config.txt")
        is_in_boot = bool(old) and "/boot/firmware" not in old
        if self.system.exists("/boot/firmware/config.txt") or (
                self.system.exists("/boot/firmware") and not is_in_boot):
            return "/boot/firmware"
        return "/boot"

    def _open(self, name: str) -> BootFile:
        return self.changes.open(f"{self.folder}/{name}")

    @cached_property
    def config(self) -> BootFile:
        file = self._open("config.txt")
        file.is_generated = CUSTOM in self.system.read("/etc/kernel/postinst.d/z50-raspi-firmware")
        file.is_generated |= bool(re.search(rb"#.*raspi-firmware", file.found or b""))
        return file

    def _read(self, running: Tree) -> None:
        found = expand(self.config, self._open, partial(passes, tree=running))
        self._lines = {line: filters for line, filters in found.items()
                       if passes(filters, running) and not self._is_in_our_file(line)}

    def _is_in_our_file(self, line: Line) -> bool:
        return line.file.name == f"{self.folder}/{OUR_FILE}"

    def _settings(self, key: str) -> list[Line]:
        return [line for line in self._lines if re.match(rf"{key}\s*=", line.text)]

    def _value(self, key: str, default: str = "") -> str:
        return [default, *(line.text.partition("=")[2].strip() for line in self._settings(key))][-1]

    def _os_file(self, name: str) -> str:
        prefixed = f"{self.folder}/{self._value('os_prefix')}{name}"
        return prefixed if self.system.exists(prefixed) else f"{self.folder}/{name}"

    def _image(self, running: Tree) -> str:
        """From the firmware's manual, under "kernel" and "arm_64bit"."""
        is_pi4 = running.root.is_compatible("brcm,bcm2711")
        if running.root.is_compatible("brcm,bcm2712"):
            names = ["kernel_2712.img", "kernel8.img"]
        elif self._value("arm_64bit", str(int(is_pi4))) != "0":
            names = ["kernel8.img", "kernel7l.img"]
        elif running.root.is_compatible("brcm,bcm2835"):
            names = ["kernel.img"]
        else:
            names = ["kernel7l.img"] * is_pi4 + ["kernel7.img", "kernel8.img"]
        present = [name for name in names if self.system.exists(self._os_file(name))]
        return self._value("kernel", "".join(present[:1]))

    def _release(self, running: Tree) -> str:
        image = self._image(running)
        return (release_of(self.system, self._os_file(image))
                or likely_release(self.system, FLAVOURS.get(image, "")))

    def boots(self, running: Tree) -> bool:
        if not running.root.is_compatible("raspberrypi,.*") or self.config.found is None:
            return False
        self._read(running)
        image = self._image(running)
        if "u-boot" not in image and b"U-Boot 20" not in (
                self.system.content(self._os_file(image)) or b""):
            return True
        # U-Boot hands the firmware's tree on, unless it is told to load another.
        return (_is_vendors(running) and not Extlinux(self.changes).loads_a_tree()
                and not self.system.find(self.folder, "boot.scr*")
                and not self.system.exists("/boot/boot.scr"))

    def _users_files(self) -> list[BootFile]:
        files = [self.config, self.changes.open(CUSTOM), self._open(USERS_FILE)]
        with contextlib.suppress(Refusal):
            files += [line.file for line in expand(self.config, self._open, lambda filters: True)
                      if not self._is_in_our_file(line)]
        return list(dict.fromkeys(files))

    def _overlay_folders(self) -> list[str]:
        """The firmware looks under os_prefix only if the folder there has a README."""
        prefix = self._value("overlay_prefix", "overlays/")
        own = f"{self.folder}/{self._value('os_prefix')}{prefix}"
        folders = [own if self.system.exists(f"{own}README") else f"{self.folder}/{prefix}"]
        if self.system.exists(f"{self.folder}/new/{prefix}README"):
            folders.append(f"{self.folder}/new/{prefix}")
        if self.system.exists(FLASH_KERNEL):
            folders.append(f"{FLASH_KERNEL}/dtbs/overlays/")
        return folders

    def _adopt_copies(self) -> None:
        """Version 0.1.0 kept no record, and flash-kernel copies and moves what we wrote."""
        texts = [line.text for line in self.config.lines]
        prefixes = {key: {default, *(text.partition("=")[2].strip() for text in texts
                                     if text.startswith(key))}
                    for key, default in (("os_prefix", ""), ("overlay_prefix", "overlays/"))}
        for os_prefix in *prefixes["os_prefix"], "old/":
            for folder in (f"{self.folder}/{os_prefix}{end}" for end in prefixes["overlay_prefix"]):
                if not self.changes.old.get("loader"):
                    for name in version1.overlay_files(folder):
                        self.changes.adopt(name)
                for name, digest in self.changes.old.get("file"):
                    if os_prefix and name.startswith(FLASH_KERNEL):
                        self.changes.old.add("file", folder + name.rpartition("/")[2], digest)

    def remove(self) -> None:
        self._adopt_copies()
        name = f"{self.folder}/{OUR_FILE}"
        is_edited = self.changes.is_users(name)
        if is_edited:
            file, recorded = self._open(OUR_FILE), self.changes.old.values("line", name)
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
        for line in self._lines:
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
                "vc4-kms-v3d" in line.text for line in self._settings("dtoverlay")):
            self.system.failures.append(f"{self.config.name} does not load the display driver; "
                                        "add dtoverlay=vc4-kms-v3d")
        return explained

    def _tree_file(self, running: Tree) -> str | None:
        if self._value("device_tree"):
            return self._os_file(self._value("device_tree"))
        return find_tree(self.system, running, self._os_file(""), "bcm2*.dtb")

    def _merged_tree(self, job: Job, merge: Merge, include: Line) -> list[str]:
        order = list(self._lines)
        for line in self._settings("device_tree"):
            if order.index(line) > order.index(include):
                raise Refusal(f"{line} would replace the tree that has the module; move that line "
                              f'above "{INCLUDE}"')
        self.changes.write(f"{self.folder}/{MERGED}", merge.tree.blob)
        models = [name for name in MODELS if job.running.root.is_compatible(MODELS[name])]
        return [*(f"[{name}]" for name in models[-1:]),
                f"device_tree={'/' * bool(self._value('os_prefix'))}{MERGED}"]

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
        if self.config.is_generated or (self.system.exists("/etc/default/raspi-firmware")
                                        and not _is_vendors(job.running)):
            files += [self.changes.open(CUSTOM), self.config]
        if not {*files} - {self.changes.open(CUSTOM)}:
            has_users_file = any(included(line) == USERS_FILE for line in self._lines)
            files.append(self._open(USERS_FILE) if has_users_file else self.config)
        for file in dict.fromkeys(files):
            file.require_text()
            add_include(file)
            self.require_line(file, INCLUDE)

        self._read(job.running)
        lines = [line for line in self._lines if included(line) == OUR_FILE]
        if len(lines) != 1:
            raise Refusal(f'this board must read "{INCLUDE}" once, and would read it {len(lines)} '
                          f"times; delete that line from {files[-1].name}, and run this again")
        return lines[0]

    def install(self, job: Job) -> None:
        self._adopt_copies()
        include = self._add_includes(job)
        for line in self._settings("dtoverlay"):
            if re.match(rf"dtoverlay\s*=\s*tft-({'|'.join(version1.MODULES)})(,|$)", line.text):
                raise Refusal(f"{line} loads one of these overlays already; delete that line")

        # The firmware can apply an overlay only to a tree with labels.
        release, explain = self._release(job.running), partial(self._explain_pins,
                                                               running=job.running)
        name = None if _is_vendors(job.running) else self._tree_file(job.running)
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
            texts += ["[all]"] * (texts[-1] != "[all]") + list(self._lines[include])

        name = f"{self.folder}/{OUR_FILE}"
        self.changes.write(name, (HEADER + "".join(f"{text}\n" for text in texts)).encode())
        for text in texts:
            self.changes.new.add("line", name, text)
