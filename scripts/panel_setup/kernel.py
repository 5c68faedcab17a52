# SPDX-License-Identifier: GPL-2.0-only
"""The kernel that will boot, and whether it has the drivers for a tree."""

import contextlib
import re
import zlib
from collections.abc import Iterable, Iterator

from . import catalog
from .merge import Merge
from .system import System
from .tree import Node

GZIP_MAGIC = b"\x1f\x8b\x08"


def newest(releases: Iterable[str]) -> str:
    return max(releases, default="",
               key=lambda release: [int(number) for number in re.findall("[0-9]+", release)])


def _flavour(release: str) -> list[str]:
    """Such as "armmp", or "rpi" and "v8": the parts that stay the same from release to release."""
    parts = re.split("[-+]", release)[1:]
    return [re.sub(r"^(bone|r)[0-9]+$", r"\1", part) for part in parts
            if not re.fullmatch(r"|[0-9]{1,3}|1[0-9]{3}|(deb|bpo|rpt).*|rpi[0-9]+", part)]


def likely_release(system: System, flavour: str = "") -> str:
    """The newest installed kernel of this flavour, or else of the running one."""
    releases = [name.split("/")[-2] for name in system.find("/lib/modules", "*/modules.dep")]
    running = system.read("/proc/sys/kernel/osrelease").strip()
    return (newest(release for release in releases if flavour in _flavour(release))
            or newest(release for release in releases if _flavour(release) == _flavour(running))
            or newest(releases) or running)


def release_of(system: System, image: str) -> str:
    """By the image's name, by the installed kernel that it is a copy of, or by its banner."""
    for name in system.path(image).name, image.rpartition("/")[2]:
        if found := re.fullmatch(r"(?:vmlinu[xz]|z?Image)-([0-9]+\.[0-9].*)", name):
            return found[1]

    content = system.content(image) or b""
    for name in system.find("/boot", "vmlinuz-[0-9]*") if content else []:
        if system.content(name) == content:
            return name.partition("vmlinuz-")[2]

    with contextlib.suppress(zlib.error, ValueError):
        content += zlib.decompressobj(31).decompress(content[content.index(GZIP_MAGIC):])
    banner = re.search(rb"Linux version ([0-9]+\.[!-~]+) ", content)
    return banner[1].decode() if banner else ""


def _how_to_build(system: System, release: str) -> str:
    if (re.search("v8|2712", release) and system.find("/lib", "ld-linux-armhf*")
            and not system.find("/lib", "ld-linux-aarch64*")):
        return ("a 32-bit system has no headers for its 64-bit kernel; set arm_64bit=0 in "
                "config.txt and reboot, or on a Pi 5 install the 64-bit system")
    if (system.path(f"/lib/modules/{release}") / "build").is_symlink():
        return f"run 'dkms autoinstall -k {release}', which names any option that this kernel lacks"
    if release.endswith("+"):
        return ("no package has the headers of a kernel that is from rpi-update or built by hand; "
                "go back to the packaged kernel, or install this one's source (with rpi-source on "
                f"a Pi) and run 'dkms autoinstall -k {release}'")
    return f"install linux-headers-{release}, and DKMS will build it"


def _needed_devices(merge: Merge) -> list[Node]:
    """Those that the overlays add, and those that they refer to and leave enabled."""
    named = {merge.tree.label(label) for overlay in merge.overlays for label in overlay.labels}
    return [node for node in merge.tree.devices()
            if node.path not in merge.base.nodes or named & {*node.lineage(), *node.walk()}]


def missing_drivers(system: System, release: str, merge: Merge) -> Iterator[str]:
    folder = f"/lib/modules/{release}"
    if not release or not system.exists(f"{folder}/modules.dep"):
        system.warn("cannot check the drivers: /lib/modules has no modules.dep for "
                    + (release or "any kernel"))
        return

    listed = system.read(f"{folder}/modules.dep") + system.read(f"{folder}/modules.builtin")
    present = set(re.findall(r"(\w+)\.ko", listed.replace("-", "_")))
    needed = {name for node in _needed_devices(merge) for name in node.strings("compatible")}

    for compatible, module in catalog.our_drivers().items():
        if compatible in needed and module.replace("-", "_") not in present:
            yield (f"{module} is not built for {release}, the kernel that will boot: "
                   + _how_to_build(system, release))
    for compatible, driver in catalog.kernel_drivers().items():
        if compatible in needed and driver.module.replace("-", "_") not in present:
            yield (f"the kernel {release} lacks {driver.module}: install or build one with "
                   f"CONFIG_{driver.option}")
