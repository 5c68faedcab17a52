# SPDX-License-Identifier: GPL-2.0-only
"""Finds the running device tree, and the file that a boot loader will load."""

import re

from . import catalog
from .system import Refusal, System, run
from .tree import Node, Tree

# Where distributions install a kernel's trees
KERNEL_FOLDERS = ("/usr/lib/linux-image-{}", "/usr/lib/modules/{}/dtb",
                  "/usr/lib/firmware/{}/device-tree", "/boot/dtbs/{}", "/boot/dtb-{}")


def our_devices(tree: Tree) -> list[Node]:
    return [node for node in tree.devices()
            if catalog.our_drivers().keys() & set(node.strings("compatible"))]


def _take_out_our_overlay(tree: Tree, paths: list[str]) -> None:
    """A Pi's firmware drops an overlay's labels, so this goes by the names of the nodes."""
    devices = our_devices(tree)
    for node in list(tree.nodes.values()):
        if node.path in tree.nodes and (node in devices or node.path in paths
                                        or re.fullmatch("tft-.*|.*-tft", node.name)):
            tree.delete(node)
    for node in tree.nodes.values():
        if any(group not in tree.phandles for group in node.cells("pinctrl-0")):
            node.props.pop("pinctrl-0")


def running_tree(system: System, our_nodes: list[str]) -> Tree:
    """It comes without these nodes and any overlay of ours, as that is about to be replaced."""
    folder = system.path("/sys/firmware/devicetree/base")
    if (folder / "compatible").exists():
        tree = Tree(run("dtc", "-q", "-f", "-I", "fs", "-O", "dtb", folder))
    elif system.exists("/sys/firmware/fdt"):
        tree = read_tree(system, "/sys/firmware/fdt")
    else:
        raise Refusal("there is no device tree in /sys/firmware; run this on the board, or use "
                      "--base and --output")
    _take_out_our_overlay(tree, our_nodes)
    return tree


def read_tree(system: System, name: str) -> Tree:
    content = system.content(name)
    if content is None:
        raise Refusal(f"the device tree {name} does not exist")
    return Tree(content, name)


def find_tree(system: System, running: Tree, folder: str, pattern: str = "**/*.dtb",
              without: str = "/tft-panels") -> str | None:
    """The file for the running board. If several claim it, the one most like the running tree."""
    wanted = running.root.strings("compatible")[:1]
    enabled = {node.path for node in running.devices()}
    differences = []

    for name in system.find(folder, pattern):
        content = system.content(name) or b""
        if not re.search(without, name) and "".join(wanted).encode() + b"\0" in content:
            tree = Tree(content, name)
            if tree.root.strings("compatible")[:1] == wanted:
                differences.append((len(enabled ^ {node.path for node in tree.devices()}), name))
    return min(differences)[1] if differences else None


def find_kernels_tree(system: System, running: Tree, release: str) -> str | None:
    names = (find_tree(system, running, folder.format(release)) for folder in KERNEL_FOLDERS)
    return next(filter(None, names), None) if release else None
