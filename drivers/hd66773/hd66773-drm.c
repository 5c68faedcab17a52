// SPDX-License-Identifier: GPL-2.0-only
/* DRM driver for the Varitronix COG-T180MLH-02, a Renesas HD66773 on a 16-bit 8080 bus. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include <drm/clients/drm_client_setup.h>
#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_crtc_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "hd66773.h"

/* Not from the datasheet: room to pan over a picture that is far larger than the panel. */
#define HD66773_MAX_FB_SIZE	2048

/* This is final: a later mode set does not switch the module on again. */
static void hd66773_power_off(void *data)
{
	struct hd66773 *hd = data;

	guard(mutex)(&hd->lock);

	hd->active = false;
	hd->shut_down = true;
	hd66773_hide(hd, true);
}

static enum drm_mode_status hd66773_crtc_mode_valid(struct drm_crtc *crtc,
						    const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_hd66773(crtc->dev)->config.mode);
}

static void hd66773_crtc_atomic_flush(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct hd66773 *hd = to_hd66773(crtc->dev);
	int cookie;

	if (!hd66773_enter(hd, &cookie))
		return;

	if (hd->active)
		hd66773_show(hd);

	hd66773_exit(hd, cookie);
}

static void hd66773_crtc_set_active(struct drm_crtc *crtc, bool active)
{
	struct hd66773 *hd = to_hd66773(crtc->dev);
	int cookie;

	if (!hd66773_enter(hd, &cookie))
		return;

	hd->active = active;
	if (active)
		hd66773_show(hd);
	else
		hd66773_hide(hd, hd->stopping);

	hd66773_exit(hd, cookie);
}

/* The helpers update the plane first, so the frame is ready before the display goes on. */
static void hd66773_crtc_atomic_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	hd66773_crtc_set_active(crtc, true);
	drm_crtc_vblank_on(crtc);
}

static void hd66773_crtc_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	drm_crtc_vblank_off(crtc);
	hd66773_crtc_set_active(crtc, false);
}

static const struct drm_crtc_helper_funcs hd66773_crtc_helper_funcs = {
	.mode_valid = hd66773_crtc_mode_valid,
	.atomic_check = drm_crtc_helper_atomic_check,
	.atomic_flush = hd66773_crtc_atomic_flush,
	.atomic_enable = hd66773_crtc_atomic_enable,
	.atomic_disable = hd66773_crtc_atomic_disable,
};

/*
 * The resume helper resets every state, and then uses the new ones without checking that they could
 * be allocated. Suspend has already switched the old ones off, so keep those instead.
 */
static void hd66773_crtc_reset(struct drm_crtc *crtc)
{
	if (!crtc->state)
		drm_atomic_helper_crtc_reset(crtc);
}

static const struct drm_crtc_funcs hd66773_crtc_funcs = {
	.reset = hd66773_crtc_reset,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.destroy = drm_crtc_cleanup,
	.enable_vblank = hd66773_enable_vblank,
	.disable_vblank = hd66773_disable_vblank,
	.get_vblank_counter = hd66773_get_vblank_counter,
	.get_vblank_timestamp = hd66773_get_vblank_timestamp,
};

static const struct drm_encoder_funcs hd66773_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int hd66773_connector_get_modes(struct drm_connector *connector)
{
	struct hd66773 *hd = to_hd66773(connector->dev);

	guard(mutex)(&hd->lock);

	return drm_connector_helper_get_modes_fixed(connector, &hd->config.mode);
}

static const struct drm_connector_helper_funcs hd66773_connector_helper_funcs = {
	.get_modes = hd66773_connector_get_modes,
};

/* See hd66773_crtc_reset(). */
static void hd66773_connector_reset(struct drm_connector *connector)
{
	if (!connector->state)
		drm_atomic_helper_connector_reset(connector);
}

static const struct drm_connector_funcs hd66773_connector_funcs = {
	.reset = hd66773_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
	.destroy = drm_connector_cleanup,
};

static const struct drm_mode_config_funcs hd66773_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/* The default tail would delay every commit, even a damage update, until the next vblank. */
static void hd66773_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_crtc *crtc = &to_hd66773(state->dev)->crtc;
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, crtc);

	drm_atomic_helper_commit_modeset_disables(state->dev, state);
	drm_atomic_helper_commit_planes(state->dev, state, 0);
	drm_atomic_helper_commit_modeset_enables(state->dev, state);

	if (crtc_state && crtc_state->event) {
		hd66773_complete_flip(crtc, crtc_state->event);
		crtc_state->event = NULL;
	}

	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(state->dev, state);
	drm_atomic_helper_cleanup_planes(state->dev, state);
}

static const struct drm_mode_config_helper_funcs hd66773_mode_config_helper_funcs = {
	.atomic_commit_tail = hd66773_commit_tail,
};

