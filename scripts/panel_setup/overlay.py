# SPDX-License-Identifier: GPL-2.0-only
"""An overlay and its settings, which are its __overrides__ in the Raspberry Pi's format."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from .system import Refusal
from .tree import Node, Tree, pack

FLAGS = {"on": 1, "off": 0, "yes": 1, "no": 0, "true": 1, "false": 0, "1": 1, "0": 0}

# By the end of a setting's name. The header has GPIO0 to GPIO27, the range of VCI is from section
# 7.1 of the Varitronix's datasheet, that of the PWM is our choice, and the others are from the
# bindings. Any other number may have the whole range of a cell.
LIMITS: dict[str, Sequence[int]] = {
    "rotate": (0, 90, 180, 270), "brightness": range(256), "pclk_sample": (0, 1), "_pin": range(28),
    "_delay_ms": range(5001), "pwm_period_ns": range(10_000, 20_000_001), "pwm_inverted": (0, 1),
    "frame_rate": range(15, 61), "vci_uv": range(2_500_000, 3_300_001), "": range(2 ** 32),
}

# "property?" is a flag, "property:4" a cell at that byte, and "property:0{a=1,b=2}" a named value.
_TARGET = re.compile(r"([^?:]+)(?:\?|:([0-9]+)(?:\{((?:\w+=[0-9]+,?)+)\})?)")


class Target(NamedTuple):
    node: Node
    prop: str
    offset: int | None          # None for a flag
    choices: dict[str, int]

    def set(self, value: str) -> None:
        props = self.node.props
        number = int(value) if value.isdigit() else {**FLAGS, **self.choices}[value]
        if self.offset is not None:
            old = props.get(self.prop, b"").ljust(self.offset, b"\0")
            props[self.prop] = old[:self.offset] + pack(number) + old[self.offset + 4:]
        elif number:
            props[self.prop] = b""
        else:
            props.pop(self.prop, None)


class Overlay:
    def __init__(self, blob: bytes, title: str) -> None:
        self.title = title
        self.original = blob
        self.tree = Tree(blob, title)
        self.settings: dict[str, str] = {}

    @property
    def names(self) -> list[str]:
        return list(self.tree.props("/__overrides__"))

    @property
    def labels(self) -> list[str]:
        """Those that it needs the base tree to have."""
        return list(self.tree.props("/__fixups__"))

    def targets(self, name: str) -> list[Target]:
        rest = self.tree.props("/__overrides__")[name]
        found: list[Target] = []
        while rest or not found:
            node = self.tree.phandles.get(int.from_bytes(rest[:4], "big"))
            text, _, rest = rest[4:].partition(b"\0")
            match = _TARGET.fullmatch(text.decode("latin-1"))
            if not node or not match:
                raise Refusal(f"cannot apply {name}: a setting must be a flag or a 32-bit cell "
                              "in a node of the overlay itself")
            choices = {key: int(value) for key, value in re.findall(r"(\w+)=(\d+)", match[3] or "")}
            found.append(Target(node, match[1], int(match[2]) if match[2] else None, choices))
        return found

    @staticmethod
    def _limits(name: str) -> Sequence[int]:
        return next(values for end, values in LIMITS.items() if name.endswith(end))

    def allowed(self, name: str) -> str:
        target, limits = self.targets(name)[0], self._limits(name)
        if target.offset is None:
            return "on, off"
        if isinstance(limits, range) and not target.choices:
            return f"{limits[0]} to {limits[-1]}"
        return ", ".join(map(str, target.choices or limits))

    def _normalized(self, name: str, text: str) -> str | None:
        target = self.targets(name)[0]
        if target.offset is None:
            return ("off", "on")[FLAGS[text.lower()]] if text.lower() in FLAGS else None
        if target.choices:
            return text if text in target.choices else None
        is_allowed = re.fullmatch("[0-9]{1,10}", text) and int(text) in self._limits(name)
        return str(int(text)) if is_allowed else None

    def choose(self, word: str) -> None:
        """Takes NAME=VALUE, or the name of a flag alone."""
        name, equals, text = word.partition("=")
        if name not in self.names:
            choices = f"choose from {', '.join(self.names)}" if self.names else "it has none"
            raise Refusal(f"{self.title} has no setting named {name!r} on this board; {choices}")
        if name in self.settings:
            raise Refusal(f"{name} is given twice")

        targets = self.targets(name)
        for other in self.settings:
            if {target[:3] for target in targets} & {target[:3] for target in self.targets(other)}:
                raise Refusal(f"{other} and {name} set the same thing; give only one of them")

        value = self._normalized(name, text if equals else "on")
        if value is None:
            raise Refusal(f"{name} cannot be {text!r}; allowed: {self.allowed(name)}")

        self.settings[name] = value
        for target in targets:
            target.set(value)
