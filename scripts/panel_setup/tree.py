# SPDX-License-Identifier: GPL-2.0-only
"""A device tree in memory. libfdt reads and writes the blob."""

import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import libfdt  # type: ignore

from .system import Refusal


def pack(*cells: int) -> bytes:
    return struct.pack(f">{len(cells)}I", *cells)


def _number(cells: list[int]) -> int:
    return int.from_bytes(pack(*cells), "big")


@dataclass(eq=False, repr=False)
class Node:
    path: str
    parent: "Node | None"
    props: dict[str, bytes] = field(default_factory=dict)
    children: dict[str, "Node"] = field(default_factory=dict)

    def __str__(self) -> str:
        return self.path

    @property
    def name(self) -> str:
        return self.path.rpartition("/")[2]

    @property
    def enabled(self) -> bool:
        return all(node.strings("status") in ([], ["okay"], ["ok"]) for node in self.lineage())

    @property
    def owner(self) -> "Node":
        """The device that this node is, or is a part of."""
        return next((node for node in self.lineage()
                     if node.parent and "compatible" in node.props), self)

    def strings(self, name: str) -> list[str]:
        return self.props.get(name, b"").decode("latin-1").split("\0")[:-1]

    def cells(self, name: str) -> list[int]:
        value = self.props.get(name, b"")
        return list(struct.unpack_from(f">{len(value) // 4}I", value))

    def cell(self, name: str, default: int = 0) -> int:
        return (self.cells(name) or [default])[0]

    def is_compatible(self, pattern: str) -> bool:
        return any(re.fullmatch(pattern, name) for name in self.strings("compatible"))

    def lineage(self) -> Iterator["Node"]:
        yield self
        if self.parent:
            yield from self.parent.lineage()

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children.values():
            yield from child.walk()

    def addresses(self) -> Iterator[int]:
        """Its first address on its own bus, and then on each bus above that one."""
        bus = self.parent
        if not bus or "reg" not in self.props:
            return
        address = _number(self.cells("reg")[:bus.cell("#address-cells", 2)])
        yield address

        while bus.parent and "ranges" in bus.props:
            inner, outer = bus.cell("#address-cells", 2), bus.parent.cell("#address-cells", 2)
            width, ranges = inner + outer + bus.cell("#size-cells", 1), bus.cells("ranges")
            for row in (ranges[at:at + width] for at in range(0, len(ranges), width)):
                offset = address - _number(row[:inner])
                if 0 <= offset < _number(row[inner + outer:]):
                    address = _number(row[inner:inner + outer]) + offset
                    break
            yield address
            bus = bus.parent


class Tree:
    """Change a node's props directly, and add or delete nodes through the methods here."""

    def __init__(self, blob: bytes, origin: str = "the device tree") -> None:
        try:
            fdt = libfdt.FdtRo(blob)
            if fdt.totalsize() > len(blob):
                raise ValueError("it is cut short")
            self._boot_cpu: int = fdt.boot_cpuid_phys()
            # The Python binding's get_mem_rsv() does not return the entry.
            self._reserved = [struct.unpack_from(">QQ", blob, fdt.off_mem_rsvmap() + 16 * index)
                              for index in range(fdt.num_mem_rsv())]
            self.root = Node("/", None)
            self.nodes = {"/": self.root}
            self._read(fdt, 0, self.root)
        except (libfdt.FdtException, SystemError, ValueError) as error:
            raise Refusal(f"{origin} is damaged, or is not a device tree: {error}") from None
        self.phandles = {node.cell("phandle"): node for node in self.nodes.values()
                         if "phandle" in node.props}

    def _read(self, fdt: Any, offset: int, node: Node) -> None:
        at = fdt.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            prop = fdt.get_property_by_offset(at)
            node.props[prop.name] = bytes(prop)
            at = fdt.next_property_offset(at, libfdt.QUIET_NOTFOUND)

        at = fdt.first_subnode(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            self._read(fdt, at, self._add_child(node, fdt.get_name(at)))
            at = fdt.next_subnode(at, libfdt.QUIET_NOTFOUND)

    def _write(self, out: Any, node: Node) -> None:
        with out.add_node(node.name):
            for name, value in node.props.items():
                out.property(name, value)
            for child in node.children.values():
                self._write(out, child)

    @property
    def blob(self) -> bytes:
        out = libfdt.FdtSw()
        for address, size in self._reserved:
            out.add_reservemap_entry(address, size)
        out.finish_reservemap()
        self._write(out, self.root)
        fdt = out.as_fdt()
        fdt.pack()

        # The header's eighth cell is the boot processor, for which libfdt's writer has no call.
        blob = bytes(fdt.as_bytearray()[:fdt.totalsize()])
        return blob[:28] + pack(self._boot_cpu) + blob[32:]

    def _add_child(self, parent: Node, name: str) -> Node:
        node = Node(f"{parent.path.rstrip('/')}/{name}", parent)
        parent.children[name] = self.nodes[node.path] = node
        return node

    def add(self, path: str) -> Node:
        """Returns the node at this path, which is created if need be."""
        parent, _, name = path.rpartition("/")
        return self.nodes.get(path) or self._add_child(self.add(parent or "/"), name)

    def delete(self, node: Node) -> None:
        assert node.parent
        del node.parent.children[node.name]
        for gone in node.walk():
            del self.nodes[gone.path]
            self.phandles.pop(gone.cell("phandle"), None)

    def props(self, path: str) -> dict[str, bytes]:
        return self.nodes[path].props if path in self.nodes else {}

    def label(self, name: str) -> Node | None:
        return self.nodes.get(self.props("/__symbols__").get(name, b"")[:-1].decode("latin-1"))

    def labels_of(self, node: Node) -> list[str]:
        return [name for name in self.props("/__symbols__") if self.label(name) is node]

    def add_label(self, name: str, node: Node) -> None:
        self.add("/__symbols__").props[name] = node.path.encode("latin-1") + b"\0"
        if "phandle" not in node.props:
            phandle = max(self.phandles, default=0) + 1
            node.props["phandle"] = pack(phandle)
            self.phandles[phandle] = node

    def title(self, node: Node) -> str:
        """Its shortest label, if it has one, and its path."""
        labels = self.labels_of(node)
        return f"{min(labels, key=len)} ({node.path})" if labels else node.path

    def devices(self) -> list[Node]:
        """The enabled nodes, without those that only hold labels and settings."""
        return [node for path, node in self.nodes.items()
                if node.enabled and not path.startswith(("/__", "/aliases"))]

    def references(self, node: Node, name: str,
                   cells_name: str = "") -> list[tuple[Node, list[int]]]:
        """Splits a list of phandles into providers and their arguments, as the kernel does."""
        cells, found = node.cells(name), []
        while cells:
            phandle = cells.pop(0)
            if not phandle:
                continue
            provider = self.phandles.get(phandle)
            if not provider:
                raise Refusal(f"{node}: {name} refers to a node that does not exist")
            if cells_name and cells_name not in provider.props:
                raise Refusal(f"{node}: {name} refers to {provider}, which has no {cells_name}")
            count = provider.cell(cells_name)
            if len(cells) < count:
                raise Refusal(f"{node}: {name} needs {count} cells after each {provider}")
            found.append((provider, cells[:count]))
            del cells[:count]
        return found
