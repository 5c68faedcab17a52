# SPDX-License-Identifier: GPL-2.0-only
"""The data files, and the pages made from them, against the datasheets and the real trees."""

import re

from datasheets import EDT, LED_DRIVER, OVERLAYS, PIN_COUNTS, RATINGS, URT_TOUCH
from links import LinkedTree, require
from panel_setup import catalog
from panel_setup.board import find_board, find_node
from panel_setup.overlay import Overlay

TSC2007_PINS = {"SDA": "TSC2007 SDA", "SCL": "TSC2007 SCL", "/INT": "TSC2007 /PENIRQ"}


def _same(what, actual, expected):
    require(actual == expected, f"{what}: found {actual}, expected {expected}")


def _numbers(text):
    return [float(number) for number in re.findall(r"\d+(?:\.\d+)?", text)]


def check_modules():
    for name in "urt", "edt", "tecenstar", "varitronix":
        data, sheet = catalog.modules()[name], OVERLAYS[f"tft-{name}"]
        _same(f"the pins of {name}", list(enumerate(data.pins, 1)), sorted(sheet.pins))
        _same(f"the pin count of {name}", len(data.pins), PIN_COUNTS[sheet.title])
        _same(f"the supplies of {name}",
              {supply.name: tuple(map(_numbers, (supply.range, supply.maximum, supply.current)))
               for supply in data.supplies}, RATINGS[sheet.title])

        panel = data.devices[0]
        _same(f"the compatible of {name}", panel.compatible, sheet.compatible)
        _same(f"the clock of {name}", panel.pixel_clock_hz,
              [sheet.clock.low, sheet.clock.high] if sheet.clock else [])


def check_board(base, built):
    """panel-setup picks the right overlays, and can find their nodes in a tree without labels."""
    labelled, bare = LinkedTree(base.dtb), LinkedTree(base.dtb)
    is_vendor_pi = "/__overrides__" in bare.nodes
    # Raspberry Pi's own trees always have labels.
    if not is_vendor_pi:
        bare.delete(bare.nodes["/__symbols__"])

    board = find_board(bare)
    _same("the folder", board.folder, base.target)
    if is_vendor_pi:
        return

    needed = {label for path in (built / base.target).iterdir()
              for label in Overlay(path.read_bytes(), path.name).labels}
    for label in sorted(needed | set(board.data.nodes)):
        _same(f"the node for {label}", str(find_node(bare, board.data, label)),
              str(labelled.label(label)))


def _pin_table(section):
    """Signal -> (the module's pins, what to connect it to, the SoC's pad)"""
    rule, rows = re.search(r"^Module pin .*\n([= ]+)\n((?:[^=].*\n)+)", section, re.M).groups()
    spans = [column.span() for column in re.finditer("=+", rule)]
    cells = ([row[start:end].strip() for start, end in spans] + [""] for row in rows.splitlines())
    return {signal: (pins, place, pad) for pins, signal, place, pad, *_ in cells}


def _expected_table(system):
    wires = system.wires()

    def wired(signal):
        header = system.soc.header(system.tree, wires[signal])
        if signal == "DCLK" and system.needs_inverter:
            header += ", through the inverter"
        return (header, wires[signal]) if header else (wires[signal], "")

    if system.name == "tft-urt-touch":
        table = {signal: (str(number), *(wired(signal) if signal in wires else
                                         (f"TSC2007 {terminal}", "")))
                 for number, signal, terminal in URT_TOUCH}
        return table | {name: ("none", *wired(signal))
                        for signal, name in TSC2007_PINS.items() if signal in wires}

    pins = sorted(system.module.pins)
    table = {signal: (", ".join(str(number) for number, name in pins if name == signal),
                      *(wired(signal) if signal in wires else (system.module.tied[signal], "")))
             for _, signal in pins}
    return table | ({LED_DRIVER: ("none", *wired(LED_DRIVER))} if LED_DRIVER in wires else {})


def check_page(page, soc, systems):
    introduction, *parts = re.split(r"^(tft-[\w-]+): .*\n-+$", page, flags=re.M)
    sections = dict(zip(parts[::2], parts[1::2]))
    _same("the overlays", sorted(sections), sorted(system.name for system in systems))

    for supply, pins in ("Ground", soc.grounds), ("3.3 V", soc.rails), ("5 V", soc.fives):
        _same(supply, re.findall(rf"^\* {supply}: (.*)", introduction, re.M),
              [", ".join(pins)] if pins else [])

    for system in systems:
        section, wires = sections[system.name], system.wires()
        actual, expected = _pin_table(section), _expected_table(system)
        for signal in actual | expected:
            _same(f"{system.name}: {signal}", actual.get(signal), expected.get(signal))

        if system.name != "tft-urt-touch":
            _same(f"{system.name}: the inverter", "**An inverter" in section, system.needs_inverter)
        _same(f"{system.name}: the pull-ups", "kohm from SDA" in section, "SDA" in wires)
        _same(f"{system.name}: the reset circuit", "A reset circuit" in section,
              system.module is EDT and "/RESET" not in wires)
