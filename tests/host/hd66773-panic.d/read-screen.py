# SPDX-License-Identifier: GPL-2.0-only
"""read-screen.py FONT.c PICTURE.ppm LINE...: say whether the lines are there, white on black."""

import re
import sys

font_file, picture_file, *lines = sys.argv[1:]
with open(font_file) as source:
    font = [int(byte, 16) for byte in re.findall(r"^\s*0x(\w\w),", source.read(), re.MULTILINE)]
with open(picture_file, "rb") as picture:
    _, size, _, data = picture.read().split(b"\n", 3)

width, height = map(int, size.split())
symbols = {b"\0\0\0": "0", b"\xff\xff\xff": "1"}
pixels = "".join(symbols.get(data[i:i + 3], "?") for i in range(0, len(data), 3))


def is_shown(line):
    rows = ["".join(f"{font[8 * ord(letter) + y]:08b}" for letter in line) for y in range(8)]
    return any(all(pixels.startswith(row, start + y * width) for y, row in enumerate(rows))
               for start in range(width * height))


if "?" in pixels:
    print("a picture in colour")
else:
    print("the text" if all(map(is_shown, lines)) else "black and white, without the text")
