// SPDX-License-Identifier: GPL-2.0-only
/*
 * The drm_panel that the display controller holds.
 *
 * The driver core unbinds the panel whenever its backlight, PWM, GPIO controller or regulator is
 * unbound. The display controller is not told. It keeps its pointer to the drm_panel, and its
 * panel bridge and connector are managed resources of drm_panel.dev. So the drm_panel is a proxy,
 * with a device of its own, that lasts until both the panel and the controller are unbound.
 *
 * While the panel is unbound, the proxy only records the state that the controller requests. If
 * the panel is bound again, it finds its proxy and goes to that state.
 */

#include <linux/list.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/slab.h>

#include <drm/drm_panel.h>

#include "rgb-panel.h"

struct rgb_proxy {
	struct drm_panel base;
	struct list_head entry;
	struct device_node *controller;

	struct mutex lock;		/* protects the members below */
	struct rgb_panel *panel;	/* NULL while unbound; writers also hold rgb_proxies_lock */
	struct rgb_video video;
	enum rgb_level requested;
};

static LIST_HEAD(rgb_proxies);
static DEFINE_MUTEX(rgb_proxies_lock);

static struct rgb_proxy *to_rgb_proxy(struct drm_panel *base)
{
	return container_of(base, struct rgb_proxy, base);
}

static int rgb_proxy_switch_on(struct rgb_proxy *proxy, enum rgb_level level)
{
	int ret;

	guard(mutex)(&proxy->lock);

	ret = proxy->panel ? rgb_panel_switch_on(proxy->panel, level) : 0;
	if (!ret)
		proxy->requested = level;

	return ret;
}

static int rgb_proxy_switch_off(struct rgb_proxy *proxy, enum rgb_level level)
{
	guard(mutex)(&proxy->lock);

	proxy->requested = min(proxy->requested, level);
	if (proxy->panel)
		rgb_panel_switch_off(proxy->panel, level);

	return 0;
}

static int rgb_proxy_prepare(struct drm_panel *base)
{
	return rgb_proxy_switch_on(to_rgb_proxy(base), RGB_POWERED);
}

static int rgb_proxy_enable(struct drm_panel *base)
{
	return rgb_proxy_switch_on(to_rgb_proxy(base), RGB_SHOWING);
}

static int rgb_proxy_disable(struct drm_panel *base)
{
	return rgb_proxy_switch_off(to_rgb_proxy(base), RGB_POWERED);
}

static int rgb_proxy_unprepare(struct drm_panel *base)
{
	return rgb_proxy_switch_off(to_rgb_proxy(base), RGB_OFF);
}

static int rgb_proxy_get_modes(struct drm_panel *base, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct rgb_proxy *proxy = to_rgb_proxy(base);
	const struct rgb_video *video = &proxy->video;
	struct drm_display_mode *mode;

	guard(mutex)(&proxy->lock);

	if (drm_display_info_set_bus_formats(info, &video->bus_format, 1))
		return 0;

	info->bus_flags = video->bus_flags;
	info->bpc = video->bpc;
	info->width_mm = video->mode.width_mm;
	info->height_mm = video->mode.height_mm;
	rgb_controller_set_orientation(connector, video->orientation);

	mode = drm_mode_duplicate(connector->dev, &video->mode);
	if (!mode)
		return 0;

	if (rgb_controller_inverts_hsync(connector->dev, mode))
		mode->flags ^= DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_PHSYNC;

	drm_mode_probed_add(connector, mode);
	return 1;
}

static enum drm_panel_orientation rgb_proxy_get_orientation(struct drm_panel *base)
{
	struct rgb_proxy *proxy = to_rgb_proxy(base);

	guard(mutex)(&proxy->lock);

	return proxy->video.orientation;
}

static int rgb_proxy_get_timings(struct drm_panel *base, unsigned int num_timings,
				 struct display_timing *timings)
{
	struct rgb_proxy *proxy = to_rgb_proxy(base);

	guard(mutex)(&proxy->lock);

	if (timings && num_timings)
		*timings = proxy->video.ranges;

	return 1;
}

static const struct drm_panel_funcs rgb_proxy_funcs = {
	.prepare = rgb_proxy_prepare,
	.enable = rgb_proxy_enable,
	.disable = rgb_proxy_disable,
	.unprepare = rgb_proxy_unprepare,
	.get_modes = rgb_proxy_get_modes,
	.get_orientation = rgb_proxy_get_orientation,
	.get_timings = rgb_proxy_get_timings,
};

