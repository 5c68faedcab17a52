// SPDX-License-Identifier: GPL-2.0-only
/* What reaches the Varitronix panel, on both buses, and how many words it takes. */

#include <sys/mman.h>

#include "lib/lcd.h"
#include "lib/test.h"

SUITE_NEEDS(need_bench, need_normal_run);

#define PIXELS	(LCD_WIDTH * LCD_HEIGHT)

FIXTURE(bus) {
	struct display display;
};

FIXTURE_VARIANT(bus) {
	enum lcd_bus bus;
};

FIXTURE_VARIANT_ADD(bus, gpio) { LCD_GPIO };
FIXTURE_VARIANT_ADD(bus, mmio) { LCD_MMIO };

FIXTURE_SETUP(bus)
{
	test_begin();
	allow_console(false);
	lcd_plug(variant->bus);
	lcd_open(&self->display, DRM_FORMAT_XRGB8888);
}

FIXTURE_TEARDOWN(bus)
{
	EXPECT_STREQ("", lcd_dismantle(&self->display));
	EXPECT_STREQ("", klog_complaints(LCD_DRIVER));
}

static long long words_for_update(struct display *display)
{
	lcd_words();
	display_update(display);
	return lcd_words();
}

TEST_F(bus, shows_the_card_and_then_sends_only_what_changed)
{
	struct display *display = &self->display;
	const struct canvas *canvas = &display->canvas;
	drmModeConnector *connector = drmModeGetConnector(display->kms.fd, display->kms.connector);
	__u16 gram[3];

	EXPECT_STREQ("", lcd_difference(display, 0));
	EXPECT_EQ(28, (int)connector->mmWidth);
	EXPECT_EQ(36, (int)connector->mmHeight);

	EXPECT_EQ(0, words_for_update(display));

	canvas_scribble(canvas, 56, 72, 8, 16);
	EXPECT_EQ(7 + 8 * 16, words_for_update(display));

	/* The window is still in place. */
	canvas_scribble(canvas, 56, 72, 8, 16);
	EXPECT_EQ(3 + 8 * 16, words_for_update(display));

	canvas_scribble(canvas, 0, 0, 8, 8);
	canvas_scribble(canvas, 120, 152, 8, 8);
	EXPECT_EQ(2 * (7 + 8 * 8), words_for_update(display));

	canvas_scribble(canvas, 30, 30, 16, 16);
	EXPECT_EQ(7 + 16 * 16, words_for_update(display));

	memcpy(canvas->pixels, (__u32[]){ 0xff0000, 0x00ff00, 0x0000ff }, 3 * sizeof(__u32));
	display_update(display);
	EXPECT_STREQ("", lcd_difference(display, 0));
	read_bytes(sim_path("lcd/gram"), gram, sizeof(gram));
	EXPECT_STREQ("f800 07e0 001f", text("%04x %04x %04x", gram[0], gram[1], gram[2]));
}

FIXTURE(frames) {
	struct display display;
};

FIXTURE_VARIANT(frames) {
	int rotation;
	bool high_speed;
	const char *flip;
};

FIXTURE_VARIANT_ADD(frames, by_0) { 0, false, NULL };
FIXTURE_VARIANT_ADD(frames, by_0_high_speed) { 0, true, NULL };
FIXTURE_VARIANT_ADD(frames, by_0_flipped) { 0, true, "flip-vertical" };
FIXTURE_VARIANT_ADD(frames, by_90) { 90, true, NULL };
FIXTURE_VARIANT_ADD(frames, by_90_flipped) { 90, true, "flip-vertical" };
FIXTURE_VARIANT_ADD(frames, by_180) { 180, true, NULL };
FIXTURE_VARIANT_ADD(frames, by_180_flipped) { 180, true, "flip-vertical" };
FIXTURE_VARIANT_ADD(frames, by_270) { 270, false, NULL };
FIXTURE_VARIANT_ADD(frames, by_270_flipped) { 270, false, "flip-horizontal" };

VARIANT_NEEDS(frames, by_0, need_full_run);
VARIANT_NEEDS(frames, by_0_flipped, need_full_run);
VARIANT_NEEDS(frames, by_180_flipped, need_full_run);
VARIANT_NEEDS(frames, by_270, need_full_run);
VARIANT_NEEDS(frames, by_270_flipped, need_full_run);

FIXTURE_SETUP(frames)
{
	test_begin();
	allow_console(false);
	dt_cells("lcd-mmio", "rotation", "%d", variant->rotation);
	if (variant->flip)
		dt_flag("lcd-mmio", variant->flip);
	if (variant->high_speed)
		dt_flag("lcd-mmio", "renesas,high-speed-write");
	lcd_plug(LCD_MMIO);
	lcd_open(&self->display, DRM_FORMAT_RGB565);
}

FIXTURE_TEARDOWN(frames)
{
	EXPECT_STREQ("", lcd_dismantle(&self->display));
}

/* Changes the canvas somewhere, densely or sparsely, and gives a clip around the change. */
static drmModeClip change_at_random(const struct canvas *canvas)
{
	int x = random_below(canvas->width), y = random_below(canvas->height);
	int width = 1 + random_below(40), height = 1 + random_below(30);

	if (!random_below(3)) {
		x = 0;
		width = canvas->width;
	}

	if (random_below(2))
		canvas_scribble(canvas, x, y, width, height);
	for (int dots = random_below(60); dots; dots--)
		canvas_scribble(canvas, x + random_below(width), y + random_below(height), 1, 1);

	return (drmModeClip){ x, y, x + width, y + height };
}

