# SPDX-License-Identifier: GPL-2.0-only
"""Build the overlays, run every check on every board, and print TAP."""

import argparse
import re
import sys
import tempfile
import textwrap
import traceback
from collections import defaultdict
from functools import partial
from pathlib import Path

import adding
import bindings
import data
import examples
import faults
import parameters
from bases import TOP, apply, build_bases, compile_tree, read_bases, run
from checks import CHECKS, pins_claimed_once
from datasheets import OVERLAYS
from links import Fault, LinkedTree, must_fail, require
from panel_setup.system import Refusal
from panel_setup.tree import pack
from system import System

DOCS = TOP / "Documentation/boards"


class Suite:
    def __init__(self, work, trees):
        self.work = work
        self.built = work / "overlays"
        run(TOP / "scripts/build-overlays", self.built)
        self.bases = {base.name: base
                      for base in (read_bases(trees, work) if trees else build_bases(work))}
        # The first tests leave these for later ones.
        self.excerpts = {}
        self.first_systems = defaultdict(dict)

    def overlay(self, target, name):
        return self.built / target / f"{name}.dtbo"

    def system(self, base_name, name, target=None):
        base = self.bases[base_name]
        return System(base, self.overlay(target or base.target, name))

    def pairings(self):
        return [(base, name) for base in self.bases.values() for name in OVERLAYS
                if base.target.startswith("beaglebone") or not name.endswith("gpmc")]

    def nothing_untested(self):
        tested = {self.overlay(base.target, name) for base, name in self.pairings()}
        odd = tested ^ set(self.built.glob("*/*"))
        require(not odd, f"built but not tested, or the reverse: {sorted(map(str, odd))}")

    def pairing(self, base, name):
        system = self.system(base.name, name)
        self.excerpts[f"{base.target}-{name}.dtb"] = bindings.excerpt(system.tree)
        first = self.first_systems[type(base.soc)].setdefault(name, system)
        for check in CHECKS:
            check(system)
        require(system.wires() == first.wires(), f"it is not wired as on {first.base.name}")

    def wrong_cells(self, base, target, name):
        must_fail(lambda: pins_claimed_once(self.system(base.name, name, target)), "cells")

    def fault(self, base_name, name, change, check, words):
        system = self.system(base_name, name)
        change(system)
        must_fail(lambda: check(system), words)

    def parameters(self, base, name):
        system = parameters.check(base, self.overlay(base.target, name))
        self.excerpts[f"{base.target}-{name}-parameters.dtb"] = bindings.excerpt(system.tree)

    def parameters_documented(self):
        actual = {name for overlay in self.built.glob("raspberrypi/*")
                  for name in parameters.names(overlay)}
        listed = parameters.documented((DOCS.parent / "settings.rst").read_text())
        # panel-setup applies console itself.
        odd = actual ^ (listed - {"console"})
        require(not odd, f"only in the overlays or only in the manual: {sorted(odd)}")

    def overlay_on(self, page):
        text = re.search(r"^ +/dts-v1/;\n(\n| .*\n)+", page.read_text(), re.M)[0]
        second = self.work / "second.dtbo"
        second.write_bytes(compile_tree(text.encode()))
        return second

    def described_module(self):
        base = self.bases[faults.EVK]
        tree = apply(base, self.overlay(base.target, "tft-tecenstar"),
                     self.overlay_on(DOCS.parent / "adding-a-module.rst"))
        require(tree.compatible("panel-tft-rgb"), "no node has the fallback compatible")
        self.excerpts["described-module.dtb"] = bindings.excerpt(tree)

    def second_overlay(self):
        base = self.bases[faults.BONE]
        system = System(base, self.overlay(base.target, "tft-edt"),
                        self.overlay_on(DOCS / "index.rst"))
        require(system.panel.cells("rotation") == [180], "the panel is not turned")
        self.excerpts["second-overlay.dtb"] = bindings.excerpt(system.tree)

    def bad_binding(self):
        edt = self.system(faults.EVK, "tft-edt")
        edt.panel.props["bus-format"] = pack(1)
        edt.touch.props["gain"] = pack(99)
        varitronix = self.system(faults.BONE, "tft-varitronix")
        del varitronix.panel.props["wr-gpios"]
        bad = {f"bad-{system.name}.dtb": bindings.excerpt(system.tree)
               for system in (edt, varitronix)}
        must_fail(lambda: bindings.validate(bad, self.work), "bus-format", "gain", "wr-gpios")

    def orientations(self):
        for overlay in self.built.glob("*/*.dtbo"):
            parameters.check_orientation(overlay)

    def example(self, source):
        overlay = examples.compile_example(source, self.work)
        parameters.check_orientation(overlay)
        tree = examples.check(overlay, self.work)
        self.excerpts[f"example-{source.stem}.dtb"] = bindings.excerpt(tree)

    def wiring(self, soc):
        data.check_page((DOCS / f"{soc.board}-wiring.rst").read_text(), soc,
                        self.first_systems[soc].values())

    def folders_documented(self):
        """The manual goes by the tree's cell count, and names no release, which would not tell."""
        page = (DOCS / "beaglebone-black.rst").read_text()
        table = dict(re.findall(r"^(\d) +``(.+)``$", page, re.M))
        actual = {str(LinkedTree(base.dtb).label("am33xx_pinmux").cell("#pinctrl-cells")):
                  base.target
                  for base in self.bases.values() if base.target.startswith("beaglebone")}
        require(table == actual, f"the manual has {table}, and the trees {actual}")

    def other_trees(self):
        folder = self.work / "trees"
        folder.mkdir()
        must_fail(lambda: read_bases(folder, folder), "no .dtb file")
        for name in faults.PI5, faults.REV_D:
            (folder / f"{name}.dtb").write_bytes(self.bases[name].dtb.read_bytes())
        (folder / "overlay_map.dtb").write_bytes(bindings.EMPTY)
        found = [base.target for base in read_bases(folder, folder)]
        require(found == ["raspberrypi5", "beaglebone-black"], f"they are taken for {found}")

    def pairing_tests(self):
        for base, name in self.pairings():
            yield f"{base.target}/{name} on {base.name}", partial(self.pairing, base, name)
        for base in self.bases.values():
            yield f"board.toml fits {base.name}", partial(data.check_board, base, self.built)

    def tests(self):
        yield "every overlay that is built is tested", self.nothing_untested
        yield from self.pairing_tests()

        swap = {"beaglebone-black": "beaglebone-black-2cell",
                "beaglebone-black-2cell": "beaglebone-black"}
        for base, name in self.pairings():
            if base.target in swap and base.name.endswith("no HDMI"):
                yield (f"seen: {swap[base.target]}/{name} has the wrong cells for {base.name}",
                       partial(self.wrong_cells, base, swap[base.target], name))
            if base.name in (faults.VENDOR, faults.PI5):
                yield f"settings of {base.target}/{name}", partial(self.parameters, base, name)

        for title, *fault in faults.FAULTS:
            yield f"seen: {title}", partial(self.fault, *fault)

        yield "the manual lists every setting", self.parameters_documented
        yield "the manual picks a BeagleBone's folder by its tree", self.folders_documented
        yield "a folder of other trees is read", self.other_trees
        yield "the manual's second overlay applies", self.second_overlay
        yield "the manual's described module applies", self.described_module
        yield "orientation sets the rotation in every overlay", self.orientations
        for source in examples.SOURCES:
            yield f"the example {source.name} applies", partial(self.example, source)

        yield "the modules' data files follow the datasheets", data.check_modules
        for soc in dict.fromkeys(type(base.soc) for base in self.bases.values()):
            yield f"the {soc.board} wiring page has the overlays' pins", partial(self.wiring, soc)

        yield from adding.tests(self.work, self.bases[faults.EVK])
        yield "our nodes follow the bindings", partial(bindings.validate, self.excerpts, self.work)
        yield "seen: a mistake against each binding", self.bad_binding


def main():
    parser = argparse.ArgumentParser(prog="tests/host/overlays", description=__doc__)
    parser.add_argument("--write-wiring", action="store_true", help="run scripts/generate first")
    parser.add_argument("--trees", type=Path, metavar="FOLDER",
                        help="check the overlays on the .dtb files in this folder instead")
    arguments = parser.parse_args()

    if arguments.write_wiring:
        run(TOP / "scripts/generate")

    with tempfile.TemporaryDirectory() as work:
        try:
            suite = Suite(Path(work), arguments.trees)
            tests = list(suite.pairing_tests() if arguments.trees else suite.tests())
        except (Fault, Refusal, OSError) as error:
            print(f"1..1\nnot ok 1 build the overlays and the base trees\n"
                  f"{textwrap.indent(str(error), '# ')}")
            return 1

        print(f"1..{len(tests)}")
        failures = 0
        for number, (title, test) in enumerate(tests, 1):
            try:
                test()
            except Exception as error:
                detail = str(error) if isinstance(error, Fault) else traceback.format_exc()
                print(f"not ok {number} {title}\n{textwrap.indent(detail.rstrip(), '# ')}")
                failures += 1
            else:
                print(f"ok {number} {title}")
        return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
