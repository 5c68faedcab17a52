# SPDX-License-Identifier: GPL-2.0-only
"""What the device tree says about a display: who rotates its picture, and its touchscreen."""

import re
from dataclasses import dataclass

from . import catalog
from .tree import Node, Tree

# The kernel numbers connectors by type, across all cards. Both drivers ask for this type, though a
# few display controllers choose another; see applications.rst.
CONNECTOR = "DPI-1"

VARITRONIX = "varitronix,cog-t180mlh-02"

# The touch controllers of the shipped overlays, and the names that their drivers give them.
TOUCHSCREEN_NAMES = {
    "focaltech,ft5406": "FT5406 Touchscreen",
    "fsl,imx6ul-tsc": "iMX6UL Touchscreen Controller",
    "ti,am3359-tsc": "ti-tsc",
    "ti,tsc2007": "TSC2007 Touchscreen",
}

# The top two rows of a matrix for coordinates from 0 to 1, as libinput and Xorg take them.
Matrix = tuple[int, int, int, int, int, int]

# From a point of a picture that has been rotated clockwise, back to the original picture.
UNROTATE: dict[int, Matrix] = {
    0: (1, 0, 0, 0, 1, 0),
    90: (0, 1, 0, -1, 0, 1),
    180: (-1, 0, 1, 0, -1, 1),
    270: (0, -1, 1, 1, 0, 0),
}


@dataclass
class Touchscreen:
    compatible: str
    name: str | None        # of its input device, if we know its driver
    resistive: bool
    to_framebuffer: Matrix  # undoes what the module itself does to the picture


@dataclass
class Display:
    rotation: int           # how far a client must rotate its picture, clockwise
    touchscreen: Touchscreen | None


def _compatible(node: Node) -> str:
    """The first one, or nothing if it could not be quoted in a udev rule."""
    first = next(iter(node.strings("compatible")), "")
    return first if re.fullmatch(r"[\w,.+-]+", first, re.ASCII) else ""


def find_panels(tree: Tree) -> list[Node]:
    ours = {name for name, driver in catalog.our_drivers().items() if driver != "ft5406"}
    return [node for node in tree.nodes.values()
            if node.enabled and ours & set(node.strings("compatible"))]


def _find_touchscreen(tree: Tree, panel: Node) -> Node | None:
    """A tree does not say which panel a touchscreen lies on."""
    # The AM335x has this node also when its inputs are used only as an ADC.
    devices = [node for node in tree.nodes.values() if node.enabled and _compatible(node)
               and (_compatible(node) != "ti,am3359-tsc" or "ti,wires" in node.props)]
    for compatible in TOUCHSCREEN_NAMES:
        for node in devices:
            if _compatible(node) == compatible:
                return node

    # Any other is ours only if there is no other choice.
    if any(node.name.startswith("panel") and node is not panel for node in devices):
        return None
    found = [node for node in devices
             if any(name.startswith("touchscreen") for name in (node.name, *node.props))]
    return found[0] if len(found) == 1 else None


def _varitronix_matrix(rotation: int, touchscreen: Node) -> Matrix:
    # Touch must not be rotated twice where the tree already matches it to the picture.
    if {"touchscreen-swapped-x-y", "touchscreen-inverted-x",
            "touchscreen-inverted-y"} & set(touchscreen.props):
        return UNROTATE[0]
    # The chip rotates counter-clockwise. Its flips only correct the scan direction.
    return UNROTATE[-rotation % 360]


def _flip_matrix(panel: Node, pins_rotate: bool) -> Matrix:
    flip_x = ("flip-horizontal" in panel.props) != pins_rotate
    flip_y = ("flip-vertical" in panel.props) != pins_rotate
    return (-1 if flip_x else 1, 0, int(flip_x), 0, -1 if flip_y else 1, int(flip_y))


def describe(tree: Tree, panel: Node) -> Display | None:
    """None if the rotation is one that the drivers refuse."""
    rotation = (panel.cells("rotation") or [0])[0]
    if rotation not in UNROTATE:
        return None

    chip_rotates = VARITRONIX in panel.strings("compatible")
    pins_rotate = rotation == 180 and {"hflip-gpios", "vflip-gpios"} <= set(panel.props)
    display = Display(0 if chip_rotates or pins_rotate else rotation, None)

    if node := _find_touchscreen(tree, panel):
        compatible = _compatible(node)
        display.touchscreen = Touchscreen(
            compatible, TOUCHSCREEN_NAMES.get(compatible),
            resistive=compatible in TOUCHSCREEN_NAMES and compatible != "focaltech,ft5406",
            to_framebuffer=(_varitronix_matrix(rotation, node) if chip_rotates
                            else _flip_matrix(panel, pins_rotate)))
    return display
