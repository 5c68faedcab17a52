# SPDX-License-Identifier: GPL-2.0-only
"""The data files that describe the boards and the modules.

overlays/boards/raspberrypi/board.toml and overlays/modules/urt.toml explain the keys.
"""

from dataclasses import dataclass, field
from functools import cache
from typing import Any

from .datafile import Pattern, read
from .system import own_folder


@dataclass
class Variant:
    """One kind of base tree, and the conditions that tell it from the others."""
    suffix: str = ""
    macros: str = ""
    compatible: Pattern = ".*"
    has_node: str = "/"
    has_cell: dict[str, Any] = field(default_factory=dict)
    unsupported: str = ""


@dataclass
class NodeRule:
    """Finds a node without its label. Each condition that is given must hold."""
    compatible: Pattern = ""
    address: int | None = None
    name: Pattern = ".*"
    below: str = ""


@dataclass
class Driver:
    module: str
    option: str


@dataclass
class PairingWarning:
    modules: list[str]
    text: str
    compatible: Pattern = ".*"


@dataclass
class Part:
    """Something that the user must add between the board and the module."""
    text: str
    modules: list[str] | None = None
    if_wired: str = ""
    unless_wired: str = ""
    lines: dict[str, str] = field(default_factory=dict)
    through: dict[str, str] = field(default_factory=dict)


@dataclass
class Connector:
    title: str
    prefix: str
    pins: list[str]


@dataclass
class OverlayData:
    """How one overlay differs from the others of its board."""
    module: str = ""
    lines: dict[str, str] = field(default_factory=dict)


@dataclass
class BoardData:
    name: str
    title: str
    compatible: list[Pattern]
    variants: list[Variant] = field(default_factory=lambda: [Variant()])
    nodes: dict[str, NodeRule] = field(default_factory=dict)
    drivers: dict[str, Driver] = field(default_factory=dict)
    warnings: list[PairingWarning] = field(default_factory=list)
    modules: list[str] | None = None
    initramfs: list[str] = field(default_factory=list)
    lines: dict[str, str] = field(default_factory=dict)
    overlays: dict[str, OverlayData] = field(default_factory=dict)
    parts: list[Part] = field(default_factory=list)
    connectors: list[Connector] = field(default_factory=list)


@dataclass
class Device:
    """A node that one of our drivers binds to."""
    compatible: str
    driver: str
    title: str = ""
    mainline: str = ""
    pixel_clock_hz: list[int] = field(default_factory=list)


@dataclass
class Supply:
    name: str
    range: str
    maximum: str
    current: str
    sections: str


@dataclass
class ModuleData:
    name: str
    title: str
    extends: str = ""
    pins: list[str] = field(default_factory=list)
    devices: list[Device] = field(default_factory=list)
    lines: dict[str, str] = field(default_factory=dict)
    tied: dict[str, str] = field(default_factory=dict)
    supplies: list[Supply] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)


@cache
def boards() -> list[BoardData]:
    return [read(BoardData, path, path.parent.name)
            for path in sorted(own_folder("boards").glob("*/board.toml"))]


@cache
def modules() -> dict[str, ModuleData]:
    paths = sorted(own_folder("modules").glob("*.toml"), key=lambda path: path.stem)
    return {path.stem: read(ModuleData, path, path.stem) for path in paths}


@cache
def our_drivers() -> dict[str, str]:
    """The kernel module for each compatible of ours."""
    return {device.compatible: device.driver
            for module in modules().values() for device in module.devices}


def mainline_compatibles() -> dict[str, str]:
    """Our compatible for each of mainline's that describes the same hardware."""
    return {device.mainline: device.compatible
            for module in modules().values() for device in module.devices if device.mainline}


def kernel_drivers() -> dict[str, Driver]:
    return {compatible: driver for board in boards()
            for compatible, driver in board.drivers.items()}
