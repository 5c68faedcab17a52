# SPDX-License-Identifier: GPL-2.0-only
"""Looks for mistakes in the user's own overlay, once it is applied."""

from collections.abc import Iterator

from . import bindings, catalog
from .merge import Merge
from .pins import gpio_properties, pad_of
from .system import Refusal
from .tree import Node, Tree
from .trees import our_devices


def _suppliers(tree: Tree, node: Node) -> Iterator[tuple[str, Node, list[int]]]:
    for name in node.props:
        if name in gpio_properties(node) and "gpio-hog" not in node.props:
            cells_name = "#gpio-cells"
        elif name in ("backlight", "interrupt-parent") or name.endswith("-supply"):
            cells_name = ""
        elif name == "pwms":
            cells_name = "#pwm-cells"
        elif name == "interrupts-extended":
            cells_name = "#interrupt-cells"
        else:
            continue
        yield from ((name, *supplier) for supplier in tree.references(node, name, cells_name))


def _has_line(tree: Tree, bank: Node, line: int) -> bool:
    if bank.cell("#gpio-cells") == 2 and "gpio-ranges" in bank.props:
        return pad_of(tree, bank, line) is not None
    return line < bank.cell("ngpios", line + 1)


def _supplier_faults(tree: Tree, node: Node) -> Iterator[str]:
    for name, supplier, cells in _suppliers(tree, node):
        if not supplier.enabled:
            yield f'{name} refers to {supplier}, which is disabled; set its status to "okay"'
        elif name in gpio_properties(node) and cells and not _has_line(tree, supplier, cells[0]):
            yield f"{name} names line {cells[0]}, which {supplier} does not have"


def _link_faults(tree: Tree, device: Node) -> Iterator[str]:
    for endpoint in (node for node in device.walk() if node.name.startswith("endpoint")):
        remote = tree.phandles.get(endpoint.cell("remote-endpoint"))
        if not remote:
            yield "its endpoint needs a remote-endpoint, which is the display controller's"
        elif tree.phandles.get(remote.cell("remote-endpoint")) is not endpoint:
            yield f"the remote-endpoint of {remote} must point back at {endpoint}"
        elif not remote.enabled:
            yield f'the display controller {remote.owner} is disabled; set its status to "okay"'


def _require_a_device(merge: Merge) -> None:
    if our_devices(merge.tree):
        return
    title = merge.overlays[-1].title
    for node in merge.tree.nodes.values():
        for name in node.strings("compatible"):
            if name in catalog.our_drivers():
                raise Refusal(f'{node} is disabled, or its bus is; set the status to "okay"')
            if node.path not in merge.base.nodes and name in catalog.mainline_compatibles():
                raise Refusal(f'{node}: the compatible "{name}" selects a mainline driver; ours '
                              f'is "{catalog.mainline_compatibles()[name]}"')
    raise Refusal(f"{title} adds no node with one of these compatibles: "
                  + ", ".join(catalog.our_drivers()))


def find_mistakes(merge: Merge) -> Iterator[str]:
    _require_a_device(merge)
    tree = merge.tree
    for node in tree.devices():
        if node.path not in merge.base.nodes:
            yield from (f"{node}: {text}" for text in _supplier_faults(tree, node))
    for node in our_devices(tree):
        for text in *bindings.faults(tree, node), *_link_faults(tree, node):
            yield f"{node}: {text}"
