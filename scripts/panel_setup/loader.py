# SPDX-License-Identifier: GPL-2.0-only
"""What the ways of booting have in common."""

from abc import ABC, abstractmethod

from .bootfile import BootFile
from .changes import Changes
from .job import Job
from .tree import Tree


class Loader(ABC):
    name: str       # in the record
    title: str
    # How to boot the untouched tree
    recovery: str

    def __init__(self, changes: Changes) -> None:
        self.changes, self.system = changes, changes.system

    @abstractmethod
    def boots(self, running: Tree) -> bool:
        """Whether this is how the board boots."""

    @abstractmethod
    def remove(self) -> None:
        """Takes our lines out of the user's files. Our own files go by the record."""

    @abstractmethod
    def install(self, job: Job) -> None:
        """Replaces any earlier set-up."""

    def taken_out(self) -> list[str]:
        """The files from which the user has taken our lines, perhaps to get the board to boot."""
        old, names = self.changes.old, []
        for name in dict.fromkeys(old.values("line")):
            file, texts = self.changes.open(name), {*old.values("line", name)}
            texts = {text for text in texts if "tft" in text}
            if texts and not file.is_generated and not texts & {line.text for line in file.lines}:
                names.append(name)
        return names

    def require_line(self, file: BootFile, text: str) -> None:
        self.changes.new.add("line", file.name, text)
