# SPDX-License-Identifier: GPL-2.0-only
"""What must hold of a board's tree once an overlay is on it. Each check raises a Fault."""

import math
from collections import defaultdict

from bases import PI3_CRYSTAL
from datasheets import BUS_LIMITS, I2C_LEAST_US, I2C_STANDARD_HZ, VGA_CLOCK, VGA_LIMITS
from links import one_cell, require

EDGE_FALLING = 2
BUS_STROBES = ("/CS", "RS", "/WR", "/RD")
VENDOR_CHARGE_DELAY = 0xB000  # BeagleBoard.org's BB-BONE-LCD4-01-00A1.dtso
# Properties whose first cell names a device that the consumer waits for.
SUPPLIERS = ("backlight", "pwms", "sound-dai", "remote-endpoint")


def suppliers(system):
    """Nothing waits for a device that is off, which would defer its probe for ever."""
    tree = system.tree
    for node in tree.devices():
        for name in node.props:
            if name in SUPPLIERS or name.endswith("-supply"):
                supplier = tree.phandles.get(node.cells(name)[0])
                require(supplier and supplier.enabled, f"{node}: {name} is missing or disabled")
        if "remote-endpoint" in node.props:
            remote, _ = tree.reference(node, "remote-endpoint")
            require(tree.reference(remote, "remote-endpoint")[0] is node,
                    f"{node}: remote-endpoint is {remote}, which does not point back")

    for name in system.module.supplies:
        supply, _ = tree.reference(system.panel, f"{name}-supply")
        if "regulator-min-microvolt" not in supply.props:
            supply, _ = tree.reference(supply, "vin-supply")
        require(supply.cells("regulator-min-microvolt") == [3_300_000] ==
                supply.cells("regulator-max-microvolt"), f"{name}-supply is not 3.3 V")

    if system.module.bits:
        remote, _ = tree.reference(system.endpoint, "remote-endpoint")
        require(len(remote.parent.children) == 1, "the display controller has a second endpoint")


def pins_claimed_once(system):
    """No pad of ours has two owners: in any pin state, as a GPIO, or as an interrupt."""
    tree, owners = system.tree, defaultdict(set)
    for node in tree.devices():
        for state, name in enumerate(node.strings("pinctrl-names")):
            for mux in system.muxes(node, state) if name != "unused" else ():
                owners[mux.pad].add(node.path)
        lines = [gpio[1:3] for gpio in tree.gpios(node)]
        if interrupt := tree.gpio_interrupt(node):
            lines.append(interrupt[:2])
        for bank, line in lines:
            owners[system.soc.gpio_pad(tree, bank, line)].add(node.path)

    wires = system.wires()
    for signal, pad in wires.items():
        require(len(owners[pad]) <= 1, f"{pad} ({signal}) is claimed by {sorted(owners[pad])}")
        require(list(wires.values()).count(pad) == 1, f"{pad} carries two signals")


def every_signal_wired(system):
    """Each module pin has a pad, or may be tied off; and we claim no pad without using it."""
    wires = system.wires()
    for _, signal in system.module.pins:
        require(signal in wires or signal in system.module.tied, f"{signal} has no pad")

    for group in system.tree.root.walk():
        if group.name.startswith("tft-"):
            for mux in system.soc.muxes(system.tree, group):
                require(mux.pad in wires.values(), f"{group} takes {mux.pad} for nothing")


def polarities(system):
    """An asserted GPIO gives the datasheet's level, and a released one a harmless level."""
    tree = system.tree
    for signal, node, control in system.controls():
        bank, (line, flags) = tree.reference(node, control.prop, "#gpio-cells")
        require(1 ^ (flags & 1) == control.asserted, f"{signal} has the wrong polarity")
        require(system.gpio_mux(node, bank, line).pull == control.pull,
                f"{signal} is not pulled {control.pull}")

    for _, (_, flags) in tree.references(system.panel, "data-gpios", "#gpio-cells"):
        require(flags == 0, "a data line is inverted")

    _, cells = system.pwm
    require(len(cells) == 3 and 1 ^ cells[2] == system.module.lit,
            "the backlight has the wrong polarity")

    if system.touch and (interrupt := tree.gpio_interrupt(system.touch)):
        require(interrupt[2] == EDGE_FALLING, "the touch interrupt is not on the falling edge")
        require(system.gpio_mux(system.touch, *interrupt[:2]).pull == "up",
                "the touch interrupt is not pulled up")
        for bank, cells in tree.references(system.touch, "gpios", "#gpio-cells"):
            require((bank, *cells) == (*interrupt[:2], 1), "the pen GPIO is not the low interrupt")


def touch_address(system):
    """The touch controller has its I2C address to itself."""
    if system.touch and system.tree.gpio_interrupt(system.touch):
        same = [node for node in system.touch.parent.children.values()
                if node.enabled and node.cells("reg") == system.touch.cells("reg")]
        require(len(same) == 1, f"{system.touch} shares its address")


