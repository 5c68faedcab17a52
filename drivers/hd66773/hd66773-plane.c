// SPDX-License-Identifier: GPL-2.0-only
/* The primary plane. It copies the client's picture, or the panic screen, into the wanted frame. */

#include <linux/dma-direction.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_format_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#ifdef CONFIG_DRM_PANIC
#include <drm/drm_panic.h>
#endif

#include "hd66773.h"

static int hd66773_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *plane_state = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	/* The source rectangle must be in whole pixels. */
	if (lower_16_bits(plane_state->src_x | plane_state->src_y | plane_state->src_w |
			  plane_state->src_h))
		return -EINVAL;

	if (plane_state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, plane_state->crtc);

	return drm_atomic_helper_check_plane_state(plane_state, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, true, true);
}

static void hd66773_copy_clip(struct hd66773 *hd, struct drm_plane_state *state,
			      struct drm_rect *clip)
{
	struct drm_format_conv_state conversion =
		DRM_FORMAT_CONV_STATE_INIT_PREALLOCATED(hd->line_buffer, sizeof(hd->line_buffer));
	const struct iosys_map *src = to_drm_shadow_plane_state(state)->data;
	unsigned int width = hd->config.mode.hdisplay;
	unsigned int pitch = width * sizeof(u16);
	struct drm_rect visible, target;
	struct iosys_map dst;

	/* Damage is clipped to the plane, which may extend beyond the screen. */
	drm_rect_fp_to_int(&visible, &state->src);
	if (!drm_rect_intersect(clip, &visible))
		return;

	target = *clip;
	drm_rect_translate(&target, state->dst.x1 - visible.x1, state->dst.y1 - visible.y1);
	iosys_map_set_vaddr(&dst, hd->gram.wanted + target.y1 * width + target.x1);

	if (state->fb->format->format == DRM_FORMAT_RGB565)
		drm_fb_memcpy(&dst, &pitch, src, state->fb, clip);
	else
		drm_fb_xrgb8888_to_rgb565(&dst, &pitch, src, state->fb, clip, &conversion);

	hd66773_gram_add_damage(&hd->gram, &target);
}

/* A plane that has moved or changed its size is drawn again on a black background. */
static void hd66773_copy_plane(struct hd66773 *hd, struct drm_plane_state *old_state,
			       struct drm_plane_state *new_state)
{
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip;

	guard(mutex)(&hd->lock);

	if (!old_state->visible || !drm_rect_equals(&old_state->dst, &new_state->dst)) {
		hd66773_gram_want_black(&hd->gram);
		drm_rect_fp_to_int(&clip, &new_state->src);
		hd66773_copy_clip(hd, new_state, &clip);
		return;
	}

	drm_atomic_helper_damage_iter_init(&iter, old_state, new_state);
	drm_atomic_for_each_plane_damage(&iter, &clip)
		hd66773_copy_clip(hd, new_state, &clip);
}

static void hd66773_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *old_state = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new_state = drm_atomic_get_new_plane_state(state, plane);
	struct hd66773 *hd = to_hd66773(plane->dev);
	int cookie;

	if (!drm_dev_enter(&hd->drm, &cookie))
		return;

	if (!new_state->visible) {
		scoped_guard(mutex, &hd->lock)
			hd66773_gram_want_black(&hd->gram);
	} else if (!drm_gem_fb_begin_cpu_access(new_state->fb, DMA_FROM_DEVICE)) {
		hd66773_copy_plane(hd, old_state, new_state);
		drm_gem_fb_end_cpu_access(new_state->fb, DMA_FROM_DEVICE);
	}

	drm_dev_exit(cookie);
}

#ifdef CONFIG_DRM_PANIC
/* Nothing else runs during a panic, so no lock is taken. Switching the module on would sleep. */
static int hd66773_plane_get_scanout_buffer(struct drm_plane *plane, struct drm_scanout_buffer *sb)
{
	struct hd66773 *hd = to_hd66773(plane->dev);

	if (hd->panel.state != HD66773_SHOWING || hd->panel.bus->can_sleep)
		return -ENODEV;

	sb->format = drm_format_info(DRM_FORMAT_RGB565);
	sb->width = hd->config.mode.hdisplay;
	sb->height = hd->config.mode.vdisplay;
	sb->pitch[0] = sb->width * sizeof(u16);
	iosys_map_set_vaddr(&sb->map[0], hd->gram.wanted);
	return 0;
}

/* The panic may have interrupted a transfer, so assume nothing about the bus or GRAM. */
static void hd66773_plane_panic_flush(struct drm_plane *plane)
{
	struct hd66773_gram *gram = &to_hd66773(plane->dev)->gram;

	hd66773_bus_enter_panic(gram->bus);
	hd66773_gram_forget_registers(gram);
	gram->unknown = true;
	hd66773_gram_flush(gram);
}
#endif

static const struct drm_plane_helper_funcs hd66773_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = hd66773_plane_atomic_check,
	.atomic_update = hd66773_plane_atomic_update,
#ifdef CONFIG_DRM_PANIC
	.get_scanout_buffer = hd66773_plane_get_scanout_buffer,
	.panic_flush = hd66773_plane_panic_flush,
#endif
};

/* See hd66773_crtc_reset(). */
static void hd66773_plane_reset(struct drm_plane *plane)
{
	if (!plane->state)
		drm_gem_reset_shadow_plane(plane);
}

static const struct drm_plane_funcs hd66773_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	.reset = hd66773_plane_reset,
	.atomic_duplicate_state = drm_gem_duplicate_shadow_plane_state,
	.atomic_destroy_state = drm_gem_destroy_shadow_plane_state,
};

int hd66773_plane_init(struct hd66773 *hd)
{
	static const u32 formats[] = { DRM_FORMAT_RGB565, DRM_FORMAT_XRGB8888 };
	static const u64 modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };
	int ret;

	ret = drm_universal_plane_init(&hd->drm, &hd->plane, 0, &hd66773_plane_funcs, formats,
				       ARRAY_SIZE(formats), modifiers, DRM_PLANE_TYPE_PRIMARY,
				       NULL);
	if (ret)
		return ret;

	drm_plane_enable_fb_damage_clips(&hd->plane);
	drm_plane_helper_add(&hd->plane, &hd66773_plane_helper_funcs);
	return 0;
}
