// SPDX-License-Identifier: GPL-2.0-only
/* Odd KMS clients of the HD66773: the picture is exact, or the request is refused. */

#include <sys/mman.h>

#include "lib/lcd.h"
#include "lib/test.h"

FIXTURE(client) {
	struct display display;
	int fd;
};

FIXTURE_SETUP(client)
{
	test_begin();
	allow_console(false);
	lcd_plug(LCD_MMIO);
	lcd_open_patch(&self->display);
	self->fd = self->display.kms.fd;
}

FIXTURE_TEARDOWN(client)
{
	EXPECT_STREQ("", lcd_dismantle(&self->display));
}

struct layout {
	__u32 format;
	int width, height, pitch, offset, x, y;
};

/* Lays the canvas out in @memory, and gives a framebuffer for it, or 0. */
static __u32 add_framebuffer(struct display *display, const struct kms_buffer *memory,
			     const struct layout *layout)
{
	int bytes = layout->format == DRM_FORMAT_RGB565 ? 2 : 4;
	struct kms_buffer view = {
		.format = layout->format,
		.pitch = layout->pitch,
		.map = memory->map + layout->offset + layout->y * layout->pitch + layout->x * bytes,
	};
	__u32 handles[4] = { memory->handle }, pitches[4] = { layout->pitch };
	__u32 offsets[4] = { layout->offset }, fb;

	if (drmModeAddFB2(display->kms.fd, layout->width, layout->height, layout->format, handles,
			  pitches, offsets, &fb, 0))
		return 0;

	canvas_scribble(&display->canvas, random_below(100), random_below(140), 28, 20);
	kms_buffer_fill(&view, &display->canvas);
	return fb;
}

static int show_at(struct display *display, __u32 fb, int x, int y)
{
	struct kms *kms = &display->kms;

	return drmModeSetCrtc(kms->fd, kms->crtc, fb, x, y, &kms->connector, 1, &kms->mode);
}

TEST_NEEDS(client, padded_offset_and_oversized_framebuffers_are_exact, need_normal_run);
TEST_F(client, padded_offset_and_oversized_framebuffers_are_exact)
{
	static const struct layout layouts[] = {
		{ DRM_FORMAT_RGB565, 128, 160, 300, 0, 0, 0 },
		{ DRM_FORMAT_RGB565, 128, 160, 257, 3, 0, 0 },
		{ DRM_FORMAT_XRGB8888, 128, 160, 1024, 4100, 0, 0 },
		{ DRM_FORMAT_XRGB8888, 128, 160, 515, 1, 0, 0 },
		{ DRM_FORMAT_RGB565, 301, 200, 602, 0, 173, 40 },
		{ DRM_FORMAT_XRGB8888, 200, 200, 800, 8, 33, 7 },
	};
	struct display *display = &self->display;
	struct kms_buffer memory;

	ASSERT_EQ(0, kms_buffer_create(&display->kms, &memory, 256, 200, DRM_FORMAT_XRGB8888));

	for (size_t i = 0; i < ARRAY_SIZE(layouts); i++) {
		const struct layout *layout = &layouts[i];
		__u32 fb = add_framebuffer(display, &memory, layout);
		drmModeClip corner = { layout->x + 120, layout->y + 150, 2000, 2000 };

		ASSERT_EQ(0, show_at(display, fb, layout->x, layout->y));
		EXPECT_STREQ("", lcd_difference(display, 0))
			TH_LOG("with a pitch of %d", layout->pitch);

		EXPECT_EQ(0, drmModeDirtyFB(self->fd, fb, &corner, 1));
		EXPECT_STREQ("", lcd_difference(display, 0));
	}
}

