# SPDX-License-Identifier: GPL-2.0-only
"""The one line of a Raspberry Pi's config.txt that is ours. It includes a file of our own."""

from . import version1
from .bootfile import BootFile, Line
from .pi_config import drop_keeping_filters, filters_at, included

OUR_FILE = "tft-panels.txt"
INCLUDE = f"include {OUR_FILE}"
NOTE = "# Added by panel-setup, for the TFT display:"


def our_lines(file: BootFile) -> list[Line]:
    texts = ["", *(line.raw.strip() for line in file.lines)]
    return [line for previous, text, line in zip(texts, texts[1:], file.lines)
            if text == NOTE or included(line) == OUR_FILE or (previous, text) == (NOTE, "[all]")]


def has_include(file: BootFile) -> bool:
    return any(included(line) == OUR_FILE for line in file.lines)


def add_include(file: BootFile) -> None:
    """It stays where it stands, or takes the place of version 0.1.0's block, or goes last."""
    block = version1.block(file)
    if has_include(file):
        for line in our_lines(file):
            line.is_ours = True
    else:
        at = file.lines.index(block[0]) if block else len(file.lines)
        is_filtered = bool(filters_at(file.lines[:at])[None])
        file.insert(at, [NOTE, *["[all]"] * is_filtered, INCLUDE])
    drop_keeping_filters(file, block)


def remove_include(file: BootFile) -> None:
    drop_keeping_filters(file, our_lines(file))
