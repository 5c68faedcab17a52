# SPDX-License-Identifier: GPL-2.0-only
"""sequences.py KIND ROOT SEED COUNT: random set-ups, removals, interruptions and edits.

After each step, every line of the user's must be there, in order and in force, and the boot files
must name no file that is missing. The last removal must leave only the user's files.
"""

import contextlib
import io
import itertools
import os
import random
import shutil
import sys
from pathlib import Path

import readers

sys.path.insert(0, str(Path(__file__).resolve().parents[3] / "scripts"))
from panel_setup.main import main  # noqa: E402

STEPS = 12
SET_UPS = ["edt"], ["urt", "rotate=90"], ["varitronix", "bgr"], ["tecenstar", "brightness=9"]
serial = itertools.count()


class PowerCut(BaseException):
    pass


def panel_setup(root, words, steps_left=None):
    """Returns the exit status. After so many changes to the disk, nothing more reaches it."""
    real = {name: getattr(os, name) for name in ("replace", "unlink", "rmdir", "mkdir", "fsync")}

    def guarded(name):
        def call(*arguments, **options):
            nonlocal steps_left
            if steps_left is not None and str(arguments[0]).startswith(str(root)):
                steps_left -= 1
                if steps_left < 0:
                    raise PowerCut
            return None if name == "fsync" else real[name](*arguments, **options)
        return call

    sys.argv = ["panel-setup", "--root", str(root), *words]
    vars(os).update({name: guarded(name) for name in real})
    output = io.StringIO()
    try:
        with contextlib.redirect_stdout(output), contextlib.redirect_stderr(output):
            status = main()
        print(output.getvalue() * bool(status), end="")
        return status
    except PowerCut:
        return None
    finally:
        vars(os).update(real)


class Config:
    name = "boot/firmware/config.txt"

    def __init__(self, root):
        self.root, self.path = root, root / self.name

    def edit(self, lines, rng):
        """Returns where to insert, and what."""
        setting = [f"user_{next(serial)}=1"]
        if rng.random() < 0.3:
            return len(lines), [rng.choice(["[pi5]", "[cm4]", "[all]", "[none]"]), *setting]
        at = rng.choice([len(lines), rng.randint(0, len(lines))])
        return at, rng.choice([setting, [f"# note {next(serial)}"]])

    def in_force(self):
        return [[line for line in readers.pi(self.path, model) if "tft" not in line]
                for model in ("pi3", "pi4", "pi5", "cm4")]

    def our_files(self):
        folder = self.path.parent
        model = "pi3" if (folder / "bcm2837-rpi-3-b.dtb").exists() else "pi4"
        names = [line.partition("=")[2].partition(",")[0] for line in readers.pi(self.path, model)
                 if "tft" in line]
        return [folder / (name if name.endswith(".dtb") else f"overlays/{name}.dtbo")
                for name in names]


class Extlinux(Config):
    name = "boot/extlinux/extlinux.conf"

    def edit(self, lines, rng):
        entries, _ = readers.extlinux(self.path)
        label = rng.choice([label for label in entries if "tft" not in label])
        number, start = next(serial), lines.index(f"label {label}")
        end = next(at for at in range(start, len(lines)) if "append root" in lines[at])
        return rng.choice([
            (end + 1, [f"\tappend root=/dev/sda user_{number}"]),
            (rng.randint(0, len(lines)), [f"# note {number}"]),
            (len(lines), [f"default {label}"]),
            (len(lines), [f"label user_{number}", *(f"\t{key} {entries[label][key]}"
                                                    for key in ("linux", "fdtdir", "append"))])])

    def in_force(self):
        entries, default = readers.extlinux(self.path)
        return ({label: entry for label, entry in entries.items() if "tft" not in label},
                default.removesuffix("-tft"))

    def our_files(self):
        entries, default = readers.extlinux(self.path)
        return [self.root / entries[default]["fdt"][1:]] if "fdt" in entries[default] else []

    def check_copy(self):
        entries, default = readers.extlinux(self.path)
        for key in "linux", "append":
            assert entries[default][key] == entries[default.removesuffix("-tft")][key], key


class UEnv(Config):
    name = "boot/uEnv.txt"

    def edit(self, lines, rng):
        number = next(serial)
        return rng.choice([(rng.randint(0, len(lines)), [f"user_{number}=1"]),
                           (rng.randint(0, len(lines)), [f"# note {number}"]),
                           (len(lines), [f"uboot_overlay_addr{rng.choice('45')}=user_{number}"])])

    def in_force(self):
        return {key: value for key, value in readers.uenv(self.path).items()
                if "tft" not in value and not key.startswith("disable_")}

    def our_files(self):
        values = readers.uenv(self.path)
        return [self.root / (value[1:] if key != "dtb" else
                             f"boot/dtbs/{values['uname_r']}/{value}")
                for key, value in values.items() if "tft" in value]


def is_subsequence(wanted, lines):
    rest = iter(lines)
    return all(line in rest for line in wanted)


def names(root):
    return {path for path in root.glob("**/*") if path.is_file()}


def run_sequence(kind, rng):
    root, path = kind.root, kind.path
    at_first = names(root)
    users = [(line, True) for line in path.read_text().splitlines()]

    for step in [*rng.choices(["set up", "edit", "cut", "remove", "refresh"], [3, 4, 3, 1, 1],
                              k=STEPS), "remove"]:
        lines = path.read_text().splitlines()
        if step == "edit":
            at, new = kind.edit(lines, rng)
            print(step, at, new)
            users[at:at] = [(line, True) for line in new]
            path.write_text("\n".join(line for line, _ in users) + "\n" * (rng.random() < 0.8))
            continue

        before = kind.in_force()
        words = {"remove": ["--remove"], "refresh": ["--refresh"]}.get(step) or rng.choice(
            SET_UPS + (["--remove"],) * (step == "cut"))
        print(step, words)
        status = panel_setup(root, words, rng.randrange(24) if step == "cut" else None)

        lines, own = path.read_text().splitlines(), [line for line, is_own in users if is_own]
        assert is_subsequence(own, lines), f"a line is lost or moved: {lines}"
        assert kind.in_force() == before, f"{before} became {kind.in_force()}"
        assert all(file.exists() for file in kind.our_files()), "a file of the boot is missing"
        if step == "set up":
            assert status == 0 and kind.our_files(), "the next boot lacks the module"
            getattr(kind, "check_copy", lambda: None)()
        if step == "remove":
            assert status == 0 and not any("tft" in line for line in lines), lines

        users = []
        for line in lines:
            users.append((line, own[:1] == [line]))
            own = own[users[-1][1]:]

    left = {file for file in names(root) - at_first if not file.name.endswith(".new")}
    assert not left, f"files are left: {left}"


def run_all():
    name, pristine, seed, count = sys.argv[1], Path(sys.argv[2]), *map(int, sys.argv[3:])
    root = pristine.with_name("sequence")
    for number in range(seed, seed + count):
        shutil.rmtree(root, ignore_errors=True)
        shutil.copytree(pristine, root, symlinks=True)
        print(f"TFT_SEED={number}")
        kind = {"config.txt": Config, "extlinux.conf": Extlinux, "uEnv.txt": UEnv}[name](root)
        run_sequence(kind, random.Random(number))


if __name__ == "__main__":
    run_all()
