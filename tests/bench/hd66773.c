// SPDX-License-Identifier: GPL-2.0-only
/* What a frame costs on the HD66773's bus, with our driver and with staging fbtft. */

#include <sys/mman.h>

#include "../selftests/lib/dt.h"
#include "../selftests/lib/kernel.h"
#include "../selftests/lib/lcd.h"
#include "../selftests/lib/sim.h"

#define PIXELS	(LCD_WIDTH * LCD_HEIGHT)

enum workload { RANDOM, SOLID, SAME, GLYPH, CORNERS, SCROLL, SPRITE, WORKLOADS };
enum wiring { ORDERED, NO_MULTIPLE, SCATTERED, MAPPED, WIRINGS };
enum client { FBTFT, FBDEV, KMS, CLIENTS };

static const char * const workload_names[] = {
	"random frame", "solid fill", "same frame", "8x16 glyph", "two corners", "console scroll",
	"moving sprite",
};

static const char * const wiring_names[] = {
	"lines 0-15, set_multiple", "lines 0-15, no set_multiple", "scattered lines",
	"memory-mapped",
};

static const char * const client_names[] = { "fbtft", "ours, fbdev", "ours, KMS" };

struct cost {
	long long words, operations, instructions;
};

static __u16 before[WORKLOADS][PIXELS], after[WORKLOADS][PIXELS];
static struct cost costs[WIRINGS][WORKLOADS][CLIENTS];
static struct display display;

static void scribble(__u16 *frame, int x, int y, int width, int height)
{
	for (int i = 0; i < width * height; i++)
		frame[(y + i / width) * LCD_WIDTH + x + i % width] = random_next() >> 8;
}

static void print_lines(int first, int count)
{
	for (int i = first; i < first + count; i++)
		write_text("/dev/tty1", text("[%3d.%02d] eth%d up\n", i * 7, i * 37 % 100, i % 3));
}

/* The kernel's own console draws these two frames. */
static void make_scroll(void)
{
	sim_reset();
	lcd_plug(LCD_GPIO);
	print_lines(0, 30);
	read_bytes("/dev/fb0", before[SCROLL], sizeof(before[SCROLL]));
	print_lines(30, 1);
	read_bytes("/dev/fb0", after[SCROLL], sizeof(after[SCROLL]));

	if (!memcmp(before[SCROLL], after[SCROLL], sizeof(after[SCROLL])))
		fail("the console did not scroll");
}

static void make_workloads(void)
{
	for (int i = 0; i < WORKLOADS; i++) {
		scribble(before[i], 0, 0, LCD_WIDTH, LCD_HEIGHT);
		memcpy(after[i], before[i], sizeof(after[i]));
	}

	scribble(after[RANDOM], 0, 0, LCD_WIDTH, LCD_HEIGHT);
	memset(after[SOLID], 0x3c, sizeof(after[SOLID]));
	scribble(after[GLYPH], 56, 72, 8, 16);
	scribble(after[CORNERS], 0, 0, 8, 8);
	scribble(after[CORNERS], LCD_WIDTH - 8, LCD_HEIGHT - 8, 8, 8);
	scribble(before[SPRITE], 40, 70, 16, 16);
	scribble(after[SPRITE], 43, 72, 16, 16);
	make_scroll();
}

/* A client writes the pixels that it changes, or, for the same frame, all of them again. */
static __attribute__((__noinline__)) void draw(__u16 *map, enum workload workload)
{
	for (int i = 0; i < PIXELS; i++)
		if (workload == SAME || before[workload][i] != after[workload][i])
			map[i] = after[workload][i];
}

static struct cost read_counters(bool watched)
{
	long long words = watched ? sim_get("lcd/words") : read_number(SIM "/gpio_strobes");

	return (struct cost){
		words, watched ? words : read_number(SIM "/gpio_operations"),
		1000 * read_number(SIM "/busy_us"),
	};
}

static struct cost cost_of_drawing(__u16 *map, enum workload workload, bool flush, bool watched)
{
	struct cost start, end;

	memcpy(map, before[workload], sizeof(before[workload]));
	if (flush)
		kms_flush(&display.kms, &display.buffer);
	sleep_ms(500);

	start = read_counters(watched);
	draw(map, workload);
	if (flush)
		kms_flush(&display.kms, &display.buffer);
	sleep_ms(500);
	end = read_counters(watched);

	return (struct cost){
		end.words - start.words, end.operations - start.operations,
		end.instructions - start.instructions,
	};
}

static int by_instructions(const void *a, const void *b)
{
	return ((const struct cost *)a)->instructions - ((const struct cost *)b)->instructions;
}

/* The median of three, as the kernel does other things now and then. */
static struct cost typical_cost(__u16 *map, enum workload workload, bool flush)
{
	struct cost runs[3];

	for (size_t i = 0; i < ARRAY_SIZE(runs); i++)
		runs[i] = cost_of_drawing(map, workload, flush, false);

	qsort(runs, ARRAY_SIZE(runs), sizeof(*runs), by_instructions);
	return runs[1];
}

