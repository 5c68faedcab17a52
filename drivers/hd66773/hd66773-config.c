// SPDX-License-Identifier: GPL-2.0-only
/* The module's default settings, and the device tree properties that override them. */

#include <linux/math64.h>
#include <linux/property.h>

#include "common/property.h"
#include "hd66773-config.h"

/*
 * A line takes 16 clocks (7.5 l). The rest is not from the datasheet: chips of this family scan 8
 * more lines than they drive and are designed for 60 Hz, and the limits only reject absurd values.
 */
#define HD66773_LINE_CLOCKS		16
#define HD66773_FRAME_LINES		(HD66773_GRAM_ROWS + 8)
#define HD66773_FRAME_CLOCKS		(HD66773_LINE_CLOCKS * HD66773_FRAME_LINES)
#define HD66773_OSCILLATOR_HZ		(60 * HD66773_FRAME_CLOCKS)
#define HD66773_MIN_OSCILLATOR_HZ	50000
#define HD66773_MAX_OSCILLATOR_HZ	600000
#define HD66773_MIN_FRAME_RATE		15

/*
 * With BT = 0, the boosters make 2, -1 and at most 6 times a reference, which VC derives from VCI.
 * All the voltages are within section 4.1 while that reference is 3 V or less. The factors are not
 * from the datasheet: they are those of the later HD66789R, from Rockbox's driver for it.
 */
#define HD66773_SAFE_VCI_UV	3000000
#define HD66773_MAX_VCI_UV	4600000	/* 4.1 */
#define HD66773_VC_87_PERCENT	2
#define HD66773_VC_83_PERCENT	3	/* of 3.3 V: the nearest to the typical 2.8 V (7.1) */

/*
 * The gamma is from section 8, which has the power values only as a flowchart. Those are from
 * Rockbox's driver for the iAudio X5, which has the same chip and a panel of the same size.
 */
static const struct hd66773_tuning hd66773_default_tuning = {
	.gamma = { [5] = 0x0707, [6] = 0x0707 },
	.power = {
		[HD66773_R03] = 0x002c,		/* BT 0, DC 1, AP 3 */
		[HD66773_R04] = HD66773_CAD,
		[HD66773_R0C] = 0x0001,		/* VC 1 */
		[HD66773_R0D] = 0x0411,		/* VRL 4, PON, VRH 1 */
		[HD66773_R0E] = 0x3318,		/* VCOMG, VDV 19, VCM 24 */
	},
	.power_start = {
		[HD66773_FIRST_R0D] = 0x0401,	/* the same without PON */
		[HD66773_FIRST_R0E] = 0x1318,	/* the same without VCOMG */
	},
};

static const u16 hd66773_gamma_bits[HD66773_GAMMA_REGS] = {
	[0 ... HD66773_GAMMA_CURVE_REGS - 1] = HD66773_GAMMA_CURVE_BITS,
	HD66773_GAMMA_AMPLITUDE_BITS,
	HD66773_GAMMA_AMPLITUDE_BITS,
};

static const u16 hd66773_power_bits[HD66773_POWER_REGS] = {
	[HD66773_R03] = HD66773_BT | HD66773_DC | HD66773_AP,
	[HD66773_R04] = HD66773_CAD,
	[HD66773_R0C] = HD66773_VC,
	[HD66773_R0D] = HD66773_VRL | HD66773_PON | HD66773_VRH,
	[HD66773_R0E] = HD66773_VCOMG | HD66773_VDV | HD66773_VCM,
};

static const u16 hd66773_start_bits[HD66773_START_REGS] = {
	[HD66773_FIRST_R0D] = HD66773_VRL | HD66773_VRH,
	[HD66773_FIRST_R0E] = HD66773_VDV | HD66773_VCM,
};

#define HD66773_MEMBER(name)	offsetof(struct hd66773_tuning, name)

const struct hd66773_setting hd66773_settings[HD66773_SETTINGS] = {
	{ "flip-horizontal", "flip_horizontal", HD66773_FLAG, HD66773_MEMBER(flip_horizontal), 1 },
	{ "flip-vertical", "flip_vertical", HD66773_FLAG, HD66773_MEMBER(flip_vertical), 1 },
	{ "renesas,bgr", "bgr", HD66773_FLAG, HD66773_MEMBER(bgr), 1 },
	{ "renesas,invert", "invert", HD66773_FLAG, HD66773_MEMBER(invert), 1 },
	{ "renesas,gram-offset", "gram_offset", HD66773_DECIMAL, HD66773_MEMBER(gram_offset), 2 },
	{ "renesas,frame-rate-hz", "frame_rate", HD66773_DECIMAL, HD66773_MEMBER(frame_rate), 1 },
	{ "renesas,gamma", "gamma", HD66773_HEX, HD66773_MEMBER(gamma),
	  HD66773_GAMMA_REGS, hd66773_gamma_bits },
	{ "renesas,power-control", NULL, HD66773_HEX, HD66773_MEMBER(power),
	  HD66773_POWER_REGS, hd66773_power_bits },
	{ "renesas,power-start", NULL, HD66773_HEX, HD66773_MEMBER(power_start),
	  HD66773_START_REGS, hd66773_start_bits },
};

