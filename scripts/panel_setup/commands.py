# SPDX-License-Identifier: GPL-2.0-only
"""What panel-setup does. Each command checks all it can before it writes, and returns a report."""

import fcntl
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from . import catalog, clients, storage
from .board import find_board, model
from .changes import OWNERSHIP, Changes
from .extlinux import Extlinux
from .flash_kernel import FlashKernel
from .hooks import install_hooks
from .job import Job, check_merge
from .loader import Loader
from .pi_firmware import PiFirmware
from .record import STATE, Record
from .request import Request
from .sources import OwnOverlay, shipped_modules, shipped_overlay
from .system import MANUAL, Refusal, System
from .tree import Tree
from .trees import running_tree
from .uenv import UEnv

OWN_OVERLAY = f"{STATE}/overlay"


class Options(NamedTuple):
    dry_run: bool
    force: bool


@contextmanager
def _changing(system: System) -> Iterator[Changes]:
    """A second run waits for the first. The lock is on the root, so it leaves no file behind."""
    descriptor = os.open(system.root, os.O_RDONLY)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield Changes(system)
    finally:
        os.close(descriptor)


def _judge(system: System, force: bool) -> None:
    failures = list(dict.fromkeys(system.failures))
    if failures and not force:
        raise Refusal("\n".join([*failures, "--force goes past these checks"]))
    system.warnings += failures


def _commit(changes: Changes, options: Options) -> list[str]:
    plan = changes.plan()
    _judge(changes.system, options.force)
    if not options.dry_run:
        changes.commit(plan)
    verbs = ("Would write", "Would delete") if options.dry_run else ("Wrote", "Deleted")
    return [f"{verbs[write is None]} {changes.system.name(path)}" for path, write in plan.items()]


def _loaders(changes: Changes) -> list[Loader]:
    """In the order in which a board would try them."""
    return [PiFirmware(changes), UEnv(changes), Extlinux(changes), FlashKernel(changes)]


def _remove_from(loader: Loader) -> None:
    try:
        loader.remove()
    except Refusal as error:
        loader.system.warn(f"any lines for {loader.title} are left: {error}")


def _choose_loader(changes: Changes, running: Tree) -> Loader:
    loaders = _loaders(changes)
    chosen = next((loader for loader in loaders if loader.boots(running)), None)
    way_out = ("write a merged tree with --base and --output, and have your boot loader load that, "
               f"as {MANUAL}/setup.rst describes")
    if not isinstance(chosen, PiFirmware) and changes.system.exists("/sys/firmware/efi"):
        raise Refusal(f"this board boots through EFI, which panel-setup cannot set up; {way_out}")
    if not chosen:
        others = [name for pattern in ("boot.scr*", "uEnv.txt", "*/boot.scr*")
                  for name in changes.system.find("/boot", pattern)]
        raise Refusal(f"panel-setup cannot tell which device tree {others[0]} loads; {way_out}"
                      if others else "/boot has no config.txt, uEnv.txt, extlinux.conf or boot.scr "
                      f"that this board reads. Mount the boot partition, or {way_out}")

    for loader in loaders:
        if loader is not chosen:
            _remove_from(loader)
    return chosen


def _check_root_disk(system: System, request: Request) -> None:
    if request.module.endswith("-gpmc") and re.search(
            r"root=/dev/mmcblk1|^/dev/mmcblk1\S* / ",
            system.read("/proc/cmdline") + system.read("/proc/mounts"), re.M):
        system.failures.append("this overlay turns the eMMC off, which the system runs from; "
                               "boot from a card")


def _record_own_nodes(job: Job) -> None:
    """The running tree keeps those of an earlier overlay until the next boot."""
    paths = job.changes.old.values("node")
    if job.request.own and job.default:
        paths += [node.path for node in job.default.tree.devices()
                  if node.path not in job.default.base.nodes]
    for path in paths:
        job.changes.new.add("node", path)


def _configure_clients(job: Job) -> list[str]:
    if not job.default:
        return []
    setup = clients.configure(job.system, job.default.tree, job.release, job.request.console)
    for name, content in setup.files.items():
        if job.changes.is_users(name):
            job.system.warn(f"{name} is yours, so it is left as it is")
        else:
            job.changes.write(name, content)
    return setup.advice


