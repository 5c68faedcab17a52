// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display controller for any width, which can behave like those that QEMU lacks. By default it
 * is no kinder than mxsfb:
 *
 *   - It resets itself at each mode set, and its signals start with the CRTC.
 *   - It never asks for the panel's orientation, so on Linux 6.1 there is no such property.
 *   - It changes its pixel format only in a full mode set, and refuses a padded pitch.
 *
 * Each property "tft-sim,NAME" changes its behaviour:
 *
 *   late              the signals start in the encoder, as with vc4 and LTDC
 *   no-pm             it keeps running through suspend and shutdown, as PL111 does
 *   abrupt            its shutdown stops the signals without telling the panel, as RP1's does
 *   no-bridge         it has a connector of its own and calls the panel directly, as sun4i does
 *   no-driver         it does not bind, as if its driver were not loaded yet
 *   asks-orientation  it asks for the orientation, as users of drm_bridge_connector do
 *   upside-down       with no-bridge: as if video= gave panel_orientation=upside_down
 *   tilcdc            it has that driver's name
 *   inverts           its mode fix-up inverts HSYNC, as in newer versions of tilcdc
 *
 * On a Raspberry Pi it replaces vc4's DPI block, and sets that block's real clock.
 */

#include <linux/clk.h>

#include <drm/clients/drm_client_setup.h>
#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_crtc_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>
#include <drm/drm_probe_helper.h>
#include <video/display_timing.h>

#include "sim.h"

struct sim_host {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector *connector;
	struct drm_connector own_connector;
	struct drm_panel *panel;	/* set only if there is no bridge */
	struct display_timing timing;
	struct sim_unit *unit;
	struct clk *clock;
	u32 format;			/* as of the last mode set */
	bool late;
	bool no_pm;
};

static bool sim_host_has(struct device *dev, const char *habit)
{
	return of_property_read_bool(dev->of_node, habit);
}

static struct sim_host *to_sim_host(struct drm_device *drm)
{
	return container_of(drm, struct sim_host, drm);
}

static void sim_host_signals(struct drm_device *drm, bool in_encoder, bool on)
{
	struct sim_host *host = to_sim_host(drm);

	guard(sim)();

	if (host->late == in_encoder)
		sim_net_drive(host->unit, RGB_HOST, on);
}

static int sim_host_plane_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);

	return drm_atomic_helper_check_plane_state(new, new->crtc ?
						   drm_atomic_get_new_crtc_state(state, new->crtc) :
						   NULL, DRM_PLANE_NO_SCALING, DRM_PLANE_NO_SCALING,
						   false, false);
}

static u32 sim_host_widen(u16 pixel)
{
	u32 rgb = (pixel & 0xf800) << 8 | (pixel & 0x07e0) << 5 | (pixel & 0x001f) << 3;

	/* The low bits of each colour repeat its high bits. */
	return rgb | (rgb & 0xe000e0) >> 5 | (rgb & 0x00c000) >> 6;
}

/* The hardware gets only an address. It knows neither the buffer's pitch nor its format. */
static void sim_host_plane_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct sim_host *host = to_sim_host(plane->dev);
	u32 *frame = sim_rgb_frame(host->unit, new->crtc_w, new->crtc_h);
	size_t i, start, room, pixels = new->crtc_w * new->crtc_h;
	const void *memory;

	if (!frame || !new->visible)
		return;

	start = (new->src_y >> 16) * new->fb->pitches[0] +
		(new->src_x >> 16) * new->fb->format->cpp[0];
	memory = to_drm_shadow_plane_state(new)->data[0].vaddr + start;
	room = new->fb->height * new->fb->pitches[0] - start;

	if (host->format == DRM_FORMAT_XRGB8888) {
		memcpy_and_pad(frame, pixels * sizeof(u32), memory, room, 0);
		return;
	}

	for (i = 0; i < pixels; i++)
		frame[i] = sim_host_widen(((const u16 *)memory)[i]);
}

static const struct drm_plane_helper_funcs sim_host_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = sim_host_plane_check,
	.atomic_update = sim_host_plane_update,
};

static const struct drm_plane_funcs sim_host_plane_funcs = {
	.destroy = drm_plane_cleanup,
	.disable_plane = drm_atomic_helper_disable_plane,
	.update_plane = drm_atomic_helper_update_plane,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

static void sim_host_crtc_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct sim_host *host = to_sim_host(crtc->dev);

	scoped_guard(sim)
		sim_net_drive(host->unit, RGB_HOST, false);

	host->format = crtc->primary->state->fb->format->format;
	sim_host_signals(crtc->dev, false, true);
}

