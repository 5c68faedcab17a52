# SPDX-License-Identifier: GPL-2.0-only
"""Checks a node against its binding, as far as common mistakes go. dt-schema is not on boards."""

import difflib
import re
from collections.abc import Iterator
from functools import cache
from typing import Any

import yaml  # type: ignore

from .pins import gpio_properties
from .system import own_folder
from .tree import Node, Tree

Schema = dict[str, Any]

# dt-schema allows these in every node.
COMMON = "phandle|status|pinctrl-.*|bootph-.*|interrupt-parent|interrupts-extended|assigned-clock.*"

# What the bindings take over from the kernel's panel-common.yaml
INHERITED: Schema = {"properties": {"rotation": {"enum": [0, 90, 180, 270]}}}


@cache
def _schemas() -> list[Schema]:
    return [yaml.safe_load(path.read_bytes()) for path in own_folder("bindings").glob("**/*.yaml")]


def _constants(schema: Any) -> Iterator[Any]:
    """Each value that a const or an enum names, anywhere in this part of a schema."""
    if isinstance(schema, dict):
        yield from schema.get("enum", [schema["const"]] if "const" in schema else [])
    for part in schema.values() if isinstance(schema, dict) else schema:
        if isinstance(part, (dict, list)):
            yield from _constants(part)


def _applies(schema: Schema, node: Node) -> bool:
    compatible = schema.get("properties", {}).get("compatible")
    return (all(name in node.props for name in schema.get("required", []))
            and (not compatible or bool({*_constants(compatible)} & {*node.strings("compatible")})))


def _branches(schema: Schema, node: Node) -> Iterator[Schema]:
    """The schema, and its conditional parts that hold for this node."""
    yield from (schema, INHERITED)
    for part in schema.get("allOf", []):
        if "if" in part:
            yield part.get("then" if _applies(part["if"], node) else "else", {})


def _value_faults(tree: Tree, node: Node, name: str, rule: Schema) -> Iterator[str]:
    if name in gpio_properties(node):
        count = len(tree.references(node, name, "#gpio-cells"))
        most = rule.get("maxItems", len(rule.get("items", [])) or count)
        if not rule.get("minItems", most) <= count <= most:
            yield f"{name} has {count} GPIOs, and needs {most}"
    elif rule.get("type") == "boolean" and node.props[name]:
        yield f"{name} takes no value; leave it out to turn it off"
    elif len(node.props[name]) == 4 and name != "compatible":
        value = node.cell(name)
        if value not in rule.get("enum", [value]):
            yield f"{name} is {value}; allowed: {', '.join(map(str, rule['enum']))}"
        elif not rule.get("minimum", 0) <= value <= rule.get("maximum", value):
            yield (f"{name} is {value}; allowed: {rule.get('minimum', 0)} to "
                   f"{rule.get('maximum', 'any')}")


def faults(tree: Tree, node: Node) -> Iterator[str]:
    present = [*node.props, *(name.partition("@")[0] for name in node.children)]
    for schema in _schemas():
        if not _applies({"properties": schema["properties"]}, node):
            continue

        known, patterns = schema["properties"], [f"^({COMMON})$"]
        patterns += schema.get("patternProperties", {})
        for name in present:
            if name not in known and not any(re.search(item, name) for item in patterns):
                alike = difflib.get_close_matches(name, known, 1)
                hint = f"; did you mean {alike[0]}?" if alike else ""
                yield f"the binding has no {name}{hint}"

        for branch in _branches(schema, node):
            yield from (f"{name} is missing" for name in branch.get("required", [])
                        if name not in present)
            for name, needed in branch.get("dependencies", {}).items():
                yield from (f"{name} needs {other}" for other in needed
                            if name in present and other not in present)
            for name, rule in branch.get("properties", {}).items():
                if name in present and rule is False:
                    yield f"{name} does not apply to this module or bus"
                elif name in node.props and isinstance(rule, dict):
                    yield from _value_faults(tree, node, name, rule)
