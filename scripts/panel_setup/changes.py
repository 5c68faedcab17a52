# SPDX-License-Identifier: GPL-2.0-only
"""Collects the changes of one run, and makes them so that the board boots after any step."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path

from . import backups, storage
from .bootfile import BootFile
from .record import RECORD, Record, digest, read_record
from .storage import Write
from .system import Refusal, System

# The rows that say what is ours. An interrupted run must leave those of both set-ups.
OWNERSHIP = "file", "folder", "line", "entry", "unterminated", "loader", "node"


class Changes:
    """A file of the old record that is not written again is deleted."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.old = read_record(system)
        self.new = Record()
        self.is_refresh = False
        self._boot_files: dict[Path, BootFile] = {}
        self._wanted: dict[Path, Write | None] = {}

    def open(self, name: str) -> BootFile:
        path = self.system.path(name)
        if path not in self._boot_files:
            file = self._boot_files[path] = BootFile(self.system, name)
            file.unterminated = "".join(self.old.values("unterminated", name)[-1:])
        return self._boot_files[path]

    def adopt(self, name: str) -> None:
        """Counts a file as ours although the record lacks it."""
        content = self.system.content(name)
        if content is not None:
            self.old.add("file", name, digest(content))

    def is_users(self, name: str) -> bool:
        """Whether something is there that we did not write, or that has been edited since."""
        content = self.system.content(name)
        if content is None:
            return self.system.exists(name)
        return bool(content) and digest(content) not in self.old.values("file", name)

    def write(self, name: str, content: bytes) -> None:
        """Writes a file that is wholly ours."""
        if self.is_users(name) and self.system.content(name) != content:
            if self.is_refresh:
                # One edited file must not keep a new kernel from getting its tree.
                self.system.warn(f"{name} was edited after panel-setup wrote it, so it is left")
                return
            raise Refusal(f"{name} was edited, or was not written by panel-setup; move it away")
        self.new.add("file", name, digest(content))
        self._wanted[self.system.path(name)] = Write(content, 0o755 if content[:2] == b"#!"
                                                     else 0o644)

    def overwrite(self, name: str, content: bytes) -> None:
        """Writes a file that another program owns, and that stays when we are removed."""
        self._wanted[self.system.path(name)] = Write(content, 0o644)

    def _save(self, path: Path, file: BootFile) -> None:
        mode = path.stat().st_mode & 0o777 if file.found is not None else 0o644
        backup_name = backups.backup_name(file)
        backup = self.system.content(backup_name)
        # A file that we made has no backup, and one that was there but empty has an empty one.
        was_there = bool(file.users_text) or backup is not None or file.found == b""

        if backup is not None and backups.is_needed(backup, file):
            self.system.warn(f"{backup_name} has lines that {file.name} now lacks, so it is kept; "
                             "copy back what you need, and then delete it")
        elif file.has_ours and was_there and not file.is_generated:
            self._wanted[self.system.path(backup_name)] = Write(file.users_text, mode)
        else:
            self._wanted[self.system.path(backup_name)] = None

        if file.content != (file.found or b""):
            self._wanted[path] = Write(file.content, mode) if file.content or was_there else None
        if file.has_ours and file.unterminated:
            self.new.add("unterminated", file.name, file.unterminated)

    def plan(self) -> dict[Path, Write | None]:
        """Returns what differs from the disk: our files, then the user's, with None to delete."""
        ours = set(self._wanted)
        for path, file in self._boot_files.items():
            if path not in ours:
                self._save(path, file)

        for name in self.old.values("file"):
            if self.system.path(name) in self._wanted:
                continue
            if self.is_users(name):
                self.system.warn(f"{name} was edited after panel-setup wrote it, so it is left")
            else:
                self._wanted[self.system.path(name)] = None

        return {path: write for path, write in self._wanted.items()
                if (write and write.content) != (path.read_bytes() if path.is_file() else None)}

    def commit(self, plan: dict[Path, Write | None]) -> None:
        writes = {path: write for path, write in plan.items() if write}
        record = self.system.path(RECORD)
        self._complete_record([record, *writes], bool(plan))

        both = Record([*self.new.rows, *(row for row in self.old.rows if row[0] in OWNERSHIP)])
        try:
            with self._recorded(both) if self.new.get("loader") and writes else nullcontext():
                storage.write_all(writes)
        except OSError as error:
            raise Refusal(f"cannot write {self.system.name(Path(error.filename))}: "
                          f"{error.strerror}") from None
        for path in (path for path in plan if path not in writes):
            storage.delete(path)
        for path in (*self._wanted, *self._boot_files, record):
            storage.discard_staged(path)

        folders = [self.system.path(name) for name in both.values("folder")]
        if self.new.get("loader"):
            if self.system.content(RECORD) != self.new.content:
                storage.write_all({record: Write(self.new.content, 0o644)})
        elif record.exists():
            storage.delete(record)
        for folder in sorted(folders, reverse=True):
            with suppress(OSError):
                folder.rmdir()

    def _complete_record(self, paths: list[Path], has_changed: bool) -> None:
        for name in self.old.values("folder"):
            self.new.add("folder", name)
        for folder in (folder for path in paths for folder in storage.missing_folders(path)):
            self.new.add("folder", self.system.name(folder))

        this_boot = self.system.read("/proc/sys/kernel/random/boot_id").split()
        for boot in this_boot if has_changed else self.old.values("boot"):
            self.new.add("boot", boot)

    @contextmanager
    def _recorded(self, record: Record) -> Iterator[None]:
        """The record is written first, so that it knows each file even after a power cut."""
        path, before = self.system.path(RECORD), self.system.content(RECORD)
        folders = storage.missing_folders(path)
        storage.write_all({path: Write(record.content, 0o644)})
        try:
            yield
        except OSError:
            if before is not None:
                storage.write_all({path: Write(before, 0o644)})
            else:
                storage.delete(path)
                for folder in reversed(folders):
                    folder.rmdir()
            raise
