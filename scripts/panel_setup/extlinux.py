# SPDX-License-Identifier: GPL-2.0-only
"""U-Boot with extlinux.conf. Each entry gets a copy that boots a merged tree.

The user's own entries stay as they are, and boot the untouched tree. The copies stand in the file
itself, because U-Boot rejects the whole menu if a file that it includes is missing.
"""

import os
import re
from functools import cached_property, partial

from . import version1
from .bootfile import BootFile
from .extlinux_conf import Entry, argument, default_entry, default_lines, entries, keyword
from .hooks import HEADER, refresh_command
from .job import Job, check_later_overlay
from .kernel import release_of
from .loader import Loader
from .record import digest
from .sources import FDT_MAGIC
from .system import Refusal
from .tree import Tree
from .trees import find_kernels_tree, find_tree, read_tree

# U-Boot looks in /extlinux and /boot/extlinux of a partition, which may be mounted in these places.
FILES = [f"{folder}/extlinux/extlinux.conf"
         for folder in ("/boot/firmware", "/boot", "/boot/boot", "")]
DROP_IN = "/etc/u-boot-menu/conf.d/zz-tft-panels.conf"

SUFFIX = "-tft"
TITLE = ", with the TFT display"
NOTE = "# Added by panel-setup. Edit the original entry, and then run: panel-setup --refresh"
OUR_TREE = re.compile(r".*/tft-panels-[^/]*\.dtb")


def _digest(entry: Entry) -> str:
    return digest(os.fsencode("\n".join(entry.body)))


def _is_rescue(entry: Entry) -> bool:
    return bool(re.fullmatch("l[0-9]+r", entry.label))


