# SPDX-License-Identifier: GPL-2.0-only
"""Joins a module's data and a board's: which pad each signal of the module is connected to."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from panel_setup import catalog
from panel_setup.catalog import BoardData, ModuleData, OverlayData, Part
from panel_setup.system import Refusal, own_folder


class Wire(NamedTuple):
    signal: str
    numbers: list[int]  # The module's pins; none for the input of an added part.
    pad: str            # Empty if the board does not drive the signal,
    tied: str           # which then goes to this.
    through: str


def pins_with(board: BoardData, pad: str) -> list[str]:
    """The names of the header pins that carry this pad or supply."""
    return [f"{connector.prefix}{number}" for connector in board.connectors
            for number, name in enumerate(connector.pins, 1) if name == pad]


def _bus(signal: str) -> str:
    """R5 is a bit of the bus R."""
    return re.sub("[0-9]+$", "", signal)


@dataclass
class Wiring:
    """One overlay on one board."""
    name: str
    board: BoardData
    module: ModuleData
    lines: dict[str, str]

    @property
    def extended(self) -> "Wiring | None":
        """The rest of the module, if this wiring is for an added connector."""
        name = self.module.extends
        if name and name not in catalog.modules():
            raise Refusal(f"modules/{self.module.name}.toml: there is no modules/{name}.toml")
        return Wiring(name, self.board, catalog.modules()[name], self.lines) if name else None

    def _refuse(self, reason: str) -> Refusal:
        return Refusal(f"boards/{self.board.name}/board.toml, for tft-{self.name}: {reason}")

    def _pad(self, signal: str) -> str:
        """A bus is connected from its top bit down, as far as both sides go."""
        if signal in self.module.lines:
            return self.lines.get(self.module.lines[signal], "")

        bus = _bus(signal)
        if bus not in self.module.lines:
            return ""
        bits = sorted((name for name in self.module.pins if _bus(name) == bus),
                      key=lambda name: -int(name.removeprefix(bus)))
        return dict(zip(bits, self.lines.get(self.module.lines[bus], "").split())).get(signal, "")

    def _needs(self, part: Part) -> bool:
        return ((part.modules is None or self.name in part.modules) and
                (not part.if_wired or bool(self._pad(part.if_wired))) and
                (not part.unless_wired or not self._pad(part.unless_wired)))

    @property
    def parts(self) -> list[Part]:
        return [part for part in self.module.parts + self.board.parts if self._needs(part)]

    def _all_wires(self) -> Iterator[Wire]:
        through = {signal: name for part in self.parts for signal, name in part.through.items()}
        for signal in dict.fromkeys(self.module.pins):
            numbers = [at for at, name in enumerate(self.module.pins, 1) if name == signal]
            tied = self.module.tied.get(signal, self.module.tied.get(_bus(signal), ""))
            yield Wire(signal, numbers, self._pad(signal), tied, through.get(signal, ""))
        for part in self.parts:
            for signal, line in part.lines.items():
                yield Wire(signal, [], self.lines.get(line, ""), "", "")

    def wires(self) -> list[Wire]:
        wires = list(self._all_wires())
        signals: dict[str, str] = {}
        for signal, _, pad, tied, _ in wires:
            if not pad and not tied:
                raise self._refuse(f"[lines] has no pad for {signal}; add one, or leave the "
                                   "overlay out of the board's modules")
            if pad and signals.setdefault(pad, signal) != signal:
                raise self._refuse(f"{pad} has both {signals[pad]} and {signal}")
            if pad and self.board.connectors and not pins_with(self.board, pad):
                raise self._refuse(f"{pad}, for {signal}, is on none of the connectors")
        return wires


def _offered(board: BoardData) -> list[str]:
    """The overlays that scripts/build-overlays builds for the board."""
    folders = own_folder("modules"), own_folder("boards") / board.name / "modules"
    names = sorted({path.stem for folder in folders for path in folder.glob("*.dtsi")})
    for name in board.modules or ():
        if name not in names:
            raise Refusal(f"boards/{board.name}/board.toml: there is no module named {name!r}; "
                          f"choose from {', '.join(names)}")
    return [name for name in names if board.modules is None or name in board.modules]


def wirings(board: BoardData) -> list[Wiring]:
    """Leaves out a board that has no lines, and a module that has no data file."""
    found = []
    for name in _offered(board):
        own = board.overlays.get(name, OverlayData())
        if own.module and own.module not in catalog.modules():
            raise Refusal(f"boards/{board.name}/board.toml: there is no modules/{own.module}.toml")
        module = catalog.modules().get(own.module or name)
        if module and module.pins and board.lines:
            found.append(Wiring(name, board, module, board.lines | own.lines))
    return found
