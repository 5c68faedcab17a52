# SPDX-License-Identifier: GPL-2.0-only
"""The modules as their datasheets give them, sharing nothing with the overlays or the drivers."""

from collections import namedtuple

# A control input: its property, the level that the binding counts as asserted, and the pull that
# leaves the module dark, unmirrored and off the bus while nothing drives it.
Control = namedtuple("Control", "prop asserted pull")

# pins: (number, name). tied: what a pin goes to if the board does not drive it.
# backlight: the input that takes the PWM, which is lit at the level lit.
Module = namedtuple("Module", "title compatible pins controls tied backlight lit bits clock "
                    "supplies", defaults=[("power",)])

# Typical, least and most, in Hz.
Clock = namedtuple("Clock", "typical low high")

# URT 2.3 and EDT 5.1.
VGA_CLOCK = Clock(25_175_000, 22_660_000, 27_690_000)
VGA_LIMITS = {"hstart": (112, 175), "htotal": (750, 850), "hsync-len": (5, 175),
              "vstart": (35, 35), "vtotal": (515, 535), "vsync-len": (1, 5)}

# Varitronix 7.8, normal write mode at 2.4 to 3.3 V, in ns.
BUS_LIMITS = {"write cycle": 200, "/WR low": 40, "/WR high": 100, "data setup": 60,
              "read cycle": 300, "/RD low": 150, "/RD high": 100, "read delay": 100,
              "address setup": 10, "address hold": 2}

# EDT 5.3: the longest of its least times for start, stop and a free bus, in us. A controller
# keeps them up to the I2C specification's standard mode.
I2C_LEAST_US = 4.7
I2C_STANDARD_HZ = 100_000

REGULATOR = "your 3.3 V regulator"
BOARD_RAIL = "the board's 3.3 V"
UNDRIVEN = {"GND": "ground", "VSS": "ground", "NC": "nothing", "LED+": "the LED driver's anode",
            "LED-": "the LED driver's cathode"}
LED_DRIVER = "LED driver's PWM input"


def bus(first_pin, name, bits):
    return [(first_pin + n, f"{name}{bit}") for n, bit in enumerate(bits)]


def each(name, *numbers):
    return [(number, name) for number in numbers]


# Section 1.5
URT = Module(
    title="URT UMNH-8229MD-T", compatible="urt,umnh-8229md-t",
    pins=[*each("GND", 1, 5, 12, 19, 26, 33), (2, "DCLK"), (3, "HSYNC"), (4, "VSYNC"),
          *bus(6, "R", range(6)), *bus(13, "G", range(6)), *bus(20, "B", range(6)),
          (27, "DEN"), *each("VCC", 28, 29), (30, "LRC"), (31, "UDC"), (32, "NC")],
    controls={"LRC": Control("hflip-gpios", 1, "down"), "UDC": Control("vflip-gpios", 0, "up")},
    tied={**UNDRIVEN, "VCC": REGULATOR}, backlight=LED_DRIVER, lit=1, bits=6, clock=VGA_CLOCK)

# Section 1.5 again, with the converter terminal that makes right and down the larger values.
URT_TOUCH = [(1, "YU", "Y-"), (2, "XR", "X+"), (3, "YD", "Y+"), (4, "XL", "X-")]

# Section 10. It does not give LEDCTRL's sense, which is from mainline's boards.
EDT = Module(
    title="EDT ETMV570G2DHU", compatible="edt,etmv570g2dhu-dpi",
    pins=[(1, "/RESET"), (2, "/RST"), *bus(3, "B", range(5, -1, -1)),
          *bus(10, "G", range(5, -1, -1)), *bus(17, "R", range(5, -1, -1)),
          *each("VSS", 9, 16, 23, 31, 32), (24, "DCLK"), (25, "/WAKE"), (26, "HSYNC"),
          (27, "VSYNC"), (28, "ENB"), (29, "PWCTRL"), (30, "VDD"), *each("VCC", 33, 34),
          (35, "/INT"), (36, "LEDCTRL"), (37, "SCL"), (39, "SDA"), *each("NC", 38, 40)],
    controls={"PWCTRL": Control("enable-gpios", 1, "down"),
              "/RESET": Control("reset-gpios", 0, "down")},
    tied={**UNDRIVEN, "VDD": REGULATOR, "VCC": REGULATOR, "/RESET": "the reset circuit",
          "/WAKE": "VDD"},
    backlight="LEDCTRL", lit=0, bits=6, clock=VGA_CLOCK, supplies=("power", "vcc"))