TEST_F(client, impossible_requests_are_refused)
{
	static const struct layout layouts[] = {
		{ DRM_FORMAT_RGB565, 2049, 1, 4098, 0, 0, 0 },
		{ DRM_FORMAT_RGB565, 128, 160, 255, 0, 0, 0 },
		{ DRM_FORMAT_RGB565, 128, 160, 256, 1 << 20, 0, 0 },
	};
	struct display *display = &self->display;
	struct kms *kms = &display->kms;
	struct kms_buffer wide;
	__u32 plane, packed;

	ASSERT_EQ(0, kms_buffer_create(kms, &wide, 200, 200, DRM_FORMAT_RGB565));
	lcd_words();

	for (size_t i = 0; i < ARRAY_SIZE(layouts); i++) {
		EXPECT_EQ(0, add_framebuffer(display, &wide, &layouts[i]));
		EXPECT_EQ(EINVAL, errno);
	}
	EXPECT_EQ(-ENOSPC, show_at(display, wide.fb, 73, 0));

	/* Kernels differ in which of these two calls refuses a format. */
	EXPECT_EQ(-EINVAL, drmModeAddFB(self->fd, 128, 160, 24, 24, 384, wide.handle, &packed) ?:
			   show_at(display, packed, 0, 0));

	/* Scaled, and from half a pixel */
	drmSetClientCap(self->fd, DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1);
	plane = drmModeGetPlaneResources(self->fd)->planes[0];
	EXPECT_EQ(-ERANGE, drmModeSetPlane(self->fd, plane, kms->crtc, wide.fb, 0, 0, 0, 128, 160,
					   0, 0, 200 << 16, 200 << 16));
	EXPECT_EQ(-EINVAL, drmModeSetPlane(self->fd, plane, kms->crtc, wide.fb, 0, 0, 0, 128, 160,
					   1 << 15, 0, 128 << 16, 160 << 16));
	EXPECT_EQ(-EINVAL, drmModeSetPlane(self->fd, plane, kms->crtc, wide.fb, 0, 0, 0, 128, 160,
					   0, 0, (128 << 16) + 1, 160 << 16));

	kms->mode.vdisplay = 120;
	EXPECT_EQ(-EINVAL, show_at(display, wide.fb, 0, 0));

	EXPECT_EQ(0, lcd_words());
	EXPECT_STREQ("", lcd_difference(display, 0));
}

TEST_F(client, plane_larger_than_the_screen_is_clipped)
{
	const struct layout layout = { DRM_FORMAT_RGB565, 200, 200, 400, 0, 30, 20 };
	struct display *display = &self->display;
	struct kms_buffer memory;

	ASSERT_EQ(0, kms_buffer_create(&display->kms, &memory, 200, 200, DRM_FORMAT_RGB565));
	drmSetClientCap(self->fd, DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1);

	EXPECT_EQ(0, drmModeSetPlane(self->fd, drmModeGetPlaneResources(self->fd)->planes[0],
				     display->kms.crtc, add_framebuffer(display, &memory, &layout),
				     0, -30, -20, 200, 200, 0, 0, 200 << 16, 200 << 16));
	EXPECT_STREQ("", lcd_difference(display, 0));
}

/* Puts @picture at @x, @y on an otherwise black canvas. */
static void compose(const struct canvas *canvas, const struct canvas *picture, int x, int y)
{
	for (int i = 0; i < canvas->width * canvas->height; i++) {
		int column = i % canvas->width - x, row = i / canvas->width - y;
		bool inside = column >= 0 && column < picture->width &&
			      row >= 0 && row < picture->height;

		canvas->pixels[i] = inside ? picture->pixels[row * picture->width + column] : 0;
	}
}

TEST_F(client, plane_smaller_than_the_screen_has_black_around_it)
{
	static const int places[][2] = {
		{ 0, 0 }, { 30, 41 }, { -7, 150 }, { 200, 0 }, { 99, -9 },
	};
	drmModeClip patch = { 10, 5, 18, 13 };
	struct display *display = &self->display;
	struct kms_buffer small;
	struct canvas picture;
	__u32 plane;

	ASSERT_EQ(0, kms_buffer_create(&display->kms, &small, 40, 24, DRM_FORMAT_XRGB8888));
	canvas_create(&picture, 40, 24);
	canvas_scribble(&picture, 0, 0, 40, 24);
	kms_buffer_fill(&small, &picture);
	drmSetClientCap(self->fd, DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1);
	plane = drmModeGetPlaneResources(self->fd)->planes[0];

	for (size_t i = 0; i < ARRAY_SIZE(places); i++) {
		int x = places[i][0], y = places[i][1];

		ASSERT_EQ(0, drmModeSetPlane(self->fd, plane, display->kms.crtc, small.fb, 0, x, y,
					     40, 24, 0, 0, 40 << 16, 24 << 16));
		compose(&display->canvas, &picture, x, y);
		EXPECT_STREQ("", lcd_difference(display, 0))
			TH_LOG("at %d, %d", x, y);

		canvas_scribble(&picture, 10, 5, 8, 8);
		kms_buffer_fill(&small, &picture);
		ASSERT_EQ(0, drmModeDirtyFB(self->fd, small.fb, &patch, 1));
		compose(&display->canvas, &picture, x, y);
		EXPECT_STREQ("", lcd_difference(display, 0))
			TH_LOG("after damage at %d, %d", x, y);
	}
}

