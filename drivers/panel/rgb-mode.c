// SPDX-License-Identifier: GPL-2.0-only
/* What the host is told: mode, bus and orientation, from the module and the device tree. */

#include <linux/math64.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>

#include <drm/drm_of.h>
#include <video/of_display_timing.h>
#include <video/videomode.h>

#include "common/property.h"
#include "rgb-panel.h"

#define RGB_EDGE_FLAGS	(DISPLAY_FLAGS_PIXDATA_POSEDGE | DISPLAY_FLAGS_PIXDATA_NEGEDGE)
#define RGB_SCAN_FLAGS \
	(DISPLAY_FLAGS_INTERLACED | DISPLAY_FLAGS_DOUBLESCAN | DISPLAY_FLAGS_DOUBLECLK)

/* One pixel a clock; which of these is right depends on the board's wiring. */
static const u32 rgb_bus_formats[] = {
	MEDIA_BUS_FMT_RGB565_1X16,
	MEDIA_BUS_FMT_RGB565_1X24_CPADHI,
	MEDIA_BUS_FMT_RGB666_1X18,
	MEDIA_BUS_FMT_BGR666_1X18,
	MEDIA_BUS_FMT_RGB666_1X24_CPADHI,
	MEDIA_BUS_FMT_BGR666_1X24_CPADHI,
	MEDIA_BUS_FMT_RGB888_1X24,
	MEDIA_BUS_FMT_BGR888_1X24,
	MEDIA_BUS_FMT_RBG888_1X24,
	MEDIA_BUS_FMT_GBR888_1X24,
};

static int rgb_check(struct rgb_panel *panel, const char *field, u32 value, u32 min, u32 max)
{
	if (!max || (value >= min && value <= max))
		return 0;

	return dev_err_probe(panel->base.dev, -EINVAL, "panel-timing: %s is %u, allowed %u to %u\n",
			     field, value, min, max);
}

static int rgb_check_field(struct rgb_panel *panel, const char *field, u32 value,
			   const struct timing_entry *allowed)
{
	return rgb_check(panel, field, value, allowed->min, allowed->max);
}

static int rgb_check_fields(struct rgb_panel *panel, const struct videomode *vm)
{
	const struct display_timing *allowed = panel->module->timing;

	return rgb_check_field(panel, "hactive", vm->hactive, &allowed->hactive) ?:
	       rgb_check_field(panel, "vactive", vm->vactive, &allowed->vactive) ?:
	       rgb_check_field(panel, "clock-frequency", vm->pixelclock, &allowed->pixelclock) ?:
	       rgb_check_field(panel, "hfront-porch", vm->hfront_porch, &allowed->hfront_porch) ?:
	       rgb_check_field(panel, "hsync-len", vm->hsync_len, &allowed->hsync_len) ?:
	       rgb_check_field(panel, "hback-porch", vm->hback_porch, &allowed->hback_porch) ?:
	       rgb_check_field(panel, "vfront-porch", vm->vfront_porch, &allowed->vfront_porch) ?:
	       rgb_check_field(panel, "vsync-len", vm->vsync_len, &allowed->vsync_len) ?:
	       rgb_check_field(panel, "vback-porch", vm->vback_porch, &allowed->vback_porch);
}

static int rgb_check_sum(struct rgb_panel *panel, const char *sum, u32 value,
			 const struct rgb_range *allowed)
{
	return rgb_check(panel, sum, value, allowed->min, allowed->max);
}

