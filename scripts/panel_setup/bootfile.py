# SPDX-License-Identifier: GPL-2.0-only
"""A boot configuration file of the user's, to which we add lines and from which we take them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from .record import digest
from .system import Refusal, System

BOM = "\ufeff"
EOL = r"(?:\r\n|\n|\r)"


@dataclass(eq=False)
class Line:
    file: "BootFile"
    number: int         # in the file as it was read, or 0 if it is new
    raw: str            # with its line end
    is_ours: bool = False

    def __str__(self) -> str:
        return f"{self.file.name}:{self.number}"

    @property
    def text(self) -> str:
        """Without a comment, and without the space around it."""
        return re.sub(r"(^|\s)#.*", "", self.raw).strip()


class BootFile:
    def __init__(self, system: System, name: str) -> None:
        self.name = name
        self.found = system.content(name)
        text = (self.found or b"").decode("utf-8", "surrogateescape")
        self.bom = BOM if text.startswith(BOM) else ""
        self.eol = (re.findall(EOL, text) or ["\n"])[0]
        self.lines = [Line(self, number, raw) for number, raw in enumerate(
            re.findall(rf"[^\r\n]*{EOL}|[^\r\n]+", text.removeprefix(BOM)), 1)]

        # Whether another program writes the whole file, so that a backup would soon be stale
        self.is_generated = False
        # The digest of the user's text, if its last line had no end until we added one
        self.unterminated = ""

    def _encode(self, lines: Iterable[Line]) -> bytes:
        return (self.bom + "".join(line.raw for line in lines)).encode("utf-8", "surrogateescape")

    @property
    def users_text(self) -> bytes:
        text = self._encode(line for line in self.lines if not line.is_ours)
        bare = text.removesuffix(self.eol.encode())
        return bare if digest(bare) == self.unterminated else text

    @property
    def has_ours(self) -> bool:
        return any(line.is_ours for line in self.lines)

    @property
    def content(self) -> bytes:
        return self._encode(self.lines) if self.has_ours else self.users_text

    def require_text(self) -> None:
        if b"\0" in (self.found or b""):
            raise Refusal(f"{self.name} has NUL bytes, as after a power cut or when saved as "
                          "UTF-16; restore it, or save it as plain text")

    def insert(self, index: int, texts: list[str]) -> None:
        if index and not self.lines[index - 1].raw.endswith(("\r", "\n")):
            self.unterminated = digest(self.users_text)
            self.lines[index - 1].raw += self.eol
        self.lines[index:index] = [Line(self, 0, text + self.eol, is_ours=True) for text in texts]

    def drop(self, lines: Iterable[Line]) -> None:
        gone = set(lines)
        self.lines = [line for line in self.lines if line not in gone]
