# SPDX-License-Identifier: GPL-2.0-only
"""Configuration that makes applications upright, with each touch under the finger.

The work is split in two, so that nothing is rotated twice. A udev rule maps touch to the
framebuffer, by undoing whatever the module does to the picture. Each client then rotates picture
and touch together by Display.rotation. Every client setting replaces the kernel's "panel
orientation" property and does not add to it, so the same files are right on every kernel.
"""

import re
from dataclasses import dataclass, field

from . import client_console
from .client_display import CONNECTOR, UNROTATE, Display, Matrix, describe, find_panels
from .system import System
from .tree import Tree

NOTICE = "Written by panel-setup (tft-panels), which will replace or remove this file."

CALIBRATION = "/etc/udev/rules.d/66-tft-panels-calibration.rules"
WESTON_INI = "/etc/xdg/weston/weston.ini"
ENVIRONMENT = "/etc/tft-panels/environment"
XDG_FOLDER = "/etc/tft-panels/xdg"

# Xorg's name for the output has one more number if another card is the primary one.
XORG_OUTPUTS = (CONNECTOR, CONNECTOR.replace("-", "-1-"))

# Each program's word for a clockwise rotation of the picture
XORG_ROTATIONS = {90: "right", 180: "inverted", 270: "left"}
WAYLAND_TRANSFORMS = {90: "270", 180: "180", 270: "90"}
KERNEL_ORIENTATIONS = {90: "right_side_up", 180: "upside_down", 270: "left_side_up"}
GSTREAMER_DIRECTIONS = {90: "90r", 180: "180", 270: "90l"}

# Before this, most display controllers have no "panel orientation" property.
FIRST_KERNEL_WITH_ORIENTATION = [6, 5]


@dataclass
class ClientSetup:
    files: dict[str, bytes] = field(default_factory=dict)
    advice: list[str] = field(default_factory=list)


def _words(matrix: Matrix) -> str:
    return " ".join(map(str, matrix))


def _udev(display: Display) -> dict[str, str]:
    def has_connector(card: str) -> str:
        return f"PROGRAM=\"/bin/sh -c 'test -e {card}/card*-{CONNECTOR}'\""

    rules = [
        ['SUBSYSTEM=="drm"', 'KERNEL=="card*"', has_connector("%S%p"),
         'SYMLINK+="tft-panels/card"'],
        ['SUBSYSTEM=="graphics"', 'KERNEL=="fb[0-9]*"', has_connector("%S%p/device/drm/card*"),
         'SYMLINK+="tft-panels/fb"'],
    ]
    if touchscreen := display.touchscreen:
        matrix = _words(touchscreen.to_framebuffer)
        rules.append([
            'SUBSYSTEM=="input"', 'KERNEL=="event*"',
            f'ATTRS{{of_node/compatible}}=="{touchscreen.compatible}"',
            'SYMLINK+="tft-panels/touch"', f'ENV{{WL_OUTPUT}}="{CONNECTOR}"',
            'ENV{ID_INPUT.tags}="tft-panels"',
            # A calibration replaces the second, and depends on the first.
            f'ENV{{TFT_PANELS_MATRIX}}="{matrix}"',
            f'ENV{{LIBINPUT_CALIBRATION_MATRIX}}="{matrix}"'])

    # The low number lets the user's own rules override these.
    return {"/etc/udev/rules.d/65-tft-panels.rules":
            "".join(", \\\n    ".join(['ACTION!="remove"', *rule]) + "\n" for rule in rules)}


def _weston_section(display: Display) -> list[str]:
    return ["[output]", f"name={CONNECTOR}",
            f"transform=rotate-{WAYLAND_TRANSFORMS[display.rotation]}"]


def _weston_ini_is_free(system: System) -> bool:
    """Weston has no drop-in folder, and reads only the first weston.ini that it finds."""
    return not system.exists(WESTON_INI) or NOTICE in system.read(WESTON_INI)


def _weston(system: System, display: Display) -> dict[str, str]:
    if not display.rotation or not _weston_ini_is_free(system):
        return {}
    return {WESTON_INI: "\n".join(_weston_section(display)) + "\n"}


def _xorg_section(name: str, *lines: str) -> str:
    return f'\nSection "{name}"\n' + "".join(f"    {line}\n" for line in lines) + "EndSection\n"


def _xorg(display: Display) -> dict[str, str]:
    files = {}
    if display.rotation:
        sections = [_xorg_section("Monitor", f'Identifier "{output}"',
                                  f'Option "Rotate" "{XORG_ROTATIONS[display.rotation]}"')
                    for output in XORG_OUTPUTS]
        sections.append(_xorg_section(
            "InputClass", 'Identifier "tft-panels touchscreen"', 'MatchTag "tft-panels"',
            f'Option "TransformationMatrix" "{_words(UNROTATE[display.rotation])} 0 0 1"'))
        files["/etc/X11/xorg.conf.d/50-tft-panels.conf"] = "".join(sections)
    if display.touchscreen:
        files["/etc/X11/Xsession.d/60tft-panels"] = f"""\
# Xorg spreads touch over all displays. This replaces the matrix with one for the module alone.
(
    event=$(readlink -e /dev/tft-panels/touch) &&
        name=$(cat "/sys/class/input/${{event##*/}}/device/name") &&
        for output in {" ".join(XORG_OUTPUTS)}; do
            xinput map-to-output "pointer:$name" $output && break
        done
) 2>/dev/null || true
"""
    return files


