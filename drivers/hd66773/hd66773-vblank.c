// SPDX-License-Identifier: GPL-2.0-only
/*
 * The module has no tearing signal, so the vblank is computed from the clock and the chip's frame
 * rate. A timer runs only while something waits for it.
 *
 * The DRM core's vblank timer is not used. It takes its rate from the client's mode, which the chip
 * ignores, and it starts a new frame each time that it is enabled.
 */

#include <linux/math64.h>

#include <drm/drm_file.h>
#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "hd66773.h"

static struct hd66773_vblank *to_hd66773_vblank(struct drm_crtc *crtc)
{
	return &to_hd66773(crtc->dev)->vblank;
}

/* Returns the number of the current frame, and sets @began to its start. */
static u32 hd66773_current_frame(const struct hd66773_vblank *vblank, ktime_t *began)
{
	u64 frames = div_u64(ktime_sub(ktime_get(), vblank->epoch), vblank->period_ns);

	lockdep_assert_held(&vblank->lock);

	*began = ktime_add_ns(vblank->epoch, frames * vblank->period_ns);
	return vblank->first + frames;
}

static void hd66773_vblank_arm(struct hd66773_vblank *vblank)
{
	ktime_t began;

	hd66773_current_frame(vblank, &began);
	hrtimer_start(&vblank->timer, ktime_add_ns(began, vblank->period_ns), HRTIMER_MODE_ABS);
}

static enum hrtimer_restart hd66773_vblank_tick(struct hrtimer *timer)
{
	struct hd66773 *hd = container_of(timer, struct hd66773, vblank.timer);
	struct hd66773_vblank *vblank = &hd->vblank;
	unsigned long flags;

	spin_lock_irqsave(&vblank->lock, flags);
	if (vblank->enabled)
		hd66773_vblank_arm(vblank);
	spin_unlock_irqrestore(&vblank->lock, flags);

	drm_crtc_handle_vblank(&hd->crtc);

	return HRTIMER_NORESTART;
}

int hd66773_enable_vblank(struct drm_crtc *crtc)
{
	struct hd66773_vblank *vblank = to_hd66773_vblank(crtc);
	unsigned long flags;

	spin_lock_irqsave(&vblank->lock, flags);
	vblank->enabled = true;
	hd66773_vblank_arm(vblank);
	spin_unlock_irqrestore(&vblank->lock, flags);

	return 0;
}

/* The tick takes locks that the caller holds, and may be the caller, so do not wait for it. */
void hd66773_disable_vblank(struct drm_crtc *crtc)
{
	struct hd66773_vblank *vblank = to_hd66773_vblank(crtc);
	unsigned long flags;

	spin_lock_irqsave(&vblank->lock, flags);
	vblank->enabled = false;
	hrtimer_try_to_cancel(&vblank->timer);
	spin_unlock_irqrestore(&vblank->lock, flags);
}

u32 hd66773_get_vblank_counter(struct drm_crtc *crtc)
{
	struct hd66773_vblank *vblank = to_hd66773_vblank(crtc);
	unsigned long flags;
	ktime_t began;
	u32 frame;

	spin_lock_irqsave(&vblank->lock, flags);
	frame = hd66773_current_frame(vblank, &began);
	spin_unlock_irqrestore(&vblank->lock, flags);

	return frame;
}

bool hd66773_get_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time,
				  bool in_vblank_irq)
{
	struct hd66773_vblank *vblank = to_hd66773_vblank(crtc);
	unsigned long flags;

	spin_lock_irqsave(&vblank->lock, flags);
	hd66773_current_frame(vblank, time);
	spin_unlock_irqrestore(&vblank->lock, flags);

	return true;
}

/* A new period ends the current frame. */
void hd66773_vblank_set_period(struct hd66773_vblank *vblank, u32 period_ns)
{
	unsigned long flags;
	ktime_t began;

	spin_lock_irqsave(&vblank->lock, flags);
	if (vblank->period_ns != period_ns) {
		vblank->first = hd66773_current_frame(vblank, &began) + 1;
		vblank->epoch = ktime_get();
		vblank->period_ns = period_ns;
		if (vblank->enabled)
			hrtimer_start(&vblank->timer, vblank->epoch, HRTIMER_MODE_ABS);
	}
	spin_unlock_irqrestore(&vblank->lock, flags);
}

/* drm_crtc_send_vblank_event() would report the start of the frame, which is before the flip. */
static void hd66773_send_late_event(struct drm_crtc *crtc, struct drm_pending_vblank_event *event)
{
	ktime_t now = ktime_get();
	struct timespec64 parts = ktime_to_timespec64(now);

	event->event.vbl.sequence = drm_crtc_vblank_count(crtc);
	event->event.vbl.tv_sec = parts.tv_sec;
	event->event.vbl.tv_usec = parts.tv_nsec / NSEC_PER_USEC;
	drm_send_event_timestamp_locked(crtc->dev, &event->base, now);
}

/*
 * The picture is already on the panel. Only a client that asked for an event or a fence is limited
 * to the frame rate, because it would otherwise spin. The timer stops after a frame that nobody
 * waited for. A flip that finds it stopped has missed a vblank, so it completes at once.
 */
void hd66773_complete_flip(struct drm_crtc *crtc, struct drm_pending_vblank_event *event)
{
	bool wanted = event->base.file_priv || event->base.fence;
	bool late = !READ_ONCE(to_hd66773_vblank(crtc)->enabled);

	spin_lock_irq(&crtc->dev->event_lock);
	if (!wanted || drm_crtc_vblank_get(crtc)) {
		drm_crtc_send_vblank_event(crtc, event);
	} else if (late) {
		hd66773_send_late_event(crtc, event);
		drm_crtc_vblank_put(crtc);
	} else {
		drm_crtc_arm_vblank_event(crtc, event);
	}
	spin_unlock_irq(&crtc->dev->event_lock);
}

static void hd66773_vblank_release(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

int hd66773_vblank_init(struct hd66773 *hd)
{
	struct hd66773_vblank *vblank = &hd->vblank;
	int ret;

	spin_lock_init(&vblank->lock);
	hrtimer_setup(&vblank->timer, hd66773_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	vblank->epoch = ktime_get();
	vblank->period_ns = hd->config.frame_ns;

	hd->drm.max_vblank_count = U32_MAX;
	hd->drm.vblank_disable_immediate = true;
	ret = drm_vblank_init(&hd->drm, 1);
	if (ret)
		return ret;

	return drmm_add_action(&hd->drm, hd66773_vblank_release, &vblank->timer);
}
