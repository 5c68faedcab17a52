# SPDX-License-Identifier: GPL-2.0-only
"""The copy of the user's own text that is kept beside each boot file that we have added to."""

from .bootfile import BootFile
from .version1 import MUTED


def backup_name(file: BootFile) -> str:
    return f"{file.name}.panel-setup.bak"


def _lines(text: bytes) -> set[bytes]:
    """A line that was only commented out is not lost."""
    return {line.removeprefix(MUTED.encode()).strip(b"# \t") for line in text.splitlines()} - {b""}


def is_needed(backup: bytes, file: BootFile) -> bool:
    """Whether the backup has something that the file has lost."""
    if file.is_generated:
        # Its lines change with each kernel, so only a missing end counts.
        return backup != file.users_text and backup.startswith(file.users_text.rstrip(b"\0"))
    return bool(_lines(backup) - _lines(file.users_text))
