# SPDX-License-Identifier: GPL-2.0-only
"""What each SoC's pin groups mean, and where its pads are on the board.

Functions have common names: GPIO, PWM<channel>, SDA, SCL; CLK, DE, HSYNC, VSYNC and LCD<n> of a
display controller; AD<n>, A1, CS0, OE and WE of a memory bus. Pad names come from the kernel's
headers, so that the overlays' bare numbers are held to another source.
"""

import re
from collections import namedtuple

from links import require

Mux = namedtuple("Mux", "pad function pull sets_direction", defaults=[False])


def colours(**first_line):
    """LCD line -> (colour, bits below the top one), for six adjacent lines a colour."""
    return {first + 5 - rank: (colour, rank)
            for colour, first in first_line.items() for rank in range(6)}


class Soc:
    fixed_edge = False  # Whether its display driver ignores the panel's clock edge.
    grounds = rails = fives = ()


class Broadcom(Soc):
    board = "raspberrypi"
    # The 40-pin header, from GPIO0 up.
    HEADER = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40,
              15, 16, 18, 22, 37, 13)
    ALT2, ALT5 = 6, 2
    grounds = tuple(f"pin {n}" for n in (6, 9, 14, 20, 25, 30, 34, 39))
    rails, fives = ("pin 1", "pin 17"), ("pin 2", "pin 4")

    def __init__(self, gpio18_channel=0):
        self.gpio18_channel = gpio18_channel

    def _function(self, pin, mode):
        if mode == self.ALT2 and pin < 28:
            return ("CLK", "DE", "VSYNC", "HSYNC")[pin] if pin < 4 else f"LCD{pin - 4}"
        if (pin, mode) == (18, self.ALT5):
            return f"PWM{self.gpio18_channel}"
        return "GPIO" if mode < 2 else f"mode {mode}"

    def muxes(self, tree, group):
        # A Pi 5 has further controllers, which number their pins from 0 too.
        if tree.label("gpio") not in group.lineage():
            return
        for node in group.walk():
            for name in node.strings("pins"):
                yield Mux(name.upper(), "".join(node.strings("function")), None)
            pins = node.cells("brcm,pins")
            # Without a function, a pin is left to the GPIO driver.
            modes = (node.cells("brcm,function") or [0]) * len(pins)
            pulls = (node.cells("brcm,pull") or [0]) * len(pins)
            for pin, mode, pull in zip(pins, modes, pulls):
                yield Mux(f"GPIO{pin}", self._function(pin, mode), (None, "down", "up")[pull],
                          "brcm,function" in node.props)

    def gpio_pad(self, tree, bank, line):
        return f"GPIO{line}" if bank is tree.label("gpio") else f"{bank} {line}"

    def header(self, tree, pad):
        number = int(pad.removeprefix("GPIO"))
        require(number < len(self.HEADER), f"{pad} is not on the header")
        return f"pin {self.HEADER[number]}"

    def colours(self, host, panel):
        require(panel.cells("bus-format") == [0x1015], "only RGB666_1X24_CPADHI suits every Pi")
        return colours(B=0, G=8, R=16)