/* The fields are in range by now, so nothing here overflows or divides by zero. */
static int rgb_check_sums(struct rgb_panel *panel, const struct videomode *vm)
{
	const struct rgb_limits *allowed = panel->module->limits;
	u32 hstart = vm->hsync_len + vm->hback_porch;
	u32 vstart = vm->vsync_len + vm->vback_porch;
	u32 htotal = hstart + vm->hactive + vm->hfront_porch;
	u32 vtotal = vstart + vm->vactive + vm->vfront_porch;
	u32 line_ns = div_u64(mul_u32_u32(htotal, NSEC_PER_SEC), vm->pixelclock);
	u32 frame_hz = vm->pixelclock / (htotal * vtotal);

	return rgb_check_sum(panel, "hsync-len + hback-porch", hstart, &allowed->hstart) ?:
	       rgb_check_sum(panel, "vsync-len + vback-porch", vstart, &allowed->vstart) ?:
	       rgb_check_sum(panel, "line length in clocks", htotal, &allowed->htotal) ?:
	       rgb_check_sum(panel, "frame length in lines", vtotal, &allowed->vtotal) ?:
	       rgb_check_sum(panel, "line period in ns", line_ns, &allowed->line_ns) ?:
	       rgb_check_sum(panel, "frame rate in Hz", frame_hz, &allowed->frame_hz);
}

/* A polarity that panel-timing leaves out is the module's: vc4 drops a sync without one. */
static int rgb_merge_polarity(struct rgb_panel *panel, struct videomode *vm, const char *field,
			      u32 low, u32 high)
{
	u32 own = panel->module->timing->flags & (low | high);

	if (!(vm->flags & (low | high)))
		vm->flags |= own;

	if (panel->module->any_polarity || (vm->flags & own))
		return 0;

	return dev_err_probe(panel->base.dev, -EINVAL, "panel-timing: %s is %d, allowed only %d\n",
			     field, own != high, own == high);
}

static int rgb_merge_flags(struct rgb_panel *panel, struct videomode *vm)
{
	if (vm->flags & RGB_SCAN_FLAGS)
		return dev_err_probe(panel->base.dev, -EINVAL,
				     "panel-timing: interlaced, doublescan and doubleclk are not allowed\n");

	if (!(vm->flags & RGB_EDGE_FLAGS))
		vm->flags |= panel->module->timing->flags & RGB_EDGE_FLAGS;

	return rgb_merge_polarity(panel, vm, "hsync-active",
				  DISPLAY_FLAGS_HSYNC_LOW, DISPLAY_FLAGS_HSYNC_HIGH) ?:
	       rgb_merge_polarity(panel, vm, "vsync-active",
				  DISPLAY_FLAGS_VSYNC_LOW, DISPLAY_FLAGS_VSYNC_HIGH) ?:
	       rgb_merge_polarity(panel, vm, "de-active",
				  DISPLAY_FLAGS_DE_LOW, DISPLAY_FLAGS_DE_HIGH);
}

static int rgb_read_timing(struct rgb_panel *panel, struct display_timing *timing)
{
	static const char * const required[] = {
		"clock-frequency", "hactive", "hfront-porch", "hsync-len", "hback-porch",
		"vactive", "vfront-porch", "vsync-len", "vback-porch",
	};
	struct device *dev = panel->base.dev;
	struct device_node *node __free(device_node) =
		of_get_child_by_name(dev->of_node, "panel-timing");
	unsigned int i;

	if (!node) {
		*timing = *panel->module->timing;
		return 0;
	}

	/* The kernel's parser would not tell us which field it failed on. */
	for (i = 0; i < ARRAY_SIZE(required); i++) {
		int size = of_property_count_u8_elems(node, required[i]);

		if (size != sizeof(u32) && size != 3 * sizeof(u32))
			return dev_err_probe(dev, -EINVAL,
					     "panel-timing: %s must have 1 or 3 cells\n",
					     required[i]);
	}

	return of_get_display_timing(dev->of_node, "panel-timing", timing);
}

static int rgb_parse_timing(struct rgb_panel *panel, struct videomode *vm)
{
	struct display_timing timing;
	int ret;

	ret = rgb_read_timing(panel, &timing);
	if (ret)
		return ret;

	videomode_from_timing(&timing, vm);

	return rgb_check_fields(panel, vm) ?: rgb_check_sums(panel, vm) ?:
	       rgb_merge_flags(panel, vm);
}

