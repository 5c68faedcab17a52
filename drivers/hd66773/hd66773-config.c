// SPDX-License-Identifier: GPL-2.0-only
/* The module's defaults, and the device tree's overrides of those that are unproven. */

#include <linux/property.h>

#include <drm/drm_modes.h>

#include "common/property.h"
#include "hd66773.h"

/* The size is from section 2. The frame rate is the usual one for this chip family. */
static const struct drm_display_mode hd66773_portrait = { DRM_MODE_INIT(60, 128, 160, 28, 36) };
static const struct drm_display_mode hd66773_landscape = { DRM_MODE_INIT(60, 160, 128, 36, 28) };

/* Section 8, initialization function 2 */
static const u16 hd66773_default_gamma[HD66773_GAMMA_REGS] = { [5] = 0x0707, [6] = 0x0707 };

/*
 * Section 8 has these only as a flowchart. They are from Winbond's W99702 SDK and kbiva's STM32
 * driver, which agree, and whose other values match this module's tables.
 */
static const struct hd66773_power hd66773_default_power = {
	.power1 = 0x0214,		/* BT 2, DC 0, AP 5 */
	.power2 = HD66773_CAD,
	.power3 = 0x0000,		/* VC 0 */
	.power4_start = 0x0401,		/* VRL 4, VRH 1 */
	.power4 = 0x0512,		/* VRL 5, PON, VRH 2 */
	.power5_start = 0x0d18,		/* VDV 13, VCM 24 */
	.power5 = 0x2910,		/* VCOMG, VDV 9, VCM 16 */
};

/* Why the chip must not be given these values, or NULL. */
const char *hd66773_power_fault(const struct hd66773_power *power)
{
	unsigned int vdv = FIELD_GET(HD66773_VDV, power->power5);

	if (FIELD_GET(HD66773_BT, power->power1) >= HD66773_BT_STOP)
		return "BT must be 0 to 5";
	if (!FIELD_GET(HD66773_AP, power->power1))
		return "AP must not be 0, which turns the LCD supply off";
	if (!(power->power4 & HD66773_PON))
		return "PON must be set";
	/* Rockbox steps over these two. */
	if (vdv == 15 || vdv == 31)
		return "VDV must not be 15 or 31";

	return NULL;
}

static int hd66773_read_registers(struct device *dev, const char *name, const u16 *allowed,
				  u32 *values, unsigned int count)
{
	int ret = tft_read_cells(dev, dev_fwnode(dev), name, values, count);
	unsigned int i;

	for (i = 0; ret > 0 && i < count; i++)
		if (values[i] & ~(u32)allowed[i])
			return dev_err_probe(dev, -EINVAL, "%s: cell %u is %#x, allowed bits %#x\n",
					     name, i, values[i], allowed[i]);

	return ret;
}

static int hd66773_parse_power(struct device *dev, struct hd66773_power *power)
{
	static const u16 allowed[] = {
		HD66773_BT | HD66773_DC | HD66773_AP,
		HD66773_CAD,
		HD66773_VC,
		HD66773_VRL | HD66773_PON | HD66773_VRH,
		HD66773_VCOMG | HD66773_VDV | HD66773_VCM,
	};
	u32 values[ARRAY_SIZE(allowed)];
	const char *fault;
	int ret;

	*power = hd66773_default_power;

	ret = hd66773_read_registers(dev, "renesas,power-control", allowed, values,
				     ARRAY_SIZE(values));
	if (ret <= 0)
		return ret;

	power->power1 = values[0];
	power->power2 = values[1];
	power->power3 = values[2];
	power->power4 = values[3];
	power->power5 = values[4];
	power->power4_start = power->power4 & ~HD66773_PON;
	power->power5_start = power->power5 & ~HD66773_VCOMG;

	fault = hd66773_power_fault(power);

	return fault ? dev_err_probe(dev, -EINVAL, "renesas,power-control: %s\n", fault) : 0;
}

static int hd66773_parse_gamma(struct device *dev, u16 *gamma)
{
	static const u16 allowed[HD66773_GAMMA_REGS] = {
		[0 ... HD66773_GAMMA_CURVE_REGS - 1] = HD66773_GAMMA_CURVE_BITS,
		HD66773_GAMMA_AMPLITUDE_BITS,
		HD66773_GAMMA_AMPLITUDE_BITS,
	};
	u32 values[HD66773_GAMMA_REGS];
	unsigned int i;
	int ret;

	ret = hd66773_read_registers(dev, "renesas,gamma", allowed, values, ARRAY_SIZE(values));
	if (ret < 0)
		return ret;

	for (i = 0; i < HD66773_GAMMA_REGS; i++)
		gamma[i] = ret ? values[i] : hd66773_default_gamma[i];

	return 0;
}

static int hd66773_parse_offset(struct device *dev, struct hd66773_config *config)
{
	const u32 last_column = HD66773_GRAM_COLUMNS - HD66773_GLASS_COLUMNS;
	const u32 last_row = HD66773_GRAM_ROWS - HD66773_GLASS_ROWS;
	u32 offset[2] = { };
	int ret;

	ret = tft_read_cells(dev, dev_fwnode(dev), "renesas,gram-offset", offset, 2);
	if (ret < 0)
		return ret;

	if (offset[0] > last_column || offset[1] > last_row)
		return dev_err_probe(dev, -EINVAL,
				     "renesas,gram-offset is <%u %u>, allowed up to <%u %u>\n",
				     offset[0], offset[1], last_column, last_row);

	config->first_column = offset[0];
	config->first_row = offset[1];
	return 0;
}

static int hd66773_parse_orientation(struct device *dev, struct hd66773_config *config)
{
	u32 rotation = 0;
	int ret;

	ret = tft_read_rotation(dev, &rotation);
	if (ret < 0)
		return ret;

	/* Counter-clockwise, as in the MIPI DBI drivers. */
	config->swap_axes = rotation == 90 || rotation == 270;
	config->flip_rows = rotation == 90 || rotation == 180;
	config->flip_columns = rotation == 180 || rotation == 270;

	config->flip_columns ^= device_property_present(dev, "flip-horizontal");
	config->flip_rows ^= device_property_present(dev, "flip-vertical");

	drm_mode_init(&config->mode, config->swap_axes ? &hd66773_landscape : &hd66773_portrait);
	return 0;
}

int hd66773_config_parse(struct device *dev, struct hd66773_config *config)
{
	config->bgr = device_property_present(dev, "renesas,bgr");
	config->high_speed = device_property_present(dev, "renesas,high-speed-write");

	return hd66773_parse_orientation(dev, config) ?: hd66773_parse_offset(dev, config) ?:
	       hd66773_parse_gamma(dev, config->gamma) ?: hd66773_parse_power(dev, &config->power);
}