static u32 hd66773_top_frame_rate(const struct hd66773_config *config)
{
	return DIV_ROUND_CLOSEST(config->oscillator_hz, HD66773_FRAME_CLOCKS);
}

/* Rockbox's contrast control skips these two values. */
static bool hd66773_has_bad_vdv(u32 r0e)
{
	return FIELD_GET(HD66773_VDV, r0e) == 15 || FIELD_GET(HD66773_VDV, r0e) == 31;
}

/* Returns NULL, or the reason why the chip must not be given these values. */
static const char *hd66773_power_fault(const struct hd66773_tuning *tuning)
{
	if (FIELD_GET(HD66773_BT, tuning->power[HD66773_R03]) >= HD66773_BT_STOP)
		return "renesas,power-control: BT must be 0 to 5";
	if (!FIELD_GET(HD66773_AP, tuning->power[HD66773_R03]))
		return "renesas,power-control: AP must not be 0, which turns the LCD supply off";
	if (!(tuning->power[HD66773_R0D] & HD66773_PON))
		return "renesas,power-control: PON must be set";
	if (hd66773_has_bad_vdv(tuning->power[HD66773_R0E]))
		return "renesas,power-control: VDV must not be 15 or 31";
	if (hd66773_has_bad_vdv(tuning->power_start[HD66773_FIRST_R0E]))
		return "renesas,power-start: VDV must not be 15 or 31";

	return NULL;
}

static bool hd66773_cells_are_valid(struct device *dev, struct hd66773_tuning *tuning,
				    const struct hd66773_setting *setting)
{
	const u32 *cells = hd66773_cells(tuning, setting);
	unsigned int i;

	if (setting->notation == HD66773_FLAG && *cells > 1) {
		dev_err(dev, "%s is %u, allowed 0 or 1\n", setting->property, *cells);
		return false;
	}

	for (i = 0; setting->bits && i < setting->cells; i++) {
		if (cells[i] & ~(u32)setting->bits[i]) {
			dev_err(dev, "%s: cell %u is %#x, allowed bits %#x\n", setting->property, i,
				cells[i], setting->bits[i]);
			return false;
		}
	}

	return true;
}

static bool hd66773_tuning_is_valid(struct device *dev, const struct hd66773_config *config,
				    struct hd66773_tuning *tuning)
{
	const u32 last_column = HD66773_GRAM_COLUMNS - HD66773_PANEL_COLUMNS;
	const u32 last_row = HD66773_GRAM_ROWS - HD66773_PANEL_ROWS;
	const struct hd66773_setting *setting;
	const char *fault;

	for (setting = hd66773_settings; setting < hd66773_settings + HD66773_SETTINGS; setting++)
		if (!hd66773_cells_are_valid(dev, tuning, setting))
			return false;

	if (tuning->gram_offset[0] > last_column || tuning->gram_offset[1] > last_row) {
		dev_err(dev, "renesas,gram-offset is <%u %u>, allowed up to <%u %u>\n",
			tuning->gram_offset[0], tuning->gram_offset[1], last_column, last_row);
		return false;
	}

	if (tuning->frame_rate < HD66773_MIN_FRAME_RATE ||
	    tuning->frame_rate > hd66773_top_frame_rate(config)) {
		dev_err(dev, "renesas,frame-rate-hz is %u, allowed %u to %u\n", tuning->frame_rate,
			HD66773_MIN_FRAME_RATE, hd66773_top_frame_rate(config));
		return false;
	}

	fault = hd66773_power_fault(tuning);
	if (fault)
		dev_err(dev, "%s\n", fault);

	return !fault;
}

/* A line takes 16 + RTN clocks, of the oscillator divided by 2 to the power of DIV. */
static void hd66773_derive_frame(struct hd66773_config *config)
{
	u32 line_hz = config->tuning.frame_rate * HD66773_FRAME_LINES;
	u32 div = 0, clocks, frame_clocks;

	while (DIV_ROUND_CLOSEST(config->oscillator_hz, line_hz << div) >= 2 * HD66773_LINE_CLOCKS)
		div++;

	clocks = max_t(u32, DIV_ROUND_CLOSEST(config->oscillator_hz, line_hz << div),
		       HD66773_LINE_CLOCKS);
	frame_clocks = HD66773_FRAME_LINES * clocks << div;

	config->frame_cycle = FIELD_PREP(HD66773_DIV, div) |
			      FIELD_PREP(HD66773_RTN, clocks - HD66773_LINE_CLOCKS);
	config->frame_ns = div_u64(mul_u32_u32(frame_clocks, NSEC_PER_SEC), config->oscillator_hz);
	config->mode.clock = div_u64(mul_u32_u32(config->mode.htotal * config->mode.vtotal,
						 config->oscillator_hz), frame_clocks * 1000);
	drm_mode_set_crtcinfo(&config->mode, 0);
}

