/* SPDX-License-Identifier: GPL-2.0-only */
/* Back-fills for DRM drivers and panels. */
#ifndef TFT_COMPAT_DRM_H
#define TFT_COMPAT_DRM_H

#include <linux/media-bus-format.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_format_helper.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_panel.h>

#ifdef COMPAT_FBDEV_TAKES_PAGES
#include "fbdev-pages.h"
#endif

#ifndef MEDIA_BUS_FMT_RGB565_1X24_CPADHI
#define MEDIA_BUS_FMT_RGB565_1X24_CPADHI	0x1022
#endif
#ifndef MEDIA_BUS_FMT_BGR666_1X18
#define MEDIA_BUS_FMT_BGR666_1X18		0x1023
#endif
#ifndef MEDIA_BUS_FMT_BGR666_1X24_CPADHI
#define MEDIA_BUS_FMT_BGR666_1X24_CPADHI	0x1024
#endif

#ifdef COMPAT_NO_ATOMIC_COMMIT_TYPE
#define drm_atomic_commit drm_atomic_state
#define drm_atomic_commit_put drm_atomic_state_put
#endif

#ifdef COMPAT_NO_OF_ORIENTATION
#define drm_of_get_panel_orientation of_drm_get_panel_orientation
#endif

#ifndef devm_drm_panel_alloc
static inline void *compat_panel_alloc(struct device *dev, size_t size, size_t offset,
				       const struct drm_panel_funcs *funcs, int connector_type)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, funcs, connector_type);
	return container;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) \
	compat_panel_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector_type)
#endif

/*
 * Raspberry Pi's kernels copy the node's rotation into the panel, and their older panel bridge
 * uses that copy and not get_orientation(). It is wrong when the flip pins turn the picture.
 */
#ifdef COMPAT_PANEL_COPIES_ROTATION
static inline void compat_panel_add(struct drm_panel *panel)
{
	if (panel->funcs->get_orientation)
		panel->orientation = panel->funcs->get_orientation(panel);

	drm_panel_add(panel);
}

#define drm_panel_add compat_panel_add
#endif

#ifdef COMPAT_NO_CRTC_CHECK
static inline int drm_crtc_helper_atomic_check(struct drm_crtc *crtc,
					       struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new_state = drm_atomic_get_new_crtc_state(state, crtc);

	if (new_state->enable && !(new_state->plane_mask & drm_plane_mask(crtc->primary)))
		return -EINVAL;

	return 0;
}
#endif

#ifdef COMPAT_NO_CONV_STATE
struct drm_format_conv_state {
	void *mem;
	size_t size;
};

#define DRM_FORMAT_CONV_STATE_INIT_PREALLOCATED(mem, size) { mem, size }
#define drm_fb_xrgb8888_to_rgb565(dst, pitch, src, fb, clip, state) \
	drm_fb_xrgb8888_to_rgb565(dst, pitch, src, fb, clip, ((void)(state), false))
#elif defined(COMPAT_RGB565_TAKES_SWAB)
#define drm_fb_xrgb8888_to_rgb565(dst, pitch, src, fb, clip, state) \
	drm_fb_xrgb8888_to_rgb565(dst, pitch, src, fb, clip, state, false)
#endif

#ifdef COMPAT_GPIOD_SET_IS_VOID
static inline int compat_gpiod_set_value(struct gpio_desc *desc, int value)
{
	gpiod_set_value(desc, value);
	return 0;
}

#define gpiod_set_value compat_gpiod_set_value
#endif

#endif
