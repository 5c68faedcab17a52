# SPDX-License-Identifier: GPL-2.0-only
"""Where an overlay comes from: the shipped ones, or a file of the user's."""

import re
from dataclasses import dataclass
from pathlib import Path

from .overlay import Overlay
from .system import IS_CLONE, SHARE, Refusal, System, own_folder, run
from .tree import Tree

FDT_MAGIC = b"\xd0\x0d\xfe\xed"


def _shipped_folder(system: System, folder: str) -> Path:
    installed = system.path(f"{SHARE}/overlays")
    return installed if any(installed.glob(f"{folder}/tft-*.dtbo")) else own_folder("overlays")


def built_modules(system: System, folder: str = "*") -> list[str]:
    found = _shipped_folder(system, folder).glob(f"{folder}/tft-*.dtbo")
    return sorted({path.stem.removeprefix("tft-") for path in found})


def shipped_modules(system: System, folder: str) -> list[str]:
    modules = built_modules(system, folder)
    if not modules:
        raise Refusal("there are no overlays for this board; "
                      + ("run 'make overlays'" if IS_CLONE else "install tft-panels-dkms again"))
    return modules


def shipped_overlay(system: System, folder: str, module: str) -> Overlay:
    known = shipped_modules(system, folder)
    if module not in known:
        raise Refusal(f"this board has no module named {module!r}; choose {', '.join(known)}")
    path = _shipped_folder(system, folder) / folder / f"tft-{module}.dtbo"
    return Overlay(path.read_bytes(), module)


@dataclass
class OwnOverlay:
    name: str
    content: bytes      # a blob, or source that has been through cpp

    def compile(self, base: Tree) -> Overlay:
        """Gives the base a label for each node that the source refers to by its path."""
        if self.content.startswith(FDT_MAGIC):
            return Overlay(self.content, self.name)

        def by_label(reference: re.Match[str]) -> str:
            # The overlay may be about to make the node. If it does not, that is reported later.
            node = base.add(reference[1].rstrip("/") or "/")
            labels = base.labels_of(node)
            if not labels:
                labels = ["path" + re.sub(r"\W", "_", node.path)]
                base.add_label(labels[0], node)
            return f"&{labels[0]}"

        # A reference that opens a block is the target of a fragment, which dtc does by path.
        text = re.sub(r"&\{(/[^{}]*)\}(?!\s*\{)", by_label, self.content.decode("latin-1"))
        if "/plugin/" not in text:
            text = re.sub(r"(^|;)(\s*)/(\s*\{)", r"\1\2&{/}\3", text.replace("/dts-v1/;", ""),
                          flags=re.M)
            text = f"/dts-v1/; /plugin/;\n{text}"
        return Overlay(run("dtc", "-q", "-@", "-O", "dtb", stdin=text.encode("latin-1")), self.name)

    @property
    def deletes(self) -> bool:
        return not self.content.startswith(FDT_MAGIC) and b"/delete-" in self.content


def read_own_overlay(system: System, path: Path) -> OwnOverlay:
    content = path.read_bytes()
    if content.startswith(FDT_MAGIC):
        return OwnOverlay(path.name, content)
    if b"\0" in content:
        raise Refusal(f"{path} is neither a compiled overlay nor plain text")

    headers = [system.path(name) for kind in ("source", "build")
               for name in system.find("/lib/modules", f"*/{kind}/include")]
    folders = [f"-I{folder}" for folder in (own_folder("examples"), *headers)]
    text = run("cpp", "-nostdinc", "-undef", "-D__DTS__", *folders, "-x", "assembler-with-cpp",
               path.absolute())
    if re.search(rb'/include/\s*"', text):
        raise Refusal(f"{path} uses /include/, whose file would be missing at the next kernel "
                      "upgrade; write #include instead")
    return OwnOverlay(path.name, text)
