# SPDX-License-Identifier: GPL-2.0-only
"""U-Boot with the boot.scr of Debian's flash-kernel, which loads /boot/dtbs/RELEASE/NAME.dtb."""

import re
from functools import partial

from .job import Job
from .kernel import newest
from .loader import Loader
from .system import Refusal
from .tree import Tree
from .trees import KERNEL_FOLDERS, our_devices, read_tree

SCRIPT = "/boot/boot.scr"

# flash-kernel installs a tree from here in preference to the kernel's.
PREFERRED = "/etc/flash-kernel/dtbs"

UNTOUCHED = "untouched.dtb"


class FlashKernel(Loader):
    name = "flash-kernel"
    title = "U-Boot, from the boot.scr of flash-kernel"
    recovery = (f"type 'setenv fdtfile {UNTOUCHED}' at U-Boot's prompt, and then "
                "'run distro_bootcmd', or 'boot' if that is not defined")

    def boots(self, running: Tree) -> bool:
        return "dtbs/${fk_kvers}" in self.system.read(SCRIPT)

    def _installed(self) -> dict[str, str]:
        """For each kernel, the copy of its tree that flash-kernel has made and linked to."""
        links = [name for name in self.system.find("/boot", "dtb-*")
                 if self.system.path(name).is_file()]
        return {name.removeprefix("/boot/dtb-"): self.system.name(self.system.path(name))
                for name in links if self.system.path(name).name.endswith(".dtb")}

    def _original(self, release: str, installed: str) -> str:
        file_name = installed.rpartition("/")[2]
        for folder in (folder for folder in KERNEL_FOLDERS if folder.startswith("/usr/")):
            for name in self.system.find(folder.format(release), f"**/{file_name}"):
                return name
        raise Refusal(f"the package of the kernel {release} has no {file_name}")

    def _base(self, release: str, installed: str) -> Tree:
        original = self._original(release, installed)
        if (self.system.content(installed) != self.system.content(original)
                and not our_devices(read_tree(self.system, installed))):
            raise Refusal(f"{installed} is not the tree of the kernel's package; run flash-kernel "
                          "to restore it, or merge the overlay into it with --base and --output")
        return read_tree(self.system, original)

    def _restore(self, release: str, installed: str) -> None:
        try:
            if our_devices(read_tree(self.system, installed)):
                original = self.system.content(self._original(release, installed))
                self.changes.overwrite(installed, original or b"")
        except Refusal as error:
            self.system.warn(f"cannot restore {installed}: {error}")

    def remove(self) -> None:
        if self.name in self.changes.old.values("loader"):
            for release, installed in self._installed().items():
                self._restore(release, installed)

    def install(self, job: Job) -> None:
        trees = self._installed()
        if not trees:
            raise Refusal("flash-kernel has installed no device tree in /boot/dtbs; run it first")

        # During an upgrade, flash-kernel writes the script for the newest kernel only after this.
        in_script = re.findall(r"setenv fk_kvers '(.*)'", self.system.read(SCRIPT))
        is_known = not self.changes.is_refresh and trees.keys() & in_script
        default = in_script[0] if is_known else newest(trees)

        for release, installed in trees.items():
            file_name = installed.rpartition("/")[2]
            for name in self.system.find(PREFERRED, f"**/{file_name}"):
                if self.changes.is_users(name):
                    raise Refusal(f"flash-kernel installs your own {name}; merge the overlay "
                                  "into that with --base and --output")

            merge = job.merge(release, partial(self._base, release, installed), release == default)
            if not merge:
                self._restore(release, installed)
                continue
            self.changes.write(f"/boot/dtbs/{release}/{UNTOUCHED}",
                               self.system.content(self._original(release, installed)) or b"")
            self.changes.overwrite(installed, merge.tree.blob)
            if release == default:
                self.changes.write(f"{PREFERRED}/{file_name}", merge.tree.blob)
