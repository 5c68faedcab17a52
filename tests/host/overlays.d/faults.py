# SPDX-License-Identifier: GPL-2.0-only
"""Mistakes made on purpose in a good tree, to show that the checks can see them."""

import checks
from panel_setup.tree import pack

PI2 = "bcm2836-rpi-2-b of 6.12"
PI3 = "bcm2837-rpi-3-b of 6.12"
PI4 = "bcm2711-rpi-4-b of 6.12"
BONE = "am335x-boneblack of 6.12"
REV_D = "am335x-boneblack of 6.12 with the HDMI of Rev D"
EVK = "imx6ull-14x14-evk of 6.12"
VENDOR = "a stand-in for the vendor Pi 4"
PI5 = "a stand-in for the vendor Pi 5"


def _node(system, where):
    """A label, a path, or either followed by more of a path."""
    label, _, rest = where.partition("/")
    return system.tree.nodes[f"{system.tree.label(label) if label else ''}/{rest}".rstrip("/")]


def status(where, value):
    return lambda system: _node(system, where).props.update(status=value.encode() + b"\0")


def cell(where, prop, index, value):
    def change(system):
        node = _node(system, where)
        cells = node.cells(prop)
        cells[index] = value
        node.props[prop] = pack(*cells)
    return change


def point(where, prop, target):
    return lambda system: cell(where, prop, 0, _node(system, target).cell("phandle"))(system)


def add(where, prop, value):
    return lambda system: _node(system, where).props.update({prop: pack(value)})


def state_name(where, name):
    return lambda system: _node(system, where).props.update({"pinctrl-names": f"{name}\0".encode()})


def drop(where, prop):
    return lambda system: _node(system, where).props.pop(prop)