static void sim_host_crtc_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	sim_host_signals(crtc->dev, false, false);
}

static bool sim_host_mode_fixup(struct drm_crtc *crtc, const struct drm_display_mode *mode,
				struct drm_display_mode *adjusted)
{
	if (sim_host_has(crtc->dev->dev, "tft-sim,inverts"))
		adjusted->flags = mode->flags ^ (DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_PHSYNC);

	return true;
}

static int sim_host_crtc_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	return drm_crtc_helper_atomic_check(crtc, state) ?:
	       drm_atomic_add_affected_planes(state, crtc);
}

static const struct drm_crtc_helper_funcs sim_host_crtc_helper_funcs = {
	.mode_fixup = sim_host_mode_fixup,
	.atomic_check = sim_host_crtc_check,
	.atomic_enable = sim_host_crtc_enable,
	.atomic_disable = sim_host_crtc_disable,
};

static const struct drm_crtc_funcs sim_host_crtc_funcs = {
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.destroy = drm_crtc_cleanup,
	.page_flip = drm_atomic_helper_page_flip,
	.reset = drm_atomic_helper_crtc_reset,
	.set_config = drm_atomic_helper_set_config,
};

static void sim_host_encoder_enable(struct drm_encoder *encoder)
{
	struct sim_host *host = to_sim_host(encoder->dev);
	struct drm_panel *panel = host->panel;

	WARN_ON(clk_set_rate(host->clock, host->crtc.state->mode.clock * 1000));
	WARN_ON(clk_prepare_enable(host->clock));

	if (panel)
		drm_panel_prepare(panel);
	sim_host_signals(encoder->dev, true, true);
	if (panel)
		drm_panel_enable(panel);
}

static void sim_host_encoder_disable(struct drm_encoder *encoder)
{
	struct drm_panel *panel = to_sim_host(encoder->dev)->panel;

	if (panel)
		drm_panel_disable(panel);
	sim_host_signals(encoder->dev, true, false);
	if (panel)
		drm_panel_unprepare(panel);

	clk_disable_unprepare(to_sim_host(encoder->dev)->clock);
}

static const struct drm_encoder_helper_funcs sim_host_encoder_helper_funcs = {
	.enable = sim_host_encoder_enable,
	.disable = sim_host_encoder_disable,
};

static const struct drm_encoder_funcs sim_host_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int sim_host_get_modes(struct drm_connector *connector)
{
	return drm_panel_get_modes(to_sim_host(connector->dev)->panel, connector);
}

static const struct drm_connector_helper_funcs sim_host_connector_helper_funcs = {
	.get_modes = sim_host_get_modes,
};

static const struct drm_connector_funcs sim_host_connector_funcs = {
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.reset = drm_atomic_helper_connector_reset,
};

static const struct drm_mode_config_helper_funcs sim_host_mode_config_helper_funcs = {
	.atomic_commit_tail = drm_atomic_helper_commit_tail_rpm,
};

static bool sim_host_pitch_is_padded(const struct drm_mode_fb_cmd2 *cmd)
{
	return cmd->pitches[0] != cmd->width * drm_format_info(cmd->pixel_format)->cpp[0];
}

#ifdef COMPAT_FB_CREATE_TAKES_INFO
static struct drm_framebuffer *sim_host_fb_create(struct drm_device *drm, struct drm_file *file,
						  const struct drm_format_info *info,
						  const struct drm_mode_fb_cmd2 *cmd)
{
	return sim_host_pitch_is_padded(cmd) ? ERR_PTR(-EINVAL) :
	       drm_gem_fb_create_with_dirty(drm, file, info, cmd);
}
#else
static struct drm_framebuffer *sim_host_fb_create(struct drm_device *drm, struct drm_file *file,
						  const struct drm_mode_fb_cmd2 *cmd)
{
	return sim_host_pitch_is_padded(cmd) ? ERR_PTR(-EINVAL) :
	       drm_gem_fb_create_with_dirty(drm, file, cmd);
}
#endif

static const struct drm_mode_config_funcs sim_host_mode_config_funcs = {
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
	.fb_create = sim_host_fb_create,
};

