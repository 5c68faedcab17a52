# SPDX-License-Identifier: GPL-2.0-only
"""Follows the links between the nodes of a tree, and fails where one is broken."""

from panel_setup.system import Refusal
from panel_setup.tree import Tree


class Fault(Exception):
    """Something that is wrong with an overlay."""


def require(condition, message):
    if not condition:
        raise Fault(message)


def must_fail(step, *phrases):
    try:
        step()
    except (Fault, Refusal) as fault:
        for words in phrases:
            require(words in str(fault), f"expected a complaint of '{words}', but got: {fault}")
    else:
        raise Fault("the mistake went unseen")


def one_cell(node, name):
    require(len(node.props.get(name, b"")) == 4, f"{node}: {name} is not one cell")
    return node.cell(name)


class LinkedTree(Tree):
    def __init__(self, path):
        super().__init__(path.read_bytes(), str(path))

    def compatible(self, *names):
        return [node for node in self.devices() if set(node.strings("compatible")) & set(names)]

    def reference(self, node, name, cells_name=""):
        found = self.references(node, name, cells_name)
        require(len(found) == 1, f"{node}: {name} has {len(found)} entries, not one")
        return found[0]

    def gpios(self, node):
        """Each GPIO of a node, as (property, controller, line, flags)."""
        for name in node.props:
            if name.rpartition("-")[2] in ("gpio", "gpios") and not name.endswith("nr-gpios"):
                if "gpio-hog" in node.props:
                    yield name, node.parent, *node.cells(name)[:2]
                else:
                    for bank, arguments in self.references(node, name, "#gpio-cells"):
                        yield name, bank, *arguments

    def gpio_interrupt(self, node):
        """A node's interrupt as (controller, line, trigger), if it comes from a GPIO."""
        if "interrupts-extended" in node.props:
            bank, cells = self.references(node, "interrupts-extended", "#interrupt-cells")[0]
        elif "interrupts" in node.props and "interrupt-parent" in node.props:
            bank, cells = self.reference(node, "interrupt-parent")[0], node.cells("interrupts")
        else:
            return None
        return (bank, *cells[:2]) if "gpio-controller" in bank.props else None
