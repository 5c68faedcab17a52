// SPDX-License-Identifier: GPL-2.0-only
/* drm_panel driver for parallel RGB modules that have a power sequence to keep. */

#include <linux/backlight.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include <drm/drm_device.h>

#include "common/wait.h"
#include "rgb-panel.h"

static struct rgb_panel *to_rgb_panel(struct drm_panel *base)
{
	return container_of(base, struct rgb_panel, base);
}

static int rgb_panel_prepare(struct drm_panel *base)
{
	struct rgb_panel *panel = to_rgb_panel(base);

	guard(mutex)(&panel->lock);

	if (panel->stopped)
		return -EBUSY;

	panel->host_quiet = false;

	return rgb_panel_raise(panel, RGB_POWERED);
}

static int rgb_panel_enable(struct drm_panel *base)
{
	struct rgb_panel *panel = to_rgb_panel(base);

	guard(mutex)(&panel->lock);

	/* Hosts go on after a failed prepare(); an error here keeps the backlight off. */
	if (panel->level < RGB_POWERED)
		return -EIO;

	return rgb_panel_raise(panel, RGB_SHOWING);
}

static int rgb_panel_disable(struct drm_panel *base)
{
	struct rgb_panel *panel = to_rgb_panel(base);

	guard(mutex)(&panel->lock);

	rgb_panel_lower(panel, RGB_POWERED);

	return 0;
}

static int rgb_panel_unprepare(struct drm_panel *base)
{
	struct rgb_panel *panel = to_rgb_panel(base);

	guard(mutex)(&panel->lock);

	/* The host's signals may outlast this call. They end before its commit does. */
	panel->resume_level = panel->pins ? RGB_OFF : RGB_IDLE;
	rgb_panel_lower(panel, panel->resume_level);
	panel->host_quiet = true;

	return 0;
}

static int rgb_panel_get_modes(struct drm_panel *base, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct rgb_panel *panel = to_rgb_panel(base);
	struct drm_display_mode *mode;

	/* This need not be the device at the port: it may be behind a bridge or a component. */
	rgb_panel_link_host(panel, connector->dev->dev);

	if (drm_display_info_set_bus_formats(info, &panel->bus_format, 1))
		return 0;

	info->bus_flags = panel->bus_flags;
	info->bpc = panel->module->bpc;
	info->width_mm = panel->mode.width_mm;
	info->height_mm = panel->mode.height_mm;

	/*
	 * A host that never asked for get_orientation() can no longer gain the property once
	 * it is registered, but its console still follows this field.
	 */
	if (connector->dev->registered)
		info->panel_orientation = panel->orientation;
	else
		drm_connector_set_panel_orientation(connector, panel->orientation);

	mode = drm_mode_duplicate(connector->dev, &panel->mode);
	if (!mode)
		return 0;

	drm_mode_probed_add(connector, mode);
	return 1;
}

static enum drm_panel_orientation rgb_panel_get_orientation(struct drm_panel *base)
{
	return to_rgb_panel(base)->orientation;
}

static int rgb_panel_get_timings(struct drm_panel *base, unsigned int num_timings,
				 struct display_timing *timings)
{
	if (timings && num_timings)
		*timings = *to_rgb_panel(base)->module->timing;

	return 1;
}

static const struct drm_panel_funcs rgb_panel_funcs = {
	.prepare = rgb_panel_prepare,
	.enable = rgb_panel_enable,
	.disable = rgb_panel_disable,
	.unprepare = rgb_panel_unprepare,
	.get_modes = rgb_panel_get_modes,
	.get_orientation = rgb_panel_get_orientation,
	.get_timings = rgb_panel_get_timings,
};

/* A host without power management, such as PL111, is still running at this point. */
static int rgb_panel_suspend(struct device *dev)
{
	struct rgb_panel *panel = dev_get_drvdata(dev);

	guard(mutex)(&panel->lock);

	panel->stopped = true;
	panel->resume_level = panel->level;
	rgb_panel_lower(panel, panel->pins || panel->host_quiet ? RGB_OFF : RGB_IDLE);

	return 0;
}

static int rgb_panel_resume(struct device *dev)
{
	struct rgb_panel *panel = dev_get_drvdata(dev);
	int ret;

	guard(mutex)(&panel->lock);

	panel->stopped = false;

	/* On its own, so that a later failure cannot take the logic supply with it. */
	ret = rgb_panel_raise(panel, panel->pins ? RGB_OFF : RGB_IDLE) ?:
	      rgb_panel_raise(panel, panel->resume_level);
	if (ret)
		return ret;

	return panel->level == RGB_SHOWING ? backlight_enable(panel->base.backlight) : 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(rgb_panel_pm_ops, rgb_panel_suspend, rgb_panel_resume);

/* Here and on unbind the off time is waited out, as the next owner cannot know of it. */
static void rgb_panel_shutdown(struct platform_device *pdev)
{
	struct rgb_panel *panel = platform_get_drvdata(pdev);

	rgb_panel_suspend(&pdev->dev);
	tft_wait_until(panel->off_until);
}

static void rgb_panel_release(void *data)
{
	struct rgb_panel *panel = data;

	guard(mutex)(&panel->lock);

	panel->stopped = true;
	rgb_panel_lower(panel, RGB_OFF);
	tft_wait_until(panel->off_until);
}

static void rgb_panel_unregister(void *base)
{
	drm_panel_remove(base);
}

static int rgb_panel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct rgb_panel *panel;
	int ret;

	panel = devm_drm_panel_alloc(dev, struct rgb_panel, base, &rgb_panel_funcs,
				     DRM_MODE_CONNECTOR_DPI);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	panel->module = device_get_match_data(dev);
	if (!panel->module)
		return -ENODEV;

	mutex_init(&panel->lock);
	platform_set_drvdata(pdev, panel);

	ret = rgb_panel_get_hardware(panel) ?: rgb_panel_parse_mode(panel) ?:
	      rgb_panel_watch_host(panel) ?: devm_add_action(dev, rgb_panel_release, panel) ?:
	      rgb_panel_take_over(panel);
	if (ret)
		return ret;

	drm_panel_add(&panel->base);

	return devm_add_action_or_reset(dev, rgb_panel_unregister, &panel->base);
}

static struct platform_driver rgb_panel_driver = {
	.driver = {
		.name = "panel-tft-rgb",
		.of_match_table = rgb_panel_of_match,
		.pm = pm_sleep_ptr(&rgb_panel_pm_ops),
	},
	.probe = rgb_panel_probe,
	.shutdown = rgb_panel_shutdown,
};
module_platform_driver(rgb_panel_driver);

MODULE_AUTHOR("the tft-panels project");
MODULE_DESCRIPTION("URT, EDT, Tecenstar and AUO parallel RGB panels");
MODULE_LICENSE("GPL");
