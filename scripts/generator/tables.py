# SPDX-License-Identifier: GPL-2.0-only
"""The shell variables of scripts that must run without Python."""

import re
import shlex
import textwrap
from collections.abc import Iterable, Iterator, Sequence

from panel_setup import catalog
from panel_setup.pi_lines import PIN_LINES
from panel_setup.system import Refusal, own_folder

Row = Sequence[object]


def _variable(name: str, comment: str, rows: Iterable[Row]) -> str:
    text = "\n".join(" ".join(map(str, row)) for row in rows)
    return f"\n# {comment}\n{name}={shlex.quote(text)}\n"


def _our_devices() -> Iterator[Row]:
    for module in catalog.modules().values():
        for device in module.devices:
            if len(device.pixel_clock_hz) not in (0, 2):
                raise Refusal(f"modules/{module.name}.toml: pixel_clock_hz must be two numbers")
            yield (device.compatible, device.driver, *(device.pixel_clock_hz or ("-", "-")),
                   device.title or module.title)


def _board_names() -> dict[str, str]:
    names: dict[str, str] = {}
    for board in catalog.boards():
        for pattern in board.compatible:
            if re.search(r"\s|\\\w|\(\?", pattern):
                raise Refusal(f"boards/{board.name}/board.toml: the compatible {pattern!r} must be "
                              "a pattern for grep -E too, and have no spaces")
            if names.setdefault(pattern, board.name) != board.name:
                raise Refusal(f"the boards {names[pattern]} and {board.name} both have the "
                              f"compatible {pattern!r}; change it in one board.toml")
    return names


def for_doctor() -> str:
    return "".join((
        _variable("VERSION", "From the file VERSION", [own_folder("VERSION").read_text().split()]),
        _variable("OURS", "Compatible, driver, lowest and highest pixel clock in Hz, and name",
                  _our_devices()),
        _variable("MAINLINE", "Mainline's compatibles for the same hardware, each with ours",
                  catalog.mainline_compatibles().items()),
        _variable("BOARDS", "A board's compatible, and the name of its overlays and manual pages",
                  _board_names().items()),
        _variable("DRIVERS", "The kernel's drivers that the overlays need: compatible, module and "
                  "option", ((compatible, driver.module, driver.option)
                             for compatible, driver in catalog.kernel_drivers().items())),
        _variable("PIN_LINES", "Lines of a Pi's config.txt that take GPIOs, from "
                  "scripts/panel_setup/pi_lines.py",
                  ((line.pattern, line.kind, *line.pins) for line in PIN_LINES)),
        "\n"))


def for_initramfs() -> str:
    ours = sorted(set(catalog.our_drivers().values()))
    others = {driver.module for driver in catalog.kernel_drivers().values()}.union(
        *(board.initramfs for board in catalog.boards()))
    rows = ([line] for line in textwrap.wrap(" ".join(sorted(others)), 90, break_on_hyphens=False))
    return "".join((_variable("ours", "Our drivers", [ours]),
                    _variable("boards", "The kernel's drivers for our boards", rows), "\n"))
