// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cost of a picture, beside fbtft's. On an emulated board that is for the shipped overlay, and
 * on the bench for the buses that no board has.
 */

#include <linux/perf_event.h>
#include <sys/mman.h>
#include <sys/syscall.h>

#include "../drivers/selftests/lib/board.h"
#include "../drivers/selftests/lib/dt.h"
#include "../drivers/selftests/lib/kernel.h"
#include "../drivers/selftests/lib/lcd.h"
#include "../drivers/selftests/lib/sim.h"

#define PIXELS		(LCD_WIDTH * LCD_HEIGHT)
#define PANEL		"/panel-tft"
#define FBTFT_WORDS	"/sys/module/fb_hd66773/parameters/words"

enum workload { RANDOM, SOLID, SAME, GLYPH, CORNERS, SCROLL, SPRITE, WORKLOADS };
enum client { FBTFT, FBDEV, KMS };

static const char * const workload_names[] = {
	"random frame", "solid fill", "same frame", "8x16 glyph", "two corners", "console scroll",
	"moving sprite",
};

static const char * const client_names[] = { "fbtft", "ours, fbdev", "ours, KMS" };

struct cost {
	long long words, instructions;
	long long blocked_ns;		/* in a KMS client's call */
};

static __u16 before[WORKLOADS][PIXELS], after[WORKLOADS][PIXELS];
static struct cost fbtft[WORKLOADS];
static struct display display;
static const char *device;
static bool missed;
static int counter = -1;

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

static long long words_sent(enum client client)
{
	return client == FBTFT ? read_number(FBTFT_WORDS) :
				 read_field(display_debugfs(device, "transfers"), "words");
}

static void start_counting(void)
{
	struct perf_event_attr event = {
		.size = sizeof(event),
		.type = PERF_TYPE_HARDWARE,
		.config = PERF_COUNT_HW_INSTRUCTIONS,
	};

	counter = syscall(SYS_perf_event_open, &event, -1, 0, -1, 0);
	if (counter < 0)
		fail("the processor counts no instructions: %m");
}

/* The bench's processor has no counter. Its idle time is exact before Linux 7.2. */
static long long instructions(void)
{
	long long count;

	if (counter < 0)
		return 1000 * read_number(SIM "/busy_us");
	if (read(counter, &count, sizeof(count)) != sizeof(count))
		fail("cannot read the instruction counter: %m");

	return count;
}

static struct cost cost_of_drawing(__u16 *map, enum workload workload, enum client client)
{
	struct cost cost;

	memcpy(map, before[workload], sizeof(before[workload]));
	if (client == KMS)
		kms_flush(&display.kms, &display.buffer);
	sleep_ms(300);

	cost.words = words_sent(client);
	cost.instructions = instructions();
	draw(map, workload);
	cost.blocked_ns = now_ns();
	if (client == KMS)
		kms_flush(&display.kms, &display.buffer);
	cost.blocked_ns = now_ns() - cost.blocked_ns;
	sleep_ms(300);
	cost.instructions = instructions() - cost.instructions;
	cost.words = words_sent(client) - cost.words;

	return cost;
}

static int by_instructions(const void *a, const void *b)
{
	return ((const struct cost *)a)->instructions - ((const struct cost *)b)->instructions;
}

/* The median of three, as the kernel does other things now and then. */
static struct cost typical_cost(__u16 *map, enum workload workload, enum client client)
{
	struct cost runs[3];

	for (size_t i = 0; i < ARRAY_SIZE(runs); i++)
		runs[i] = cost_of_drawing(map, workload, client);

	qsort(runs, ARRAY_SIZE(runs), sizeof(*runs), by_instructions);
	return runs[1];
}

static bool meets_target(enum workload workload, const struct cost *cost, double least_gain)
{
	static const int most_words[] = { [SAME] = 0, [GLYPH] = 144, [CORNERS] = 160 };

	if (cost->words > 1.01 * PIXELS || (!cost->words && workload != SAME))
		return false;
	if (workload == SAME || workload == GLYPH || workload == CORNERS)
		return cost->words <= most_words[workload] && cost->blocked_ns < MS(1);
	if (workload == RANDOM)
		return least_gain * cost->instructions <= fbtft[workload].instructions;

	return cost->instructions < fbtft[workload].instructions;
}