/* As IGT's kms_vblank does, this leaves the plane on a CRTC that is off. */
TEST_F(client, picture_returns_with_the_mode)
{
	struct display *display = &self->display;
	struct kms *kms = &display->kms;
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	const struct {
		__u32 object;
		const char *name;
	} parts[] = {
		{ kms->crtc, "ACTIVE" }, { kms->crtc, "MODE_ID" }, { kms->connector, "CRTC_ID" },
	};

	ASSERT_EQ(0, drmSetClientCap(self->fd, DRM_CLIENT_CAP_ATOMIC, 1));
	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		drmModeAtomicAddProperty(request, parts[i].object,
					 display_property(display, parts[i].object, parts[i].name,
							  NULL), 0);
	EXPECT_EQ(0, drmModeAtomicCommit(self->fd, request, DRM_MODE_ATOMIC_ALLOW_MODESET, NULL));

	canvas_scribble(&display->canvas, 0, 0, 20, 20);
	kms_buffer_fill(&display->buffer, &display->canvas);
	display_show(display);
	EXPECT_STREQ("", lcd_difference(display, 0));
}

TEST_F(client, odd_clips_are_exact)
{
	drmModeClip idle[] = {
		{ 5, 5, 5, 5 }, { 50, 50, 40, 40 }, { 128, 0, 500, 160 }, { 0, 160, 9, 65535 },
	};
	drmModeClip many[256];
	struct display *display = &self->display;

	for (int i = 0; i < 256; i++) {
		int x = random_below(LCD_WIDTH), y = random_below(LCD_HEIGHT);

		many[i] = (drmModeClip){ x, y, x + 6, y + 6 };
		canvas_scribble(&display->canvas, x, y, 6, 6);
	}
	kms_buffer_fill(&display->buffer, &display->canvas);

	lcd_words();
	for (size_t i = 0; i < ARRAY_SIZE(idle); i++)
		drmModeDirtyFB(self->fd, display->buffer.fb, &idle[i], 1);
	EXPECT_EQ(0, lcd_words());

	EXPECT_EQ(0, drmModeDirtyFB(self->fd, display->buffer.fb, many, ARRAY_SIZE(many)));
	EXPECT_STREQ("", lcd_difference(display, 0));
}

TEST_F(client, imported_buffer_is_exact)
{
	const struct layout layout = { DRM_FORMAT_XRGB8888, 128, 160, 512, 0, 0, 0 };
	struct drm_mode_create_dumb create = { .width = 128, .height = 160, .bpp = 32 };
	struct kms_buffer memory = { };
	int exporter, shared;
	__u32 fb;

	run("modprobe vgem");
	exporter = open_file(display_node(first_match("/sys/devices/*/vgem"), "card"), O_RDWR);
	ASSERT_EQ(0, drmIoctl(exporter, DRM_IOCTL_MODE_CREATE_DUMB, &create));
	ASSERT_EQ(0, drmPrimeHandleToFD(exporter, create.handle, DRM_RDWR, &shared));
	ASSERT_EQ(0, drmPrimeFDToHandle(self->fd, shared, &memory.handle));
	memory.map = mmap(NULL, create.size, PROT_READ | PROT_WRITE, MAP_SHARED, shared, 0);
	ASSERT_NE(MAP_FAILED, memory.map);

	fb = add_framebuffer(&self->display, &memory, &layout);
	ASSERT_EQ(0, show_at(&self->display, fb, 0, 0));
	EXPECT_STREQ("", lcd_difference(&self->display, 0));
}

TEST_HARNESS_MAIN
