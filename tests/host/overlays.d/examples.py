# SPDX-License-Identifier: GPL-2.0-only
"""The example overlays, on a carrier board that has nothing but an i.MX6UL."""

from functools import cache
from types import SimpleNamespace

from bases import TOP, apply, board_tree, kernel_source, run
from datasheets import FT5406_CONTROLS, OVERLAYS, Control
from links import require

SOURCES = [TOP / f"overlays/examples/{name}.dtso"
           for name in ("urt", "edt", "tecenstar", "auo", "varitronix", "generic-rgb")]

# The AUO's are from its section B.1.
OTHERS = {
    "auo": ("auo,a018an02", {"L/R": Control("hflip-gpios", 0, None),
                             "U/D": Control("vflip-gpios", 1, None)}),
    "generic-rgb": ("panel-tft-rgb", {}),
}


def compile_example(source, work):
    """It has no include path, as a user may have no headers."""
    dtbo = work / f"{source.stem}.dtbo"
    text = run("cpp", "-nostdinc", "-undef", "-Werror", "-x", "assembler-with-cpp", source)
    run("dtc", "-@", "-O", "dtb", "-o", dtbo, stdin=text)
    return dtbo


@cache
def _carrier(work):
    dtb = work / "carrier.dtb"
    dtb.write_bytes(board_tree(kernel_source("6.12"), "imx6ul", "/dts-v1/;\n".__add__, "dtsi"))
    return dtb


def _check_polarities(tree, node, controls):
    for signal, control in controls.items():
        _, (_, flags) = tree.reference(node, control.prop, "#gpio-cells")
        require(1 ^ flags == control.asserted, f"{signal} has the wrong polarity")


def check(dtbo, work):
    """Returns the merged tree."""
    tree = apply(SimpleNamespace(dtb=_carrier(work)), dtbo)
    sheet = OVERLAYS.get(f"tft-{dtbo.stem}")
    compatible, controls = (sheet.compatible, sheet.controls) if sheet else OTHERS[dtbo.stem]

    panel, = tree.compatible(compatible)
    _check_polarities(tree, panel, controls)
    if dtbo.stem == "edt":
        _check_polarities(tree, *tree.compatible("focaltech,ft5406"), FT5406_CONTROLS)
    if sheet:
        backlight, _ = tree.reference(panel, "backlight")
        _, (_, _, flags) = tree.reference(backlight, "pwms", "#pwm-cells")
        require(1 ^ flags == sheet.lit, "the backlight has the wrong polarity")

    source = TOP / f"overlays/examples/{dtbo.stem}.dtso"
    run(TOP / "scripts/panel-setup", "--base", _carrier(work), "--output", work / "example.dtb",
        "--overlay", source, "orientation=upside_down")
    return tree
