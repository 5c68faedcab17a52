# SPDX-License-Identifier: GPL-2.0-only
"""Reads extlinux.conf as U-Boot's boot/pxe_utils.c does."""

from dataclasses import dataclass, field

from .bootfile import BootFile, Line

ALIASES = {"kernel": "linux", "devicetree": "fdt", "devicetreedir": "fdtdir",
           "devicetree-overlay": "fdtoverlays", "ontimeout": "default"}

# Any other keyword ends an entry.
IN_AN_ENTRY = ("menu", "linux", "append", "initrd", "fdt", "fdtdir", "fdtoverlays", "localboot",
               "ipappend", "kaslrseed")


def keyword(line: Line) -> str:
    word = "".join(line.text.split()[:1]).lower()
    return ALIASES.get(word, word)


def argument(line: Line) -> str:
    return "".join(line.text.split(None, 1)[1:])


@dataclass
class Entry:
    start: Line
    lines: list[Line] = field(default_factory=list, compare=False)

    @property
    def label(self) -> str:
        return argument(self.start)

    def all(self, *names: str) -> list[Line]:
        return [line for line in self.lines if keyword(line) in names]

    def get(self, name: str) -> str:
        return "".join(map(argument, self.all(name)[:1]))

    def menu(self, name: str) -> list[Line]:
        return [line for line in self.all("menu") if argument(line).lower().split()[:1] == [name]]

    @property
    def body(self) -> list[str]:
        """The lines that a copy of this entry shares with it."""
        return [line.raw.rstrip("\r\n") for line in self.lines
                if keyword(line) not in ("menu", "fdt")]


def entries(file: BootFile) -> list[Entry]:
    found: list[Entry] = []
    is_open = False
    for line in file.lines:
        if keyword(line) == "label":
            found.append(Entry(line))
            is_open = True
        elif is_open and keyword(line) in IN_AN_ENTRY:
            found[-1].lines.append(line)
        elif line.text:
            is_open = False
    return found


def default_lines(file: BootFile) -> list[Line]:
    return [line for line in file.lines if keyword(line) == "default"]


def default_entry(file: BootFile) -> Entry | None:
    """If no entry has the default's name, U-Boot tries them in order."""
    found = entries(file)
    names = [argument(line) for line in default_lines(file)[-1:]]
    names += [entry.label for entry in found if entry.menu("default")]
    chosen = [entry for entry in found if entry.label in names[:1]]
    return [*found[:1], *chosen][-1] if found else None
