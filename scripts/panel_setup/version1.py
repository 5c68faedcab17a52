# SPDX-License-Identifier: GPL-2.0-only
"""Recognises what panel-setup 0.1.0 wrote. It kept no record, and owned a block of each file."""

import re

from .bootfile import BootFile, Line
from .record import digest

BEGIN = "# panel-setup begin: run panel-setup to change these lines"
END = "# panel-setup end"

# It put this before a line of the user's that was in the way.
MUTED = "#panel-setup# "

MODULES = "urt", "urt-touch", "edt", "tecenstar", "varitronix", "varitronix-gpmc"
OVERLAY = f"tft-({'|'.join(MODULES)})-setup(-pi5)?"

DROP_IN = re.compile(r"# Written by panel-setup\. Without a list, .*\nU_BOOT_FDT_OVERLAYS=.*\n")

_LOADS = re.compile(rf"dtoverlay={OVERLAY}(,.*)?|uboot_overlay_addr.=/lib/firmware/{OVERLAY}\.dtbo")
_CONTINUES = re.compile(r"dtparam=(rotate|brightness|pwm_\w+|pclk_sample|de_mode|unchecked_timing"
                        r"|\w+_delay_ms|[hv]flip|inv[xy]|swapxy|vci_uv|bgr|invert|frame_rate"
                        r"|high_speed|direct_gpio|write_only|\w+_pin)=.*")
_SURROUNDS = re.compile(r"\[(all|pi[0-5])\]|enable_uboot_overlays=1"
                        r"|disable_uboot_overlay_(video|adc|emmc)=1")


def overlay_files(folder: str) -> list[str]:
    return [f"{folder}tft-{module}-setup{model}.dtbo" for module in MODULES
            for model in ("", "-pi5")]


def block(file: BootFile) -> list[Line]:
    """Its own lines of the block, which may have gained others or lost a marker."""
    texts = [line.raw.strip() for line in file.lines]
    ours = set()
    for at, text in enumerate(texts):
        continues = at - 1 in ours and texts[at - 1].startswith("dt") and _CONTINUES.fullmatch(text)
        if text in (BEGIN, END) or _LOADS.fullmatch(text) or continues:
            ours.add(at)
    if BEGIN not in texts and END not in texts:
        return [file.lines[at] for at in sorted(ours)]

    first, last = min(ours), max(ours)
    while first and texts[first] != BEGIN and _SURROUNDS.fullmatch(texts[first - 1]):
        first -= 1
    while last + 1 < len(texts) and texts[last] != END and _SURROUNDS.fullmatch(texts[last + 1]):
        last += 1
    ours |= {at for at in range(first, last + 1) if _SURROUNDS.fullmatch(texts[at])}

    # The block began with a line end of its own.
    if first and texts[first] == BEGIN:
        if not texts[first - 1]:
            ours.add(first - 1)
        else:
            before = file.bom + "".join(line.raw for line in file.lines[:first])
            file.unterminated = digest(before.removesuffix(file.eol).replace(MUTED, "")
                                       .encode("utf-8", "surrogateescape"))
    return [file.lines[at] for at in sorted(ours)]


def unmute(file: BootFile) -> None:
    for line in file.lines:
        line.raw = line.raw.removeprefix(MUTED)


def unlist_overlay(file: BootFile) -> list[str]:
    """Takes its overlay off the fdtoverlays lines of extlinux.conf, and returns the folders."""
    folders = []
    for line in list(file.lines):
        found = re.match(rf"(?i:\s*fdtoverlays)[^#]*?([ \t]+(\S*){OVERLAY}\.dtbo)(?!\S)", line.raw)
        if not found:
            continue
        folders.append(found[2])
        line.raw = line.raw[:found.start(1)] + line.raw[found.end(1):]
        if line.raw.strip() == "fdtoverlays":
            # It had moved the end of the line before this one here.
            previous = file.lines[file.lines.index(line) - 1]
            previous.raw = previous.raw.rstrip("\r\n") + line.raw.partition("fdtoverlays")[2]
            file.drop([line])
    return folders