static int hd66773_modeset_init(struct hd66773 *hd)
{
	struct drm_device *drm = &hd->drm;
	int ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	ret = hd66773_vblank_init(hd);
	if (ret)
		return ret;

	drm->mode_config.funcs = &hd66773_mode_config_funcs;
	drm->mode_config.helper_private = &hd66773_mode_config_helper_funcs;
	drm->mode_config.min_width = 1;
	drm->mode_config.min_height = 1;
	drm->mode_config.max_width = HD66773_MAX_FB_SIZE;
	drm->mode_config.max_height = HD66773_MAX_FB_SIZE;
	drm->mode_config.preferred_depth = 16;

	ret = hd66773_plane_init(hd);
	if (ret)
		return ret;

	ret = drm_crtc_init_with_planes(drm, &hd->crtc, &hd->plane, NULL, &hd66773_crtc_funcs,
					NULL);
	if (ret)
		return ret;

	ret = drm_encoder_init(drm, &hd->encoder, &hd66773_encoder_funcs, DRM_MODE_ENCODER_NONE,
			       NULL);
	if (ret)
		return ret;

	ret = drm_connector_init(drm, &hd->connector, &hd66773_connector_funcs,
				 DRM_MODE_CONNECTOR_DPI);
	if (ret)
		return ret;

	ret = drm_connector_attach_encoder(&hd->connector, &hd->encoder);
	if (ret)
		return ret;

	hd->encoder.possible_crtcs = drm_crtc_mask(&hd->crtc);
	drm_crtc_helper_add(&hd->crtc, &hd66773_crtc_helper_funcs);
	drm_connector_helper_add(&hd->connector, &hd66773_connector_helper_funcs);

	drm_mode_config_reset(drm);
	if (!hd->plane.state || !hd->crtc.state || !hd->connector.state)
		return -ENOMEM;

	return 0;
}

DEFINE_DRM_GEM_FOPS(hd66773_fops);

static const struct drm_driver hd66773_drm_driver = {
	.driver_features = DRIVER_GEM | DRIVER_MODESET | DRIVER_ATOMIC,
	.fops = &hd66773_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	DRM_FBDEV_SHMEM_DRIVER_OPS,
	.debugfs_init = hd66773_debugfs_init,
	.name = "hd66773",
	.desc = "Renesas HD66773",
	.major = 1,
};

static void hd66773_set_stopping(struct hd66773 *hd, bool stopping)
{
	guard(mutex)(&hd->lock);

	hd->stopping = stopping;
}

static int hd66773_suspend(struct device *dev)
{
	struct hd66773 *hd = dev_get_drvdata(dev);
	int ret;

	hd66773_set_stopping(hd, true);
	ret = drm_mode_config_helper_suspend(&hd->drm);
	hd66773_set_stopping(hd, false);
	if (ret)
		return ret;

	guard(mutex)(&hd->lock);

	/* If the display was already blanked, the chip is asleep and still has power. */
	hd66773_hide(hd, true);
	hd66773_panel_stand_by(&hd->panel);

	return 0;
}

static int hd66773_resume(struct device *dev)
{
	struct hd66773 *hd = dev_get_drvdata(dev);

	return drm_mode_config_helper_resume(&hd->drm);
}

static DEFINE_SIMPLE_DEV_PM_OPS(hd66773_pm_ops, hd66773_suspend, hd66773_resume);

static void hd66773_shutdown(struct platform_device *pdev)
{
	struct hd66773 *hd = platform_get_drvdata(pdev);

	hd66773_set_stopping(hd, true);
	drm_atomic_helper_shutdown(&hd->drm);
	hd66773_power_off(hd);
}

static void hd66773_unplug(void *data)
{
	struct hd66773 *hd = data;

	drm_dev_unplug(&hd->drm);
	drm_atomic_helper_shutdown(&hd->drm);
}

static int hd66773_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct hd66773_bus *bus;
	struct hd66773 *hd;
	int ret;

	hd = devm_drm_dev_alloc(dev, &hd66773_drm_driver, struct hd66773, drm);
	if (IS_ERR(hd))
		return PTR_ERR(hd);

	mutex_init(&hd->lock);
	platform_set_drvdata(pdev, hd);

	ret = hd66773_config_parse(dev, &hd->config);
	if (ret)
		return ret;

	if (device_property_present(dev, "reg"))
		bus = hd66773_mmio_bus_get(pdev, hd->config.high_speed);
	else
		bus = hd66773_gpio_bus_get(pdev);
	if (IS_ERR(bus))
		return PTR_ERR(bus);

	if (device_property_present(dev, "write-only"))
		bus->readable = false;

	ret = hd66773_panel_init(dev, &hd->panel, bus, &hd->config);
	if (ret)
		return ret;

	ret = hd66773_gram_init(dev, &hd->gram, bus, &hd->config);
	if (ret)
		return ret;

	ret = devm_add_action(dev, hd66773_power_off, hd);
	if (ret)
		return ret;

	ret = hd66773_modeset_init(hd);
	if (ret)
		return ret;

	ret = drm_dev_register(&hd->drm, 0);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, hd66773_unplug, hd);
	if (ret)
		return ret;

	drm_client_setup_with_fourcc(&hd->drm, DRM_FORMAT_RGB565);
	return 0;
}

static const struct of_device_id hd66773_of_match[] = {
	{ .compatible = "varitronix,cog-t180mlh-02" },
	{ }
};
MODULE_DEVICE_TABLE(of, hd66773_of_match);

static struct platform_driver hd66773_driver = {
	.driver = {
		.name = "hd66773",
		.of_match_table = hd66773_of_match,
		.pm = pm_sleep_ptr(&hd66773_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.probe = hd66773_probe,
	.shutdown = hd66773_shutdown,
};
module_platform_driver(hd66773_driver);

MODULE_AUTHOR("the tft-panels project");
MODULE_DESCRIPTION("Varitronix COG-T180MLH-02 (HD66773) DRM driver");
MODULE_LICENSE("GPL");
MODULE_VERSION(TFT_VERSION);
