// SPDX-License-Identifier: GPL-2.0-only
/* Who waits for a frame, and who does not. Times are counted in the driver's own frames. */

#include <linux/fb.h>
#include <poll.h>
#include <sys/ioctl.h>

#include "lib/lcd.h"
#include "lib/test.h"

#define FRAME_NS	(MS(1000) / 60)

struct moment {
	long long frame, ns;
};

FIXTURE(vblank) {
	struct display display;
	int fd;
};

FIXTURE_SETUP(vblank)
{
	test_begin();
	lcd_plug(LCD_MMIO_UNWATCHED);
	lcd_open_patch(&self->display);
	self->fd = self->display.kms.fd;
}

FIXTURE_TEARDOWN(vblank)
{
	display_close(&self->display);
}

static struct moment wait_frames(int fd, int frames)
{
	drmVBlank wait = { .request = { DRM_VBLANK_RELATIVE, frames } };

	if (drmWaitVBlank(fd, &wait))
		fail("cannot wait for a vblank: %m");

	return (struct moment){
		wait.reply.sequence, MS(1000) * wait.reply.tval_sec + 1000 * wait.reply.tval_usec,
	};
}

static void *next_event(int fd)
{
	static struct drm_event_vblank event;

	if (poll(&(struct pollfd){ fd, POLLIN, 0 }, 1, 5000) != 1 ||
	    read(fd, &event, sizeof(event)) != sizeof(event))
		fail("no event came");

	return &event;
}

static void start_flip(const struct display *display)
{
	if (drmModePageFlip(display->kms.fd, display->kms.crtc, display->buffer.fb,
			    DRM_MODE_PAGE_FLIP_EVENT, NULL))
		fail("cannot flip: %m");
}

static struct moment flip(const struct display *display)
{
	struct drm_event_vblank *event;

	start_flip(display);
	event = next_event(display->kms.fd);

	return (struct moment){ event->sequence, MS(1000) * event->tv_sec + 1000 * event->tv_usec };
}

static bool timer_runs(void)
{
	return strstr(read_text("/proc/timer_list"), "vblank");
}

/* Events give their time in whole microseconds. */
static bool frames_apart(int frames, struct moment from, struct moment to)
{
	return to.frame - from.frame == frames &&
	       llabs(to.ns - from.ns - frames * FRAME_NS) <= 1000;
}

static void queue_far_ahead(const struct display *display)
{
	if (drmCrtcQueueSequence(display->kms.fd, display->kms.crtc, DRM_CRTC_SEQUENCE_RELATIVE,
				 6000, NULL, 0))
		fail("cannot queue a sequence event: %m");
}

TEST_F(vblank, waits_end_at_the_rate_of_the_mode)
{
	struct moment first = wait_frames(self->fd, 1), last = wait_frames(self->fd, 30);

	EXPECT_EQ(60, (int)self->display.kms.mode.vrefresh);
	EXPECT_TRUE(frames_apart(30, first, last));
	EXPECT_GE(now_ns(), last.ns);
}

TEST_F(vblank, rate_does_not_depend_on_the_clients_mode)
{
	static const int clocks_khz[] = { 25175, 1 };

	for (size_t i = 0; i < ARRAY_SIZE(clocks_khz); i++) {
		struct moment first;

		self->display.kms.mode.clock = clocks_khz[i];
		display_show(&self->display);

		first = wait_frames(self->fd, 1);
		EXPECT_TRUE(frames_apart(10, first, wait_frames(self->fd, 10)))
			TH_LOG("with a clock of %d kHz", clocks_khz[i]);
	}
}

/* The timer stops between these reads. */
TEST_F(vblank, phase_is_kept_however_seldom_the_count_is_read)
{
	struct moment first = wait_frames(self->fd, 1);

	for (int i = 0; i < 30; i++) {
		struct moment now;

		sleep_ms(20 + i % 3 * 19);
		now = wait_frames(self->fd, 0);
		ASSERT_TRUE(frames_apart(now.frame - first.frame, first, now));
	}

	EXPECT_GE(wait_frames(self->fd, 0).frame - first.frame, 30 * 39 * 60 / 1000);
}

