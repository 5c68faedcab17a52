# SPDX-License-Identifier: GPL-2.0-only
"""Reads a TOML file into a dataclass, whose annotations say what the file may contain."""

import re
import sys
from dataclasses import MISSING, fields, is_dataclass
from pathlib import Path
from types import UnionType
from typing import Annotated, Any, TypeVar, get_args, get_origin, get_type_hints

from .system import Refusal

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

Data = TypeVar("Data")

Pattern = Annotated[str, "a regular expression"]

KINDS = {str: "a string", int: "a number", list: "a list", dict: "a table"}


def _record(kind: Any, table: dict[str, Any], prefix: str) -> Any:
    hints = get_type_hints(kind, include_extras=True)
    for key in table:
        if key not in hints:
            raise ValueError(f"{prefix}{key} is not a known key; choose from {', '.join(hints)}")
    for item in fields(kind):
        if item.name not in table and item.default is item.default_factory is MISSING:
            raise ValueError(f"{prefix}{item.name} is missing")
    return kind(**{key: _convert(hints[key], value, prefix + key) for key, value in table.items()})


def _convert(kind: Any, value: Any, key: str) -> Any:
    if kind is Any:
        return value
    if kind == Pattern:
        try:
            return re.compile(_convert(str, value, key)).pattern
        except re.error as error:
            raise ValueError(f"{key} is not a regular expression: {error}") from None
    if get_origin(kind) is UnionType:
        # TOML has no null, so an optional value that is there has the other type.
        return _convert(get_args(kind)[0], value, key)

    expected = dict if is_dataclass(kind) else get_origin(kind) or kind
    if type(value) is not expected:
        raise ValueError(f"{key} must be {KINDS[expected]}")
    if is_dataclass(kind):
        return _record(kind, value, f"{key}.")
    if isinstance(value, list):
        return [_convert(get_args(kind)[0], item, f"{key}[{at}]") for at, item in enumerate(value)]
    if isinstance(value, dict):
        return {name: _convert(get_args(kind)[1], item, f"{key}.{name}")
                for name, item in value.items()}
    return value


def read(kind: type[Data], path: Path, name: str) -> Data:
    """The name comes from the file's place, and not from its content."""
    try:
        data: Data = _record(kind, {**tomllib.loads(path.read_text("utf-8-sig")), "name": name}, "")
    except UnicodeError:
        raise Refusal(f"{path} is not UTF-8 text") from None
    except ValueError as error:
        raise Refusal(f"{path}: {error}") from None
    return data
