// SPDX-License-Identifier: GPL-2.0-only
/*
 * Checks and measures the modules of a real board. It needs no simulator, and does only what an
 * ordinary client or panel-doctor does: it never unbinds a driver, suspends or changes a setting.
 */

#include <libevdev/libevdev.h>
#include <poll.h>
#include <sys/utsname.h>

#include "lib/board.h"
#include "lib/fitted.h"
#include "lib/lcd.h"
#include "lib/test.h"

#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT	60

#define FLIPS			15
#define FULL_FRAMES		3

/* How far a frame rate may be from the mode's, where no datasheet gives a range */
#define RATE_TOLERANCE_PERCENT	10

#define report(format, ...)	fprintf(stderr, "# " format "\n", ##__VA_ARGS__)

static const char *need_rgb_panel(void)
{
	return fitted_device(FITTED_RGB)->device ? NULL : "an RGB module";
}

static const char *need_hd66773(void)
{
	return fitted_device(FITTED_VARITRONIX)->device ? NULL : "the Varitronix module";
}

static const char *need_ft5406(void)
{
	return fitted_device(FITTED_TOUCH)->device ? NULL : "an FT5406 touch controller";
}

static const char *need_module(void)
{
	return need_rgb_panel() && need_hd66773() && need_ft5406() ?
	       "a module in the device tree; run panel-setup and reboot" : NULL;
}

static const char *need_root(void)
{
	return geteuid() ? "root" : NULL;
}

SUITE_NEEDS(need_module, need_root, need_normal_run, need_time_for_frames);

static char *first_line(const char *path)
{
	char *content = read_text(path);

	*strchrnul(content, '\n') = '\0';
	return content;
}

static bool has_our_driver(const struct fitted *module)
{
	return exists(text("%s/subsystem/drivers/%s/%s", module->device, module->driver,
			   basename(module->device)));
}

static const struct fitted *bound_device(enum fitted_kind kind)
{
	const struct fitted *module = fitted_device(kind);

	if (!has_our_driver(module))
		fail("%s is not bound to %s; panel-doctor says why", basename(module->device),
		     module->driver);

	return module;
}

static int compare_times(const void *a, const void *b)
{
	const long long *first = a, *second = b;

	return (*first > *second) - (*first < *second);
}

/* Sorts the times. The median ignores the odd frame that a busy board misses. */
static long long median(long long *times, size_t count)
{
	qsort(times, count, sizeof(*times), compare_times);

	return times[count / 2];
}

TEST(drivers_are_bound)
{
	struct utsname kernel;

	uname(&kernel);
	if (exists("/proc/device-tree/model"))
		report("board: %s", read_text("/proc/device-tree/model"));
	report("kernel: %s %s", kernel.release, kernel.machine);

	for (int kind = 0; kind < FITTED_KINDS; kind++)
		if (fitted_device(kind)->device)
			report("module: %s", fitted_device(kind)->compatible);

	for (int kind = 0; kind < FITTED_KINDS; kind++)
		if (fitted_device(kind)->device)
			bound_device(kind);
}

/* Shows a black screen. Returns false if another program has the display. */
static bool take_display(struct display *display, enum fitted_kind kind)
{
	const drmModeModeInfo *mode = &display->kms.mode;
	const char *controller;

	bound_device(kind);
	controller = fitted_display_controller(kind);
	if (!controller)
		fail("no display controller has taken the panel; panel-doctor says why");

	if (kms_open(&display->kms, display_node(controller, "card")))
		fail("cannot open the display: %m");
	if (!drmIsMaster(display->kms.fd))
		return false;

	if (kms_buffer_create(&display->kms, &display->buffer, mode->hdisplay, mode->vdisplay,
			      kind == FITTED_RGB ? DRM_FORMAT_XRGB8888 : DRM_FORMAT_RGB565))
		fail("cannot create a framebuffer: %m");

	klog_start();
	display_show(display);
	return true;
}

#define DISPLAY_IN_USE	"needs the display to itself; stop the desktop or other client"

FIXTURE(display) {
	struct display display;
};

FIXTURE_VARIANT(display) {
	enum fitted_kind kind;
};

FIXTURE_VARIANT_ADD(display, rgb) { FITTED_RGB };
FIXTURE_VARIANT_ADD(display, varitronix) { FITTED_VARITRONIX };

VARIANT_NEEDS(display, rgb, need_rgb_panel);
VARIANT_NEEDS(display, varitronix, need_hd66773);

FIXTURE_SETUP(display)
{
	if (!take_display(&self->display, variant->kind))
		SKIP(return, DISPLAY_IN_USE);
}

/* The console returns when the process ends. */
FIXTURE_TEARDOWN(display)
{
	EXPECT_STREQ("", klog_complaints(fitted_device(variant->kind)->driver));
}

static long long frame_pixels(const drmModeModeInfo *mode)
{
	return (long long)mode->htotal * mode->vtotal;
}

