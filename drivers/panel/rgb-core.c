// SPDX-License-Identifier: GPL-2.0-only
/* Driver for RGB panels that need a power sequence: probing, system sleep and shutdown. */

#include <linux/backlight.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/reboot.h>

#include "common/wait.h"
#include "rgb-panel.h"

/* The display controller asks for a higher level, through prepare() or enable(). */
int rgb_panel_switch_on(struct rgb_panel *panel, enum rgb_level level)
{
	int ret;

	guard(mutex)(&panel->lock);

	panel->signals_stopped = false;

	/* Controllers call enable() even if prepare() has failed. */
	if (level == RGB_SHOWING && panel->requested < RGB_POWERED)
		return -EIO;

	/* While suspended or shut down, only record the requested level. Resume applies it. */
	if (!panel->stopped) {
		ret = rgb_panel_raise(panel, level);
		if (ret)
			return ret;
	}

	panel->requested = level;
	return 0;
}

/* The display controller asks for a lower level, through disable() or unprepare(). */
void rgb_panel_switch_off(struct rgb_panel *panel, enum rgb_level level)
{
	guard(mutex)(&panel->lock);

	panel->requested = min(panel->requested, level);
	rgb_panel_lower(panel, max(level, rgb_panel_rest_level(panel)));

	/* The signals may outlast unprepare(), but they stop before the atomic commit ends. */
	if (level == RGB_OFF)
		panel->signals_stopped = true;
}

/* A controller without power management, such as vc4 or RP1, is still running at this point. */
void rgb_panel_stop(struct rgb_panel *panel)
{
	guard(mutex)(&panel->lock);

	panel->stopped = true;
	rgb_panel_lower(panel, panel->signals_stopped ? RGB_OFF : rgb_panel_rest_level(panel));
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

	/* This is a separate step, so that a later failure leaves the logic supply on. */
	ret = rgb_panel_raise(panel, rgb_panel_rest_level(panel));
	if (ret)
		return ret;

	return rgb_panel_raise(panel, panel->requested);
}

static DEFINE_SIMPLE_DEV_PM_OPS(rgb_panel_pm_ops, rgb_panel_suspend, rgb_panel_resume);

/* This runs before any shutdown hook, since a controller's hook may stop the clock unannounced. */
static int rgb_panel_reboot(struct notifier_block *notifier, unsigned long event, void *data)
{
	rgb_panel_stop(container_of(notifier, struct rgb_panel, reboot_notifier));

	return NOTIFY_OK;
}

/* Wait for the minimum off time here and on removal, because the next driver cannot know of it. */
static void rgb_panel_shutdown(struct platform_device *pdev)
{
	struct rgb_panel *panel = platform_get_drvdata(pdev);

	rgb_panel_stop(panel);
	tft_wait_until(panel->off_until);
}

/* The supplies must be given back, so they go off even if the controller is still running. */
static void rgb_panel_release(void *data)
{
	struct rgb_panel *panel = data;

	guard(mutex)(&panel->lock);

	if (panel->requested >= RGB_POWERED && !panel->pins)
		dev_warn(panel->dev,
			 "unbound while the display controller is running; its signals may reach an unpowered panel\n");

	panel->stopped = true;
	rgb_panel_lower(panel, RGB_OFF);
	tft_wait_until(panel->off_until);
}

static void rgb_panel_unpin(void *module)
{
	module_put(module);
}

/*
 * Unloading the backlight's module would unbind the panel, which then has to switch its logic
 * supply off while the signals are running. The GPIO, PWM and regulator cores pin the modules of
 * their providers, but the backlight core does not.
 */
static int rgb_panel_pin_backlight(struct rgb_panel *panel)
{
	struct device *backlight = panel->backlight ? panel->backlight->dev.parent : NULL;

	if (!backlight || !backlight->driver)
		return 0;

	if (!try_module_get(backlight->driver->owner))
		return -EPROBE_DEFER;

	return devm_add_action_or_reset(panel->dev, rgb_panel_unpin, backlight->driver->owner);
}

static int rgb_panel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct rgb_panel *panel;
	int ret;

	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return -ENOMEM;

	panel->dev = dev;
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

	ret = rgb_panel_pin_backlight(panel);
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

	ret = rgb_controller_link(panel);
	if (ret)
		return ret;

	return rgb_proxy_attach(panel);
}

static struct platform_driver rgb_panel_driver = {
	.driver = {
		.name = "panel-tft-rgb",
		.of_match_table = rgb_panel_of_match,
		.pm = pm_sleep_ptr(&rgb_panel_pm_ops),
		.suppress_bind_attrs = true,	/* see rgb_panel_release() */
	},
	.probe = rgb_panel_probe,
	.shutdown = rgb_panel_shutdown,
};

static int __init rgb_panel_init(void)
{
	int ret;

	ret = rgb_proxy_init();
	if (ret)
		return ret;

	ret = platform_driver_register(&rgb_panel_driver);
	if (ret)
		rgb_proxy_exit();

	return ret;
}
module_init(rgb_panel_init);

static void __exit rgb_panel_exit(void)
{
	platform_driver_unregister(&rgb_panel_driver);
	rgb_proxy_exit();
}
module_exit(rgb_panel_exit);

MODULE_AUTHOR("the tft-panels project");
MODULE_DESCRIPTION("URT, EDT, Tecenstar, AUO and other parallel RGB panels");
MODULE_LICENSE("GPL");
MODULE_VERSION(TFT_VERSION);