static int rgb_parse_bus_flags(struct rgb_panel *panel, const struct videomode *vm)
{
	struct device *dev = panel->base.dev;
	u32 samples_rising = !!(vm->flags & DISPLAY_FLAGS_PIXDATA_NEGEDGE);
	struct fwnode_handle *endpoint;
	int ret;

	endpoint = fwnode_graph_get_next_endpoint(dev_fwnode(dev), NULL);
	if (!endpoint)
		return dev_err_probe(dev, -EINVAL, "port has no endpoint\n");

	ret = tft_read_node_u32(dev, endpoint, "pclk-sample", 0, 1, &samples_rising);
	fwnode_handle_put(endpoint);
	if (ret < 0)
		return ret;

	if (samples_rising)
		panel->bus_flags = DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE |
				   DRM_BUS_FLAG_SYNC_SAMPLE_POSEDGE;
	else
		panel->bus_flags = DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE |
				   DRM_BUS_FLAG_SYNC_SAMPLE_NEGEDGE;

	panel->bus_flags |= vm->flags & DISPLAY_FLAGS_DE_HIGH ? DRM_BUS_FLAG_DE_HIGH :
								DRM_BUS_FLAG_DE_LOW;
	return 0;
}

static int rgb_parse_bus_format(struct rgb_panel *panel)
{
	struct device *dev = panel->base.dev;
	unsigned int i;
	int ret;

	panel->bus_format = panel->module->bus_format;
	ret = tft_read_cells(dev, dev_fwnode(dev), "bus-format", &panel->bus_format, 1);
	if (ret < 0)
		return ret;

	for (i = 0; i < ARRAY_SIZE(rgb_bus_formats); i++)
		if (rgb_bus_formats[i] == panel->bus_format)
			return 0;

	return dev_err_probe(dev, -EINVAL, "bus-format is %#x, not a known parallel RGB format\n",
			     panel->bus_format);
}

static int rgb_parse_orientation(struct rgb_panel *panel)
{
	struct device *dev = panel->base.dev;
	u32 rotation = 0;
	int ret;

	panel->mirror_x = device_property_present(dev, "flip-horizontal");
	if (panel->mirror_x && !panel->hflip)
		return dev_err_probe(dev, -EINVAL, "flip-horizontal needs hflip-gpios\n");

	panel->mirror_y = device_property_present(dev, "flip-vertical");
	if (panel->mirror_y && !panel->vflip)
		return dev_err_probe(dev, -EINVAL, "flip-vertical needs vflip-gpios\n");

	if (panel->module->flips_together && panel->mirror_x != panel->mirror_y)
		return dev_err_probe(dev, -EINVAL,
				     "this module takes flip-horizontal and flip-vertical only together\n");

	ret = tft_read_rotation(dev, &rotation);
	if (ret < 0)
		return ret;

	if (rotation != 180 || !panel->hflip || !panel->vflip)
		return drm_of_get_panel_orientation(dev->of_node, &panel->orientation);

	/* The pins turn the picture, so clients must not turn it again. */
	panel->mirror_x = !panel->mirror_x;
	panel->mirror_y = !panel->mirror_y;
	panel->orientation = DRM_MODE_PANEL_ORIENTATION_NORMAL;
	return 0;
}

int rgb_panel_parse_mode(struct rgb_panel *panel)
{
	struct videomode vm;
	int ret;

	ret = rgb_parse_timing(panel, &vm);
	if (ret)
		return ret;

	drm_display_mode_from_videomode(&vm, &panel->mode);
	panel->mode.type = DRM_MODE_TYPE_DRIVER | DRM_MODE_TYPE_PREFERRED;
	panel->mode.width_mm = panel->module->width_mm;
	panel->mode.height_mm = panel->module->height_mm;

	return rgb_parse_bus_flags(panel, &vm) ?: rgb_parse_bus_format(panel) ?:
	       rgb_parse_orientation(panel);
}
