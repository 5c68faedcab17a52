# SPDX-License-Identifier: GPL-2.0-only
"""Which board a device tree describes, and where that board's nodes are in it."""

import re
from dataclasses import dataclass

from . import catalog
from .catalog import BoardData, Variant
from .system import Refusal
from .tree import Node, Tree


def model(tree: Tree) -> str:
    return "".join(tree.root.strings("model")) or "this board"


def find_node(tree: Tree, data: BoardData, label: str) -> Node | None:
    """Finds the node that has this label in the board's source, without using labels."""
    rule = data.nodes.get(label)
    top = rule and (find_node(tree, data, rule.below) if rule.below else tree.root)
    if not rule or not top:
        return None

    found = [node for node in top.walk() if re.fullmatch(rule.name, node.name)
             and (not rule.compatible or node.is_compatible(rule.compatible))
             and (rule.address is None or rule.address in node.addresses())]
    return found[0] if len(found) == 1 else None


def _fits(tree: Tree, data: BoardData, variant: Variant) -> bool:
    if cell := variant.has_cell:
        node = tree.label(cell["node"]) or find_node(tree, data, cell["node"])
        if not node or node.cells(cell["property"]) != [cell["value"]]:
            return False
    return tree.root.is_compatible(variant.compatible) and variant.has_node in tree.nodes


def board_data(tree: Tree) -> BoardData | None:
    """The board that matches the tree's most specific compatible."""
    return next((data for name in tree.root.strings("compatible") for data in catalog.boards()
                 if any(re.fullmatch(pattern, name) for pattern in data.compatible)), None)


@dataclass
class Board:
    tree: Tree
    data: BoardData
    folder: str     # of its overlays

    def warnings(self, module: str) -> list[str]:
        return [warning.text for warning in self.data.warnings if module in warning.modules
                and self.tree.root.is_compatible(warning.compatible)]


def find_board(tree: Tree) -> Board:
    data = board_data(tree)
    variants = [item for item in data.variants if _fits(tree, data, item)] if data else []
    if data and variants and not variants[0].unsupported:
        return Board(tree, data, data.name + variants[0].suffix)

    titles = ", ".join(board.title for board in catalog.boards())
    reason = variants[0].unsupported if variants else f"the overlays are for these boards: {titles}"
    raise Refusal(f"there is no overlay for {model(tree)}; {reason}. Describe your wiring in an "
                  "overlay of your own, and give it with --overlay")
