# SPDX-License-Identifier: GPL-2.0-only
"""Adds boards to a copy of the project, as the manual says to."""

import shutil
from functools import partial

from bases import HERE, TOP, board_tree, kernel_source, run
from links import LinkedTree, must_fail, require

BOARD = "overlays/boards/imx6ull-evk"

# A change to the EVK's board.toml, and words from the message that it must get
MISTAKES = (
    ('title = "', 'titel = "', "board.toml: titel is not a known key"),
    ('title = "i.MX6ULL EVK"', "", "board.toml: title is missing"),
    ('title = "', "title = ", "board.toml: Invalid value (at line"),
    ('["fsl,imx6ull?-14x14-evk"]', '"acme,x"', "compatible must be a list"),
    ("fsl,imx6ull?-", "fsl,(", "compatible[0] is not a regular expression"),
    ("fsl,imx6ull?-", r"fsl,\\d", "must be a pattern for grep -E too"),
    ("fsl,imx6ull?-14x14-evk", "raspberrypi,.*", "imx6ull-evk and raspberrypi both have"),
    ("0x0209c000", '"0x0209c000"', "nodes.gpio1.address must be a number"),
    ("initramfs =", 'modules = ["etd"]\ninitramfs =', "there is no module named 'etd'"),
    ('\nenable = "GPIO1_IO04"', "", "tft-edt: [lines] has no pad for PWCTRL"),
    ('wr = "LCD_CLK"', 'wr = "LCD_HSYNC"', "LCD_HSYNC has both RS and /WR"),
)


def _copy_of_project(work):
    top = work / "project"
    shutil.rmtree(top, ignore_errors=True)
    for folder in "overlays", "scripts", "packaging/initramfs", "Documentation/boards":
        shutil.copytree(TOP / folder, top / folder, symlinks=True)
    for name in "Makefile", "VERSION", "dkms.conf":
        shutil.copy(TOP / name, top)
    return top


def _replace(path, old, new):
    require(old in path.read_text(), f"{path} no longer has {old}")
    path.write_text(path.read_text().replace(old, new))


def _built(top, folder):
    return sorted(path.stem for path in (top / "build/overlays" / folder).iterdir())


def _merge(top, blob, module):
    """The tree has no labels, like most that a distribution ships."""
    base, merged = top / "base.dtb", top / "merged.dtb"
    base.write_bytes(blob)
    run("fdtput", "-r", base, "/__symbols__")
    run(top / "scripts/panel-setup", "--base", base, "--output", merged, module)
    return LinkedTree(merged)


def copied_board(work, evk):
    top = _copy_of_project(work)
    tree = LinkedTree(evk.dtb)
    tree.root.props["compatible"] = b"acme,carrier\0fsl,imx6ull\0"

    shutil.copytree(top / BOARD, top / "overlays/boards/acme")
    _replace(top / "overlays/boards/acme/board.toml", "fsl,imx6ull?-14x14-evk", "acme,carrier")
    must_fail(lambda: run(top / "scripts/generate", "--check"),
              "panel-doctor is out of date", "acme-wiring.rst is out of date")
    run("make", "-C", top, "overlays")

    require(_built(top, "acme") == _built(top, "imx6ull-evk"), "it lacks some overlays")
    require(_merge(top, tree.blob, "edt").compatible("focaltech,ft5406"), "no module was merged")
    require(b"\nBOARDS acme,carrier acme\n" in run(top / "scripts/panel-doctor", "--facts"),
            "the doctor does not know it")
    run(top / "scripts/generate", "--check")

    shutil.rmtree(top / "overlays/boards/acme")
    run(top / "scripts/generate")
    require(not list(top.glob("Documentation/**/acme*")), "its pages outlive it")
    must_fail(lambda: _merge(top, tree.blob, "edt"), "there is no overlay for")


def board_with_one_module(work):
    top = _copy_of_project(work)
    shutil.copytree(HERE / "orangepi-pc", top / "overlays/boards/orangepi-pc")
    run("make", "-C", top, "overlays")
    require(_built(top, "orangepi-pc") == ["tft-varitronix"], "other modules were built")

    blob = board_tree(kernel_source("6.12"), "sun8i-h3-orangepi-pc")
    tree = _merge(top, blob, "varitronix")
    panel, = tree.compatible("varitronix,cog-t180mlh-02")
    data = [cells for _, cells in tree.references(panel, "data-gpios", "#gpio-cells")]
    require(len(data) == 16 and data[1] == [0, 1, 0], f"data-gpios has {data}")
    require(tree.reference(panel, "wr-gpios", "#gpio-cells")[1] == [2, 4, 1], "/WR is not PC4")
    must_fail(lambda: _merge(top, blob, "edt"), "varitronix")

    _replace(top / "overlays/boards/orangepi-pc/board.toml", "\nmodules =", "\n# modules =")
    must_fail(lambda: run("make", "-C", top, "overlays"),
              "cannot build tft-edt for orangepi-pc", '"modules" in its board.toml')


def mistakes_are_named(work):
    top = _copy_of_project(work)
    for old, new, words in MISTAKES:
        shutil.copy(TOP / BOARD / "board.toml", top / BOARD)
        _replace(top / BOARD / "board.toml", old, new)
        must_fail(lambda: run(top / "scripts/generate"), words)


def edited_board_file(work):
    """make overlays reads board.toml without a TOML parser."""
    top = _copy_of_project(work)
    for name in "raspberrypi", "beaglebone-black":
        shutil.rmtree(top / "overlays/boards" / name)

    text = ("\ufefftitle = 'x'\nmodules=[ # [two]\n\t'urt', # 'edt'\n\t\"tecenstar\",\n]\n"
            "compatible = ['x']\n[[ variants ]]\n  suffix='-a'\n[[variants]]\nunsupported = 'no'\n"
            "[[warnings]]\nmodules = ['edt']\ntext = 'x'")
    (top / BOARD / "board.toml").write_bytes(text.replace("\n", "\r\n").encode())
    run(top / "scripts/build-overlays")
    built = sorted(str(path.relative_to(top)) for path in top.glob("build/overlays/*/*"))
    require(built == [f"build/overlays/imx6ull-evk-a/tft-{name}.dtbo"
                      for name in ("tecenstar", "urt")], f"it built {built}")

    (top / BOARD / "board.toml").write_text("variants = [{ suffix = '-a' }]\n")
    must_fail(lambda: run(top / "scripts/build-overlays"), "as a [[variants]] table")


def tests(work, evk):
    yield "a copied board folder needs only a new compatible", partial(copied_board, work, evk)
    yield "a board offers one module, with three GPIO cells", partial(board_with_one_module, work)
    yield "each mistake in a board.toml is named", partial(mistakes_are_named, work)
    yield "a board.toml builds in any usual spelling", partial(edited_board_file, work)