static void report(enum workload workload, enum client client, const struct cost *cost,
		   double least_gain)
{
	bool met = client == FBTFT || meets_target(workload, cost, least_gain);

	printf("  %-15s %-12s %6lld %9.2f %8.2fx %10s  %s\n", workload_names[workload],
	       client_names[client], cost->words, cost->instructions / 1e6,
	       (double)fbtft[workload].instructions / cost->instructions,
	       client == KMS ? text("%.2f", cost->blocked_ns / 1e6) : "",
	       client == FBTFT ? "" : met ? "met" : "MISSED");
	missed |= !met;
}

static void measure(enum client client, int workloads, double least_gain)
{
	static __u16 plain_memory[PIXELS];
	int fb = open_file(display_node(device, "fb"), O_RDWR);
	__u16 *map = mmap(NULL, sizeof(plain_memory), PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	__u16 *pixels = map;

	if (client == KMS) {
		display_open(&display, device, DRM_FORMAT_RGB565);
		display_show(&display);
		pixels = (__u16 *)display.buffer.map;
	}

	for (int i = 0; i < workloads; i++) {
		struct cost cost = typical_cost(pixels, i, client);

		/* What the same drawing and waiting cost without a driver is not the driver's. */
		cost.instructions -= typical_cost(plain_memory, i, FBTFT).instructions;
		if (cost.instructions <= 0)
			fail("the count for '%s' is lost in noise", workload_names[i]);
		if (client == FBTFT)
			fbtft[i] = cost;
		report(i, client, &cost, least_gain);
	}

	munmap(map, sizeof(plain_memory));
	close(fb);
	display_close(&display);
}

static void measure_ours(const char *title, int workloads, double least_gain)
{
	device_bind(device, LCD_DRIVER);
	sleep_ms(1000);
	printf("%s; target %gx; bus: %s", title, least_gain,
	       read_text(display_debugfs(device, "bus")));
	measure(FBDEV, workloads, least_gain);
	measure(KMS, workloads, least_gain);
	device_unbind(device);
}

/* On the same node, and so on the same lines */
static void measure_fbtft(const char *node, const char *in_proc, int workloads)
{
	char lines[256];

	run("insmod /tests/fbtft.ko && insmod /tests/fb_hd66773.ko");
	make_workloads();
	device_unbind(device);
	dt_set(node, "db-gpios", lines,
	       read_bytes(text("/proc/device-tree/%s/data-gpios", in_proc), lines, sizeof(lines)));
	dt_cells(node, "buswidth", "16");
	dt_strings(node, "compatible", "tft-sim,fbtft varitronix,cog-t180mlh-02");
	device_bind(device, "fb_hd66773");

	printf("  %-15s %-12s %6s %9s %9s %10s  %s\n", "workload", "driver", "words", "M instr.",
	       "vs fbtft", "blocks, ms", "target");
	measure(FBTFT, workloads, 0);
	device_unbind(device);
}

static void on_board(void)
{
	device = BOARD_PANEL;
	start_counting();
	measure_fbtft(PANEL, PANEL, WORKLOADS);
	measure_ours("The overlay as it is", WORKLOADS, board_is_evk() ? 5 : 4.5);

	dt_flag(PANEL, "renesas,high-speed-write");
	measure_ours("With high-speed writes", 1, 7);

	dt_delete(PANEL, "renesas,high-speed-write");
	dt_delete(PANEL, "renesas,direct-stores");
	measure_ours("Without direct stores", 1, 1.5);
}

static void on_bench(void)
{
	sim_reset();
	dt_delete("/cpus/cpu@0", "operating-points");
	dt_delete("/cpus/cpu@1", "operating-points");
	dt_flag("bus", "tft-sim,bare");
	dt_delete("bus", "tft-sim,nets");
	dt_flag("lcd", "write-only");
	dt_flag("lcd-mmio", "write-only");
	lcd_plug(LCD_GPIO);
	device = strdup(lcd_device());
	measure_fbtft("lcd", "bench0/lcd", 1);
	measure_ours("Lines 0-15 of a simulated chip with set_multiple", 1, 2);

	sim_unplug("lcd");
	sim_plug("lcd-mmio");
	device = strdup(platform_device("lcd-mmio"));
	device_unbind(device);
	measure_ours("A bus controller", 1, 20);
}

int main(void)
{
	if (exists(BOARD_PANEL))
		on_board();
	else
		on_bench();

	return missed;
}
