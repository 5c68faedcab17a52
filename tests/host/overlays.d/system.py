# SPDX-License-Identifier: GPL-2.0-only
"""One overlay on one board: its devices, and which pad each module signal ends up on."""

from bases import apply
from datasheets import FT5406_CONTROLS, OVERLAYS, URT_TOUCH, VGA_CLOCK
from links import require
from socs import Am335x, Imx6ull

TERMINALS = ("X+", "X-", "Y+", "Y-")
RESISTIVE = ("ti,tsc2007", "ti,am3359-tsc", "fsl,imx6ul-tsc")


class System:
    def __init__(self, base, overlay, *more):
        self.base = base
        self.soc = base.soc
        self.name = overlay.stem
        self.module = OVERLAYS[self.name]
        self.tree = apply(base, overlay, *more)
        self.panel = self._only(self.module.compatible)
        self.touch = None
        if self.name == "tft-edt":
            self.touch = self._only("focaltech,ft5406")
        elif self.name == "tft-urt-touch":
            self.touch = self._only(*RESISTIVE)

    def _only(self, *compatibles):
        nodes = self.tree.compatible(*compatibles)
        require(len(nodes) == 1, f"{len(nodes)} enabled nodes are {' or '.join(compatibles)}")
        return nodes[0]

    @property
    def backlight(self):
        return self.tree.reference(self.panel, "backlight")[0]

    @property
    def needs_inverter(self):
        return self.module.clock is VGA_CLOCK and self.soc.fixed_edge

    @property
    def vci(self):
        return self.tree.reference(self.panel, "vci-supply")[0]

    @property
    def pwm(self):
        return self.tree.reference(self.backlight, "pwms", "#pwm-cells")

    @property
    def endpoint(self):
        return self.panel.children["port"].children["endpoint"]

    @property
    def host(self):
        return self.tree.reference(self.endpoint, "remote-endpoint")[0].parent.parent

    def controls(self):
        """Each control signal that is on a GPIO, as (signal, node, datasheet entry)."""
        tables = [(self.panel, self.module.controls)]
        if self.name == "tft-edt":
            tables.append((self.touch, FT5406_CONTROLS))
        return [(signal, node, control) for node, table in tables
                for signal, control in table.items() if control.prop in node.props]

    def muxes(self, node, state=0):
        return [mux for group, _ in self.tree.references(node, f"pinctrl-{state}")
                for mux in self.soc.muxes(self.tree, group)]

    def gpio_mux(self, node, bank, line):
        """The entry in a node's own pin groups that makes this line a GPIO."""
        pad = self.soc.gpio_pad(self.tree, bank, line)
        found = [mux for mux in self.muxes(node) if (mux.pad, mux.function) == (pad, "GPIO")]
        require(found, f"{node} uses {pad} without making it a GPIO")
        return found[0]

    def _gpio_pads(self, node, name):
        return [self.gpio_mux(node, bank, line).pad
                for bank, (line, _) in self.tree.references(node, name, "#gpio-cells")]

    def _functions(self, node, names):
        return {names[mux.function]: mux.pad for mux in self.muxes(node) if mux.function in names}

    def _rgb_wires(self):
        signals = {name for _, name in self.module.pins}
        names = {"CLK": "DCLK", "HSYNC": "HSYNC", "VSYNC": "VSYNC",
                 "DE": (signals & {"DE", "DEN", "ENB"}).pop()}
        for line, (colour, rank) in self.soc.colours(self.host, self.panel).items():
            if rank < self.module.bits:
                names[f"LCD{line}"] = f"{colour}{self.module.bits - 1 - rank}"
        return self._functions(self.host, names)

    def _bus_wires(self):
        if "reg" not in self.panel.props:
            return {f"D{n}": pad for n, pad in enumerate(self._gpio_pads(self.panel, "data-gpios"))}
        return self._functions(self.panel.parent, {
            "CS0": "/CS", "A1": "RS", "WE": "/WR", "OE": "/RD",
            **{f"AD{n}": f"D{n}" for n in range(16)}})

    def _i2c_wires(self):
        bus = self.touch.parent
        wires = self._functions(bus, {"SDA": "SDA", "SCL": "SCL"}) or {
            "SDA": self._gpio_pads(bus, "sda-gpios")[0],
            "SCL": self._gpio_pads(bus, "scl-gpios")[0]}
        bank, line, _ = self.tree.gpio_interrupt(self.touch)
        return {**wires, "/INT": self.gpio_mux(self.touch, bank, line).pad}

    def _resistive_wires(self):
        if isinstance(self.soc, Am335x):
            pads = {TERMINALS[cell & 15]: f"AIN{cell >> 4}"
                    for cell in self.touch.cells("ti,wire-config")}
        elif isinstance(self.soc, Imx6ull):
            # The controller's terminals are fixed, on GPIO1_IO04 down to GPIO1_IO01.
            pads = dict(zip(TERMINALS, sorted((mux.pad for mux in self.muxes(self.touch)),
                                              reverse=True)))
        else:
            return self._i2c_wires()
        require(len(pads) == 4, f"{self.touch} does not have four wires")
        return {signal: pads[terminal] for _, signal, terminal in URT_TOUCH}

    def wires(self):
        """Module signal -> pad."""
        wires = self._rgb_wires() if self.module.bits else self._bus_wires()
        for signal, node, control in self.controls():
            wires[signal] = self._gpio_pads(node, control.prop)[0]

        pwm, (channel, *_) = self.pwm
        light = self._functions(pwm, {f"PWM{channel}": self.module.backlight})
        require(light, f"channel {channel} of {pwm} reaches no pad")
        wires.update(light)

        if self.touch:
            wires.update(self._i2c_wires() if self.name == "tft-edt" else self._resistive_wires())
        return wires