def _install(changes: Changes, request: Request) -> list[str]:
    system = changes.system
    job = Job(system, changes, request, running_tree(system, changes.old.values("node")))
    loader = _choose_loader(changes, job.running)
    if changes.is_refresh and loader.name in changes.old.values("loader"):
        for name in loader.taken_out():
            raise Refusal(f"{name} no longer has what panel-setup wrote; set the module up again "
                          "to have that back, or run 'panel-setup --remove'")

    changes.new.add("loader", loader.name)
    for word in request.words:
        changes.new.add("argument", word)
    if request.own:
        changes.new.add("overlay", request.own.name)
        changes.write(OWN_OVERLAY, request.own.content)

    install_hooks(changes)
    loader.install(job)
    assert job.default or changes.is_refresh, "a set-up ends with the module, or in a refusal"
    _record_own_nodes(job)
    _check_root_disk(system, request)
    advice = _configure_clients(job)
    return [f"{model(job.running)} boots through {loader.title}.",
            *(request.summary(job.default) if job.default else []), *advice,
            f"To boot without the module, {loader.recovery}.",
            "Reboot, and then run panel-testcard, or panel-doctor if there is no picture."]


def set_up(system: System, options: Options, request: Request) -> list[str]:
    with _changing(system) as changes:
        report = _install(changes, request)
        return (_commit(changes, options) or ["Nothing to change."]) + report


def refresh(system: System, options: Options) -> list[str]:
    """Runs from hooks, so it only warns of a check that fails, and is silent if all is well."""
    with _changing(system) as changes:
        words, names = changes.old.values("argument"), changes.old.values("overlay")
        if not words and not names:
            return []
        own = OwnOverlay(names[0], system.path(OWN_OVERLAY).read_bytes()) if names else None
        changes.is_refresh = True
        _install(changes, Request(system, words, own))
        return _commit(changes, options._replace(force=True))


def _remember_what_is_out_of_reach(changes: Changes) -> None:
    old = changes.old
    for name in {*old.values("line")} - {*old.values("file")}:
        if name.startswith("/boot/") and not changes.system.exists(name):
            changes.system.warn(f"{name} is missing; if the boot partition is not mounted, mount "
                                "it, and run 'panel-setup --remove' again")
            changes.new = Record(row for row in old.rows if row[0] in OWNERSHIP)


def remove(system: System, options: Options) -> list[str]:
    with _changing(system) as changes:
        for loader in _loaders(changes):
            _remove_from(loader)
        _remember_what_is_out_of_reach(changes)
        return _commit(changes, options) or ["Nothing to change."]


def write_tree(system: System, options: Options, request: Request, base: Path,
               output: Path) -> list[str]:
    if output.is_dir():
        raise Refusal(f"{output} is a folder; --output takes the name of a file")
    if output.exists() and output.samefile(base):
        raise Refusal("--output would overwrite the base tree; keep that, to boot it again")
    merge = request.merge(Tree(base.read_bytes(), str(base)))
    check_merge(system, request, merge)
    _judge(system, options.force)
    if request.console:
        system.warn("console=on needs files on the board, so it has no effect with --output")

    if not options.dry_run:
        storage.write_all({output.resolve(): storage.Write(merge.tree.blob, 0o644)})
    return [f"{'Would write' if options.dry_run else 'Wrote'} {output}", *request.summary(merge)]


def list_modules(system: System) -> list[str]:
    """Those of this board, or on any other machine those of all boards."""
    try:
        folders = [find_board(running_tree(system, [])).folder]
    except (Refusal, OSError):
        folders = [board.name + variant.suffix for board in catalog.boards()
                   for variant in board.variants if not variant.unsupported]

    modules: dict[str, dict[str, str]] = {}
    for folder in folders:
        for module in shipped_modules(system, folder):
            overlay = shipped_overlay(system, folder, module)
            modules.setdefault(module, {"console": "on, off"}).update(
                (name, overlay.allowed(name)) for name in overlay.names)
    return [text for module, settings in sorted(modules.items()) for text in (
        module, *(f"    {name:22} {allowed}" for name, allowed in settings.items()))]
