# SPDX-License-Identifier: GPL-2.0-only
"""The data files that describe the boards and the modules."""

import sys
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from .system import Refusal, own_folder

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib


@dataclass
class Variant:
    """One kind of base tree, and the conditions that tell it from the others."""
    suffix: str = ""
    macros: str = ""
    compatible: str = ".*"
    has_node: str = "/"
    has_cell: dict[str, Any] = field(default_factory=dict)
    unsupported: str = ""


@dataclass
class NodeRule:
    """Finds a node without its label. Each condition that is given must hold."""
    compatible: str = ""
    address: int | None = None
    name: str = ".*"
    below: str = ""


@dataclass
class Driver:
    module: str
    option: str


@dataclass
class PairingWarning:
    modules: list[str]
    text: str
    compatible: str = ".*"


@dataclass
class BoardData:
    name: str
    title: str
    compatible: list[str]
    variants: list[Variant]
    nodes: dict[str, NodeRule]
    drivers: dict[str, Driver]
    warnings: list[PairingWarning]


def _board(path: Path) -> BoardData:
    try:
        data = tomllib.loads(path.read_text("utf-8-sig"))
        return BoardData(
            path.parent.name, data["title"], data["compatible"],
            [Variant(**item) for item in data.get("variants", [{}])],
            {label: NodeRule(**item) for label, item in data.get("nodes", {}).items()},
            {name: Driver(**item) for name, item in data.get("drivers", {}).items()},
            [PairingWarning(**item) for item in data.get("warnings", [])])
    except (ValueError, KeyError, TypeError) as error:
        raise Refusal(f"{path} is not a valid board file: {error}") from None


@cache
def boards() -> list[BoardData]:
    return [_board(path) for path in sorted(own_folder("boards").glob("*/board.toml"))]


def our_drivers() -> dict[str, str]:
    """The kernel module for each compatible of ours."""
    rgb = ("urt,umnh-8229md-t", "edt,etmv570g2dhu-dpi", "tecenstar,cog-t430mini-18",
           "auo,a018an02", "panel-tft-rgb")
    return {**dict.fromkeys(rgb, "panel-tft-rgb"), "varitronix,cog-t180mlh-02": "hd66773",
            "focaltech,ft5406": "ft5406"}


def mainline_compatibles() -> dict[str, str]:
    """Our compatible for each of mainline's that describes the same hardware."""
    return {"edt,etmv570g2dhu": "edt,etmv570g2dhu-dpi", "edt,edt-ft5406": "focaltech,ft5406"}


def kernel_drivers() -> dict[str, Driver]:
    return {compatible: driver for board in boards()
            for compatible, driver in board.drivers.items()}
