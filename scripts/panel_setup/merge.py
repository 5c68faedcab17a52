# SPDX-License-Identifier: GPL-2.0-only
"""Applies overlays to a base tree, which needs no labels."""

import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from .board import board_data, find_node
from .overlay import Overlay
from .system import Refusal, run
from .tree import Tree


@dataclass
class Merge:
    base: Tree
    overlays: list[Overlay] = field(default_factory=list)
    tree: Tree = field(init=False)

    def __post_init__(self) -> None:
        self.tree = Tree(self.base.blob)

    @property
    def missing_labels(self) -> list[str]:
        """Those that a boot loader would not find, were it to apply the overlays itself."""
        return [label for overlay in self.overlays for label in overlay.labels
                if not self.base.label(label)]

    def _add_labels(self, overlay: Overlay) -> None:
        data = board_data(self.base)
        for label in overlay.labels:
            node = self.tree.label(label) or (find_node(self.tree, data, label) if data else None)
            if not node:
                lack = ("node" if data and label in data.nodes
                        else "label; an overlay can also name a node as &{/its/path}")
                raise Refusal(f"{overlay.title} refers to &{label}, and this device tree has no "
                              f"such {lack}")
            self.tree.add_label(label, node)

    def _check_targets(self, overlay: Overlay) -> None:
        fragments = [node for node in overlay.tree.root.children.values()
                     if "__overlay__" in node.children]
        if not fragments:
            raise Refusal(f"{overlay.title} changes nothing; an overlay adds its nodes in &{{/}}")

        made = set(self.tree.nodes)
        for fragment in fragments:
            for path in fragment.strings("target-path"):
                if path.startswith("/") and (path.rstrip("/") or "/") not in made:
                    raise Refusal(f"{overlay.title} changes {path}, and this device tree has no "
                                  "such node")
                content = fragment.children["__overlay__"]
                made |= {path.rstrip("/") + node.path.removeprefix(content.path)
                         for node in content.walk()}

    def apply(self, overlay: Overlay) -> None:
        self._add_labels(overlay)
        self._check_targets(overlay)
        with tempfile.TemporaryDirectory() as folder:
            before, dtbo, after = (Path(folder, name) for name in ("base", "overlay", "merged"))
            before.write_bytes(self.tree.blob)
            dtbo.write_bytes(overlay.tree.blob)
            try:
                run("fdtoverlay", "-i", before, "-o", after, dtbo)
            except Refusal as error:
                raise Refusal(f"{overlay.title} does not apply to this device tree: "
                              + str(error).replace(str(dtbo), overlay.title)) from None
            self.tree = Tree(after.read_bytes())
        self.overlays.append(overlay)

        for label in overlay.labels:
            node = self.tree.label(label)
            if node and node.path not in self.base.nodes and list(node.props) == ["phandle"]:
                raise Refusal(f"{overlay.title} refers to {node}, and this device tree has no "
                              "such node")

    def turned_off(self) -> list[str]:
        return [self.base.title(node) for node in self.base.devices()
                if self.tree.nodes[node.path].strings("status") == ["disabled"]]