def _labwc(display: Display) -> dict[str, str]:
    """Only labwc's environment has a drop-in folder, so that adds ours to its search path."""
    files = {}
    if display.rotation:
        files[f"{XDG_FOLDER}/labwc/autostart"] = (
            f"wlr-randr --output {CONNECTOR} --transform {WAYLAND_TRANSFORMS[display.rotation]}\n")
    if display.touchscreen and display.touchscreen.name:
        files[f"{XDG_FOLDER}/labwc/rc.xml"] = f"""\
<labwc_config>
    <touch deviceName="{display.touchscreen.name}" mapToOutput="{CONNECTOR}"/>
</labwc_config>
"""
    if files:
        # A fixed value, as labwc runs a folder's autostart each time that the folder is listed
        files["/etc/xdg/labwc/environment.d/tft-panels.env"] = (
            f"XDG_CONFIG_DIRS=/etc/xdg:{XDG_FOLDER}\n")
    return files


def _environment(display: Display) -> dict[str, str]:
    return {ENVIRONMENT: f"""\
QT_QPA_PLATFORM=linuxfb:fb=/dev/tft-panels/fb
# How far an application that draws directly must rotate its picture, in degrees clockwise
TFT_PANELS_ROTATION={display.rotation}
"""}


def _is_installed(system: System, program: str) -> bool:
    return system.exists(f"/usr/bin/{program}") or system.exists(f"/bin/{program}")


def _rotation_advice(system: System, display: Display, release: str) -> list[str]:
    rotation = display.rotation
    version = [int(number) for number in re.findall("[0-9]+", release)[:2]]
    advice = []

    if version < FIRST_KERNEL_WITH_ORIENTATION:
        if _is_installed(system, "plymouth"):
            advice.append("plymouth: before Linux 6.5, add this to the kernel command line: "
                          f"video={CONNECTOR}:panel_orientation={KERNEL_ORIENTATIONS[rotation]}")
        if not _weston_ini_is_free(system):
            advice.append(f"Weston: before Linux 6.5, add these lines to {WESTON_INI}: "
                          + "  ".join(_weston_section(display)))
    if _is_installed(system, "labwc") and not _is_installed(system, "wlr-randr"):
        advice.append("labwc needs wlr-randr to rotate the picture: apt install wlr-randr")

    return advice + [
        "These clients have no configuration file for rotation (see applications.rst):",
        f"  Qt linuxfb: rotate the window by {rotation} degrees in the application",
        "  SDL: run the application under Xorg, with SDL_VIDEODRIVER=x11",
        f"  cage: wlr-randr --output {CONNECTOR} --transform {WAYLAND_TRANSFORMS[rotation]}, "
        "and a udev rule for touch",
        f"  LVGL: lv_display_set_rotation(display, LV_DISPLAY_ROTATION_{-rotation % 360})",
        f"  GStreamer: videoflip video-direction={GSTREAMER_DIRECTIONS[rotation]}",
    ]


def _touch_advice(system: System, display: Display) -> list[str]:
    if not (touchscreen := display.touchscreen):
        return []

    advice = []
    if touchscreen.resistive and not system.read(CALIBRATION):
        advice.append("After the reboot, calibrate the touchscreen: panel-testcard --calibrate")
    if not touchscreen.name and _is_installed(system, "labwc"):
        advice.append('labwc: add <touch deviceName="NAME" '
                      f'mapToOutput="{CONNECTOR}"/> to rc.xml, with the name of your touchscreen')
    return advice


def _with_notice(path: str, text: str) -> bytes:
    notice = f"<!-- {NOTICE} -->\n" if path.endswith(".xml") else f"# {NOTICE}\n"
    at = text.index("\n") + 1 if text.startswith("#!") else 0
    return (text[:at] + notice + text[at:]).encode()


def configure(system: System, tree: Tree, release: str, console: bool) -> ClientSetup:
    panels = find_panels(tree)
    if len(panels) > 1:
        return ClientSetup(advice=["Applications are not configured, because the device tree has "
                                   "several modules; see applications.rst in the manual."])
    if not panels or not (display := describe(tree, panels[0])):
        return ClientSetup()

    files = (_udev(display) | _weston(system, display) | _xorg(display) | _labwc(display)
             | _environment(display))
    advice = _touch_advice(system, display)
    if console:
        files |= client_console.files(display)
        advice += client_console.advice(system)
    if display.rotation:
        advice += _rotation_advice(system, display, release)
    return ClientSetup({path: _with_notice(path, text) for path, text in files.items()}, advice)
