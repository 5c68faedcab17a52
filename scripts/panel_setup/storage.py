# SPDX-License-Identifier: GPL-2.0-only
"""Writes and deletes files so that a power cut leaves each of them whole."""

import contextlib
import os
from pathlib import Path
from typing import NamedTuple


class Write(NamedTuple):
    content: bytes
    mode: int


def _staged(path: Path) -> Path:
    return path.with_name(f"{path.name}.panel-setup.new")


def _sync(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def missing_folders(path: Path) -> list[Path]:
    return [folder for folder in reversed(path.parents) if not folder.exists()]


def write_all(writes: dict[Path, Write]) -> None:
    """Replaces the files in order. All that can fail for want of room or rights comes first."""
    with contextlib.ExitStack() as undo:
        for path, (content, mode) in writes.items():
            try:
                for folder in missing_folders(path):
                    folder.mkdir()
                    undo.callback(folder.rmdir)
                discard_staged(path)
                with _staged(path).open("xb") as file:
                    undo.callback(os.unlink, file.name)
                    # FAT has no modes, and may say so.
                    with contextlib.suppress(OSError):
                        os.chmod(file.name, mode)
                    file.write(content)
                _sync(_staged(path))
            except OSError as error:
                raise OSError(error.errno, error.strerror, path) from None
        undo.pop_all()

    for path in writes:
        os.replace(_staged(path), path)
        _sync(path.parent)


def discard_staged(path: Path) -> None:
    """Deletes what an interrupted run has left."""
    if _staged(path).exists():
        _staged(path).unlink()


def delete(path: Path) -> None:
    path.unlink()
    _sync(path.parent)
