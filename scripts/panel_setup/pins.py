# SPDX-License-Identifier: GPL-2.0-only
"""Finds the pins that an overlay gives to a second device."""

import contextlib
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from .system import Refusal
from .tree import Node, Tree

IMX_CELLS_PER_PIN = 6

# Pin controllers on which pin N has its register at 4 * N
BY_OFFSET = "pinctrl-single|fsl,imx(5|6|7d|8m|9).*-iomuxc.*"


class Pin(NamedTuple):
    controller: str
    name: str


class Claim(NamedTuple):
    pin: Pin
    device: str
    how: str        # "pinctrl", "interrupts", or the name of a GPIO property


def _group_pins(group: Node) -> Iterator[Pin]:
    controller = group.owner
    for node in group.walk():
        names = [f"GPIO{number}" for number in node.cells("brcm,pins")]
        names += [name.upper() for name in node.strings("pins")]
        offsets = node.cells("pinctrl-single,pins")[::1 + controller.cell("#pinctrl-cells", 1)]
        if controller.is_compatible(BY_OFFSET):
            offsets += node.cells("fsl,pins")[::IMX_CELLS_PER_PIN]
        names += [f"pad {offset:#x}" for offset in offsets]
        yield from (Pin(controller.path, name) for name in names)


def _groups(tree: Tree, node: Node) -> list[Node]:
    states = node.strings("pinctrl-names")
    phandles = node.cells(f"pinctrl-{states.index('default')}") if "default" in states else []
    return [tree.phandles[phandle] for phandle in phandles if phandle in tree.phandles]


def pad_of(tree: Tree, bank: Node, line: int) -> tuple[Node, int] | None:
    """The pin controller and its pin for a GPIO line."""
    cells = bank.cells("gpio-ranges")
    for phandle, first, pin, count in zip(cells[::4], cells[1::4], cells[2::4], cells[3::4]):
        if first <= line < first + count and phandle in tree.phandles:
            return tree.phandles[phandle], pin + line - first
    return None


def _line_pins(tree: Tree, bank: Node, cells: list[int]) -> Iterator[Pin]:
    """The last cell has the flags, and those before it say which line."""
    if bank.is_compatible("allwinner,.*") and len(cells) == 3:
        first_port = "L" if bank.is_compatible(".*-r-pinctrl") else "A"
        yield Pin(bank.path, f"P{chr(ord(first_port) + cells[0] % 26)}{cells[1]}")
        return

    yield Pin(bank.path, "GPIO" + ".".join(map(str, cells[:-1] or cells)))
    pad = pad_of(tree, bank, cells[0]) if cells else None
    if pad and pad[0].is_compatible(BY_OFFSET):
        yield Pin(pad[0].path, f"pad {4 * pad[1]:#x}")


def gpio_properties(node: Node) -> list[str]:
    return [name for name in node.props if re.fullmatch("(.*-)?(?<!nr-)gpios?", name)]


def _lines(tree: Tree, node: Node) -> Iterator[tuple[str, Node, list[int]]]:
    if "gpio-hog" in node.props and node.parent:
        width, cells = node.parent.cell("#gpio-cells", 2) or 1, node.cells("gpios")
        yield from (("gpios", node.parent, cells[at:at + width])
                    for at in range(0, len(cells), width))
        return

    # A malformed property of the board's own is not our concern.
    with contextlib.suppress(Refusal):
        for name in gpio_properties(node):
            yield from ((name, *line) for line in tree.references(node, name, "#gpio-cells"))

        interrupts = tree.references(node, "interrupts-extended", "#interrupt-cells")
        interrupts += [(bank, node.cells("interrupts")[:bank.cell("#interrupt-cells")])
                       for bank, _ in tree.references(node, "interrupt-parent")]
        yield from (("interrupts", bank, cells) for bank, cells in interrupts
                    if cells and "gpio-controller" in bank.props)


def _claims(tree: Tree) -> Counter[Claim]:
    found: Counter[Claim] = Counter()
    for node in tree.devices():
        device = node.path if "gpio-hog" in node.props else node.owner.path
        found.update(Claim(pin, device, "pinctrl") for group in _groups(tree, node)
                     for pin in _group_pins(group))
        found.update(Claim(pin, device, name) for name, bank, cells in _lines(tree, node)
                     for pin in _line_pins(tree, bank, cells))
    return found


def _can_share(one: Claim, other: Claim) -> bool:
    """A pin can be made a GPIO by its user or by the pin controller, and can be read as well."""
    uses = {one.how, other.how}
    if one.device == other.device:
        return len(uses) == 2 and bool(uses & {"pinctrl", "interrupts"})
    return len(uses) == 2 and any(claim.how == "pinctrl" and claim.device == claim.pin.controller
                                  for claim in (one, other))


def check_imx_groups(base: Tree, merged: Tree) -> None:
    """The i.MX driver takes groups at one depth only. Without it, the board cannot boot."""
    groups = [node for node in merged.nodes.values() if "fsl,pins" in node.props]
    for new in (group for group in groups if group.path not in base.nodes):
        for old in (group for group in groups if group.path in base.nodes):
            if old.owner is new.owner and old.path.count("/") != new.path.count("/"):
                raise Refusal(f"the pin group {new} must be in {old.parent} like the others, or "
                              "the pin controller's driver fails")


@dataclass
class PinUse:
    names: list[str]                # of the pins that the overlay takes
    rivals: dict[str, list[str]]    # for each other device that has some of those, their names
    is_complete: bool               # whether this SoC's pin groups could be read


def check_pins(base: Tree, merged: Tree) -> PinUse:
    claims = _claims(merged)
    new = claims - _claims(base)
    rivals: dict[str, list[str]] = defaultdict(list)
    by_pin = defaultdict(list)
    for claim in claims:
        by_pin[claim.pin].append(claim)

    for claim in new:
        for other in by_pin[claim.pin]:
            if (claims[claim] == 1) if other == claim else _can_share(claim, other):
                continue
            if other in new:
                users = dict.fromkeys(f"{one.how} of {one.device}" for one in (claim, other))
                raise Refusal(f"the overlay puts 2 signals on {claim.pin.name}, in "
                              + " and ".join(users))
            if claim.pin.name not in rivals[other.device]:
                rivals[other.device].append(claim.pin.name)

    readable = [any(_group_pins(group)) for node in merged.devices()
                for group in _groups(merged, node)]
    return PinUse(list(dict.fromkeys(claim.pin.name for claim in new)), dict(rivals), any(readable))
