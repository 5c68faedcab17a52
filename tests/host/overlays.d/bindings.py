# SPDX-License-Identifier: GPL-2.0-only
"""Our nodes against the bindings."""

from bases import TOP, compile_tree, run
from datasheets import OVERLAYS
from panel_setup.tree import Tree

OURS = ("focaltech,ft5406", "panel-tft-rgb", "auo,a018an02",
        *(module.compatible for module in OVERLAYS.values()))
EMPTY = compile_tree(b"/dts-v1/; / { };")


def excerpt(tree):
    """Our nodes, and the cell counts of those they name: a whole board takes seconds to check."""
    ours = {node for device in tree.compatible(*OURS) for node in device.walk()}
    named = {tree.phandles[cell] for node in ours for name, value in node.props.items()
             if len(value) % 4 == 0 for cell in node.cells(name) if cell in tree.phandles}
    needed = {ancestor for node in ours | named for ancestor in node.lineage()}

    small = Tree(EMPTY)
    for node in filter(needed.__contains__, tree.nodes.values()):
        small.add(node.path).props = {name: value for name, value in node.props.items()
                                      if node in ours or name.startswith("#") or name == "phandle"}
    return small.blob


def validate(excerpts, work):
    """Takes file name -> excerpt."""
    for name, blob in excerpts.items():
        (work / name).write_bytes(blob)
    run(TOP / "tests/bed/dt-check", *(work / name for name in excerpts))