/* Shows what the panel has told this controller, which user space cannot otherwise see. */
static ssize_t bus_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct sim_host *host = dev_get_drvdata(dev);
	const struct drm_display_info *info = &host->connector->display_info;
	const struct display_timing *timing = &host->timing;

	return sysfs_emit(buf, "formats: %u\nformat: %u\nbpc: %u\nde_high: %d\nde_low: %d\n"
			  "samples_rising: %d\nsamples_falling: %d\n"
			  "syncs_sampled_rising: %d\nsyncs_sampled_falling: %d\norientation: %d\n"
			  "clock_min: %u\nclock_max: %u\nvsync_max: %u\nhsync_high: %d\n",
			  info->num_bus_formats, info->num_bus_formats ? info->bus_formats[0] : 0,
			  info->bpc, !!(info->bus_flags & DRM_BUS_FLAG_DE_HIGH),
			  !!(info->bus_flags & DRM_BUS_FLAG_DE_LOW),
			  !!(info->bus_flags & DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE),
			  !!(info->bus_flags & DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE),
			  !!(info->bus_flags & DRM_BUS_FLAG_SYNC_DRIVE_NEGEDGE),
			  !!(info->bus_flags & DRM_BUS_FLAG_SYNC_DRIVE_POSEDGE),
			  info->panel_orientation,
			  timing->pixelclock.min, timing->pixelclock.max, timing->vsync_len.max,
			  !!(host->crtc.state->adjusted_mode.flags & DRM_MODE_FLAG_PHSYNC));
}
static DEVICE_ATTR_RO(bus);

static struct attribute *sim_host_attrs[] = { &dev_attr_bus.attr, NULL };
ATTRIBUTE_GROUPS(sim_host);

DEFINE_DRM_GEM_FOPS(sim_host_fops);

#define SIM_HOST_DRM_DRIVER(driver_name) { \
	.name = driver_name, \
	.desc = "Simulated display controller", \
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET, \
	.fops = &sim_host_fops, \
	DRM_FBDEV_SHMEM_DRIVER_OPS, \
	DRM_GEM_SHMEM_DRIVER_OPS, \
}

static const struct drm_driver sim_host_drm_drivers[] = {
	SIM_HOST_DRM_DRIVER("tft-sim"), SIM_HOST_DRM_DRIVER("tilcdc"),
};

static struct drm_bridge *sim_host_add_bridge(struct drm_device *drm, struct drm_panel *panel)
{
#ifdef devm_drm_bridge_alloc
	return devm_drm_panel_bridge_add(drm->dev, panel);
#else
	/* The encoder keeps no reference, so the bridge has to be released after it. */
	return drmm_panel_bridge_add(drm, panel);
#endif
}

static int sim_host_attach_bridge(struct sim_host *host, struct drm_bridge *bridge)
{
	int ret = drm_bridge_attach(&host->encoder, bridge, NULL, 0);

	if (ret)
		return ret;

	host->connector = drm_panel_bridge_connector(bridge);
	if (sim_host_has(host->drm.dev, "tft-sim,asks-orientation"))
		drm_panel_bridge_set_orientation(host->connector, bridge);

	return 0;
}

static int sim_host_attach_panel(struct sim_host *host, struct drm_panel *panel)
{
	int ret = drmm_connector_init(&host->drm, &host->own_connector, &sim_host_connector_funcs,
				      DRM_MODE_CONNECTOR_DPI, NULL);

	if (ret)
		return ret;

	host->panel = panel;
	host->connector = &host->own_connector;
	drm_connector_helper_add(host->connector, &sim_host_connector_helper_funcs);
	if (sim_host_has(host->drm.dev, "tft-sim,upside-down"))
		drm_connector_set_panel_orientation(host->connector,
						    DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP);

	return drm_connector_attach_encoder(host->connector, &host->encoder);
}

static int sim_host_modeset_init(struct sim_host *host, struct drm_panel *panel)
{
	static const u32 formats[] = { DRM_FORMAT_RGB565, DRM_FORMAT_XRGB8888 };
	struct drm_device *drm = &host->drm;
	struct drm_bridge *bridge = NULL;
	int ret;

	if (!sim_host_has(drm->dev, "tft-sim,no-bridge"))
		bridge = sim_host_add_bridge(drm, panel);
	if (IS_ERR(bridge))
		return PTR_ERR(bridge);

	ret = drmm_mode_config_init(drm) ?:
	      drm_universal_plane_init(drm, &host->plane, 0, &sim_host_plane_funcs, formats,
				       ARRAY_SIZE(formats), NULL, DRM_PLANE_TYPE_PRIMARY, NULL) ?:
	      drm_crtc_init_with_planes(drm, &host->crtc, &host->plane, NULL, &sim_host_crtc_funcs,
					NULL) ?:
	      drm_encoder_init(drm, &host->encoder, &sim_host_encoder_funcs, DRM_MODE_ENCODER_DPI,
			       NULL) ?:
	      (bridge ? sim_host_attach_bridge(host, bridge) : sim_host_attach_panel(host, panel));
	if (ret)
		return ret;

	drm->mode_config.funcs = &sim_host_mode_config_funcs;
	drm->mode_config.helper_private = &sim_host_mode_config_helper_funcs;
	drm->mode_config.max_width = U16_MAX;
	drm->mode_config.max_height = U16_MAX;
	host->encoder.possible_crtcs = 1;
	drm_plane_enable_fb_damage_clips(&host->plane);
	drm_plane_helper_add(&host->plane, &sim_host_plane_helper_funcs);
	drm_crtc_helper_add(&host->crtc, &sim_host_crtc_helper_funcs);
	drm_encoder_helper_add(&host->encoder, &sim_host_encoder_helper_funcs);
	drm_mode_config_reset(drm);

	return 0;
}