TEST_F(frames, glass_equals_the_frame_after_any_sequence)
{
	const struct optics optics = {
		DEPTH_565, variant->rotation, variant->flip && strstr(variant->flip, "horizontal"),
		variant->flip && strstr(variant->flip, "vertical"),
	};
	struct display *display = &self->display;
	const struct canvas *canvas = &display->canvas;
	struct kms_buffer other;

	ASSERT_EQ(variant->rotation % 180 ? 160 : 128, canvas->width);
	ASSERT_EQ(0, kms_buffer_create(&display->kms, &other, canvas->width, canvas->height,
				       DRM_FORMAT_XRGB8888));
	random_start(variant->rotation + 2 * !!variant->flip + variant->high_speed);

	for (int frame = 0; frame < rounds(8, 200); frame++) {
		int count = 1 + random_below(4);
		drmModeClip clips[4];

		for (int i = 0; i < count; i++)
			clips[i] = change_at_random(canvas);

		lcd_words();
		if (frame % 4 == 3) {
			struct kms_buffer shown = display->buffer;

			display->buffer = other;
			other = shown;
			kms_buffer_fill(&display->buffer, canvas);
			display_show(display);
		} else {
			kms_buffer_fill(&display->buffer, canvas);
			if (!random_below(4))
				count = 0;
			ASSERT_EQ(0, drmModeDirtyFB(display->kms.fd, display->buffer.fb,
						    count ? clips : NULL, count));
		}

		ASSERT_LE(lcd_words(), PIXELS * 101 / 100);
		ASSERT_STREQ("", panel_difference("lcd", canvas, optics))
			TH_LOG("in frame %d", frame);
	}
}

FIXTURE(module) {
	struct display display;
};

FIXTURE_SETUP(module)
{
	test_begin();
}

FIXTURE_TEARDOWN(module)
{
	EXPECT_STREQ("", lcd_dismantle(&self->display));
}

TEST_F(module, console_and_framebuffer_device_draw)
{
	__u16 *map, *text_screen = malloc(2 * PIXELS);
	struct canvas canvas;
	int lit_pixels = 0;

	lcd_plug(LCD_MMIO);
	write_text("/dev/tty1", "tft-panels\n");
	sleep_ms(500);

	canvas_create(&canvas, LCD_WIDTH, LCD_HEIGHT);
	read_bytes(display_node(lcd_device(), "fb"), text_screen, 2 * PIXELS);
	for (int i = 0; i < PIXELS; i++) {
		canvas.pixels[i] = rgb565_to_888(text_screen[i]);
		lit_pixels += !!text_screen[i];
	}
	EXPECT_GT(lit_pixels, 100);
	EXPECT_STREQ("", panel_difference("lcd", &canvas, (struct optics){ .depth = DEPTH_565 }));

	map = mmap(NULL, 2 * PIXELS, PROT_READ | PROT_WRITE, MAP_SHARED,
		   open_file(display_node(lcd_device(), "fb"), O_RDWR), 0);
	ASSERT_NE(MAP_FAILED, map);
	lcd_words();
	map[PIXELS - 1] = 0x1234;
	canvas.pixels[PIXELS - 1] = rgb565_to_888(0x1234);
	sleep_ms(500);
	EXPECT_EQ(7 + 1, lcd_words());
	EXPECT_STREQ("", panel_difference("lcd", &canvas, (struct optics){ .depth = DEPTH_565 }));
}

TEST_F(module, colour_order_and_offset_fit_another_glass)
{
	allow_console(false);
	sim_put("lcd/glass_bgr", 1);
	sim_put("lcd/glass_column", 4);
	sim_put("lcd/glass_row", 16);
	dt_flag("lcd-mmio", "renesas,bgr");
	dt_flag("lcd-mmio", "renesas,high-speed-write");
	dt_cells("lcd-mmio", "renesas,gram-offset", "4 16");
	lcd_plug(LCD_MMIO);
	lcd_open(&self->display, DRM_FORMAT_RGB565);

	EXPECT_STREQ("", lcd_difference(&self->display, 0));
}

TEST_F(module, high_speed_takes_whole_rows_and_nothing_else)
{
	struct display *display = &self->display;

	allow_console(false);
	sim_put("lcd/mmio_is_fast", 1);
	dt_flag("lcd-mmio", "renesas,high-speed-write");
	lcd_plug(LCD_MMIO);
	lcd_open(display, DRM_FORMAT_RGB565);

	lcd_words();
	sim_put("lcd/fast_pixels", 0);
	canvas_scribble(&display->canvas, 100, 9, 28, 1);
	canvas_scribble(&display->canvas, 0, 10, LCD_WIDTH, 20);
	canvas_scribble(&display->canvas, 0, 30, 5, 1);
	canvas_scribble(&display->canvas, 1, 100, LCD_WIDTH - 1, 20);
	display_update(display);

	EXPECT_STREQ("", lcd_difference(display, 0));
	EXPECT_EQ(20 * LCD_WIDTH, sim_get("lcd/fast_pixels"));
}

/* Groups of whole rows, each with a ragged start and end, are the dearest for high-speed mode. */
TEST_F(module, no_update_costs_more_than_a_frame_and_one_percent)
{
	struct display *display = &self->display;

	allow_console(false);
	dt_flag("lcd-mmio", "renesas,high-speed-write");
	lcd_plug(LCD_MMIO);
	lcd_open(display, DRM_FORMAT_RGB565);

	for (int rows = 2; rows <= 9; rows += 7) {
		for (int i = 0; i < PIXELS; i++)
			if (i % (rows * LCD_WIDTH) / 4 != 15)
				display->canvas.pixels[i] ^= 0xffffff;

		EXPECT_LE(words_for_update(display), PIXELS * 101 / 100);
		EXPECT_STREQ("", lcd_difference(display, 0));
	}
}

TEST_HARNESS_MAIN
