// SPDX-License-Identifier: GPL-2.0-only
/* drm_panel driver for parallel RGB modules that have a power sequence to keep. */

#include <linux/backlight.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/reboot.h>

#include <drm/drm_device.h>

#include "common/wait.h"
#include "rgb-panel.h"

static struct rgb_panel *to_rgb_panel(struct drm_panel *base)
{
	return container_of(base, struct rgb_panel, base);
}

/* A host may resume before the panel does, or shut down after it. Its wish is only noted then. */
static int rgb_panel_want(struct rgb_panel *panel, enum rgb_level level)
{
	int ret;

	if (!panel->stopped) {
		ret = rgb_panel_raise(panel, level);
		if (ret)
			return ret;
	}

	panel->wanted = level;
	return 0;
}

static int rgb_panel_prepare(struct drm_panel *base)
{
	struct rgb_panel *panel = to_rgb_panel(base);

	guard(mutex)(&panel->lock);

	panel->host_quiet = false;

	return rgb_panel_want(panel, RGB_POWERED);
}

static int rgb_panel_enable(struct drm_panel *base)
{
	struct rgb_panel *panel = to_rgb_panel(base);

	guard(mutex)(&panel->lock);

	/* Hosts go on after a failed prepare(). */
	if (panel->wanted < RGB_POWERED)
		return -EIO;

	return rgb_panel_want(panel, RGB_SHOWING);
}

static int rgb_panel_disable(struct drm_panel *base)
{
	struct rgb_panel *panel = to_rgb_panel(base);

	guard(mutex)(&panel->lock);

	panel->wanted = min_t(enum rgb_level, panel->wanted, RGB_POWERED);
	rgb_panel_lower(panel, RGB_POWERED);

	return 0;
}

static int rgb_panel_unprepare(struct drm_panel *base)
{
	struct rgb_panel *panel = to_rgb_panel(base);

	guard(mutex)(&panel->lock);

	/* The host's signals may outlast this call. They end before its commit does. */
	panel->wanted = rgb_panel_rest_level(panel);
	rgb_panel_lower(panel, panel->wanted);
	panel->host_quiet = true;

	return 0;
}

static int rgb_panel_get_modes(struct drm_panel *base, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct rgb_panel *panel = to_rgb_panel(base);
	struct drm_display_mode *mode;

	if (drm_display_info_set_bus_formats(info, &panel->bus_format, 1))
		return 0;

	info->bus_flags = panel->bus_flags;
	info->bpc = panel->bpc;
	info->width_mm = panel->mode.width_mm;
	info->height_mm = panel->mode.height_mm;
	compat_panel_orient_connector(connector, panel->orientation);

	mode = drm_mode_duplicate(connector->dev, &panel->mode);
	if (!mode)
		return 0;

	if (rgb_host_inverts_hsync(connector->dev, mode))
		mode->flags ^= DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_PHSYNC;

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
		rgb_panel_get_ranges(to_rgb_panel(base), timings);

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

/* A host without power management, such as vc4 or RP1, is still running at this point. */
static void rgb_panel_stop(struct rgb_panel *panel)
{
	guard(mutex)(&panel->lock);

	panel->stopped = true;
	rgb_panel_lower(panel, panel->host_quiet ? RGB_OFF : rgb_panel_rest_level(panel));
}

static int rgb_panel_suspend(struct device *dev)
{
	rgb_panel_stop(dev_get_drvdata(dev));

	return 0;
}

static int rgb_panel_resume(struct device *dev)
{
	struct rgb_panel *panel = dev_get_drvdata(dev);
	int ret;

	guard(mutex)(&panel->lock);

	panel->stopped = false;

	/* On its own, so that a later failure cannot take the logic supply with it. */
	ret = rgb_panel_raise(panel, rgb_panel_rest_level(panel));
	if (ret)
		return ret;

	return rgb_panel_raise(panel, panel->wanted);
}

static DEFINE_SIMPLE_DEV_PM_OPS(rgb_panel_pm_ops, rgb_panel_suspend, rgb_panel_resume);

/* This runs before any shutdown hook. RP1's stops the clock without a word to the panel. */
static int rgb_panel_reboot(struct notifier_block *notifier, unsigned long event, void *data)
{
	rgb_panel_stop(container_of(notifier, struct rgb_panel, reboot_notifier));

	return NOTIFY_OK;
}

/* Here and on removal the off time is waited out, as the next owner cannot know of it. */
static void rgb_panel_shutdown(struct platform_device *pdev)
{
	struct rgb_panel *panel = platform_get_drvdata(pdev);

	rgb_panel_stop(panel);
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

static void rgb_panel_unpin(void *module)
{
	module_put(module);
}

static int rgb_panel_pin(struct device *dev, struct module *module)
{
	if (!try_module_get(module))
		return -EPROBE_DEFER;

	return devm_add_action_or_reset(dev, rgb_panel_unpin, module);
}

/*
 * A host keeps its pointer to the panel, and cannot be made to let go: vc4 and RP1 crash when they
 * are unbound. So neither this module nor the backlight's, which would take the panel along, can
 * be unloaded. The other suppliers' frameworks see to that by themselves.
 */
static int rgb_panel_pin_modules(struct rgb_panel *panel)
{
	struct device *backlight = panel->backlight ? panel->backlight->dev.parent : NULL;
	struct device *dev = panel->base.dev;
	int ret;

	ret = rgb_panel_pin(dev, THIS_MODULE);
	if (ret || !backlight || !backlight->driver)
		return ret;

	return rgb_panel_pin(dev, backlight->driver->owner);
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

	ret = rgb_panel_get_hardware(panel);
	if (ret)
		return ret;

	ret = rgb_panel_parse_mode(panel);
	if (ret)
		return ret;

	ret = rgb_panel_pin_modules(panel);
	if (ret)
		return ret;

	ret = devm_add_action(dev, rgb_panel_release, panel);
	if (ret)
		return ret;

	ret = rgb_panel_take_over(panel);
	if (ret)
		return ret;

	panel->reboot_notifier.notifier_call = rgb_panel_reboot;
	ret = devm_register_reboot_notifier(dev, &panel->reboot_notifier);
	if (ret)
		return ret;

	rgb_panel_link_host(panel);
	drm_panel_add(&panel->base);

	return devm_add_action_or_reset(dev, rgb_panel_unregister, &panel->base);
}

static struct platform_driver rgb_panel_driver = {
	.driver = {
		.name = "panel-tft-rgb",
		.of_match_table = rgb_panel_of_match,
		.pm = pm_sleep_ptr(&rgb_panel_pm_ops),
		.suppress_bind_attrs = true,	/* see rgb_panel_pin_modules() */
	},
	.probe = rgb_panel_probe,
	.shutdown = rgb_panel_shutdown,
};
module_platform_driver(rgb_panel_driver);

MODULE_AUTHOR("the tft-panels project");
MODULE_DESCRIPTION("URT, EDT, Tecenstar, AUO and other parallel RGB panels");
MODULE_LICENSE("GPL");
MODULE_VERSION(TFT_VERSION);
