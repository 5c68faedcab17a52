# SPDX-License-Identifier: GPL-2.0-only
"""The wiring pages of the manual, made from the overlays as they stand on a board."""

from datasheets import LED_DRIVER, OVERLAYS, URT_TOUCH, VGA_CLOCK

TSC2007_PINS = {"SDA": "SDA", "SCL": "SCL", "/INT": "/PENIRQ"}


def _rows(system):
    wires = system.wires()

    def row(number, signal, name=None):
        if signal not in wires:
            return [number, signal, system.module.tied[signal], ""]
        header = system.soc.header(system.tree, wires[signal])
        if signal == "DCLK" and system.module.clock is VGA_CLOCK and system.soc.fixed_edge:
            header += ", through an inverter"
        return [number, name or signal, *((header, wires[signal]) if header else
                                          (wires[signal], ""))]

    if system.name == "tft-urt-touch":
        if "SDA" not in wires:
            return [row(str(number), signal) for number, signal, _ in URT_TOUCH]
        return ([[str(number), signal, f"TSC2007 {terminal}", ""]
                 for number, signal, terminal in URT_TOUCH] +
                [row("none", signal, f"TSC2007 {pin}") for signal, pin in TSC2007_PINS.items()])

    numbers = {}
    for number, signal in sorted(system.module.pins):
        numbers.setdefault(signal, []).append(str(number))
    rows = [row(", ".join(pins), signal) for signal, pins in numbers.items()]
    return rows + ([row("none", LED_DRIVER)] if LED_DRIVER in wires else [])


def _table(rows):
    columns = [column for column in zip(*rows) if any(column[1:])]
    widths = [max(map(len, column)) for column in columns]
    rule = "  ".join("=" * width for width in widths)
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in zip(*columns)]
    return [rule, lines[0], rule, *lines[1:], rule]


def section(system):
    title = f"{system.name}: {system.module.title}"
    lines = [title, "-" * len(title), ""]
    if system.name == "tft-urt-touch":
        lines += ["Wire the display as for ``tft-urt``. This is the touch panel's own connector.",
                  ""]
    heading = ["Module pin", "Signal", "Connect to", system.soc.pad_heading]
    return "\n".join(lines + _table([heading] + _rows(system))) + "\n"


def page(soc, sections):
    """Takes overlay name -> section."""
    title = f"{soc.title} wiring"
    head = f""".. SPDX-License-Identifier: GPL-2.0-only
.. Made from the overlays by "tests/host/overlays --write-wiring". Do not edit.

{title}
{"=" * len(title)}

Read :doc:`{soc.page}` and :ref:`boards-power` first. Pins that are not listed stay open,
except for the LEDs. None of this wiring has been tried on real hardware.
"""
    return "\n".join([head, *(sections[name] for name in OVERLAYS if name in sections)])
