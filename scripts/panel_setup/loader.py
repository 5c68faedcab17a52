# SPDX-License-Identifier: GPL-2.0-only
"""What the ways of booting have in common."""

from abc import ABC, abstractmethod

from .bootfile import BootFile
from .changes import Changes
from .job import Job
from .system import Refusal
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

    @staticmethod
    def respect_removal(job: Job, file: BootFile, had_ours: bool) -> None:
        """A hook must not put back what the user took out, perhaps to get the board to boot."""
        if job.is_refresh and not had_ours and not file.is_generated:
            raise Refusal(f"the lines for the display are no longer in {file.name}; to have them "
                          "back, set the module up again, or else run 'panel-setup --remove'")

    def require_line(self, file: BootFile, text: str) -> None:
        self.changes.new.add("line", file.name, text)
