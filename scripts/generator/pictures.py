# SPDX-License-Identifier: GPL-2.0-only
"""A picture of a board's headers, with the module's signal at each pin that an overlay uses."""

import re
from collections.abc import Iterator
from html import escape

from .wiring import Wire, Wiring

PITCH, LABEL, MARGIN = 22, 170, 44
WIDTH = 2 * LABEL + 2 * PITCH

SUPPLIES = ("ground", "3.3 V", "5 V")

# The first pattern that matches the text beside a pin gives the pin's colour.
COLOURS = (("$", "#ddd"), (r"ground|GND|VSS", "#999"), (r"[\d.]+ V|V[CD]|LED[+-]", "#fb6"),
           (r"R\d", "#f99"), (r"G\d", "#9d9"), (r"B\d", "#9bf"), (r"D\d", "#9dd"), ("", "#db9fdb"))


def _text(x: int, y: int, words: str, anchor: str = "middle", size: int = 12) -> str:
    return (f'<text x="{x}" y="{y}" text-anchor="{anchor}" font-size="{size}">'
            f"{escape(words, quote=False)}</text>")


def _connector(left: int, title: str, labels: list[str]) -> Iterator[str]:
    """Odd pins are on the left, and pin 1 is square."""
    yield _text(left + WIDTH // 2, MARGIN // 2, title, size=14)
    for index, label in enumerate(labels):
        row, right = divmod(index, 2)
        x, y = left + LABEL + right * PITCH, MARGIN + row * PITCH
        colour = next(colour for pattern, colour in COLOURS if re.match(pattern, label))
        line = (f'<rect x="{x + 1}" y="{y - 10}" width="20" height="20" rx="{10 if index else 0}" '
                f'fill="{colour}"/>' + _text(x + 11, y + 4, str(index + 1), size=10))
        if label:
            line += _text(x + (PITCH + 4 if right else -4), y + 4, label,
                          "start" if right else "end")
        yield line


def _label(wire: Wire) -> str:
    return (wire.signal + (f" (pin {wire.numbers[0]})" if wire.numbers else "")
            + (f", via {wire.through}" if wire.through else ""))


def _board_connectors(wiring: Wiring) -> dict[str, list[str]]:
    labels = {supply: supply for supply in SUPPLIES}
    # The pin numbers are those of the module's main connector.
    main = wiring.extended or wiring
    labels |= {wire.pad: wire.signal for wire in wiring.wires() if wire.pad}
    labels |= {wire.pad: _label(wire) for wire in main.wires() if wire.pad}
    return {connector.title: [labels.get(pad, "") for pad in connector.pins]
            for connector in wiring.board.connectors}


def _module_connector(wiring: Wiring) -> dict[str, list[str]]:
    """For a board whose connector we do not know."""
    labels = {wire.signal: f"{wire.signal}: {wire.pad}" for wire in wiring.wires() if wire.pad}
    labels["NC"] = ""
    return {"The module's pins (in one row), and the SoC's pads":
            [labels.get(signal, signal) for signal in wiring.module.pins]}


def picture(wiring: Wiring, notice: str) -> str:
    connectors = _board_connectors(wiring) or _module_connector(wiring)
    width = WIDTH * len(connectors)
    height = MARGIN + PITCH * ((max(map(len, connectors.values())) + 1) // 2)
    lines = [line for place, (title, labels) in enumerate(connectors.items())
             for line in _connector(place * WIDTH, title, labels)]
    return "\n".join([
        "<!-- SPDX-License-Identifier: GPL-2.0-only -->", f"<!-- {notice} -->",
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        'font-family="sans-serif">', f'<rect width="{width}" height="{height}" fill="#fff"/>',
        *lines, "</svg>", ""])
