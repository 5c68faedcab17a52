# SPDX-License-Identifier: GPL-2.0-only
"""The base trees, built from kernel source, and overlays applied to them."""

import re
import subprocess
from collections import namedtuple
from pathlib import Path

from socs import Am335x, Broadcom, Imx6ull
from tree import Tree, require

HERE = Path(__file__).resolve().parent
TOP = HERE.parent.parent

# target: the folder of overlays that is meant for it. crystal: in Hz, where it limits the clock.
Base = namedtuple("Base", "name target dtb soc crystal")

PI3_CRYSTAL = 19_200_000
PI4_CRYSTAL = 54_000_000


def run(*command, stdin=None):
    result = subprocess.run([str(word) for word in command], input=stdin, capture_output=True)
    require(result.returncode == 0, f"{command[0]}: {result.stderr.decode().strip()}")
    return result.stdout


def compile_tree(text, folder=HERE):
    return run("dtc", "-q", "-@", "-i", folder, "-O", "dtb", stdin=text)


def board_tree(source, name, edit=lambda text: text):
    path = next((source / "arch/arm/boot/dts").glob(f"**/{name}.dts"))
    text = run("cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
               "-I", path.parent, "-I", source / "scripts/dtc/include-prefixes", "-",
               stdin=edit(path.read_text()).encode())
    return compile_tree(text, path.parent)


def replace(pattern, new, text):
    text, count = re.subn(pattern, new, text)
    require(count, f"the kernel's tree no longer has {pattern}")
    return text


def without_hdmi(text):
    """The tree that BeagleBoard.org's images boot leaves HDMI to an overlay."""
    return replace(r'#include "am335x-boneblack-hdmi.dtsi"', "", text)


def with_two_cells(text):
    """Their kernels up to 6.6 also put a pad's settings and its mode in one cell."""
    return replace(r'#include "am33xx.dtsi"', r"""\g<0>
        #undef AM33XX_PADCONF
        #define AM33XX_PADCONF(pa, conf, mux) ((pa) - 0x800) ((conf) | (mux))
        &am33xx_pinmux { #pinctrl-cells = <1>; };""", without_hdmi(text))


def build_bases(work):
    bases = []

    def add(name, target, blob, soc, crystal=None):
        dtb = work / f"base-{len(bases)}.dtb"
        dtb.write_bytes(blob)
        bases.append(Base(name, target, dtb, soc, crystal))

    for series in "6.1", "6.12", "newest":
        source = Path(run(TOP / "scripts/testbed/kernel-source", series).decode().strip())
        am335x = Am335x(source)
        for board, target, soc, crystal in (
                ("bcm2837-rpi-3-b", "raspberrypi-mainline", Broadcom(), PI3_CRYSTAL),
                ("bcm2837-rpi-3-b-plus", "raspberrypi-mainline", Broadcom(), PI3_CRYSTAL),
                ("bcm2711-rpi-4-b", "raspberrypi-mainline", Broadcom(), PI4_CRYSTAL),
                ("am335x-boneblack", "beaglebone-black", am335x, None),
                ("imx6ull-14x14-evk", "imx6ull-evk", Imx6ull(source), None)):
            add(f"{board} of {series}", target, board_tree(source, board), soc, crystal)

        if series == "6.1":
            add("am335x-boneblack of 6.1 with two cells and no HDMI", "beaglebone-black-2cell",
                board_tree(source, "am335x-boneblack", with_two_cells), am335x)
        if series == "6.12":
            add("am335x-boneblack of 6.12 with no HDMI", "beaglebone-black",
                board_tree(source, "am335x-boneblack", without_hdmi), am335x)

    vendor = compile_tree((HERE / "vendor-pi.dts").read_bytes())
    add("a stand-in for the vendor Pi 3", "raspberrypi", vendor, Broadcom(), PI3_CRYSTAL)
    add("a stand-in for the vendor Pi 4", "raspberrypi", vendor, Broadcom(), PI4_CRYSTAL)
    # RP1's pinctrl driver and its PWM have GPIO18 as channel 2.
    add("a stand-in for the vendor Pi 5", "raspberrypi5", vendor, Broadcom(gpio18_channel=2))
    return bases


def apply(base, *overlays):
    merged = base.dtb.with_name("merged.dtb")
    run("fdtoverlay", "-i", base.dtb, "-o", merged, *overlays)
    return Tree(merged)
