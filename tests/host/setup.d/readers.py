# SPDX-License-Identifier: GPL-2.0-only
"""Reads boot files as their boot loaders do. It shares no code with panel-setup."""

import re
import sys
from pathlib import Path

ENTRY_KEYWORDS = {"kernel": "linux", "linux": "linux", "append": "append", "initrd": "initrd",
                  "fdt": "fdt", "devicetree": "fdt", "fdtdir": "fdtdir", "menu": "menu",
                  "fdtoverlays": "fdtoverlays", "devicetree-overlay": "fdtoverlays"}


def significant(path):
    text = path.read_text("utf-8-sig", "replace") if path.is_file() else ""
    return [line.strip() for line in text.splitlines() if line.strip()[:1] not in ("", "#")]


def pi(config, model):
    """The settings that a Pi reads, if the only filter that it passes is this one."""
    found, state = [], {"model": True, "none": False}

    def read(path, parents):
        for line in significant(path):
            if line == "[all]":
                state.update(model=True, none=False)
            elif line in ("[none]", "[tryboot]"):
                state["none"] = True
            elif line.startswith("["):
                state["model"] = line == f"[{model}]"
            elif state["model"] and not state["none"]:
                if not line.startswith("include "):
                    found.append(line)
                elif line not in parents:
                    read(config.parent / line[8:], [*parents, line])

    read(config, [f"include {config.name}"])
    return found


def extlinux(path):
    """The entries by label, and the default's label. A repeated keyword ends an entry early."""
    entries, entry, default = {}, None, None
    for line in significant(path):
        word, _, value = re.sub(r"\s+", " ", line, count=1).partition(" ")
        word = word.lower()
        key = ENTRY_KEYWORDS.get(word)
        if word == "label":
            entry = entries[value] = {}
        elif word == "default":
            entry, default = None, value
        elif entry is None or not key or (key in entry and key not in ("menu", "append", "linux")):
            entry = None
        else:
            entry[key] = value
    return entries, default if default in entries else next(iter(entries), None)


def uenv(path):
    return dict(line.partition("=")[::2] for line in significant(path))


if __name__ == "__main__":
    if sys.argv[1] == "pi":
        print(*pi(Path(sys.argv[2]), sys.argv[3]), sep="\n")
    else:
        entries, default = extlinux(Path(sys.argv[2]))
        print(*(f"{key} {value}" for key, value in entries[default].items()), sep="\n")
