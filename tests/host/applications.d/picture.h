/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every test client fills its window with four colours, and prints "shown". For each touch it then
 * prints "touch at X,Y", draws a white square there, and prints "shown" again.
 */
#ifndef PICTURE_H
#define PICTURE_H

#define MARK_SIZE	5
#define MARK_COLOUR	0xffffff

/* Top left, top right, bottom left, bottom right */
static const unsigned int quarter_colours[] = { 0xff0000, 0x00ff00, 0xffff00, 0x0000ff };

#endif