TEST_F(vblank, sequence_can_be_read_and_queued)
{
	struct drm_event_crtc_sequence *event;
	struct drm_crtc_get_sequence now = { .crtc_id = self->display.kms.crtc };
	struct moment first, last;

	ASSERT_EQ(0, drmIoctl(self->fd, DRM_IOCTL_CRTC_GET_SEQUENCE, &now));
	ASSERT_EQ(0, drmCrtcQueueSequence(self->fd, now.crtc_id, 0, now.sequence + 12, NULL, 0));
	event = next_event(self->fd);
	first = (struct moment){ now.sequence, now.sequence_ns };
	last = (struct moment){ event->sequence, event->time_ns };

	EXPECT_TRUE(frames_apart(12, first, last));
}

TEST_F(vblank, frames_are_counted_while_no_timer_runs)
{
	struct moment first = wait_frames(self->fd, 1);

	start_flip(&self->display);
	next_event(self->fd);
	sleep_ms(100);
	EXPECT_FALSE(timer_runs());

	sleep_ms(900);
	EXPECT_LE(llabs(wait_frames(self->fd, 0).frame - first.frame -
			(now_ns() - first.ns) / FRAME_NS), 1);

	queue_far_ahead(&self->display);
	EXPECT_TRUE(timer_runs());
}

TEST_NEEDS(vblank, each_flip_takes_one_frame, need_fast_kernel);
TEST_F(vblank, each_flip_takes_one_frame)
{
	struct moment first, last;

	/* The first flip finds the timer stopped, so it does not wait. */
	flip(&self->display);
	first = flip(&self->display);

	for (int i = 0; i < 20; i++)
		last = flip(&self->display);

	EXPECT_TRUE(frames_apart(20, first, last));
}

/* The chip has no frame that a flip could miss. */
TEST_NEEDS(vblank, late_flip_does_not_wait_for_another_frame, need_fast_kernel);
TEST_F(vblank, late_flip_does_not_wait_for_another_frame)
{
	for (int i = 0; i < 10; i++) {
		struct moment last = flip(&self->display), next;
		long long asked;

		sleep_ms(20);
		asked = now_ns();
		next = flip(&self->display);

		EXPECT_GT(next.frame, last.frame);
		EXPECT_GT(next.ns, asked);
		EXPECT_LT(next.ns, asked + FRAME_NS / 2);
	}
}

TEST_F(vblank, damage_waits_for_no_frame)
{
	struct moment first = wait_frames(self->fd, 1);
	drmModeClip glyph = { 8, 8, 16, 24 };

	for (int i = 0; i < 20; i++)
		ASSERT_EQ(0, drmModeDirtyFB(self->fd, self->display.buffer.fb, &glyph, 1));

	EXPECT_LT(wait_frames(self->fd, 0).frame - first.frame, 10);
}

TEST_F(vblank, fbdev_waits_only_when_asked)
{
	int fb = open_file(display_node(lcd_device(), "fb"), O_RDWR);
	struct fb_var_screeninfo screen;
	__u32 crtc = 0;
	long long start;

	display_close(&self->display);
	ASSERT_EQ(0, ioctl(fb, FBIOGET_VSCREENINFO, &screen));
	ASSERT_EQ(0, ioctl(fb, FBIO_WAITFORVSYNC, &crtc));

	start = now_ns();
	for (int i = 0; i < 10; i++)
		ASSERT_EQ(0, ioctl(fb, FBIO_WAITFORVSYNC, &crtc));
	EXPECT_GT(now_ns() - start, 9 * FRAME_NS);

	/* As LVGL does after each area that it draws */
	write_text("/sys/class/vtconsole/vtcon1/bind", "0");
	start = now_ns();
	for (int i = 0; i < 10; i++) {
		screen.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE;
		ASSERT_EQ(0, ioctl(fb, FBIOPUT_VSCREENINFO, &screen));
	}
	EXPECT_LT(now_ns() - start, 9 * FRAME_NS);
	write_text("/sys/class/vtconsole/vtcon1/bind", "1");
	close(fb);
}

TEST_F(vblank, blanking_and_unbinding_end_every_wait)
{
	drmVBlank wait = { .request = { DRM_VBLANK_RELATIVE, 1 } };

	queue_far_ahead(&self->display);
	display_blank(&self->display, true);
	next_event(self->fd);
	EXPECT_NE(0, drmWaitVBlank(self->fd, &wait));
	EXPECT_EQ(EINVAL, errno);
	sleep_ms(100);
	EXPECT_FALSE(timer_runs());

	display_blank(&self->display, false);
	queue_far_ahead(&self->display);
	start_flip(&self->display);
	device_unbind(lcd_device());
	next_event(self->fd);
	next_event(self->fd);
	sleep_ms(100);
	EXPECT_FALSE(timer_runs());
}

TEST_HARNESS_MAIN
