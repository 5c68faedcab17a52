// SPDX-License-Identifier: GPL-2.0-only
/* Takes the timing from panel-timing or the module, and checks it against the module's limits. */

#include <linux/math64.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/units.h>

#include <video/of_display_timing.h>

#include "rgb-panel.h"

#define RGB_SCAN_FLAGS \
	(DISPLAY_FLAGS_INTERLACED | DISPLAY_FLAGS_DOUBLESCAN | DISPLAY_FLAGS_DOUBLECLK)

#define RGB_FIELDS	(RGB_VBACK_PORCH + 1)

/* Plausible ranges, not from a datasheet, for a known module where no stricter limit applies */
static const struct {
	const char *name;
	u32 min;
	u32 max;
} rgb_quantities[RGB_QUANTITIES] = {
	[RGB_HACTIVE] = { "hactive", 1, 4096 },
	[RGB_VACTIVE] = { "vactive", 1, 4096 },
	[RGB_CLOCK] = { "clock-frequency", 100000, 300000000 },
	[RGB_HFRONT_PORCH] = { "hfront-porch", 0, 4096 },
	[RGB_HSYNC_LEN] = { "hsync-len", 1, 4096 },
	[RGB_HBACK_PORCH] = { "hback-porch", 0, 4096 },
	[RGB_VFRONT_PORCH] = { "vfront-porch", 0, 4096 },
	[RGB_VSYNC_LEN] = { "vsync-len", 1, 4096 },
	[RGB_VBACK_PORCH] = { "vback-porch", 0, 4096 },
	[RGB_HSTART] = { "hsync-len + hback-porch", 0, U32_MAX },
	[RGB_VSTART] = { "vsync-len + vback-porch", 0, U32_MAX },
	[RGB_HTOTAL] = { "line length in clocks", 0, U32_MAX },
	[RGB_VTOTAL] = { "frame length in lines", 0, U32_MAX },
	[RGB_LINE_NS] = { "line period in ns", 0, U32_MAX },
	[RGB_FRAME_HZ] = { "frame rate in Hz", 5, 1000 },
	[RGB_HSYNC_ACTIVE] = { "hsync-active", 0, 1 },
	[RGB_VSYNC_ACTIVE] = { "vsync-active", 0, 1 },
	[RGB_DE_ACTIVE] = { "de-active", 0, 1 },
};

/* A sum may overflow, but in that case one of its terms is refused first. */
static void rgb_measure(const struct videomode *vm, u32 *value)
{
	value[RGB_HACTIVE] = vm->hactive;
	value[RGB_VACTIVE] = vm->vactive;
	value[RGB_CLOCK] = vm->pixelclock;
	value[RGB_HFRONT_PORCH] = vm->hfront_porch;
	value[RGB_HSYNC_LEN] = vm->hsync_len;
	value[RGB_HBACK_PORCH] = vm->hback_porch;
	value[RGB_VFRONT_PORCH] = vm->vfront_porch;
	value[RGB_VSYNC_LEN] = vm->vsync_len;
	value[RGB_VBACK_PORCH] = vm->vback_porch;
	value[RGB_HSTART] = vm->hsync_len + vm->hback_porch;
	value[RGB_VSTART] = vm->vsync_len + vm->vback_porch;
	value[RGB_HTOTAL] = value[RGB_HSTART] + vm->hactive + vm->hfront_porch;
	value[RGB_VTOTAL] = value[RGB_VSTART] + vm->vactive + vm->vfront_porch;
	value[RGB_LINE_NS] = div_u64(mul_u32_u32(value[RGB_HTOTAL], NSEC_PER_SEC),
				     max(value[RGB_CLOCK], 1U));
	value[RGB_FRAME_HZ] = value[RGB_CLOCK] / max(value[RGB_HTOTAL] * value[RGB_VTOTAL], 1U);
	value[RGB_HSYNC_ACTIVE] = !!(vm->flags & DISPLAY_FLAGS_HSYNC_HIGH);
	value[RGB_VSYNC_ACTIVE] = !!(vm->flags & DISPLAY_FLAGS_VSYNC_HIGH);
	value[RGB_DE_ACTIVE] = !!(vm->flags & DISPLAY_FLAGS_DE_HIGH);
}

static void rgb_gather_limits(struct rgb_panel *panel, struct rgb_limit *limit)
{
	const struct rgb_module *module = panel->module;
	const struct rgb_limit *of_mode = module->sync_limits;
	enum rgb_quantity i;

	if (device_property_present(panel->dev, "de-mode"))
		of_mode = module->de_limits;

	for (i = 0; i < RGB_QUANTITIES; i++) {
		if (of_mode && of_mode[i].basis != RGB_UNLIMITED)
			limit[i] = of_mode[i];
		else if (module->limits)
			limit[i] = module->limits[i];
	}
}

static int rgb_check_range(struct rgb_panel *panel, const u32 *value, enum rgb_quantity quantity,
			   u32 min, u32 max)
{
	if (value[quantity] < min || value[quantity] > max)
		return dev_err_probe(panel->dev, -EINVAL,
				     "panel-timing: %s is %u, allowed %u to %u\n",
				     rgb_quantities[quantity].name, value[quantity], min, max);

	return 0;
}

/* Like panel-dpi, the generic panel takes any timing that a drm_display_mode can hold. */
static int rgb_check_generic_timing(struct rgb_panel *panel, const struct videomode *vm)
{
	u32 value[RGB_QUANTITIES];
	enum rgb_quantity i;
	int ret;

	rgb_measure(vm, value);

	for (i = 0; i <= RGB_VTOTAL; i++) {
		bool is_size = i == RGB_HACTIVE || i == RGB_VACTIVE;

		if (i == RGB_CLOCK)
			ret = rgb_check_range(panel, value, i, HZ_PER_KHZ, U32_MAX);
		else
			ret = rgb_check_range(panel, value, i, is_size ? 1 : 0, U16_MAX);
		if (ret)
			return ret;
	}

	return 0;
}