static void rgb_proxy_device_release(struct device *dev)
{
	of_node_put(dev->of_node);
	kfree(dev);
}

/* The proxy's device is never registered. It only has the panel's name and node, and resources. */
static struct rgb_proxy *rgb_proxy_create(struct device *panel_dev)
{
	struct rgb_proxy *proxy;
	struct device *dev;
	int ret;

	dev = kzalloc(sizeof(*dev), GFP_KERNEL);
	if (!dev)
		return ERR_PTR(-ENOMEM);

	device_initialize(dev);
	dev->release = rgb_proxy_device_release;
	device_set_node(dev, of_fwnode_handle(of_node_get(panel_dev->of_node)));

	ret = dev_set_name(dev, "%s", dev_name(panel_dev));
	if (ret) {
		put_device(dev);
		return ERR_PTR(ret);
	}

	proxy = devm_drm_panel_alloc(dev, struct rgb_proxy, base, &rgb_proxy_funcs,
				     DRM_MODE_CONNECTOR_DPI);
	if (IS_ERR(proxy)) {
		put_device(dev);
		return proxy;
	}

	mutex_init(&proxy->lock);
	list_add(&proxy->entry, &rgb_proxies);
	__module_get(THIS_MODULE);

	return proxy;
}

static void rgb_proxy_destroy(struct rgb_proxy *proxy)
{
	list_del(&proxy->entry);
	of_node_put(proxy->controller);
	put_device(proxy->base.dev);
	module_put(THIS_MODULE);
}

static struct rgb_proxy *rgb_proxy_find_or_create(struct device *panel_dev)
{
	struct rgb_proxy *proxy;

	list_for_each_entry(proxy, &rgb_proxies, entry)
		if (proxy->base.dev->of_node == panel_dev->of_node)
			return proxy;

	return rgb_proxy_create(panel_dev);
}

static void rgb_proxy_detach(void *data)
{
	struct rgb_proxy *proxy = data;

	guard(mutex)(&rgb_proxies_lock);

	drm_panel_remove(&proxy->base);

	/* The lock keeps the controller from stopping its clock in the middle of the sequence. */
	scoped_guard(mutex, &proxy->lock) {
		rgb_panel_stop(proxy->panel);
		proxy->panel = NULL;
	}

	if (!rgb_controller_may_be_bound(proxy->controller))
		rgb_proxy_destroy(proxy);
}

/* Makes the panel available to the display controller until the panel is unbound. */
int rgb_proxy_attach(struct rgb_panel *panel)
{
	struct rgb_proxy *proxy;

	mutex_lock(&rgb_proxies_lock);
	proxy = rgb_proxy_find_or_create(panel->dev);
	if (IS_ERR(proxy)) {
		mutex_unlock(&rgb_proxies_lock);
		return PTR_ERR(proxy);
	}

	of_node_put(proxy->controller);
	proxy->controller = rgb_controller_node(panel->dev);

	scoped_guard(mutex, &proxy->lock) {
		proxy->panel = panel;
		proxy->video = panel->video;

		/* A failure here is logged, and the next unblank tries again. */
		if (proxy->requested >= RGB_POWERED)
			rgb_panel_switch_on(panel, RGB_POWERED);
		if (proxy->requested == RGB_SHOWING)
			rgb_panel_switch_on(panel, RGB_SHOWING);
	}
	mutex_unlock(&rgb_proxies_lock);

	drm_panel_add(&proxy->base);

	return devm_add_action_or_reset(panel->dev, rgb_proxy_detach, proxy);
}

/* Frees the proxy of an unbound panel once its display controller has been unbound too. */
static int rgb_proxy_notify(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct rgb_proxy *proxy, *next;
	struct device *dev = data;

	if (event != BUS_NOTIFY_UNBOUND_DRIVER || !dev->of_node)
		return NOTIFY_DONE;

	guard(mutex)(&rgb_proxies_lock);

	list_for_each_entry_safe(proxy, next, &rgb_proxies, entry)
		if (!proxy->panel && proxy->controller == dev->of_node)
			rgb_proxy_destroy(proxy);

	return NOTIFY_OK;
}

static struct notifier_block rgb_proxy_notifier = {
	.notifier_call = rgb_proxy_notify,
};

int rgb_proxy_init(void)
{
	return bus_register_notifier(&platform_bus_type, &rgb_proxy_notifier);
}

void rgb_proxy_exit(void)
{
	bus_unregister_notifier(&platform_bus_type, &rgb_proxy_notifier);
}
