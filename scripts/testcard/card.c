// SPDX-License-Identifier: GPL-2.0-only
/* The picture. It fits any screen of 128x128 pixels or more. */

#include <stdio.h>
#include <string.h>

#include "card.h"

#define BLACK	0x000000
#define GREY	0x404040
#define WHITE	0xffffff
#define YELLOW	0xffff00

#define GLYPH_WIDTH	3
#define GLYPH_HEIGHT	5
#define GLYPH_PITCH	4

static const struct {
	const char *name;
	int shift;
} channels[] = { { "RED", 16 }, { "GREEN", 8 }, { "BLUE", 0 } };

/* An octal digit is a row of three dots. */
static const unsigned short glyphs[128] = {
	['0'] = 075557, ['1'] = 026227, ['2'] = 071747, ['3'] = 071317, ['4'] = 055711,
	['5'] = 074717, ['6'] = 074757, ['7'] = 071122, ['8'] = 075757, ['9'] = 075717,
	['B'] = 065656, ['D'] = 065556, ['E'] = 074647, ['G'] = 034553, ['L'] = 044447,
	['N'] = 075555, ['R'] = 065655, ['T'] = 072222, ['U'] = 055557, ['x'] = 005250,
};

static void fill(const struct canvas *canvas, int left, int top, int width, int height,
		 __u32 colour)
{
	for (int y = top < 0 ? 0 : top; y < top + height && y < canvas->height; y++)
		for (int x = left < 0 ? 0 : left; x < left + width && x < canvas->width; x++)
			canvas->pixels[y * canvas->width + x] = colour;
}

static int dot_size(const struct canvas *canvas)
{
	return (canvas->width < canvas->height ? canvas->width : canvas->height) / 100;
}

static void write_centred(const struct canvas *canvas, int x, int y, const char *text,
			  __u32 colour)
{
	int dot = dot_size(canvas);

	x -= ((int)strlen(text) * GLYPH_PITCH - 1) * dot / 2;
	y -= GLYPH_HEIGHT * dot / 2;

	for (; *text; text++, x += GLYPH_PITCH * dot)
		for (int i = 0; i < GLYPH_WIDTH * GLYPH_HEIGHT; i++)
			if (glyphs[*text & 127] & 040000 >> i)
				fill(canvas, x + i % GLYPH_WIDTH * dot, y + i / GLYPH_WIDTH * dot,
				     dot, dot, colour);
}

/* A missing line shows an offset or a wrong porch; the names show a mirror or a turn. */
static void draw_frame(const struct canvas *canvas)
{
	static const char * const corners[] = { "TL", "TR", "BL", "BR" };
	int size = 12 * dot_size(canvas);

	fill(canvas, 0, 0, canvas->width, canvas->height, WHITE);
	fill(canvas, 1, 1, canvas->width - 2, canvas->height - 2, BLACK);

	for (int i = 0; i < 4; i++) {
		int x = i & 1 ? canvas->width - 2 - size : 2;
		int y = i & 2 ? canvas->height - 2 - size : 2;

		fill(canvas, x, y, size, size, i ? GREY : YELLOW);
		write_centred(canvas, x + size / 2, y + size / 2, corners[i], i ? WHITE : BLACK);
	}
}

/* Swapped lines break the ramp into bands. Below it, each patch lights one line, 0 to 7. */
static void draw_ramp(const struct canvas *canvas, int left, int top, int width, int height,
		      int shift)
{
	for (int x = 0; x < width; x++) {
		fill(canvas, left + x, top, 1, height * 2 / 3 - 1, x * 256 / width << shift);
		fill(canvas, left + x, top + height * 2 / 3, 1, height / 3 - 1,
		     1 << x * 8 / width << shift);
	}
}

void card_draw(const struct canvas *canvas)
{
	int dot = dot_size(canvas);
	int left = 4 * dot, width = canvas->width - 2 * left;
	int top = 15 * dot + 2, height = canvas->height - 2 * top;
	int bar_height = height * 2 / 5, ramp_height = height / 5;
	char size[24];

	draw_frame(canvas);
	snprintf(size, sizeof(size), "%dx%d", canvas->width, canvas->height);
	write_centred(canvas, canvas->width / 2, 2 + 6 * dot, size, WHITE);

	for (int i = 0; i < 3; i++) {
		int x = left + width * i / 3, bar_width = left + width * (i + 1) / 3 - x;

		fill(canvas, x, top, bar_width, bar_height - dot, 0xff << channels[i].shift);
		write_centred(canvas, x + bar_width / 2, top + bar_height / 2, channels[i].name,
			      channels[i].shift == 8 ? BLACK : WHITE);
		draw_ramp(canvas, left, top + bar_height + i * ramp_height, width, ramp_height,
			  channels[i].shift);
	}

	/* On the wrong clock edge, single-pixel stripes smear or gain colour. */
	for (int x = 16 * dot + 2; x < canvas->width - 16 * dot - 2; x += 2)
		fill(canvas, x, canvas->height - 2 - 10 * dot, 1, 8 * dot, WHITE);
}

void card_mark_finger(const struct canvas *canvas, int slot, int x, int y)
{
	int dot = dot_size(canvas), radius = 6 * dot;
	char label[12];

	fill(canvas, x - 2 * radius, y, 4 * radius + 1, 1, WHITE);
	fill(canvas, x, y - 2 * radius, 1, 4 * radius + 1, WHITE);

	for (int dy = -radius; dy <= radius; dy++)
		for (int dx = -radius; dx <= radius; dx++)
			if (dx * dx + dy * dy <= radius * radius)
				fill(canvas, x + dx, y + dy, 1, 1, YELLOW);

	snprintf(label, sizeof(label), "%d", slot + 1);
	write_centred(canvas, x, y, label, BLACK);
}

/* A cross to tap, alone on the screen */
void card_draw_target(const struct canvas *canvas, int x, int y)
{
	int dot = dot_size(canvas), arm = 6 * dot;

	fill(canvas, 0, 0, canvas->width, canvas->height, BLACK);
	fill(canvas, x - dot, y - dot, 2 * dot + 1, 2 * dot + 1, GREY);
	fill(canvas, x - arm, y, 2 * arm + 1, 1, WHITE);
	fill(canvas, x, y - arm, 1, 2 * arm + 1, WHITE);
}
