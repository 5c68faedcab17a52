# SPDX-License-Identifier: GPL-2.0-only
"""The record of what panel-setup was asked for and what it wrote. panel-doctor reads it too.

Each line has a kind and its fields, separated by tabs:

    format        2                   the version of this format
    argument      WORD                the module or a setting, in order
    overlay       NAME                the name of the user's overlay, of which a copy is kept
    loader        NAME                the way of booting that was set up
    boot          ID                  the boot during which the files last changed
    file          PATH DIGEST         a file that is wholly ours
    folder        PATH                a folder that we made
    line          PATH TEXT           a line that the next boot needs in this file
    entry         DIGEST              the body of an entry that we added to extlinux.conf
    unterminated  PATH DIGEST         the user's text, if we had to end its last line
    node          PATH                a node that the user's overlay adds, or has added
    skipped       RELEASE REASON      a kernel that boots without the display
"""

import hashlib
from collections.abc import Iterable

from .system import Refusal, System

STATE = "/var/lib/tft-panels"
RECORD = f"{STATE}/setup"
FORMAT = "2"

_FIELDS = {"format": 1, "argument": 1, "overlay": 1, "loader": 1, "boot": 1, "file": 2, "folder": 1,
           "line": 2, "entry": 1, "unterminated": 2, "node": 1, "skipped": 2}

Row = tuple[str, ...]


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class Record:
    def __init__(self, rows: Iterable[Row] = ()) -> None:
        self.rows = list(dict.fromkeys(rows))

    def add(self, *row: str) -> None:
        row = tuple(field.replace("\t", " ").replace("\n", " ") for field in row)
        if row not in self.rows:
            self.rows.append(row)

    def get(self, kind: str) -> list[Row]:
        return [row[1:] for row in self.rows if row[0] == kind]

    def values(self, kind: str, *key: str) -> list[str]:
        """The next field of each row that begins with this kind and key."""
        return [row[len(key)] for row in self.get(kind) if row[:len(key)] == key]

    @property
    def content(self) -> bytes:
        rows = [("format", FORMAT), *self.rows]
        return "".join("\t".join(row) + "\n" for row in rows).encode("utf-8", "surrogateescape")


def read_record(system: System) -> Record:
    lines = system.read(RECORD).splitlines()
    rows = [row for row in (tuple(line.split("\t")) for line in lines)
            if _FIELDS.get(row[0]) == len(row) - 1]
    formats = Record(rows).values("format")
    if formats and formats != [FORMAT]:
        raise Refusal(f"{RECORD} is from a later panel-setup; use that version to remove it")
    if len(rows) != len(lines):
        system.warn(f"{RECORD} is damaged, so files that it no longer names are left alone")
    return Record(row for row in rows if row[0] != "format")
