# SPDX-License-Identifier: GPL-2.0-only
"""The lines of a Raspberry Pi's config.txt that take GPIOs, from the firmware's overlays/README."""

import re
from typing import NamedTuple


class PinLine(NamedTuple):
    pattern: str    # panel-doctor uses it too, so it is a POSIX expression without spaces
    kind: str
    pins: list[int]


ON = "(=(on|1|yes|true))?(,|$)"
DPI = list(range(22))

# A line "holds" its pins in any case, "yields" them to an overlay further down, or takes them if
# it "detects" a device.
PIN_LINES = [
    PinLine(f"dtparam=(.*,)?(i2c|i2c1|i2c_arm){ON}", "yields", [2, 3]),
    PinLine(f"dtparam=(.*,)?spi{ON}", "yields", [7, 8, 9, 10, 11]),
    PinLine(f"dtparam=(.*,)?(i2c0|i2c_vc){ON}", "holds", [0, 1]),
    PinLine(f"dtparam=(.*,)?i2s{ON}", "holds", [18, 19, 20, 21]),
    PinLine("enable_uart=1", "holds", [14, 15]),
    PinLine("dtoverlay=w1-gpio", "holds", [4]),
    PinLine("(camera|display)_auto_detect=1", "detects", [0, 1]),
    PinLine("enable_dpi_lcd=1|dpi_timings=", "holds", DPI),
    PinLine("dtoverlay=(dpi18|dpi24|vga666|hyperpixel|vc4-kms-(dpi|vga666|kippah))", "holds", DPI),
]


def pins_taken(text: str) -> tuple[str, list[int]]:
    """The kind of this line, and its pins."""
    if found := re.fullmatch(r"gpio=([0-9,-]+)=(.*,)?a[0-9](,.*)?", text):
        spans = re.findall("([0-9]{1,2})(?:-([0-9]{1,2}))?", found[1])
        return "holds", [pin for first, last in spans
                         for pin in range(int(first), int(last or first) + 1)]

    matches = [line for line in PIN_LINES if re.match(line.pattern, text)]
    if not matches:
        return "", []
    moved = [int(pin) for pin in re.findall(r"gpiopin=([0-9]+)", text)]
    kind = "holds" if any(line.kind == "holds" for line in matches) else matches[0].kind
    return kind, moved or [pin for line in matches if line.kind == kind for pin in line.pins]
