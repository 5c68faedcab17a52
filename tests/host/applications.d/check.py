# SPDX-License-Identifier: GPL-2.0-only
"""check.py RUN CLIENT ORIENTATION: judge a client's picture and log as the user would see them.

It knows nothing of who rotates the picture. It leaves what the user sees in CLIENT.seen.ppm.
"""

import re
import subprocess
import sys
from pathlib import Path

TOLERANCE = 2
MARK_SIZE = 5

# One byte a pixel, with one bit a colour, as the panels and the console differ in depth.
BLACK, BLUE, GREEN, RED, YELLOW, WHITE = 0, 1, 2, 4, 6, 7
QUARTERS = [[RED, GREEN], [YELLOW, BLUE]]

# How the module has been turned, for pamflip, and where a pixel of the panel then is
MOUNTINGS = {
    "normal": ("-null", lambda x, y, right, bottom: (x, y)),
    "upside_down": ("-r180", lambda x, y, right, bottom: (right - x, bottom - y)),
    "right_side_up": ("-ccw", lambda x, y, right, bottom: (y, bottom - x)),
    "left_side_up": ("-cw", lambda x, y, right, bottom: (right - y, x)),
}

run, client, orientation = Path(sys.argv[1]), sys.argv[2], sys.argv[3]
log = (run / f"{client}.log").read_text(errors="replace")


def require(condition, message):
    if not condition:
        sys.exit(message)


def load_picture():
    require((run / f"{client}.ppm").exists(), "the client showed nothing")
    ppm = (run / f"{client}.ppm").read_bytes()
    flips = ["-lr"] * ("rgb.LR: 1" in log) + ["-tb"] * ("rgb.UD: 0" in log)
    for option in *flips, MOUNTINGS[orientation][0]:
        ppm = subprocess.run(["pamflip", option], input=ppm, stdout=subprocess.PIPE,
                             check=True).stdout
    (run / f"{client}.seen.ppm").write_bytes(ppm)

    header = re.match(rb"P6\s(\d+) (\d+)\s255\s", ppm)
    bits = ppm[header.end():].translate(bytes(level > 0x50 for level in range(256)))
    pixels = sum(int.from_bytes(bits[channel::3], "big") << 2 - channel for channel in range(3))
    return int(header[1]), int(header[2]), pixels.to_bytes(len(bits) // 3, "big")


width, height, picture = load_picture()


def logged(words):
    return [(int(x), int(y)) for x, y in re.findall(rf"{words} (-?\d+),(-?\d+)", log)]


def as_seen(words):
    return [MOUNTINGS[orientation][1](x, y, width - 1, height - 1) for x, y in logged(words)]


def require_near(got, wanted):
    require(wanted and len(got) == len(wanted)
            and all(abs(a - b) <= TOLERANCE for pair in zip(got, wanted) for a, b in zip(*pair)),
            f"the client saw {got}, but the finger was at {wanted}")


def colour_at(x, y):
    return picture[int(y) * width + int(x)]


def centre_of(colour, top):
    """Of the box around all the pixels of this colour, from that row down"""
    rows = {y: row for y in range(top, height)
            if colour in (row := picture[y * width:(y + 1) * width])}
    require(rows, "there is no mark")
    left = min(row.index(colour) for row in rows.values())
    right = max(row.rindex(colour) for row in rows.values())
    return (left + right) // 2, (min(rows) + max(rows)) // 2


def require_quarters(marks=(), size=(width, height)):
    """Every pixel. A picture that is smaller than the screen is centred on black."""
    wanted = bytearray(width * height)

    def fill(left, top, columns, rows, colour):
        for y in range(top, top + rows):
            wanted[y * width + left:y * width + left + columns] = bytes([colour]) * columns

    columns, rows = size[0] // 2, size[1] // 2
    for i, j in (0, 0), (0, 1), (1, 0), (1, 1):
        fill(width // 2 + (j - 1) * columns, height // 2 + (i - 1) * rows, columns, rows,
             QUARTERS[i][j])
    for x, y in marks:
        fill(x - MARK_SIZE // 2, y - MARK_SIZE // 2, MARK_SIZE, MARK_SIZE, WHITE)

    if picture != wanted:
        wrong = [divmod(i, width)[::-1] for i in range(len(wanted)) if picture[i] != wanted[i]]
        sys.exit(f"{len(wrong)} pixels are wrong, from {wrong[0]} to {wrong[-1]}")


def check_console(font):
    got = [[colour_at(width * x / 4, height * y / 4) for x in (1, 3)] for y in (1, 3)]
    require(got == QUARTERS, f"the quarters are {got}")
    size = f"console of {width // font[0]}x{height // font[1]}"
    require(size in log, f"it is not a {size}")


def check_test_card():
    version = (Path(__file__).parents[3] / "VERSION").read_text()
    require(client != "testcard" or f"panel-testcard {version}" in log, "the version is wrong")
    corner = 12 * (min(width, height) // 100) + 2
    require(colour_at(2, 2) == YELLOW, "the top left corner is not yellow")
    bars = [colour_at(width * x / 6, corner * 1.5) for x in (1, 3, 5)]
    require(bars == [RED, GREEN, BLUE], f"the bars are {bars}")
    require_near([centre_of(YELLOW, corner)], as_seen("tapped"))


def check_calibration():
    require("taps do not agree" in log and "a bad tap: status 1, no file" in log,
            "a bad tap was not rejected")
    require("good taps: status 0" in log and "udev did not" not in log, "good taps failed")
    require_near([centre_of(WHITE, 0)], as_seen("cross")[-1:])


require("broken rule" not in log, "a rule of the module's datasheet was broken")
if client == "kernel_console":
    check_console((8, 16) if min(width, height) >= 400 else (8, 8))
elif client == "console_on":
    check_console({640: (8, 16), 480: (6, 12), 160: (5, 8), 128: (5, 8)}[width])
elif client.startswith("testcard"):
    check_test_card()
elif client == "calibrate":
    check_calibration()
elif client in ("plymouth", "gstreamer", "other_depth"):
    require_quarters()
elif client == "small_video":
    require_quarters(size=(128, 96))
else:
    require_near(logged("touch at"), as_seen("tapped"))
    require_quarters(logged("touch at"))
    if client == "labwc_desktop":
        started = re.findall("^autostart of (.*)", log, re.M)
        require(len(started) == len({*started}) == 2, f"labwc ran the autostart of {started}")
    if run.parent.name.endswith("two-displays") and client != "qt":
        require(len(re.findall("^output ", log, re.M)) == 2 or "current 1664 x 768" in log,
                "the client had only one display")