def touch_bus(system):
    """Start, stop and the free bus last as long as the datasheet asks."""
    if not (system.touch and system.tree.gpio_interrupt(system.touch)):
        return

    bus = system.touch.parent
    if "i2c-gpio" in bus.strings("compatible"):
        # i2c-algo-bit waits this long once for each of them.
        delay = one_cell(bus, "i2c-gpio,delay-us")
        require(delay >= I2C_LEAST_US, f"a start lasts {delay} us, under {I2C_LEAST_US}")
    else:
        rate = one_cell(bus, "clock-frequency")
        require(rate <= I2C_STANDARD_HZ, f"{rate} Hz shortens start and stop")


def outputs_undisturbed(system):
    """A level that a boot loader drives lasts until the driver has ended it in order."""
    for signal, node, control in system.controls():
        if node is system.panel and signal not in BUS_STROBES:
            bank, (line, _) = system.tree.reference(node, control.prop, "#gpio-cells")
            require(not system.gpio_mux(node, bank, line).sets_direction,
                    f"the pin group of {signal} sets its direction")


def clock_edge(system):
    """Behind the inverter, the data must change on the rising edge, whatever the kernel honours."""
    if system.needs_inverter:
        require(system.endpoint.cells("pclk-sample") == [0], "the inverter is not described")


def touch_settling(system):
    if system.touch and "ti,am3359-tsc" in system.touch.strings("compatible"):
        require(one_cell(system.touch, "ti,charge-delay") >= VENDOR_CHARGE_DELAY,
                "the charge time invites false releases")


def _vga_timing(timing):
    values = {}
    for axis, active in ("h", 640), ("v", 480):
        require(one_cell(timing, f"{axis}active") == active, f"{axis}active is not {active}")
        values[f"{axis}sync-len"] = one_cell(timing, f"{axis}sync-len")
        values[f"{axis}start"] = values[f"{axis}sync-len"] + one_cell(timing, f"{axis}back-porch")
        front_porch = one_cell(timing, f"{axis}front-porch")
        values[f"{axis}total"] = values[f"{axis}start"] + active + front_porch
    for name, (low, high) in VGA_LIMITS.items():
        require(low <= values[name] <= high, f"{name} is {values[name]}, not {low} to {high}")


def pixel_clock(system):
    """The timing is the datasheet's, and the board can make every period of its clock."""
    clock, crystal = system.module.clock, system.base.crystal
    if not clock:
        return

    rate = clock.typical
    if timing := system.panel.children.get("panel-timing"):
        _vga_timing(timing)
        rate = one_cell(timing, "clock-frequency")
    require(clock.low <= rate <= clock.high, f"{rate} Hz is outside the datasheet")

    if crystal == PI3_CRYSTAL and clock is VGA_CLOCK:
        return  # Out of reach at any setting, as the board's page warns.
    if crystal:
        # The fractional divider alternates between the whole numbers on either side.
        for divider in math.floor(crystal / rate), math.ceil(crystal / rate):
            require(divider and clock.low <= crystal / divider <= clock.high,
                    f"{rate} Hz is made with periods of {divider} crystal cycles")


def gpmc(system):
    """The bus cycles meet the datasheet, and fit the GPMC's registers and window."""
    panel = system.panel
    if "reg" not in panel.props:
        return

    def ns(name, bits=5):
        # omap-gpmc rounds up, at 100 MHz.
        ticks = math.ceil(one_cell(panel, f"gpmc,{name}-ns") / 10)
        require(ticks < 1 << bits, f"gpmc,{name}-ns overflows its field")
        return 10 * ticks

    write, read = ns("we-off") - ns("we-on", 4), ns("oe-off") - ns("oe-on", 4)
    actual = {
        "write cycle": ns("wr-cycle"), "/WR low": write, "/WR high": ns("wr-cycle") - write,
        "data setup": write, "read cycle": ns("rd-cycle"), "/RD low": read,
        "/RD high": ns("rd-cycle") - read, "read delay": ns("access") - ns("oe-on"),
        "address setup": ns("cs-on", 4),
        "address hold": min(ns("cs-wr-off") - ns("we-off"), ns("cs-rd-off") - ns("oe-off")),
    }
    for name, least in BUS_LIMITS.items():
        require(actual[name] >= least, f"{name} is {actual[name]} ns, under {least}")
    require(ns("access") <= ns("oe-off"), "the data is sampled after /RD has risen")

    select, offset, address, size = panel.parent.cells("ranges")
    require(address >= 1 << 24 and address % (1 << 24) == 0 == size % (1 << 24),
            "the window is not in steps of 16 MiB, above the first")
    require(panel.cells("bank-width") == [2] and (select, offset) == (0, 0) and
            panel.cells("reg") == [0, 0, 2, 0, 2, 2], "reg does not put RS on A1 of CS0")


CHECKS = (suppliers, pins_claimed_once, every_signal_wired, polarities, touch_address, touch_bus,
          outputs_undisturbed, clock_edge, touch_settling, pixel_clock, gpmc)