static void wire(enum wiring wiring, enum client client)
{
	char *lines = "";

	sim_reset();
	dt_flag("bus", "tft-sim,bare");
	dt_delete("bus", "tft-sim,nets");
	dt_flag("lcd", "write-only");
	dt_flag("lcd-mmio", "write-only");
	if (wiring == NO_MULTIPLE)
		dt_flag("bus", "tft-sim,no-set-multiple");

	for (int bit = 0; bit < 16; bit++)
		lines = text("%s &bus %d 0", lines, wiring == SCATTERED ? (7 * bit + 3) % 16 : bit);
	dt_cells("lcd", client == FBTFT ? "db-gpios" : "data-gpios", "%s", lines);

	if (client != FBTFT) {
		lcd_plug(wiring == MAPPED ? LCD_MMIO_UNWATCHED : LCD_GPIO);
		return;
	}

	dt_strings("lcd", "compatible", "tft-sim,fbtft");
	dt_cells("lcd", "buswidth", "16");
	dt_delete("lcd", "backlight");
	dt_delete("lcd", "reset-gpios");
	sim_plug("bus lcd");
}

static void measure(enum wiring wiring, enum client client)
{
	static __u16 plain_memory[PIXELS];
	int fb = -1;
	__u16 *map;

	wire(wiring, client);
	if (client == KMS) {
		lcd_open(&display, DRM_FORMAT_RGB565);
		map = (__u16 *)display.buffer.map;
	} else {
		fb = open_file("/dev/fb0", O_RDWR);
		map = mmap(NULL, sizeof(plain_memory), PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	}

	/* What the same drawing and waiting cost without a driver is not the driver's. */
	for (int i = 0; i < (wiring == ORDERED ? WORKLOADS : 1); i++) {
		costs[wiring][i][client] = typical_cost(map, i, client == KMS);
		costs[wiring][i][client].instructions -=
			typical_cost(plain_memory, i, false).instructions;
	}

	/* Watching these writes takes instructions, so they are counted in a run of their own. */
	if (wiring == MAPPED) {
		sim("watch-mmio");
		costs[wiring][RANDOM][client].words =
			cost_of_drawing(map, RANDOM, client == KMS, true).words;
		costs[wiring][RANDOM][client].operations = costs[wiring][RANDOM][client].words;
	}

	if (fb >= 0) {
		munmap(map, sizeof(plain_memory));
		close(fb);
	}
	display_close(&display);
}

static const struct cost *rival(enum wiring wiring, enum workload workload)
{
	return &costs[wiring == MAPPED ? ORDERED : wiring][workload][FBTFT];
}

static bool meets_target(enum wiring wiring, enum workload workload, const struct cost *cost)
{
	static const int most_words[] = { [SAME] = 0, [GLYPH] = 144, [CORNERS] = 160 };
	const struct cost *fbtft = rival(wiring, workload);

	if (cost->words > 1.01 * PIXELS || (!cost->words && workload != SAME))
		return false;
	if (workload == SAME || workload == GLYPH || workload == CORNERS)
		return cost->words <= most_words[workload];
	if (workload == SOLID)
		return cost->operations <= 2.02 * PIXELS;
	if (workload != RANDOM)
		return cost->words < fbtft->words;
	if (wiring == MAPPED)
		return 20 * cost->instructions <= fbtft->instructions;
	if (wiring == ORDERED)
		return cost->operations <= 3.02 * PIXELS &&
		       3 * cost->instructions <= fbtft->instructions;

	/* To the hundredth of an operation a pixel, like the other targets */
	return cost->instructions < fbtft->instructions &&
	       100 * cost->operations / PIXELS <= 100 * fbtft->operations / PIXELS;
}

static bool report(enum wiring wiring, enum workload workload, enum client client)
{
	const struct cost *cost = &costs[wiring][workload][client];
	bool met = client == FBTFT || meets_target(wiring, workload, cost);

	printf("  %-15s %-12s %6lld %10lld %9.2f %8.1fx  %s\n", workload_names[workload],
	       client_names[client], cost->words, cost->operations, cost->instructions / 1e6,
	       (double)rival(wiring, workload)->instructions / cost->instructions,
	       client == FBTFT ? "" : met ? "met" : "MISSED");

	return met;
}

int main(void)
{
	bool met = true;

	run("insmod /tests/fbtft.ko && insmod /tests/fb_hd66773.ko");
	make_workloads();

	printf("  %-15s %-12s %6s %10s %9s %9s  %s\n", "workload", "driver", "words", "operations",
	       "M instr.", "vs fbtft", "target");
	for (int wiring = 0; wiring < WIRINGS; wiring++) {
		int first = wiring == MAPPED ? FBDEV : FBTFT;

		for (int client = first; client < CLIENTS; client++)
			measure(wiring, client);

		printf("%s\n", wiring_names[wiring]);
		for (int workload = 0; workload < (wiring == ORDERED ? WORKLOADS : 1); workload++)
			for (int client = first; client < CLIENTS; client++)
				met &= report(wiring, workload, client);
	}

	return !met;
}