class Extlinux(Loader):
    name = "extlinux"
    title = "U-Boot, from extlinux.conf"
    recovery = 'choose an entry without "with the TFT display" in U-Boot\'s menu'

    @cached_property
    def file(self) -> BootFile:
        file = self.changes.open(next(filter(self.system.exists, FILES), FILES[1]))
        file.is_generated = b"use: u-boot-update" in (file.found or b"") or (
            file.name == FILES[1] and not file.found and self._has_u_boot_menu)
        return file

    @property
    def _has_u_boot_menu(self) -> bool:
        return any(map(self.system.exists, ("/usr/sbin/u-boot-update", "/etc/default/u-boot")))

    def boots(self, running: Tree) -> bool:
        return self.file.found is not None

    def loads_a_tree(self) -> bool:
        entry = default_entry(self.file)
        return bool(entry and entry.all("fdt", "fdtdir"))

    def _is_mount_point(self, name: str) -> bool:
        table = self.system.read("/proc/mounts") or self.system.read("/etc/fstab")
        return (self.system.path(name).is_mount()
                or bool(re.search(rf"^[^#\s]\S*\s+{name}/?\s", table, re.M)))

    @cached_property
    def _partition(self) -> str:
        """Where the partition with extlinux.conf is mounted, with "" for the root."""
        folder = self.file.name.removesuffix("/extlinux/extlinux.conf")
        if not folder.endswith("/boot") or self._is_mount_point(folder):
            return folder

        # A copy of a system has no mount table, but its kernel can be in only one of the places.
        above, entry = folder.removesuffix("/boot"), default_entry(self.file)
        image = entry.get("linux") if entry else ""
        is_here = (image.startswith("/") and self.system.exists(folder + image)
                   and not self.system.exists(above + image))
        return folder if is_here else above

    def _in_linux(self, name: str) -> str:
        if name.startswith("/"):
            return self._partition + name
        return f"{self.file.name.rpartition('/')[0]}/{name}"

    def _keep_as_users(self, copy: Entry, original: Entry | None) -> None:
        """It loses only our tree, for which it gets that of its original."""
        line = copy.all("fdt")[0]
        if original and original.all("fdt"):
            line.raw = original.all("fdt")[0].raw.rstrip("\r\n") + self.file.eol
        else:
            self.file.drop([line])
        self.system.warn(f"{copy.start}: the entry {copy.label} was edited, so from now on it "
                         "counts as one of yours")

    def _take_out_copies(self) -> None:
        found = entries(self.file)
        copies = [entry for entry in found if OUR_TREE.fullmatch(entry.get("fdt"))]
        originals = {entry.label: entry for entry in found if entry not in copies}
        unedited = {*self.changes.old.values("entry"), *map(_digest, originals.values())}

        self.file.drop(line for line in self.file.lines if line.raw.strip() == NOTE)
        for copy in copies:
            has_our_title = [line.text.endswith(TITLE) for line in copy.all("menu")] == [True]
            if _digest(copy) in unedited and has_our_title:
                self.file.drop([copy.start, *copy.lines])
            else:
                self._keep_as_users(copy, originals.get(copy.label.removesuffix(SUFFIX)))

        labels = [entry.label for entry in entries(self.file)]
        recorded = self.changes.old.values("line", self.file.name)
        for line in default_lines(self.file):
            if not argument(line).endswith(SUFFIX) or argument(line) in labels:
                continue
            if line.text in recorded or not recorded:
                self.file.drop([line])
            else:
                # The user has chosen another copy, so its original becomes their default.
                line.raw = "".join(line.raw.rsplit(SUFFIX, 1))

    def taken_out(self) -> list[str]:
        trees = [name for name in self.changes.old.values("file") if OUR_TREE.fullmatch(name)]
        return super().taken_out() + ([] if any(map(self.system.exists, trees)) else trees)

    def _take_out_version1(self) -> None:
        if version1.DROP_IN.fullmatch(self.system.read(DROP_IN)):
            self.changes.adopt(DROP_IN)
        folders = version1.unlist_overlay(self.file)
        if not self.changes.old.get("loader"):
            for folder in {"/boot/dtbo/", *folders}:
                for name in version1.overlay_files(folder):
                    self.changes.adopt(name)
                    self.changes.adopt(f"/boot{name}")

    def remove(self) -> None:
        self._take_out_version1()
        self._take_out_copies()

    def _base(self, job: Job, entry: Entry, release: str) -> Tree:
        image = self._in_linux(entry.get("linux").partition("#")[0])
        if (self.system.content(image) or b"").startswith(FDT_MAGIC):
            raise Refusal(f"{image} is a FIT image, which brings its own device tree; merge the "
                          "overlay into that with --base and --output")
        for line in entry.all("fdtoverlays"):
            for name in argument(line).split():
                if re.fullmatch(rf"(.*/)?tft-({'|'.join(version1.MODULES)})\.dtbo", name):
                    raise Refusal(f"{line} loads one of these overlays already; take that out")

        if entry.get("fdt"):
            return read_tree(self.system, self._in_linux(entry.get("fdt")))
        found = entry.get("fdtdir") and find_tree(self.system, job.running,
                                                  self._in_linux(entry.get("fdtdir")))
        if not found and not self.system.exists(image):
            raise Refusal(f"{entry.start}: cannot tell where U-Boot finds this entry's files, as "
                          f"there is no {image}; merge the overlay with --base and --output")
        if not found and (found := find_kernels_tree(self.system, job.running, release)):
            if entry == default_entry(self.file) and not self.changes.is_refresh:
                self.system.warn(f"{entry.start}: this entry boots U-Boot's own device tree; its "
                                 f"copy boots the kernel's, {found}")
        if not found:
            raise Refusal(f"{entry.start}: this entry loads no device tree for this board, and "
                          "its kernel has none installed; give it an fdt line")
        return read_tree(self.system, found)

    def _copy(self, job: Job, entry: Entry, label: str, is_default: bool) -> list[str]:
        release = release_of(self.system, self._in_linux(entry.get("linux")))
        merge = job.merge(release, partial(self._base, job, entry, release), is_default)
        if not merge:
            return []
        for line in entry.all("fdtoverlays") if is_default else []:
            for name in argument(line).split():
                check_later_overlay(self.system, merge, self._in_linux(name))

        stem = re.sub(r"[^\w.+-]", "_", f"{entry.label}-{release}".rstrip("-"), flags=re.A)
        name = self._in_linux(f"tft-panels-{stem}.dtb")
        self.changes.write(name, merge.tree.blob)
        self.changes.new.add("entry", _digest(entry))

        titles = [argument(line)[len("label"):].strip() for line in entry.menu("label")]
        return [NOTE, f"label {label}",
                f"\tmenu label {[entry.label, *titles][-1]}{TITLE}",
                f"\tfdt {name.removeprefix(self._partition)}", *entry.body]

    def _add_copies(self, job: Job, default: Entry) -> None:
        originals = entries(self.file)
        others = [entry for entry in originals
                  if entry != default and entry.get("linux") and not _is_rescue(entry)]
        taken, labels = {entry.label for entry in originals}, []
        for entry in default, *others:
            label = entry.label + SUFFIX
            while label in taken:
                label += SUFFIX
            taken.add(label)
            labels.append(label)

        # Without a default line, U-Boot would boot the first copy in place of a skipped entry.
        texts = self._copy(job, default, labels[0], is_default=True)
        if texts or default_lines(self.file):
            for entry, label in zip(others, labels[1:]):
                texts += self._copy(job, entry, label, is_default=False)
        first = self.file.lines.index(originals[0].start)
        self.file.insert(first, texts)

        # The last default line counts.
        if job.default:
            after = [self.file.lines.index(line) + 1 for line in default_lines(self.file)]
            self.file.insert(max(after, default=first), [f"default {labels[0]}"])
            self.require_line(self.file, f"default {labels[0]}")

    def install(self, job: Job) -> None:
        self.file.require_text()
        self._take_out_version1()
        self._take_out_copies()

        default = default_entry(self.file)
        includes = [line for line in self.file.lines if keyword(line) == "include"]
        if includes or not default or not default.get("linux"):
            cause = (f"{includes[0]} includes another file, which may change the default entry"
                     if includes else f"{self.file.name} has no default entry with a kernel")
            raise Refusal(f"{cause}; correct that, or merge the overlay with --base and --output")
        self._add_copies(job, default)

        if self._has_u_boot_menu:
            self.changes.write(DROP_IN, (
                f"{HEADER}# u-boot-update writes extlinux.conf anew, so add the entries for the "
                "display when it ends.\n"
                f"tft_panels_refresh() {{\n\t{refresh_command(self.system)}\n}}\n"
                '[ "${0##*/}" != u-boot-update ] || trap tft_panels_refresh EXIT\n').encode())
