// SPDX-License-Identifier: GPL-2.0-only
/*
 * A device link has the display controller suspend, shut down and unbind before the panel does:
 * its signals stop first, and it keeps no stale panel.
 */

#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>

#include "rgb-panel.h"

void rgb_panel_link_host(struct rgb_panel *panel, struct device *host)
{
	struct device *dev = panel->base.dev;

	if (!device_link_add(host, dev, DL_FLAG_AUTOPROBE_CONSUMER))
		dev_warn_once(dev, "cannot order power management with %s\n", dev_name(host));
}

static bool rgb_is_bound(struct device *dev)
{
	return READ_ONCE(dev->links.status) == DL_DEV_DRIVER_BOUND;
}

/* Either may bind last, and a link that is added before both are bound would not unbind one. */
static int rgb_panel_bus_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct rgb_panel *panel = container_of(notifier, struct rgb_panel, bus_notifier);
	struct platform_device *host;
	struct device *dev = data;

	if (event != BUS_NOTIFY_BOUND_DRIVER ||
	    (dev != panel->base.dev && dev->of_node != panel->host_node))
		return NOTIFY_DONE;

	host = of_find_device_by_node(panel->host_node);
	if (host && rgb_is_bound(&host->dev) && rgb_is_bound(panel->base.dev))
		rgb_panel_link_host(panel, &host->dev);
	platform_device_put(host);

	return NOTIFY_OK;
}

static void rgb_panel_unwatch_host(void *data)
{
	struct rgb_panel *panel = data;

	bus_unregister_notifier(&platform_bus_type, &panel->bus_notifier);
	of_node_put(panel->host_node);
}

/* Without a console, a host takes hold of the panel long before it first calls it. */
int rgb_panel_watch_host(struct rgb_panel *panel)
{
	struct device *dev = panel->base.dev;
	struct device_node *endpoint __free(device_node) =
		of_graph_get_next_endpoint(dev->of_node, NULL);
	int ret;

	panel->host_node = of_graph_get_remote_port_parent(endpoint);
	if (!panel->host_node)
		return 0;

	panel->bus_notifier.notifier_call = rgb_panel_bus_event;
	ret = bus_register_notifier(&platform_bus_type, &panel->bus_notifier);
	if (ret) {
		of_node_put(panel->host_node);
		return ret;
	}

	return devm_add_action_or_reset(dev, rgb_panel_unwatch_host, panel);
}