# The mistake, the base, the overlay, the change, the check, and words from its complaint.
FAULTS = (
    ("the PWM's parent is off", BONE, "tft-edt", status("epwmss1", "disabled"),
     checks.suppliers, "pwms is missing or disabled"),
    ("HDMI audio is left on", BONE, "tft-urt", status("/sound", "okay"),
     checks.suppliers, "sound-dai"),
    ("the supply is 5 V", EVK, "tft-edt",
     cell("tft_supply", "regulator-max-microvolt", 0, 5_000_000), checks.suppliers, "not 3.3 V"),
    ("HDMI keeps the LCD pins", BONE, "tft-tecenstar", status("tda19988", "okay"),
     checks.pins_claimed_once, "is claimed by"),
    ("the eMMC keeps the GPMC's pins", BONE, "tft-varitronix-gpmc", status("mmc2", "okay"),
     checks.pins_claimed_once, "GPMC_AD0"),
    ("the console keeps GPIO14", PI3, "tft-urt", status("uart1", "okay"),
     checks.pins_claimed_once, "GPIO14"),
    ("the I2C multiplexer keeps GPIO0", PI4, "tft-edt", status("i2c0mux", "okay"),
     checks.pins_claimed_once, "GPIO0"),
    ("SPI keeps its pins", VENDOR, "tft-varitronix", status("spi0", "okay"),
     checks.pins_claimed_once, "GPIO7"),
    ("the EVK's touch controller keeps its pins", EVK, "tft-edt", status("tsc", "okay"),
     checks.pins_claimed_once, "GPIO1_IO04"),
    ("a GPIO has no pin group", BONE, "tft-edt", cell("tft_panel", "enable-gpios", 1, 16),
     checks.every_signal_wired, "without making it a GPIO"),
    ("a pad has a wrong register", EVK, "tft-urt", cell("tft_rgb_pins", "fsl,pins", 1, 0x394),
     checks.every_signal_wired, "is no pin function"),
    ("a colour line is left out", PI4, "tft-edt", cell("tft_rgb_pins", "brcm,pins", 4, 5),
     checks.every_signal_wired, "B0 has no pad"),
    ("a GPIO's receiver is off", BONE, "tft-tecenstar",
     cell("tft_enable_pins", "pinctrl-single,pins", 1, 0), checks.every_signal_wired,
     "cannot be read"),
    ("the PWM channel is the Pi 4's", PI5, "tft-urt", cell("tft_backlight", "pwms", 1, 0),
     checks.every_signal_wired, "reaches no pad"),
    ("the PWM has two cells", EVK, "tft-edt", cell("pwm1", "#pwm-cells", 0, 2),
     checks.polarities, "pwms refers to"),
    ("/RESET is active high", PI4, "tft-varitronix", cell("tft_panel", "reset-gpios", 2, 0),
     checks.polarities, "/RESET has the wrong polarity"),
    ("/WR idles low", EVK, "tft-varitronix", cell("tft_panel", "wr-gpios", 2, 0),
     checks.polarities, "/WR has the wrong polarity"),
    ("/CS is pulled down", PI4, "tft-varitronix", cell("tft_cs_pins", "brcm,pull", 0, 1),
     checks.polarities, "/CS is not pulled up"),
    ("LEDCTRL is not inverted", BONE, "tft-edt", cell("tft_backlight", "pwms", 3, 0),
     checks.polarities, "backlight has the wrong polarity"),
    ("/INT is taken on the rising edge", EVK, "tft-edt", cell("tft_touch", "interrupts", 1, 1),
     checks.polarities, "falling edge"),
    ("touch has the codec's address", EVK, "tft-edt", cell("tft_touch", "reg", 0, 0x1a),
     checks.touch_address, "shares its address"),
    ("a Pi 4 is asked for 25.175 MHz", PI4, "tft-urt",
     cell("tft_panel/panel-timing", "clock-frequency", 0, 25_175_000), checks.pixel_clock,
     "3 crystal cycles"),
    ("a line is too long", PI4, "tft-edt", cell("tft_panel/panel-timing", "hfront-porch", 0, 67),
     checks.pixel_clock, "htotal is 851"),
    ("the bus cycle is too short", BONE, "tft-varitronix-gpmc",
     cell("tft_panel", "gpmc,wr-cycle-ns", 0, 190), checks.gpmc, "write cycle is 190"),
    ("the bus is 8 bits wide", BONE, "tft-varitronix-gpmc", drop("tft_panel", "bank-width"),
     checks.gpmc, "RS on A1"),
    ("the GPMC's window is at 0", BONE, "tft-varitronix-gpmc", cell("gpmc", "ranges", 2, 0),
     checks.gpmc, "16 MiB"),
    ("a GPMC time overflows", BONE, "tft-varitronix-gpmc",
     cell("tft_panel", "gpmc,rd-cycle-ns", 0, 320), checks.gpmc, "overflows"),
    ("the read is sampled late", BONE, "tft-varitronix-gpmc",
     cell("tft_panel", "gpmc,access-ns", 0, 190), checks.gpmc, "after /RD"),
    ("the clock is too fast", PI3, "tft-edt",
     cell("tft_panel/panel-timing", "clock-frequency", 0, 31_250_000), checks.pixel_clock,
     "outside the datasheet"),
    ("the graph runs one way", EVK, "tft-urt",
     point("display_out", "remote-endpoint", "display_out"), checks.suppliers, "point back"),
    ("two data lines share a pin", PI4, "tft-varitronix", cell("tft_panel", "data-gpios", 1, 5),
     checks.pins_claimed_once, "two signals"),
    ("a pad is taken and not used", BONE, "tft-edt", drop("tft_touch", "wake-gpios"),
     checks.every_signal_wired, "for nothing"),
    ("a Pi has the packed format", PI5, "tft-edt", cell("tft_panel", "bus-format", 0, 0x1009),
     checks.every_signal_wired, "CPADHI"),
    ("the EVK has the Pi's format", EVK, "tft-edt", cell("tft_panel", "bus-format", 0, 0x1015),
     checks.every_signal_wired, "no such bus format"),
    ("red and blue are not crossed", BONE, "tft-urt", drop("lcdc", "blue-and-red-wiring"),
     checks.every_signal_wired, "not crossed"),
    ("a data line is active low", EVK, "tft-varitronix", cell("tft_panel", "data-gpios", 2, 1),
     checks.polarities, "inverted"),
    ("/INT floats", PI4, "tft-edt", cell("tft_touch_irq_pins", "brcm,pull", 0, 0),
     checks.polarities, "not pulled up"),
    ("Rev D's transmitter is left on", REV_D, "tft-edt", status("bridge", "okay"),
     checks.suppliers, "endpoint: remote-endpoint is"),
    ("the GPIO controller keeps its own pins", PI2, "tft-varitronix", state_name("gpio", "default"),
     checks.pins_claimed_once, "GPIO4"),
    ("the bit-banged bus is too quick", PI4, "tft-edt", cell("tft_i2c", "i2c-gpio,delay-us", 0, 4),
     checks.touch_bus, "under 4.7"),
    ("the I2C controller is in fast mode", BONE, "tft-edt",
     cell("i2c2", "clock-frequency", 0, 400_000), checks.touch_bus, "shortens"),
    ("DISP is made an input", PI4, "tft-tecenstar", add("tft_enable_pins", "brcm,function", 0),
     checks.outputs_undisturbed, "sets its direction"),
    ("the inverter is left out", BONE, "tft-urt", drop("tft_panel_in", "pclk-sample"),
     checks.clock_edge, "inverter"),
    ("the charge time is short", BONE, "tft-urt-touch",
     cell("tscadc/tsc", "ti,charge-delay", 0, 0x400), checks.touch_settling, "false releases"),
    ("the pen GPIO is active high", PI4, "tft-urt-touch", cell("tft_touch", "gpios", 2, 0),
     checks.polarities, "pen GPIO"),
)
