# SPDX-License-Identifier: GPL-2.0-only
"""The base trees, built from kernel source, and overlays applied to them."""

import re
import subprocess
from collections import namedtuple
from pathlib import Path

from links import LinkedTree, require
from panel_setup.board import board_data
from socs import Am335x, Broadcom, Imx6ull

HERE = Path(__file__).resolve().parent
TOP = HERE.parents[2]

# target: the folder of overlays that is meant for it. crystal: in Hz, where it limits the clock.
Base = namedtuple("Base", "name target dtb soc crystal")

PI3_CRYSTAL = 19_200_000
PI4_CRYSTAL = 54_000_000

# The first Pis, whose header has 26 pins.
SHORT_HEADER = {"raspberrypi,model-a", "raspberrypi,model-b", "raspberrypi,model-b-rev2"}


def run(*command, stdin=None):
    result = subprocess.run([str(word) for word in command], input=stdin, capture_output=True)
    require(result.returncode == 0, f"{command[0]}: {result.stderr.decode().strip()}")
    return result.stdout


def compile_tree(text, folder=HERE):
    return run("dtc", "-q", "-@", "-i", folder, "-O", "dtb", stdin=text)


def board_tree(source, name, edit=lambda text: text, suffix="dts"):
    path = next((source / "arch/arm/boot/dts").glob(f"**/{name}.{suffix}"))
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


def with_revision_d(text):
    """What Rev D changes, in BeagleBoard.org's tree: another transmitter, and a connector."""
    return text + """
        /delete-node/ &tda19988;
        / { connector-hdmi { port { plug: endpoint { remote-endpoint = <&to_plug>; }; }; }; };
        &i2c0 { bridge: bridge-hdmi@4c { ports {
            port@0 { from_lcdc: endpoint { remote-endpoint = <&lcdc_0>; }; };
            port@1 { to_plug: endpoint { remote-endpoint = <&plug>; }; }; }; }; };
        &lcdc_0 { remote-endpoint = <&from_lcdc>; };
        &{/sound/simple-audio-card,codec} { sound-dai = <&bridge>; };"""


def kernel_source(series):
    return Path(run(TOP / "tests/bed/kernel-source", series).decode().strip())


def identify(name, dtb, source):
    """The tree as a Base, by what it says of itself; or None if no overlay is meant for it."""
    tree = LinkedTree(dtb)
    compatible = set(tree.root.strings("compatible"))
    vendor = "__overrides__" in tree.root.children
    if board_data(tree):
        require("/__symbols__" in tree.nodes, f"{name} has no labels; build it with dtc -@")

    if compatible & {"ti,am335x-bone-black", "beagle,am335x-bone-black-revd"}:
        suffix = {1: "-2cell", 2: ""}[tree.label("am33xx_pinmux").cell("#pinctrl-cells")]
        return Base(name, f"beaglebone-black{suffix}", dtb, Am335x(source), None)
    if compatible & {"fsl,imx6ull-14x14-evk", "fsl,imx6ul-14x14-evk"}:
        return Base(name, "imx6ull-evk", dtb, Imx6ull(source), None)
    if compatible & SHORT_HEADER or not any(c.startswith("raspberrypi,") for c in compatible):
        return None
    if "brcm,bcm2712" in compatible:
        # RP1's pinctrl driver and its PWM have GPIO18 as channel 2.
        return Base(name, "raspberrypi5", dtb, Broadcom(gpio18_channel=2), None) if vendor else None
    return Base(name, "raspberrypi" if vendor else "raspberrypi-mainline", dtb, Broadcom(),
                PI4_CRYSTAL if "brcm,bcm2711" in compatible else PI3_CRYSTAL)


def _bases(blobs, work):
    """Takes (name, blob, kernel source) for each tree."""
    for number, (name, blob, source) in enumerate(blobs):
        dtb = work / f"base-{number}.dtb"
        dtb.write_bytes(blob)
        require(blob.startswith(b"\xd0\x0d\xfe\xed"), f"{name} is not a device tree blob")
        if base := identify(name, dtb, source):
            yield base


def _own_blobs():
    for series in "6.1", "6.12", "newest":
        source = kernel_source(series)
        for pattern in "bcm2*-rpi-*", "am335x-boneblack*", "imx6ul-14x14-evk", "imx6ull-14x14-evk":
            paths = (source / "arch/arm/boot/dts").glob(f"**/{pattern}.dts")
            for board in sorted(path.stem for path in paths):
                yield f"{board} of {series}", board_tree(source, board), source

    for series, change, edit in (("6.1", "two cells and no HDMI", with_two_cells),
                                 ("6.12", "no HDMI", without_hdmi),
                                 ("6.12", "the HDMI of Rev D", with_revision_d)):
        source = kernel_source(series)
        yield (f"am335x-boneblack of {series} with {change}",
               board_tree(source, "am335x-boneblack", edit), source)

    for model, soc in (3, 2837), (4, 2711), (5, 2712):
        root = f'/ {{ compatible = "raspberrypi,{model}-model-b", "brcm,bcm{soc}"; }};'
        text = (TOP / "tests/bed/boards/vendor-pi.dts").read_text() + root
        yield f"a stand-in for the vendor Pi {model}", compile_tree(text.encode()), None


def build_bases(work):
    return list(_bases(_own_blobs(), work))


def read_bases(folder, work):
    """The boards that we have overlays for, among the trees in a folder and below it."""
    source = kernel_source("6.12")
    bases = list(_bases(((str(path.relative_to(folder)), path.read_bytes(), source)
                         for path in sorted(folder.glob("**/*.dtb"))), work))
    require(bases, f"{folder} has no .dtb file of a board that the overlays are for")
    return bases


def apply(base, *overlays):
    merged = base.dtb.with_name("merged.dtb")
    run("fdtoverlay", "-i", base.dtb, "-o", merged, *overlays)
    return LinkedTree(merged)