static void sim_host_unplug(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

static int sim_host_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	bool is_vc4 = of_device_is_compatible(dev->of_node, "brcm,bcm2835-dpi");
	struct drm_panel *panel;
	struct sim_host *host;
	int ret;

	if (sim_host_has(dev, "tft-sim,no-driver"))
		return -ENODEV;

	host = devm_drm_dev_alloc(dev, &sim_host_drm_drivers[sim_host_has(dev, "tft-sim,tilcdc")],
				  struct sim_host, drm);
	if (IS_ERR(host))
		return PTR_ERR(host);

	host->clock = devm_clk_get_optional(dev, "pixel");
	if (IS_ERR(host->clock))
		return PTR_ERR(host->clock);

	ret = drm_of_find_panel_or_bridge(dev->of_node, 0, 0, &panel, NULL);
	if (ret)
		return dev_err_probe(dev, ret, "no panel\n");

	if (panel->funcs->get_timings)
		panel->funcs->get_timings(panel, 1, &host->timing);

	host->unit = sim_unit_of(dev->of_node);
	host->late = is_vc4 || sim_host_has(dev, "tft-sim,late");
	host->no_pm = sim_host_has(dev, "tft-sim,no-pm");
	platform_set_drvdata(pdev, host);

	ret = sim_host_modeset_init(host, panel);
#ifndef COMPAT_PANEL_LOOKUP_TAKES_NO_REFERENCE
	drm_panel_put(panel);
#endif
	ret = ret ?: drm_dev_register(&host->drm, 0) ?:
	      devm_add_action_or_reset(dev, sim_host_unplug, &host->drm);
	if (ret)
		return ret;

	if (is_vc4 || sim_host_has(dev, "tft-sim,console"))
		drm_client_setup_with_fourcc(&host->drm, DRM_FORMAT_XRGB8888);

	return 0;
}

static int sim_host_suspend(struct device *dev)
{
	struct sim_host *host = dev_get_drvdata(dev);

	return host->no_pm ? 0 : drm_mode_config_helper_suspend(&host->drm);
}

static int sim_host_resume(struct device *dev)
{
	struct sim_host *host = dev_get_drvdata(dev);

	return host->no_pm ? 0 : drm_mode_config_helper_resume(&host->drm);
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_host_pm_ops, sim_host_suspend, sim_host_resume);

static void sim_host_shutdown(struct platform_device *pdev)
{
	struct sim_host *host = platform_get_drvdata(pdev);

	if (sim_host_has(&pdev->dev, "tft-sim,abrupt"))
		sim_host_signals(&host->drm, host->late, false);
	else if (!host->no_pm)
		drm_atomic_helper_shutdown(&host->drm);
}

static const struct of_device_id sim_host_of_match[] = {
	{ .compatible = "tft-sim,host" },
	{ }
};

struct platform_driver sim_host_driver = {
	.driver = {
		.name = "tft-sim-host",
		.of_match_table = sim_host_of_match,
		.dev_groups = sim_host_groups,
		.pm = pm_sleep_ptr(&sim_host_pm_ops),
	},
	.probe = sim_host_probe,
	.shutdown = sim_host_shutdown,
};

static const struct of_device_id sim_dpi_of_match[] = {
	{ .compatible = "brcm,bcm2835-dpi" },
	{ }
};

/* panel-doctor finds the pixel clock by the driver's name. */
struct platform_driver sim_dpi_driver = {
	.driver = { .name = "vc4_dpi", .of_match_table = sim_dpi_of_match },
	.probe = sim_host_probe,
	.shutdown = sim_host_shutdown,
};