class Am335x(Soc):
    board = "beaglebone-black"
    fixed_edge = True
    # From the board's reference manual
    grounds = ("P8_1", "P8_2", "P9_1", "P9_2", "P9_43", "P9_44", "P9_45", "P9_46")
    rails, fives = ("P9_3", "P9_4"), ("P9_5", "P9_6")
    FUNCTIONS = {
        ("LCD_PCLK", 0): "CLK", ("LCD_AC_BIAS_EN", 0): "DE",
        ("LCD_HSYNC", 0): "HSYNC", ("LCD_VSYNC", 0): "VSYNC",
        ("GPMC_A1", 0): "A1", ("GPMC_CSN0", 0): "CS0",
        ("GPMC_OEN_REN", 0): "OE", ("GPMC_WEN", 0): "WE",
        ("GPMC_A2", 6): "PWM0", ("UART1_CTSN", 3): "SDA", ("UART1_RTSN", 3): "SCL",
        **{(f"LCD_DATA{n}", 0): f"LCD{n}" for n in range(16)},
        **{(f"GPMC_AD{n}", 0): f"AD{n}" for n in range(16)},
        **{(f"GPMC_AD{n}", 1): f"LCD{31 - n}" for n in range(8, 16)},
    }
    # What the kernel's gpio-line-names leave out, from the board's reference manual.
    HEADER = {"GPMC_AD1": "P8_24", "AIN0": "P9_39", "AIN1": "P9_40", "AIN2": "P9_37",
              "AIN3": "P9_38"}

    def __init__(self, source):
        text = (source / "include/dt-bindings/pinctrl/am33xx.h").read_text()
        self.pads = {int(address, 16) - 0x800: name for name, address in
                     re.findall(r"#define AM335X_PIN_(\w+)\s+(0x\w{3})$", text, re.M)}

    def muxes(self, tree, group):
        width = 1 + tree.label("am33xx_pinmux").cell("#pinctrl-cells")
        cells = group.cells("pinctrl-single,pins")
        require(cells and len(cells) % width == 0, f"{group} does not have {width} cells a pin")
        for at in range(0, len(cells), width):
            require(cells[at] in self.pads, f"{group}: no pad at {cells[at]:#x}; wrong cells?")
            pad, bits = self.pads[cells[at]], cells[at + 1] | cells[at + width - 1]
            mode = bits & 7
            function = "GPIO" if mode == 7 else self.FUNCTIONS.get((pad, mode), f"mode {mode}")
            if group.name.startswith("tft-") and function.startswith(("GPIO", "AD")):
                require(bits & 0x20, f"{group}: {pad} cannot be read")
            yield Mux(pad, function, None if bits & 8 else "up" if bits & 0x10 else "down")

    def gpio_pad(self, tree, bank, line):
        ranges = bank.cells("gpio-ranges")
        for first, pad, count in zip(ranges[1::4], ranges[2::4], ranges[3::4]):
            if first <= line < first + count:
                return self.pads.get(4 * (pad + line - first), f"{bank} {line}")
        return f"{bank} {line}"

    def header(self, tree, pad):
        for bank in (tree.label(f"gpio{n}") for n in range(4)):
            for line, name in enumerate(bank.strings("gpio-line-names")):
                if re.match(r"P[89]_", name) and self.gpio_pad(tree, bank, line) == pad:
                    return name.split()[0]
        require(pad in self.HEADER, f"{pad} is not on a header")
        return self.HEADER[pad]

    def colours(self, host, panel):
        require(host.strings("blue-and-red-wiring") == ["crossed"], "the wiring is not crossed")
        lines = ([("R", rank) for rank in range(4, -1, -1)] +
                 [("G", rank) for rank in range(5, -1, -1)] +
                 [("B", rank) for rank in range(4, -1, -1)] +
                 [("R", 5), ("B", 5), ("R", 6), ("G", 6), ("B", 6), ("R", 7), ("G", 7), ("B", 7)])
        return dict(enumerate(lines))


class Imx6ull(Soc):
    board = "imx6ull-evk"
    FUNCTIONS = {
        "LCDIF_CLK": "CLK", "LCDIF_ENABLE": "DE", "LCDIF_HSYNC": "HSYNC", "LCDIF_VSYNC": "VSYNC",
        "PWM1_OUT": "PWM0", "I2C2_SDA": "SDA", "I2C2_SCL": "SCL",
        **{f"LCDIF_DATA{n:02}": f"LCD{n}" for n in range(24)},
    }

    def __init__(self, source):
        self.settings, self.gpios = {}, {}
        text = next((source / "arch/arm/boot/dts").glob("**/imx6ul-pinfunc.h")).read_text()
        for pad, function, cells in re.findall(r"#define MX6UL_PAD_(\w+?)__(\w+)\s+(.*)", text):
            self.settings[tuple(int(cell, 0) for cell in cells.split())] = pad, function
            self.gpios[function] = pad

    def muxes(self, tree, group):
        cells = group.cells("fsl,pins")
        require(cells and len(cells) % 6 == 0, f"{group} does not have 6 cells a pin")
        for at in range(0, len(cells), 6):
            setting, bits = tuple(cells[at:at + 5]), cells[at + 5]
            if setting not in self.settings:
                require(not group.name.startswith("tft-"), f"{group}: {setting} is no pin function")
                continue
            pad, function = self.settings[setting]
            pull = ("up" if bits & 0xc000 else "down") if bits & 0x3000 == 0x3000 else None
            yield Mux(pad, "GPIO" if function.startswith("GPIO") else
                      self.FUNCTIONS.get(function, function), pull)

    def gpio_pad(self, tree, bank, line):
        for n in range(1, 6):
            if bank is tree.label(f"gpio{n}"):
                return self.gpios[f"GPIO{n}_IO{line:02}"]
        return f"{bank} {line}"

    def header(self, tree, pad):
        """The EVK's schematic is not at hand, so its connector's pin numbers are unknown."""
        return None

    def colours(self, host, panel):
        if panel.cells("bus-format") == [0x1009]:
            return colours(B=0, G=6, R=12)
        require(panel.cells("bus-format") == [0x100a], "mxsfb has no such bus format")
        return {line: ("BGR"[line // 8], 7 - line % 8) for line in range(24)}
