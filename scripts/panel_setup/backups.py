# SPDX-License-Identifier: GPL-2.0-only
"""The copy of the user's own text that is kept beside each boot file that we have added to."""

import re
from collections import Counter

from .bootfile import BootFile
from .version1 import MUTED


def backup_name(file: BootFile) -> str:
    return f"{file.name}.panel-setup.bak"


def _keywords(text: bytes) -> Counter[bytes]:
    """A line that has another value now, or that was only commented out, is not lost."""
    lines = (line.removeprefix(MUTED.encode()).strip(b"# \t") for line in text.splitlines())
    return Counter(re.split(rb"[=\s]", line)[0] for line in lines if line)


def is_needed(backup: bytes, file: BootFile) -> bool:
    """Whether the backup has something that the file has lost."""
    text = file.users_text
    is_cut_short = backup.rstrip() != text.rstrip() and backup.startswith(text.rstrip(b"\0"))
    # A generated file loses lines whenever a kernel is removed.
    return is_cut_short or (not file.is_generated and bool(_keywords(backup) - _keywords(text)))
