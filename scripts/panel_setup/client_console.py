# SPDX-License-Identifier: GPL-2.0-only
"""The files for console=on, which move the text console to the module and choose its font."""

from .client_display import CONNECTOR, Display
from .system import System

SCRIPT = "/etc/tft-panels/console"
FONTS = "/usr/share/consolefonts"

# A font for 80 columns, or else the smallest. fbcon counts clockwise quarter turns.
_SCRIPT_TEXT = """\
set -eu

for framebuffer in /sys/class/drm/card*-{connector}/device/device/graphics/fb*; do
    [ -e "$framebuffer" ] || exit 0
done
IFS=, read -r {size} <"$framebuffer/virtual_size"

for console in 1 2 3 4 5 6; do
    con2fbmap $console "${{framebuffer##*/fb}}"
done
# The kernel does not rotate a framebuffer that it shares with HDMI.
[ ! -e /sys/class/graphics/fbcon/rotate_all ] || echo {turns} >/sys/class/graphics/fbcon/rotate_all

if [ "$width" -ge 640 ]; then
    exit 0
elif [ "$width" -ge 480 ]; then
    font=spleen-6x12
else
    font=spleen-5x8
fi
for console in 1 2 3 4 5 6; do
    # This fails on a console that shows graphics.
    setfont -C /dev/tty$console {fonts}/$font.psfu.gz || true
done
"""

# console-setup sets its own font from a udev rule and from a service, and a splash screen blocks
# any change of font until just before the login prompt.
_RULES = f"""\
ACTION=="add", SUBSYSTEM=="graphics", KERNEL=="fb[0-9]*", RUN+="{SCRIPT}"
ACTION=="add", SUBSYSTEM=="vtconsole", RUN+="{SCRIPT}"
"""
_UNITS = {"console-setup.service": "ExecStartPost", "getty@.service": "ExecStartPre"}

_PACKAGES = {
    "fbset": ["/usr/bin/con2fbmap", "/bin/con2fbmap"],
    "kbd": ["/usr/bin/setfont", "/bin/setfont"],
    "fonts-spleen": [f"{FONTS}/spleen-5x8.psfu.gz"],
}


def files(display: Display) -> dict[str, str]:
    return {
        SCRIPT: "#!/bin/sh\n" + _SCRIPT_TEXT.format(
            connector=CONNECTOR, fonts=FONTS, turns=display.rotation // 90,
            size="_ width" if display.rotation % 180 else "width _"),
        "/etc/udev/rules.d/91-tft-panels-console.rules": _RULES,
        **{f"/etc/systemd/system/{unit}.d/tft-panels.conf": f"[Service]\n{key}=-{SCRIPT}\n"
           for unit, key in _UNITS.items()},
    }


def advice(system: System) -> list[str]:
    missing = [package for package, names in _PACKAGES.items()
               if not any(map(system.exists, names))]
    return [f"console=on needs more packages: apt install {' '.join(missing)}"] if missing else []