static long long frame_ns(const drmModeModeInfo *mode)
{
	return MS(frame_pixels(mode)) / mode->clock;
}

TEST_F(display, mode_is_the_modules)
{
	const struct rgb_module *datasheet = fitted_device(variant->kind)->rgb;
	const drmModeCrtc *crtc = drmModeGetCrtc(self->display.kms.fd, self->display.kms.crtc);
	const drmModeModeInfo *mode;

	ASSERT_TRUE(crtc && crtc->mode_valid);
	mode = &crtc->mode;
	report("mode: %dx%d of %dx%d, %u kHz, %.2f Hz", mode->hdisplay, mode->vdisplay,
	       mode->htotal, mode->vtotal, mode->clock, 1e9 / frame_ns(mode));

	if (variant->kind == FITTED_VARITRONIX) {
		EXPECT_TRUE((mode->hdisplay == LCD_WIDTH && mode->vdisplay == LCD_HEIGHT) ||
			    (mode->hdisplay == LCD_HEIGHT && mode->vdisplay == LCD_WIDTH));
	} else if (datasheet) {
		EXPECT_EQ(datasheet->width, mode->hdisplay);
		EXPECT_EQ(datasheet->height, mode->vdisplay);
	}

	/* Otherwise video= on the kernel's command line has replaced the driver's mode. */
	EXPECT_TRUE(self->display.kms.mode.type & DRM_MODE_TYPE_DRIVER);
}

/* Returns the time of the vblank at which the flip took effect. */
static long long show_next_frame(const struct display *display)
{
	struct pollfd card = { display->kms.fd, POLLIN, 0 };
	struct drm_event_vblank event;

	if (drmModePageFlip(card.fd, display->kms.crtc, display->buffer.fb,
			    DRM_MODE_PAGE_FLIP_EVENT, NULL))
		fail("cannot flip: %m");
	if (poll(&card, 1, 2000) != 1 || read(card.fd, &event, sizeof(event)) != sizeof(event))
		fail("a flip did not complete within 2 s");

	return MS(1000) * event.tv_sec + 1000LL * event.tv_usec;
}

static bool has_vblank(const struct display *display)
{
	return !drmCrtcGetSequence(display->kms.fd, display->kms.crtc, NULL, NULL) ||
	       errno != EOPNOTSUPP;
}

TEST_F(display, flips_come_at_the_frame_rate)
{
	const struct rgb_module *datasheet = fitted_device(variant->kind)->rgb;
	const drmModeModeInfo *mode = &self->display.kms.mode;
	long long intervals[FLIPS], last, measured, clock;

	if (!has_vblank(&self->display))
		SKIP(return, "needs a display controller with a vblank interrupt");

	last = show_next_frame(&self->display);
	for (int i = 0; i < FLIPS; i++) {
		intervals[i] = show_next_frame(&self->display) - last;
		last += intervals[i];
	}

	measured = median(intervals, FLIPS);
	ASSERT_GT(measured, 0);
	report("frame time: %.3f ms, %.2f flips a second; the mode has %.3f ms", measured / 1e6,
	       1e9 / measured, frame_ns(mode) / 1e6);

	/* A display controller rounds the pixel clock, and the frame time shows to what. */
	clock = MS(1000) * frame_pixels(mode) / measured;
	if (variant->kind == FITTED_RGB)
		report("pixel clock: %.3f MHz, from the frame time", clock / 1e6);
	else
		report("the driver's timer sets that rate; the chip's own cannot be measured");

	if (datasheet) {
		EXPECT_GE(clock, datasheet->clock_min);
		EXPECT_LE(clock, datasheet->clock_max);
	} else {
		EXPECT_LE(llabs(measured - frame_ns(mode)),
			  frame_ns(mode) * RATE_TOLERANCE_PERCENT / 100);
	}
}

static bool is_active(const struct display *display)
{
	__u64 active = 0;

	if (drmSetClientCap(display->kms.fd, DRM_CLIENT_CAP_ATOMIC, 1) ||
	    !display_property(display, display->kms.crtc, "ACTIVE", &active))
		fail("cannot read the state of the CRTC: %m");

	return active;
}

static bool backlight_is_on(const char *backlight)
{
	return read_number(text("%s/bl_power", backlight)) == 0;
}

TEST_F(display, blanks_and_returns)
{
	const char *backlight = fitted_backlight(variant->kind);

	report("backlight: %s", backlight ? basename(backlight) : "none that Linux controls");

	for (int lit = 0; lit <= 1; lit++) {
		long long start = now_ns();

		display_blank(&self->display, !lit);
		report("%s: %.0f ms", lit ? "unblank" : "blank", (now_ns() - start) / 1e6);

		EXPECT_EQ(lit, is_active(&self->display));
		if (backlight)
			EXPECT_EQ(lit, backlight_is_on(backlight));
	}

	show_next_frame(&self->display);
}