FT5406_CONTROLS = {"/RST": Control("reset-gpios", 0, "up"), "/WAKE": Control("wake-gpios", 1, "up")}

# Sections 4 and 8.2
TECENSTAR = Module(
    title="Tecenstar COG-T430MINI-18", compatible="tecenstar,cog-t430mini-18",
    pins=[*each("GND", 3, 29, 36), (4, "VDD"), *bus(5, "R", range(8)), *bus(13, "G", range(8)),
          *bus(21, "B", range(8)), (30, "DCLK"), (31, "DISP"), (32, "HSYNC"), (33, "VSYNC"),
          (34, "DE"), (1, "LED-"), (2, "LED+"), *each("NC", 35, 37, 38, 39, 40)],
    controls={"DISP": Control("enable-gpios", 1, "down")},
    tied={**UNDRIVEN, "VDD": BOARD_RAIL,
          **{colour + bit: "ground" for colour in "RGB" for bit in "01"}},
    backlight=LED_DRIVER, lit=1, bits=8, clock=Clock(9_000_000, 5_000_000, 12_000_000))

# Section 3.1
VARITRONIX = Module(
    title="Varitronix COG-T180MLH-02", compatible="varitronix,cog-t180mlh-02",
    pins=[*each("GND", 2, 3), (4, "/CS"), (5, "RS"), (6, "/WR"), (7, "/RD"),
          *bus(8, "D", range(16)), (24, "/RESET"), (25, "VCC"), (26, "VCI"), *each("NC", 1, 27)],
    controls={"/CS": Control("cs-gpios", 0, "up"), "RS": Control("dc-gpios", 1, "down"),
              "/WR": Control("wr-gpios", 0, "up"), "/RD": Control("rd-gpios", 0, "up"),
              "/RESET": Control("reset-gpios", 0, "down")},
    tied={**UNDRIVEN, "VCC": BOARD_RAIL, "VCI": "your 2.8 V regulator"},
    backlight=LED_DRIVER, lit=1, bits=None, clock=None, supplies=("power", "vci"))

# How many pins each connector has
PIN_COUNTS = {URT.title: 33, EDT.title: 40, TECENSTAR.title: 40, VARITRONIX.title: 27}

# For each supply: its range and its absolute maximum in V, and its typical and highest current in
# mA, as far as they are given. The Tecenstar's LEDs have their absolute maximum in mA.
RATINGS = {
    # Sections 2.1, 2.2 and 2.2.1
    URT.title: {"VCC": ([3.3], [7], [360]), "LEDs": ([10], [], [200])},
    # Sections 3.1 and 4
    EDT.title: {"VDD": ([3, 3.6], [3.6], [21, 32]), "VCC": ([3, 3.6], [7], [550, 710])},
    # Sections 5, 6 and 6.2
    TECENSTAR.title: {"VDD": ([3, 3.6], [4.5], []), "LEDs": ([28.8], [30], [20])},
    # Sections 4.1 and 7.1. The range of VCI is followed by its typical value.
    VARITRONIX.title: {"VCC": ([2.2, 3.3], [4.6], [1.3]), "VCI": ([2.5, 3.3, 2.8], [4.6], []),
                       "LEDs": ([10], [], [15])},
}

OVERLAYS = {"tft-urt": URT, "tft-urt-touch": URT, "tft-edt": EDT, "tft-tecenstar": TECENSTAR,
            "tft-varitronix": VARITRONIX, "tft-varitronix-gpmc": VARITRONIX}
