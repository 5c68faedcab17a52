# SPDX-License-Identifier: GPL-2.0-only
"""A device tree blob, read and edited through dtc's libfdt."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass

import libfdt  # type: ignore

from .system import Refusal

ROOM_FOR_AN_EDIT = 1024


@dataclass(eq=False)
class Node:
    path: str
    parent: "Node | None"
    props: dict[str, bytes]

    @property
    def name(self) -> str:
        return self.path.rpartition("/")[2]

    @property
    def enabled(self) -> bool:
        return (self.strings("status") in ([], ["okay"], ["ok"])
                and (not self.parent or self.parent.enabled))

    def strings(self, name: str) -> list[str]:
        return self.props.get(name, b"").decode("latin-1").split("\0")[:-1]

    def cells(self, name: str) -> list[int]:
        value = self.props.get(name, b"")
        return list(struct.unpack_from(f">{len(value) // 4}I", value))

    def lineage(self) -> Iterator["Node"]:
        yield self
        if self.parent:
            yield from self.parent.lineage()


class Tree:
    """Edits go to the blob alone; Tree(tree.blob) shows them."""

    def __init__(self, blob: bytes, origin: str = "the device tree") -> None:
        try:
            self._fdt = libfdt.Fdt(blob)
            if self._fdt.totalsize() > len(blob):
                raise ValueError("it is cut short")
            self.nodes = {node.path: node for node in self._walk(0, "/", None)}
        except (libfdt.FdtException, SystemError, ValueError) as error:
            raise Refusal(f"{origin} is damaged: {error}") from None
        self.root = self.nodes["/"]
        self.phandles = {phandle: node for node in self.nodes.values()
                         for phandle in node.cells("phandle")}

    def _walk(self, offset: int, path: str, parent: Node | None) -> Iterator[Node]:
        node = Node(path, parent, {})
        at = self._fdt.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            prop = self._fdt.get_property_by_offset(at)
            node.props[prop.name] = bytes(prop)
            at = self._fdt.next_property_offset(at, libfdt.QUIET_NOTFOUND)
        yield node

        at = self._fdt.first_subnode(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            yield from self._walk(at, f"{path.rstrip('/')}/{self._fdt.get_name(at)}", node)
            at = self._fdt.next_subnode(at, libfdt.QUIET_NOTFOUND)

    @property
    def blob(self) -> bytes:
        self._fdt.pack()
        return bytes(self._fdt.as_bytearray()[:self._fdt.totalsize()])

    def props(self, path: str) -> dict[str, bytes]:
        return self.nodes[path].props if path in self.nodes else {}

    def title(self, node: Node) -> str:
        """Its shortest label, if it has one, and its path."""
        labels = [label for label, path in self.props("/__symbols__").items()
                  if path.decode("latin-1") == node.path + "\0"]
        return f"{min(labels, key=len)} ({node.path})" if labels else node.path

    def set(self, node: Node, name: str, value: bytes | None) -> None:
        self._fdt.resize(self._fdt.totalsize() + ROOM_FOR_AN_EDIT)
        offset = self._fdt.path_offset(node.path)
        if value is None:
            self._fdt.delprop(offset, name, libfdt.QUIET_NOTFOUND)
        else:
            self._fdt.setprop(offset, name, value)

    def delete(self, node: Node) -> None:
        self._fdt.del_node(self._fdt.path_offset(node.path))