FIXTURE(bus) {
	struct display display;
	const char *device;
};

FIXTURE_SETUP(bus)
{
	self->device = fitted_device(FITTED_VARITRONIX)->device;
	if (!take_display(&self->display, FITTED_VARITRONIX))
		SKIP(return, DISPLAY_IN_USE);
	if (!exists(display_debugfs(self->device, "bus")))
		SKIP(return, "needs debugfs in /sys/kernel/debug");
}

FIXTURE_TEARDOWN(bus)
{
	EXPECT_STREQ("", klog_complaints(LCD_DRIVER));
}

TEST_NEEDS(bus, self_test_passes, need_hd66773);
TEST_F(bus, self_test_passes)
{
	const char *file = display_debugfs(self->device, "bus_test");
	char *result, *line;
	bool passed;

	/* An older driver has only self_test, which runs the test when it is read. */
	if (exists(file))
		write_text(file, "1");
	else
		file = display_debugfs(self->device, "self_test");

	result = read_text(file);
	if (!strncmp(result, "not run", strlen("not run")))
		SKIP(return, "needs a bus that can be read, with /RD wired");

	passed = !strcmp(result, "passed\n");
	while ((line = strsep(&result, "\n")) && *line)
		report("self-test: %s", line);
	EXPECT_TRUE(passed);
}

static long long bus_count(const char *device, const char *what)
{
	return read_field(display_debugfs(device, "transfers"), what);
}

/* Every pixel changes, and at random, which is the most work for the bus. */
TEST_NEEDS(bus, sends_whole_frames, need_hd66773);
TEST_F(bus, sends_whole_frames)
{
	const struct display *display = &self->display;
	long long errors = bus_count(self->device, "errors");
	long long words = bus_count(self->device, "words");
	long long times[FULL_FRAMES], typical;

	for (int i = 0; i < FULL_FRAMES; i++) {
		long long start;

		for (size_t byte = 0; byte < display->buffer.size; byte++)
			display->buffer.map[byte] ^= 1 + random_below(255);

		start = now_ns();
		ASSERT_EQ(0, kms_flush(&display->kms, &display->buffer));
		times[i] = now_ns() - start;
	}

	typical = median(times, FULL_FRAMES);
	report("bus: %s", first_line(display_debugfs(self->device, "bus")));
	report("full frame: %.2f ms (%.2f to %.2f), %.0f ns a pixel", typical / 1e6, times[0] / 1e6,
	       times[FULL_FRAMES - 1] / 1e6, (double)typical / (LCD_WIDTH * LCD_HEIGHT));

	EXPECT_GE(bus_count(self->device, "words") - words, FULL_FRAMES * LCD_WIDTH * LCD_HEIGHT);
	EXPECT_EQ(errors, bus_count(self->device, "errors"));
}

/* Reports the counters that are not zero, and returns their sum. */
static long long touch_errors(const char *device, const char *when)
{
	static const char * const counters[] = {
		"bus_errors", "header_errors", "crc_errors", "count_errors", "id_errors",
		"range_errors", "garbage_reports",
	};
	long long sum = 0;

	for (size_t i = 0; i < ARRAY_SIZE(counters); i++) {
		long long count = read_number(text("%s/%s", device, counters[i]));

		if (count)
			report("%s %s: %lld", counters[i], when, count);
		sum += count;
	}

	return sum;
}

TEST_NEEDS(global, touch_controller_answers, need_ft5406);
TEST(touch_controller_answers)
{
	const char *device = bound_device(FITTED_TOUCH)->device;
	const char *event = first_match(text("%s/input/input*/event*", device));
	long long errors = touch_errors(device, "before the test");
	struct libevdev *input;
	int ret;

	report("touch controller: %s, firmware %s", first_line(text("%s/model", device)),
	       first_line(text("%s/fw_version", device)));
	if (!event)
		fail("the touchscreen has no event device; load evdev");

	ASSERT_EQ(0, libevdev_new_from_fd(open_file(text("/dev/input/%s", basename(event)),
						    O_RDONLY), &input));
	report("touchscreen: %dx%d, %d fingers",
	       libevdev_get_abs_maximum(input, ABS_MT_POSITION_X) + 1,
	       libevdev_get_abs_maximum(input, ABS_MT_POSITION_Y) + 1,
	       libevdev_get_num_slots(input));
	EXPECT_TRUE(libevdev_has_property(input, INPUT_PROP_DIRECT));
	EXPECT_GT(libevdev_get_num_slots(input), 0);

	/* The driver writes the unchanged value to the chip, and reads it back. */
	ret = try_write(text("%s/threshold", device), read_text(text("%s/threshold", device)));
	if (ret)
		fail("the touch controller does not answer: %s", strerror(-ret));
	sleep_ms(500);

	EXPECT_EQ(1, read_number(text("%s/responding", device)));
	EXPECT_EQ(errors, touch_errors(device, "after the test"));
}

TEST_HARNESS_MAIN