/* Applies all of @tuning, or logs why it is invalid and applies none of it. */
int hd66773_config_tune(struct device *dev, struct hd66773_config *config,
			struct hd66773_tuning *tuning)
{
	if (!hd66773_tuning_is_valid(dev, config, tuning))
		return -ERANGE;

	config->tuning = *tuning;
	config->first_column = tuning->gram_offset[0];
	config->first_row = tuning->gram_offset[1];

	/* Counter-clockwise, as in the MIPI DBI drivers. */
	config->flip_rows = config->rotation == 90 || config->rotation == 180;
	config->flip_columns = config->rotation == 180 || config->rotation == 270;
	config->flip_rows ^= tuning->flip_vertical;
	config->flip_columns ^= tuning->flip_horizontal;

	hd66773_derive_frame(config);
	return 0;
}

/* If @microvolts is 0 or an error, VCI is assumed to be 3.3 V, the maximum of section 7.1. */
int hd66773_config_suit_vci(struct device *dev, struct hd66773_config *config, int microvolts)
{
	u32 bt = FIELD_GET(HD66773_BT, config->tuning.power[HD66773_R03]);
	u32 *vc = &config->tuning.power[HD66773_R0C];

	if (microvolts > HD66773_MAX_VCI_UV)
		return dev_err_probe(dev, -EINVAL, "vci-supply is %d uV, and the chip takes %d\n",
				     microvolts, HD66773_MAX_VCI_UV);

	if (bt)
		dev_warn(dev, "BT is %u in renesas,power-control; any value but 0 may boost VCI beyond the chip's absolute maximum ratings\n",
			 bt);

	if (microvolts > 0 && microvolts <= HD66773_SAFE_VCI_UV)
		return 0;

	if (!config->has_power_control) {
		*vc = HD66773_VC_83_PERCENT;
		dev_warn(dev, "VCI may be over 3 V, so the LCD voltages are lowered by an unconfirmed factor; supply 2.8 V, and give that voltage in vci-supply\n");
	} else if (*vc < HD66773_VC_87_PERCENT) {
		dev_warn(dev, "VCI may be over 3 V, where a VC of %u in renesas,power-control may harm the module\n",
			 *vc);
	}

	return 0;
}

static int hd66773_parse_tuning(struct device *dev, struct hd66773_config *config)
{
	struct hd66773_tuning tuning = hd66773_default_tuning;
	const struct hd66773_setting *setting;
	int ret;

	tuning.frame_rate = hd66773_top_frame_rate(config);

	for (setting = hd66773_settings; setting < hd66773_settings + HD66773_SETTINGS; setting++) {
		u32 *cells = hd66773_cells(&tuning, setting);

		if (setting->notation == HD66773_FLAG) {
			*cells = device_property_present(dev, setting->property);
			continue;
		}

		ret = tft_read_cells(dev, dev_fwnode(dev), setting->property, cells,
				     setting->cells);
		if (ret < 0)
			return ret;
	}

	/* The default start values could be higher than the chosen final ones. */
	if (config->has_power_control && !device_property_present(dev, "renesas,power-start")) {
		tuning.power_start[HD66773_FIRST_R0D] = tuning.power[HD66773_R0D] & ~HD66773_PON;
		tuning.power_start[HD66773_FIRST_R0E] = tuning.power[HD66773_R0E] & ~HD66773_VCOMG;
	}

	return hd66773_config_tune(dev, config, &tuning) ? -EINVAL : 0;
}

int hd66773_config_parse(struct device *dev, struct hd66773_config *config)
{
	/* Section 2 */
	static const struct drm_display_mode portrait = { DRM_SIMPLE_MODE(128, 160, 28, 36) };
	static const struct drm_display_mode landscape = { DRM_SIMPLE_MODE(160, 128, 36, 28) };
	int ret;

	config->high_speed = device_property_present(dev, "renesas,high-speed-write");
	config->has_power_control = device_property_present(dev, "renesas,power-control");

	ret = tft_read_rotation(dev, &config->rotation);
	if (ret < 0)
		return ret;

	config->swap_axes = config->rotation == 90 || config->rotation == 270;
	drm_mode_init(&config->mode, config->swap_axes ? &landscape : &portrait);

	config->oscillator_hz = HD66773_OSCILLATOR_HZ;
	ret = tft_read_u32(dev, "renesas,oscillator-hz", HD66773_MIN_OSCILLATOR_HZ,
			   HD66773_MAX_OSCILLATOR_HZ, &config->oscillator_hz);
	if (ret < 0)
		return ret;

	return hd66773_parse_tuning(dev, config);
}
