# SPDX-License-Identifier: GPL-2.0-only
"""The command line."""

import argparse
import io
import os
import sys
from pathlib import Path

from . import commands
from .request import Request
from .sources import read_own_overlay
from .system import Refusal, System, own_folder

USAGE = """%(prog)s [OPTION...] MODULE [NAME=VALUE...]
  or:  %(prog)s [OPTION...] --overlay FILE [MODULE] [NAME=VALUE...]
  or:  %(prog)s --base IN.dtb --output OUT.dtb [--overlay FILE] [MODULE] [NAME=VALUE...]
  or:  %(prog)s [OPTION...] --remove | --refresh | --list"""


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="panel-setup", allow_abbrev=False, usage=USAGE,
        description="Set up a display module for the next boot, in place of any that was set up "
                    "before. Run it as root on the board, and then reboot.",
        epilog="Example: panel-setup edt orientation=upside_down. The exit status is 0 on success, "
               "1 if a check or an error stopped it, and 2 for wrong usage.")
    add = parser.add_argument
    add("words", nargs="*", help=argparse.SUPPRESS)
    add("--overlay", metavar="FILE", type=Path, help="use your own .dts, .dtso or .dtbo file")
    add("--base", metavar="IN.dtb", type=Path, help="merge the overlay into this device tree")
    add("--output", metavar="OUT.dtb", type=Path, help="write the merged tree, and nothing else")
    add("--dry-run", action="store_true", help="check, and say what would change")
    add("--force", action="store_true",
        help="go on if a check fails, but not if a setting is wrong or the merge fails")
    add("--root", metavar="DIR", type=Path, default=Path("/"),
        help="read and write everything under DIR")
    add("--remove", action="store_true", help="take out all that panel-setup has added")
    add("--refresh", action="store_true",
        help="repeat the last set-up, for the present kernels and boot files")
    add("--list", action="store_true", help="show the modules and their settings")
    add("--version", action="version",
        version=f"%(prog)s {own_folder('VERSION').read_text().strip()}")

    arguments = parser.parse_intermixed_args()
    sets_up = bool(arguments.words or arguments.overlay)
    if [sets_up, arguments.remove, arguments.refresh, arguments.list].count(True) != 1:
        parser.error("give one of a module, --overlay, --remove, --refresh and --list")
    if bool(arguments.base) != bool(arguments.output) or (arguments.base and not sets_up):
        parser.error("--base and --output go together, with a module or --overlay")
    if not arguments.root.is_dir():
        parser.error(f"{arguments.root} is not a directory")
    return arguments


def _run(system: System, arguments: argparse.Namespace) -> list[str]:
    """Returns what there is to say."""
    if arguments.list:
        return commands.list_modules(system)

    options = commands.Options(arguments.dry_run, arguments.force)
    if not (arguments.base or arguments.dry_run or system.root != Path("/") or os.geteuid() == 0):
        raise Refusal("run this as root")
    if arguments.remove:
        return commands.remove(system, options)
    if arguments.refresh:
        return commands.refresh(system, options)

    own = read_own_overlay(system, arguments.overlay) if arguments.overlay else None
    request = Request(system, arguments.words, own)
    if arguments.base:
        return commands.write_tree(system, options, request, arguments.base, arguments.output)
    return commands.set_up(system, options, request)


def main() -> int:
    arguments = _arguments()
    system = System(arguments.root.resolve())
    os.umask(0o022)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")

    report, errors = [], []
    try:
        report = _run(system, arguments)
    except Refusal as error:
        errors = [*str(error).splitlines(), "nothing was changed"]
    except OSError as error:
        errors = [f"{error.filename}: {error.strerror}"]

    for text in [f"warning: {text}" for text in system.warnings] + errors:
        print(f"panel-setup: {text}", file=sys.stderr)
    for text in report:
        print(text)
    return 1 if errors else 0
