# SPDX-License-Identifier: GPL-2.0-only
"""The overlays' settings, applied by panel-setup's reader of __overrides__."""

import re

from checks import CHECKS
from links import require
from panel_setup.overlay import Overlay
from panel_setup.tree import pack
from system import System

PIN_SIGNALS = {
    "hflip": ["LRC"], "vflip": ["UDC"], "enable": ["PWCTRL", "DISP"], "reset": ["/RESET"],
    "touch_irq": ["/INT"], "touch_reset": ["/RST"], "sda": ["SDA"], "scl": ["SCL"],
    "cs": ["/CS"], "rd": ["/RD"], "wr": ["/WR"], "rs": ["RS"],
    **{f"d{n}": [f"D{n}"] for n in range(16)},
}

# Setting: the node of a System, its property, and a value to try (True or False for a flag).
SETTINGS = {
    "rotate": ("panel", "rotation", 270),
    "brightness": ("backlight", "default-brightness-level", 40),
    "pclk_sample": ("endpoint", "pclk-sample", 0),
    "pwm_period_ns": ("backlight", "pwms", 50_000),
    "pwm_inverted": ("backlight", "pwms", 1),
    "de_mode": ("panel", "de-mode", True),
    "unchecked_timing": ("panel", "unchecked-timing", True),
    **{f"{step}_delay_ms": ("panel", f"{step.replace('_', '-')}-delay-ms", 77)
       for step in ("supply_rise", "pre_enable", "post_enable", "pre_disable", "post_disable",
                    "supply_fall", "power_off")},
    "invert": ("panel", "renesas,invert", True),
    "frame_rate": ("panel", "renesas,frame-rate-hz", 45),
    "vci_uv": ("vci", "regulator-max-microvolt", 2_800_000),
    "hflip": ("panel", "flip-horizontal", True),
    "vflip": ("panel", "flip-vertical", True),
    "bgr": ("panel", "renesas,bgr", True),
    "high_speed": ("panel", "renesas,high-speed-write", True),
    "direct_gpio": ("panel", "renesas,direct-stores", False),
    "write_only": ("panel", "write-only", True),
    "invx": ("touch", "touchscreen-inverted-x", True),
    "invy": ("touch", "touchscreen-inverted-y", True),
    "swapxy": ("touch", "touchscreen-swapped-x-y", True),
}
CELL = {"pwm_period_ns": 2, "pwm_inverted": 3}

# The rotation for each orientation. An RGB panel's is that of the kernel's
# of_drm_get_panel_orientation(), and the Varitronix's runs the other way, as ili9225's does.
RGB_ROTATIONS = {"normal": 0, "right_side_up": 90, "upside_down": 180, "left_side_up": 270}
BUS_ROTATIONS = {name: -degrees % 360 for name, degrees in RGB_ROTATIONS.items()}


def names(overlay):
    return Overlay(overlay.read_bytes(), overlay.name).names


def documented(page):
    """The names in the first column of the page's list-tables."""
    found = set()
    for cell in re.findall(r"^   \* - (.*)", page, re.M):
        found.update(re.findall(r"``(\w+)", cell))
        for last in re.findall(r"``d0_pin`` to ``d(\d+)_pin``", cell):
            found.update(f"d{n}_pin" for n in range(int(last)))
    return found


def _with_settings(path, values):
    overlay = Overlay(path.read_bytes(), path.name)
    for name, value in values.items():
        overlay.choose(f"{name}={value}")
    return overlay


def with_values(base, overlay, values):
    changed = base.dtb.with_name(overlay.name)
    changed.write_bytes(_with_settings(overlay, values).tree.blob)
    return System(base, changed)


def check_orientation(path):
    """Each orientation gives the same overlay as the matching value of rotate."""
    for name, degrees in (BUS_ROTATIONS if "varitronix" in path.name else RGB_ROTATIONS).items():
        tree = _with_settings(path, {"orientation": name}).tree
        require(tree.label("tft_panel").cells("rotation") == [degrees],
                f"{path}: orientation={name} does not give a rotation of {degrees}")
        require(tree.blob == _with_settings(path, {"rotate": degrees}).tree.blob,
                f"{path}: orientation={name} differs from rotate={degrees}")


def check(base, overlay):
    """Try every setting, and return the system with all the settings made."""
    wires = System(base, overlay).wires()
    moves = {name: next(signal for signal in PIN_SIGNALS[name.removesuffix("_pin")]
                        if signal in wires)
             for name in names(overlay) if name.endswith("_pin")}

    # Each signal takes the next one's pin, and the last a spare pin if there is one.
    pads = [wires[signal] for signal in moves.values()]
    spare = [f"GPIO{n}" for n in range(27, 3, -1) if f"GPIO{n}" not in wires.values()]
    moved = dict(zip(moves, pads[1:] + (spare or pads)[:1]))
    system = with_values(base, overlay, {name: int(pad[4:]) for name, pad in moved.items()})
    require(system.wires() == {**wires, **{moves[name]: pad for name, pad in moved.items()}},
            "a pin setting moves the wrong signal")
    for step in CHECKS:
        step(system)

    values = {name: SETTINGS[name][2] for name in names(overlay)
              if name not in (*moves, "orientation")}
    for name, value in values.items():
        node, prop, _ = SETTINGS[name]
        actual = getattr(with_values(base, overlay, {name: value}), node).props.get(prop)
        if name in CELL:
            actual = actual[4 * CELL[name]:][:4]
        wanted = b"" if value is True else None if value is False else pack(value)
        require(actual == wanted, f"{name} does not set {prop}")
    return with_values(base, overlay, values)
