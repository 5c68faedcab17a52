# SPDX-License-Identifier: GPL-2.0-only
"""One run of setting up: it merges the overlay for each kernel, and checks the result."""

from collections.abc import Callable
from dataclasses import dataclass, field

from .changes import Changes
from .kernel import likely_release, missing_drivers
from .merge import Merge
from .overlay import Overlay
from .pins import check_pins
from .request import Request
from .system import Refusal, System
from .tree import Tree

# Is given the pins that the overlay takes, and returns those whose clash it has reported
PinExplainer = Callable[[list[str]], set[str]]


def check_merge(system: System, request: Request, merge: Merge,
                explain: PinExplainer = lambda names: set()) -> None:
    """The checks that need only the tree."""
    system.failures += request.mistakes(merge)
    for text in request.warnings(merge):
        system.warn(text)

    pins = check_pins(merge.base, merge.tree)
    if not pins.is_complete:
        system.warn("cannot read this SoC's pin groups, so only GPIO lines were checked for "
                    "clashes; make sure that no other device uses the module's pins")
    explained = explain(pins.names)
    for path, names in pins.rivals.items():
        if not explained.issuperset(names):
            system.failures.append(
                f"{merge.tree.title(merge.tree.nodes[path])} has {' '.join(names)}, which the "
                "module needs; disable it, or take it out of the boot configuration and reboot")


def check_later_overlay(system: System, merge: Merge, name: str) -> None:
    """For one of the user's that the boot loader applies to the merged tree."""
    later = Merge(merge.tree)
    try:
        later.apply(Overlay(system.content(name) or b"", name))
        taken = check_pins(merge.tree, later.tree).rivals.values()
    except Refusal as error:
        system.warn(f"cannot check the pins of {name}: {error}")
        return

    ours = check_pins(merge.base, merge.tree).names
    if clashes := [pin for names in taken for pin in names if pin in ours]:
        system.failures.append(f"{name} takes {' '.join(clashes)}, which the module needs; take it "
                               "out of the boot configuration")


@dataclass
class Job:
    system: System
    changes: Changes
    request: Request
    running: Tree

    # The kernel that boots by default, and its tree
    release: str = field(default="", init=False)
    default: Merge | None = field(default=None, init=False)

    def merge(self, release: str, find_base: Callable[[], Tree], is_default: bool = True,
              explain: PinExplainer = lambda names: set(),
              by_boot_loader: bool = False) -> Merge | None:
        """Returns None if this kernel must boot without the display.

        by_boot_loader says that the boot loader will apply the overlays, and not load our result.
        """
        release = release or likely_release(self.system)
        try:
            merge = self.request.merge(find_base())
            if by_boot_loader and merge.missing_labels:
                raise Refusal("the boot loader applies overlays to this tree itself, and would "
                              f"find no label for {merge.tree.label(merge.missing_labels[0])}; "
                              "refer only to nodes that have labels, or boot a tree that is made "
                              "with --base and --output")
            if is_default:
                check_merge(self.system, self.request, merge, explain)
                self.system.failures += missing_drivers(self.system, release, merge)
                self.release, self.default = release, merge
            return merge
        except Refusal as error:
            if is_default and not self.changes.is_refresh:
                raise
            self.system.warn(f"the kernel {release} will boot without the display: {error}")
            self.changes.new.add("skipped", release, str(error))
            return None
