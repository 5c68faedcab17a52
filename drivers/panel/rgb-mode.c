// SPDX-License-Identifier: GPL-2.0-only
/* Works out the mode, bus format and orientation from the module and the device tree. */

#include <linux/media-bus-format.h>
#include <linux/of.h>

#include <drm/drm_of.h>

#include "common/property.h"
#include "rgb-panel.h"

/* The right format depends on the board's wiring. The known modules are all parallel RGB. */
static const struct rgb_bus_format {
	u32 code;
	u8 bpc;
	bool generic_only;
} rgb_bus_formats[] = {
	{ MEDIA_BUS_FMT_RGB565_1X16, 6 },
	{ MEDIA_BUS_FMT_RGB565_1X24_CPADHI, 6 },
	{ MEDIA_BUS_FMT_RGB666_1X18, 6 },
	{ MEDIA_BUS_FMT_BGR666_1X18, 6 },
	{ MEDIA_BUS_FMT_RGB666_1X24_CPADHI, 6 },
	{ MEDIA_BUS_FMT_BGR666_1X24_CPADHI, 6 },
	{ MEDIA_BUS_FMT_RGB888_1X24, 8 },
	{ MEDIA_BUS_FMT_BGR888_1X24, 8 },
	{ MEDIA_BUS_FMT_RBG888_1X24, 8 },
	{ MEDIA_BUS_FMT_GBR888_1X24, 8 },

	/* Serial RGB, which takes two or three clocks for each pixel */
	{ MEDIA_BUS_FMT_RGB565_2X8_BE, 6, true },
	{ MEDIA_BUS_FMT_RGB565_2X8_LE, 6, true },
	{ MEDIA_BUS_FMT_BGR565_2X8_BE, 6, true },
	{ MEDIA_BUS_FMT_BGR565_2X8_LE, 6, true },
	{ MEDIA_BUS_FMT_RGB888_2X12_BE, 8, true },
	{ MEDIA_BUS_FMT_RGB888_2X12_LE, 8, true },
	{ MEDIA_BUS_FMT_RGB888_3X8, 8, true },
	{ MEDIA_BUS_FMT_BGR888_3X8, 8, true },
	{ MEDIA_BUS_FMT_RGB888_3X8_DELTA, 8, true },

	/* Greyscale */
	{ MEDIA_BUS_FMT_Y8_1X8, 8, true },
};

static int rgb_parse_size(struct rgb_panel *panel)
{
	u32 height = panel->module->height_mm;
	u32 width = panel->module->width_mm;
	struct device *dev = panel->dev;
	int ret;

	ret = tft_read_u32(dev, "width-mm", 0, U16_MAX, &width);
	if (ret < 0)
		return ret;

	ret = tft_read_u32(dev, "height-mm", 0, U16_MAX, &height);
	if (ret < 0)
		return ret;

	panel->video.mode.width_mm = width;
	panel->video.mode.height_mm = height;
	return 0;
}

/* The endpoint's pclk-sample takes precedence over pixelclk-active in panel-timing. */
static int rgb_parse_clock_edges(struct rgb_panel *panel, struct videomode *vm)
{
	u32 samples_rising = !!(vm->flags & DISPLAY_FLAGS_PIXDATA_NEGEDGE);
	struct device *dev = panel->dev;
	struct fwnode_handle *endpoint;
	int ret;

	endpoint = fwnode_graph_get_next_endpoint(dev_fwnode(dev), NULL);
	if (!endpoint && !rgb_panel_is_generic(panel))
		return dev_err_probe(dev, -EINVAL, "port has no endpoint\n");

	ret = tft_read_node_u32(dev, endpoint, "pclk-sample", 0, 1, &samples_rising);
	fwnode_handle_put(endpoint);
	if (ret < 0)
		return ret;

	/* These flags name the edge on which the controller drives, which is the opposite one. */
	vm->flags &= ~RGB_PIXEL_EDGES;
	vm->flags |= samples_rising ? DISPLAY_FLAGS_PIXDATA_NEGEDGE : DISPLAY_FLAGS_PIXDATA_POSEDGE;
	if (!(vm->flags & RGB_SYNC_EDGES))
		vm->flags |= samples_rising ? DISPLAY_FLAGS_SYNC_NEGEDGE :
					      DISPLAY_FLAGS_SYNC_POSEDGE;

	return 0;
}

static const struct rgb_bus_format *rgb_find_bus_format(u32 code)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(rgb_bus_formats); i++)
		if (rgb_bus_formats[i].code == code)
			return &rgb_bus_formats[i];

	return NULL;
}

static int rgb_parse_bus_format(struct rgb_panel *panel)
{
	const struct rgb_bus_format *format;
	u32 code = panel->module->bus_format;
	struct device *dev = panel->dev;
	int ret;

	ret = tft_read_cells(dev, dev_fwnode(dev), "bus-format", &code, 1);
	if (ret < 0)
		return ret;

	format = rgb_find_bus_format(code);
	if (!format)
		return dev_err_probe(dev, -EINVAL, "bus-format is %#x, which is not supported\n",
				     code);

	if (format->generic_only && !rgb_panel_is_generic(panel))
		return dev_err_probe(dev, -EINVAL,
				     "bus-format is %#x, but this module needs parallel RGB\n",
				     code);

	panel->video.bus_format = code;
	panel->video.bpc = panel->module->bpc ?: format->bpc;
	return 0;
}

static int rgb_parse_orientation(struct rgb_panel *panel)
{
	struct device *dev = panel->dev;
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
		return drm_of_get_panel_orientation(dev->of_node, &panel->video.orientation);

	/* The pins turn the picture, so clients must not turn it again. */
	panel->mirror_x = !panel->mirror_x;
	panel->mirror_y = !panel->mirror_y;
	panel->video.orientation = DRM_MODE_PANEL_ORIENTATION_NORMAL;
	return 0;
}

int rgb_panel_parse_mode(struct rgb_panel *panel)
{
	struct rgb_video *video = &panel->video;
	struct videomode vm;
	int ret;

	ret = rgb_panel_parse_timing(panel, &vm);
	if (ret)
		return ret;

	ret = rgb_parse_clock_edges(panel, &vm);
	if (ret)
		return ret;

	drm_display_mode_from_videomode(&vm, &video->mode);
	video->mode.type = DRM_MODE_TYPE_DRIVER | DRM_MODE_TYPE_PREFERRED;
	drm_bus_flags_from_videomode(&vm, &video->bus_flags);
	rgb_panel_get_ranges(panel, &vm, &video->ranges);

	ret = rgb_parse_size(panel);
	if (ret)
		return ret;

	ret = rgb_parse_bus_format(panel);
	if (ret)
		return ret;

	return rgb_parse_orientation(panel);
}
