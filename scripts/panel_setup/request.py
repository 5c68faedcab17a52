# SPDX-License-Identifier: GPL-2.0-only
"""What the user asked for: a module or an overlay of their own, and its settings."""

from collections.abc import Iterator

from .board import find_board
from .merge import Merge
from .overlay import FLAGS, Overlay
from .pins import check_imx_groups
from .sources import OwnOverlay, built_modules, shipped_overlay
from .system import MANUAL, Refusal, System
from .tree import Tree
from .trees import our_devices


def _wants_console(words: list[str]) -> bool:
    if len(words) > 1:
        raise Refusal("console is given twice")
    _, equals, text = "".join(words).partition("=")
    if equals and text.lower() not in FLAGS:
        raise Refusal(f"console cannot be {text!r}; allowed: on, off")
    return bool(FLAGS[text.lower()] if equals else words)


class Request:
    def __init__(self, system: System, words: list[str], own: OwnOverlay | None) -> None:
        self.system, self.words, self.own = system, words, own
        has_module = not own or (bool(words) and words[0] in built_modules(system))
        self.module = words[0] if has_module else ""

        # The console is a matter for user space, so no overlay has this setting.
        consoles = [word for word in words[has_module:] if word.partition("=")[0] == "console"]
        self.settings = [word for word in words[has_module:] if word not in consoles]
        self.console = _wants_console(consoles)

    @property
    def stems(self) -> list[str]:
        """A name for the file of each overlay, for a boot loader that applies them itself."""
        return [f"tft-{name}-setup" for name in (self.module, "own" if self.own else "") if name]

    def _with_settings(self, overlay: Overlay) -> Overlay:
        for word in self.settings:
            overlay.choose(word)
        return overlay

    def merge(self, base: Tree) -> Merge:
        """The user's overlay comes after the module's, so that it can adjust that."""
        merge = Merge(base)
        if self.module:
            for node in our_devices(base):
                if not node.is_compatible("focaltech,.*"):
                    raise Refusal(f"the base device tree has {node} already; use a tree without it")
            folder = find_board(base).folder
            merge.apply(self._with_settings(shipped_overlay(self.system, folder, self.module)))
        if self.own:
            overlay = self.own.compile(merge.tree)
            merge.apply(overlay if self.module else self._with_settings(overlay))
        check_imx_groups(base, merge.tree)
        return merge

    def mistakes(self, merge: Merge) -> Iterator[str]:
        if not self.own:
            return
        # Only this needs PyYAML.
        from .mistakes import find_mistakes

        if self.own.deletes:
            yield (f"{self.own.name}: an overlay cannot delete a node or a property of the base "
                   'tree; set the status to "disabled", or give the property another value')
        yield from find_mistakes(merge)

    def warnings(self, merge: Merge) -> Iterator[str]:
        if self.module:
            yield from find_board(merge.base).warnings(self.module)
        if "vci_uv" in merge.overlays[0].names and "vci_uv" not in merge.overlays[0].settings:
            yield ("VCI is taken to be 3.3 V, where the module's safety is unproven; feed it 2.8 V "
                   "as the wiring page shows, and give vci_uv=2800000")

    def summary(self, merge: Merge) -> Iterator[str]:
        if self.module:
            board = find_board(merge.base)
            yield f"The overlay is {board.folder}/tft-{self.module}."
            yield f"Wiring: {MANUAL}/boards/{board.data.name}-wiring.rst"
        turned_off = merge.turned_off()
        yield "It turns off:" if turned_off else "It turns off nothing that is on now."
        yield from (f"    {title}" for title in turned_off)
