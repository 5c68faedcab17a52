# SPDX-License-Identifier: GPL-2.0-only
"""The system that is being set up, and what is found wrong with it."""

import os
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

SHARE = "/usr/share/tft-panels"
MANUAL = "/usr/share/doc/tft-panels-dkms"

# Where a clone keeps what the package installs in SHARE
IN_A_CLONE = {"overlays": "build/overlays", "boards": "overlays/boards",
              "modules": "overlays/modules", "bindings": "dt-bindings", "VERSION": "VERSION",
              "examples": "overlays/examples"}

# As in Linux
MOST_LINKS = 40

_HOME = Path(__file__).resolve().parents[1]
IS_CLONE = (_HOME.parent / "dkms.conf").exists()


class Refusal(Exception):
    """Ends the run, with nothing changed. --force does not go past it."""


def own_folder(name: str) -> Path:
    """Data that came with this copy of the program."""
    return _HOME.parent / IN_A_CLONE[name] if IS_CLONE else _HOME / name


@dataclass
class System:
    root: Path
    warnings: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)

    def path(self, name: str) -> Path:
        """Follows symbolic links as the system itself would, so none leads out of the root."""
        path, parts, links = self.root, name.split("/"), 0
        while parts:
            part = parts.pop(0)
            if part == "..":
                path = path.parent if path != self.root else path
            elif not (path / part).is_symlink():
                path /= part
            elif (links := links + 1) > MOST_LINKS:
                raise Refusal(f"{name} is a loop of symbolic links")
            else:
                target = os.readlink(path / part)
                path = self.root if target.startswith("/") else path
                parts[:0] = target.split("/")
        return path

    def name(self, path: Path) -> str:
        return f"/{path.relative_to(self.root)}"

    def exists(self, name: str) -> bool:
        return self.path(name).exists()

    def content(self, name: str) -> bytes | None:
        path = self.path(name)
        return path.read_bytes() if path.is_file() else None

    def read(self, name: str) -> str:
        """Returns an empty string if there is no such file."""
        return os.fsdecode(self.content(name) or b"")

    def find(self, folder: str, pattern: str) -> list[str]:
        start = self.path(folder)
        return sorted(f"{folder.rstrip('/')}/{path.relative_to(start)}"
                      for path in start.glob(pattern))

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)


def run(*command: str | Path, stdin: bytes = b"") -> bytes:
    try:
        result = subprocess.run(command, input=stdin, capture_output=True, check=False)
    except FileNotFoundError:
        raise Refusal(f"{command[0]} is missing; install cpp and device-tree-compiler") from None
    if result.returncode:
        raise Refusal(" ".join(result.stderr.decode(errors="replace").split()))
    return result.stdout
