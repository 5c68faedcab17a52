// SPDX-License-Identifier: GPL-2.0-only
/* How the panel finds its display controller, and the quirks of particular controllers. */

#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>

#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_drv.h>
#include <drm/drm_modeset_helper_vtables.h>

#include "rgb-panel.h"

/* Returns the node with a reference, or NULL if the panel's port leads nowhere. */
struct device_node *rgb_controller_node(struct device *dev)
{
	struct device_node *endpoint __free(device_node) =
		of_graph_get_next_endpoint(dev->of_node, NULL);

	return of_graph_get_remote_port_parent(endpoint);
}

/* If the controller is unknown or is not a platform device, assume that it has a driver. */
bool rgb_controller_may_be_bound(struct device_node *node)
{
	struct platform_device *controller;
	bool bound;

	if (!node)
		return true;

	controller = of_find_device_by_node(node);
	if (!controller)
		return of_node_check_flag(node, OF_POPULATED);

	bound = READ_ONCE(controller->dev.driver);
	platform_device_put(controller);

	return bound;
}

static void rgb_controller_unlink(void *data)
{
	struct rgb_panel *panel = data;

	device_link_remove(panel->controller, panel->dev);
	put_device(panel->controller);
}

/*
 * Make the controller suspend and shut down before the panel, so that the logic supply can go off
 * after the signals have stopped. Without the link, the panel leaves that supply on.
 *
 * The link must be stateless. A managed link would unbind the controller together with the panel,
 * and vc4, RP1 and mxsfb can crash when they are unbound.
 */
int rgb_controller_link(struct rgb_panel *panel)
{
	struct device_node *node __free(device_node) = rgb_controller_node(panel->dev);
	struct platform_device *controller = node ? of_find_device_by_node(node) : NULL;

	if (!controller)
		return 0;

	if (!device_link_add(&controller->dev, panel->dev, DL_FLAG_STATELESS)) {
		dev_warn(panel->dev, "cannot order power management with %s\n",
			 dev_name(&controller->dev));
		platform_device_put(controller);
		return 0;
	}

	panel->controller = &controller->dev;

	return devm_add_action_or_reset(panel->dev, rgb_controller_unlink, panel);
}

/*
 * Some controllers never call get_orientation(): those with a connector of their own, such as
 * sun4i, and on Linux 6.1 those that let the panel bridge create it, such as mxsfb. A registered
 * connector cannot gain the property any more, but the console still follows the field.
 */
void rgb_controller_set_orientation(struct drm_connector *connector,
				    enum drm_panel_orientation orientation)
{
	struct drm_display_info *info = &connector->display_info;

	/* The controller has asked already, or video= on the kernel command line has set it. */
	if (info->panel_orientation != DRM_MODE_PANEL_ORIENTATION_UNKNOWN)
		return;

	if (connector->dev->registered)
		info->panel_orientation = orientation;
	else
		drm_connector_set_panel_orientation(connector, orientation);
}

/*
 * Newer versions of tilcdc invert HSYNC for every mode, and older ones only for an HDMI
 * transmitter. No header tells them apart, so try the mode fix-up on a copy of the mode. Do this
 * only for tilcdc, because the fix-ups of other controllers have side effects.
 */
bool rgb_controller_inverts_hsync(struct drm_device *drm, const struct drm_display_mode *mode)
{
	struct drm_display_mode adjusted;
	struct drm_crtc *crtc;

	if (strcmp(drm->driver->name, "tilcdc"))
		return false;

	drm_mode_init(&adjusted, mode);
	drm_for_each_crtc(crtc, drm)
		if (crtc->helper_private->mode_fixup)
			crtc->helper_private->mode_fixup(crtc, mode, &adjusted);

	return (adjusted.flags ^ mode->flags) & DRM_MODE_FLAG_NHSYNC;
}
