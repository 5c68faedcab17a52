# SPDX-License-Identifier: GPL-2.0-only
"""Reads a Raspberry Pi's config.txt as its firmware does, with filters and included files."""

import re
from collections.abc import Callable, Iterable

from .bootfile import BootFile, Line
from .system import Refusal
from .tree import Tree

# Our own limit, which files that include each other reach quickly
MOST_INCLUDES = 100

# The filters that name models, with the compatibles that pass them. The narrower come later.
MODELS = {
    "pi0": "raspberrypi,model-zero.*", "pi0w": "raspberrypi,model-zero(-2)?-w",
    "pi02": "raspberrypi,model-zero-2.*", "pi1": "raspberrypi,(model-[ab].*|compute-module)",
    "pi2": "raspberrypi,2-.*", "pi3": "raspberrypi,3-.*", "pi3+": "raspberrypi,3-.*plus",
    "pi4": "brcm,bcm2711", "pi400": "raspberrypi,400", "pi5": "brcm,bcm2712",
    "pi500": "raspberrypi,500", "cm1": "raspberrypi,compute-module",
    "cm3": "raspberrypi,3-compute-module.*", "cm4": "raspberrypi,4-compute-module.*",
    "cm4s": "raspberrypi,4-compute-module-s", "cm5": "raspberrypi,5-compute-module",
}

# Those that are in force, as they were written
Filters = tuple[str, ...]


def is_filter(line: Line) -> bool:
    return line.text.startswith("[")


def _is_model(text: str) -> bool:
    return bool(re.match(r"\[(pi|cm)[0-9]", text.lower()))


def after(filters: Filters, line: Line) -> Filters:
    """A model replaces the model before it, and [all] ends every filter."""
    if not is_filter(line):
        return filters
    if line.text.lower() == "[all]":
        return ()
    return (*(old for old in filters if not (_is_model(old) and _is_model(line.text))), line.text)


def filters_at(lines: Iterable[Line]) -> dict[Line | None, Filters]:
    """For each line that is a setting, and under None for the end of the file."""
    found: dict[Line | None, Filters] = {}
    filters: Filters = ()
    for line in lines:
        filters = after(filters, line)
        if line.text and not is_filter(line):
            found[line] = filters
    found[None] = filters
    return found


def drop_keeping_filters(file: BootFile, ours: list[Line]) -> None:
    """Drops these lines, except for any filter that a remaining line is under."""
    file.drop(line for line in ours if not is_filter(line))
    wanted = filters_at(file.lines)

    without = filters_at(line for line in file.lines if line not in ours)
    if all(without[line] == wanted[line] for line in wanted if line):
        file.drop(ours)
        return
    for line in filter(is_filter, ours):
        line.is_ours = False
        if filters_at(other for other in file.lines if other is not line) == wanted:
            file.drop([line])


def passes(filters: Filters, tree: Tree) -> bool:
    """A filter on something other than the model is taken to pass."""
    names = [text[1:-1].lower() for text in filters]
    return not {"none", "tryboot"} & {*names} and all(
        name in MODELS and tree.root.is_compatible(MODELS[name])
        for name in names if _is_model(f"[{name}"))


def included(line: Line) -> str:
    return "".join(re.findall(r"^include\s+(.+)", line.text))


def expand(config: BootFile, read: Callable[[str], BootFile],
           follows: Callable[[Filters], bool]) -> dict[Line, Filters]:
    """Each setting with its filters. Those of an included file follow the line that includes it."""
    found: dict[Line, Filters] = {}
    count = 0

    def visit(file: BootFile, filters: Filters, parents: tuple[BootFile, ...]) -> Filters:
        nonlocal count
        for line in file.lines:
            filters = after(filters, line)
            if line.text and not is_filter(line):
                found[line] = filters
            if included(line) and follows(filters):
                if (count := count + 1) > MOST_INCLUDES:
                    raise Refusal(f"{config.name} includes more than {MOST_INCLUDES} files, which "
                                  f"is our limit; do they include each other? See {line}")
                inner = read(included(line))
                if inner not in (*parents, file):
                    filters = visit(inner, filters, (*parents, file))
        return filters

    visit(config, (), ())
    return found