static int rgb_check_module_timing(struct rgb_panel *panel, const struct videomode *vm)
{
	struct rgb_limit limit[RGB_QUANTITIES] = { };
	struct device *dev = panel->dev;
	bool unchecked = device_property_present(dev, "unchecked-timing");
	u32 value[RGB_QUANTITIES];
	enum rgb_quantity i;
	int ret;

	if (vm->flags & RGB_SCAN_FLAGS)
		return dev_err_probe(dev, -EINVAL,
				     "panel-timing: this module cannot do interlaced, doublescan or doubleclk\n");

	rgb_gather_limits(panel, limit);
	rgb_measure(vm, value);

	for (i = 0; i < RGB_QUANTITIES; i++) {
		if (limit[i].basis == RGB_STATED && !unchecked)
			ret = rgb_check_range(panel, value, i, limit[i].min, limit[i].max);
		else
			ret = rgb_check_range(panel, value, i, rgb_quantities[i].min,
					      rgb_quantities[i].max);
		if (ret)
			return ret;
	}

	for (i = 0; i < RGB_QUANTITIES; i++) {
		if (limit[i].basis == RGB_UNLIMITED ||
		    (value[i] >= limit[i].min && value[i] <= limit[i].max))
			continue;

		dev_warn(dev,
			 "panel-timing: %s is %u, outside the %s range %u to %u; using it anyway\n",
			 rgb_quantities[i].name, value[i],
			 limit[i].basis == RGB_STATED ? "datasheet's" : "expected",
			 limit[i].min, limit[i].max);
	}

	return 0;
}

/* Fill in the polarities that panel-timing leaves out. vc4 omits a sync signal that has none. */
static void rgb_complete_flags(struct videomode *vm, enum display_flags defaults)
{
	static const enum display_flags pairs[] = {
		DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_HSYNC_HIGH,
		DISPLAY_FLAGS_VSYNC_LOW | DISPLAY_FLAGS_VSYNC_HIGH,
		DISPLAY_FLAGS_DE_LOW | DISPLAY_FLAGS_DE_HIGH,
		RGB_PIXEL_EDGES,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(pairs); i++)
		if (!(vm->flags & pairs[i]))
			vm->flags |= defaults & pairs[i];
}

int rgb_panel_parse_timing(struct rgb_panel *panel, struct videomode *vm)
{
	const struct videomode *typical = panel->module->typical;
	struct device *dev = panel->dev;
	struct device_node *node __free(device_node) =
		of_get_child_by_name(dev->of_node, "panel-timing");
	struct display_timing timing;
	enum rgb_quantity i;
	int ret;

	if (!node) {
		if (!typical)
			return dev_err_probe(dev, -EINVAL,
					     "panel-timing is required for the generic panel\n");

		*vm = *typical;
		return 0;
	}

	/* The kernel's parser would not tell us which field it failed on. */
	for (i = 0; i < RGB_FIELDS; i++) {
		int size = of_property_count_u8_elems(node, rgb_quantities[i].name);

		if (size != sizeof(u32) && size != 3 * sizeof(u32))
			return dev_err_probe(dev, -EINVAL,
					     "panel-timing: %s must have 1 or 3 cells\n",
					     rgb_quantities[i].name);
	}

	ret = of_get_display_timing(dev->of_node, "panel-timing", &timing);
	if (ret)
		return ret;

	videomode_from_timing(&timing, vm);

	/* The parser has copied these from the pixel edge, which pclk-sample may still change. */
	if (!fwnode_property_present(of_fwnode_handle(node), "syncclk-active"))
		vm->flags &= ~RGB_SYNC_EDGES;

	if (typical) {
		rgb_complete_flags(vm, typical->flags);
		return rgb_check_module_timing(panel, vm);
	}

	rgb_complete_flags(vm, RGB_USUAL_POLARITY | DISPLAY_FLAGS_PIXDATA_POSEDGE);
	return rgb_check_generic_timing(panel, vm);
}

/* For a field without a limit of its own, the range is only its present value. */
void rgb_panel_get_ranges(struct rgb_panel *panel, const struct videomode *vm,
			  struct display_timing *ranges)
{
	struct timing_entry *entry[RGB_FIELDS] = {
		[RGB_HACTIVE] = &ranges->hactive,
		[RGB_VACTIVE] = &ranges->vactive,
		[RGB_CLOCK] = &ranges->pixelclock,
		[RGB_HFRONT_PORCH] = &ranges->hfront_porch,
		[RGB_HSYNC_LEN] = &ranges->hsync_len,
		[RGB_HBACK_PORCH] = &ranges->hback_porch,
		[RGB_VFRONT_PORCH] = &ranges->vfront_porch,
		[RGB_VSYNC_LEN] = &ranges->vsync_len,
		[RGB_VBACK_PORCH] = &ranges->vback_porch,
	};
	struct rgb_limit limit[RGB_QUANTITIES] = { };
	u32 value[RGB_QUANTITIES];
	enum rgb_quantity i;

	rgb_gather_limits(panel, limit);
	rgb_measure(vm, value);
	ranges->flags = vm->flags;

	for (i = 0; i < RGB_FIELDS; i++) {
		*entry[i] = (struct timing_entry){ value[i], value[i], value[i] };
		if (limit[i].basis == RGB_UNLIMITED)
			continue;

		entry[i]->min = min(value[i], limit[i].min);
		entry[i]->max = max(value[i], limit[i].max);
	}
}
