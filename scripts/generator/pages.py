# SPDX-License-Identifier: GPL-2.0-only
"""A board's wiring page in the manual."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import astuple

from panel_setup.catalog import BoardData

from .pictures import SUPPLIES, picture
from .wiring import Wire, Wiring, pins_with

RULES = (
    "Connect every ground pin of the module with its own wire. Connect the ground of any added "
    "supply too.",
    "Keep the wires shorter than 10 cm.",
    "No signal may be more than 0.3 V above the module's logic supply.",
    "The values of the added parts are not from the datasheet, unless a section of it is named.",
)


def _fill(text: str, first: str = "") -> str:
    return textwrap.fill(" ".join(text.split()), 100, initial_indent=first,
                         subsequent_indent=" " * len(first), break_on_hyphens=False)


def _bullets(texts: Sequence[str]) -> str:
    return "\n".join(_fill(text, "* ") for text in texts)


def _heading(title: str, underline: str) -> str:
    return f"{title}\n{underline * len(title)}"


def _table(heading: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """Leaves out a column that has nothing in it."""
    columns = [column for column in zip(heading, *rows) if any(column[1:])]
    widths = [max(map(len, column)) for column in columns]
    rule = "  ".join("=" * width for width in widths)
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in zip(*columns)]
    return "\n".join([rule, lines[0], rule, *lines[1:], rule]) if rows else ""


def _wire_row(board: BoardData, wire: Wire) -> list[str]:
    pins = pins_with(board, wire.pad) if wire.pad else []
    place = pins[0] if pins else wire.pad or wire.tied
    return [", ".join(map(str, wire.numbers)) or "none", wire.signal,
            f"{place}, through the {wire.through}" if wire.through else place,
            wire.pad if pins else ""]


def _picture_name(wiring: Wiring) -> str:
    return f"images/{wiring.board.name}-{wiring.name}.svg"


def _section(wiring: Wiring) -> Iterator[str]:
    board, module = wiring.board, wiring.module
    yield _heading(f"tft-{wiring.name}: {module.title}", "-")
    if module.extends:
        yield f"Wire the module as for ``tft-{module.extends}``, and add the connections below."
    for warning in board.warnings:
        if wiring.name in warning.modules and module.extends not in warning.modules:
            sentence = f"{warning.text[:1].upper()}{warning.text[1:]}."
            yield ".. warning::\n\n" + _fill(sentence, "   ")
    yield _table(("Supply", "Range", "Absolute maximum", "Current", "Datasheet sections"),
                 [astuple(supply) for supply in module.supplies])
    if wiring.parts and not module.extends:
        yield "Add these parts:"
    yield _bullets([part.text for part in wiring.parts])
    yield (f".. image:: {_picture_name(wiring)}\n"
           f"   :alt: The pins that tft-{wiring.name} uses on the {board.title}")
    yield _table(("Module pin", "Signal", "Connect to", "SoC pad"),
                 [_wire_row(board, wire) for wire in wiring.wires()])


def _introduction(board: BoardData, has_page: bool) -> Iterator[str]:
    yield _heading(f"{board.title} wiring", "=")
    yield _fill((f"Read :doc:`{board.name}` first. " if has_page else "") +
                "When the wiring is done, follow :doc:`../first-power-on`.")
    yield _bullets(RULES)
    if board.connectors:
        yield _fill("The pictures show the board from above, with the module's pin numbers in "
                    "brackets. The board has its supplies on these pins:")
        yield _bullets([f"{supply.replace('ground', 'Ground')}: {', '.join(pins)}"
                        for supply in SUPPLIES if (pins := pins_with(board, supply))])
    else:
        yield "Find ground, 3.3 V, 5 V and each of the SoC's pads in the board's schematic."


def files(board: BoardData, wirings: list[Wiring], has_page: bool,
          notice: str) -> Iterator[tuple[str, str]]:
    """The page and its pictures, each with its name in Documentation/boards."""
    if not wirings:
        return

    blocks = [f".. SPDX-License-Identifier: GPL-2.0-only\n.. {notice}",
              *_introduction(board, has_page)]
    for wiring in wirings:
        blocks += _section(wiring)
        yield _picture_name(wiring), picture(wiring, notice)
    yield f"{board.name}-wiring.rst", "\n\n".join(filter(None, blocks)) + "\n"
