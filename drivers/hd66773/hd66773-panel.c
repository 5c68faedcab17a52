// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Varitronix COG-T180MLH-02 as a drm_panel: its sequences of register writes.
 * Section numbers refer to its datasheet. That has the power and display sequences only as
 * flowcharts, so those follow other drivers for this chip, which are named at each.
 */

#include <linux/backlight.h>

#include <drm/drm_probe_helper.h>

#include "common/wait.h"
#include "hd66773.h"

#define HD66773_OSCILLATOR_MS	10	/* 7.4 */
#define HD66773_STEP_MS		40	/* kbiva and Rockbox: two frames or more, at 60 Hz */
#define HD66773_SETTLE_MS	140	/* from PON; Renesas and Rockbox */
#define HD66773_DISCHARGE_MS	100	/* Renesas and Rockbox */

#define HD66773_SCREEN1_END	92	/* section 8 */
#define HD66773_DISPLAY_ON	(HD66773_GON | HD66773_DTE | HD66773_D1 | HD66773_D0)

struct hd66773_step {
	u8 reg;
	u16 value;
	u16 wait_ms;
};

static struct hd66773_panel *to_hd66773_panel(struct drm_panel *base)
{
	return container_of(base, struct hd66773_panel, base);
}

static int hd66773_write(struct hd66773_panel *panel, u8 reg, u16 value)
{
	struct hd66773_bus *bus = panel->bus;
	int ret;

	ret = hd66773_bus_select(bus);
	if (!ret)
		ret = hd66773_bus_write_reg(bus, reg, value);

	ret = hd66773_bus_deselect(bus, ret);
	if (ret) {
		dev_err_ratelimited(panel->base.dev, "cannot write register %#04x: %pe\n", reg,
				    ERR_PTR(ret));
		WRITE_ONCE(panel->upset, true);
	}

	return ret;
}

static int hd66773_run(struct hd66773_panel *panel, const struct hd66773_step *steps, size_t count)
{
	int ret;

	for (; count; steps++, count--) {
		ret = hd66773_write(panel, steps->reg, steps->value);
		if (ret)
			return ret;

		tft_wait_ms(steps->wait_ms);
	}

	return 0;
}

/* R07 with the display off. Section 8 sets REV, for glass that is normally white. */
static u16 hd66773_dark(const struct hd66773_config *config)
{
	return config->tuning.invert ? HD66773_SPT : HD66773_SPT | HD66773_REV;
}

/* As many frames as HD66773_STEP_MS is at 60 Hz */
static u16 hd66773_frames_ms(const struct hd66773_config *config)
{
	return max_t(u32, HD66773_STEP_MS,
		     DIV_ROUND_UP(HD66773_STEP_MS * 60 * config->frame_us, USEC_PER_SEC));
}

/* Section 8 drives lines 0 to 160, and a larger GRAM offset needs more. */
static u16 hd66773_screen2(const struct hd66773_config *config)
{
	return HD66773_RANGE(HD66773_SCREEN1_END + 1,
			     max(HD66773_GLASS_ROWS, config->first_row + HD66773_GLASS_ROWS - 1));
}

static int hd66773_write_gamma_curve(struct hd66773_panel *panel)
{
	unsigned int i;
	int ret;

	for (i = 0; i < HD66773_GAMMA_CURVE_REGS; i++) {
		ret = hd66773_write(panel, HD66773_GAMMA_CURVE + i, panel->config->tuning.gamma[i]);
		if (ret)
			return ret;
	}

	return 0;
}

/* Section 8 */
static int hd66773_init_function1(struct hd66773_panel *panel)
{
	const struct hd66773_step steps[] = {
		{ HD66773_DRIVER_OUTPUT, HD66773_SS | HD66773_NL(HD66773_GRAM_ROWS) },
		{ HD66773_AC_DRIVE, HD66773_FLD_ONE_FIELD | HD66773_BC | HD66773_EOR },
		{ HD66773_ENTRY_MODE, HD66773_HWM | HD66773_ROWS_UP | HD66773_COLUMNS_UP },
		{ HD66773_COMPARE, 0 },
		{ HD66773_DISPLAY, hd66773_dark(panel->config) },
		{ HD66773_FRAME_CYCLE, panel->config->frame_cycle },
	};

	return hd66773_run(panel, steps, ARRAY_SIZE(steps));
}

/* The order and the waits are Winbond's and kbiva's. */
static int hd66773_power_setting(struct hd66773_panel *panel)
{
	const struct hd66773_tuning *tuning = &panel->config->tuning;
	const struct hd66773_step steps[] = {
		{ HD66773_POWER3, tuning->power[HD66773_R0C] },
		{ HD66773_POWER4, tuning->power_start[HD66773_FIRST_R0D] },
		{ HD66773_POWER5, tuning->power_start[HD66773_FIRST_R0E], HD66773_STEP_MS },
		{ HD66773_POWER1, tuning->power[HD66773_R03] },
		{ HD66773_POWER2, tuning->power[HD66773_R04], HD66773_STEP_MS },
		{ HD66773_POWER5, tuning->power[HD66773_R0E], HD66773_STEP_MS },
		{ HD66773_POWER4, tuning->power[HD66773_R0D] },
	};
	int ret = hd66773_run(panel, steps, ARRAY_SIZE(steps));

	panel->settled = tft_deadline_ms(HD66773_SETTLE_MS);

	return ret;
}

/* Section 8 */
static int hd66773_init_function2(struct hd66773_panel *panel)
{
	const u32 *amplitude = panel->config->tuning.gamma + HD66773_GAMMA_CURVE_REGS;
	const struct hd66773_step steps[] = {
		{ HD66773_GATE_START, 0 },
		{ HD66773_SCROLL, 0 },
		{ HD66773_SCREEN1, HD66773_RANGE(0, HD66773_SCREEN1_END) },
		{ HD66773_SCREEN2, hd66773_screen2(panel->config) },
		{ HD66773_WINDOW_COLUMNS, HD66773_RANGE(0, HD66773_GLASS_COLUMNS - 1) },
		{ HD66773_WINDOW_ROWS, HD66773_RANGE(0, HD66773_GLASS_ROWS) },
		{ HD66773_GAMMA_AMPLITUDE, amplitude[0] },
		{ HD66773_GAMMA_AMPLITUDE + 1, amplitude[1] },
	};
	int ret;

	ret = hd66773_write(panel, HD66773_ADDRESS, HD66773_AT(0, 1));
	if (ret)
		return ret;

	ret = hd66773_write_gamma_curve(panel);
	if (ret)
		return ret;

	return hd66773_run(panel, steps, ARRAY_SIZE(steps));
}

/* Gives an awake chip the registers that follow from the tuning. */
int hd66773_panel_retune(struct hd66773_panel *panel)
{
	const struct hd66773_config *config = panel->config;
	const u32 *amplitude = config->tuning.gamma + HD66773_GAMMA_CURVE_REGS;
	u16 display = panel->state == HD66773_SHOWING ? HD66773_DISPLAY_ON : 0;
	const struct hd66773_step steps[] = {
		{ HD66773_GAMMA_AMPLITUDE, amplitude[0] },
		{ HD66773_GAMMA_AMPLITUDE + 1, amplitude[1] },
		{ HD66773_POWER5, config->tuning.power[HD66773_R0E] },
		{ HD66773_FRAME_CYCLE, config->frame_cycle },
		{ HD66773_SCREEN2, hd66773_screen2(config) },
		{ HD66773_DISPLAY, hd66773_dark(config) | display },
	};
	int ret;

	if (panel->state < HD66773_READY || READ_ONCE(panel->upset))
		return 0;

	ret = hd66773_write_gamma_curve(panel);
	if (ret)
		return ret;

	return hd66773_run(panel, steps, ARRAY_SIZE(steps));
}

static int hd66773_switch_on(struct hd66773_panel *panel)
{
	static const struct hd66773_step start = {
		HD66773_OSCILLATOR, HD66773_OSC_START, HD66773_OSCILLATOR_MS
	};
	int ret;

	ret = hd66773_supplies_on(panel);
	if (ret)
		return ret;

	return hd66773_run(panel, &start, 1);
}

/*
 * Gets the chip from off or standby to awake, with its LCD supply off. The writes matter on a board
 * whose reset line is not ours. hd66773_supplies_off() undoes this, also if it fails.
 */
int hd66773_panel_start(struct hd66773_panel *panel)
{
	static const struct hd66773_step steps[] = {
		{ HD66773_POWER1, 0 },
		{ HD66773_WRITE_MASK, 0 },
	};
	int ret;

	/* VCI may have been off since the last reset. */
	if (panel->state == HD66773_STANDBY)
		hd66773_supplies_off(panel);

	ret = hd66773_switch_on(panel);
	if (ret)
		return ret;

	return hd66773_run(panel, steps, ARRAY_SIZE(steps));
}

/* A failed transfer may have left any line anywhere, so the bus is started afresh after one. */
static void hd66773_run_anyhow(struct hd66773_panel *panel, const struct hd66773_step *steps,
			       size_t count)
{
	if (READ_ONCE(panel->upset) && panel->bus->ops->start(panel->bus))
		return;

	hd66773_run(panel, steps, count);
}

/* Rockbox, which follows Renesas's datasheet. The display is off by now. */
void hd66773_panel_power_off(struct hd66773_panel *panel)
{
	const u32 *power = panel->config->tuning.power;
	const struct hd66773_step steps[] = {
		{ HD66773_POWER1,
		  u16_replace_bits(power[HD66773_R03], HD66773_BT_STOP, HD66773_BT) },
		{ HD66773_POWER4, power[HD66773_R0D] & ~HD66773_PON },
		{ HD66773_POWER5, power[HD66773_R0E] & ~HD66773_VCOMG, HD66773_DISCHARGE_MS },
		{ HD66773_POWER1, 0 },
	};

	if (panel->state == HD66773_OFF)
		return;

	/* Without a reset line, the next driver would find the chip deaf. */
	if (panel->state == HD66773_STANDBY && !panel->reset)
		hd66773_panel_start(panel);
	else if (panel->state != HD66773_STANDBY)
		hd66773_run_anyhow(panel, steps, ARRAY_SIZE(steps));

	hd66773_supplies_off(panel);
}

/*
 * For a chip that is off, but whose VCC has stayed on: in reset its oscillator runs (7.7). The
 * write is Rockbox's. VCC is held from here on, as our lines are high.
 */
void hd66773_panel_stand_by(struct hd66773_panel *panel)
{
	int ret;

	if (!tft_supply_is_live(&panel->vcc.rail))
		return;

	ret = hd66773_switch_on(panel);
	if (!ret)
		ret = hd66773_write(panel, HD66773_POWER1, HD66773_STB);
	if (ret) {
		hd66773_supplies_off(panel);
		return;
	}

	tft_supply_set(&panel->vci.rail, false);
	panel->state = HD66773_STANDBY;
}

/*
 * Sleep keeps the registers (section 8). They are written again all the same: it is cheap, and a
 * reset by static discharge, which cannot be seen, leaves GRAM intact (7.6).
 */
static int hd66773_panel_prepare(struct drm_panel *base)
{
	struct hd66773_panel *panel = to_hd66773_panel(base);
	int ret;

	if (panel->state == HD66773_ASLEEP) {
		/* The boosters stay off until VC has been written again. */
		ret = hd66773_write(panel, HD66773_POWER1, 0);
		if (ret)
			goto power_off;
	} else {
		ret = hd66773_panel_start(panel);
		if (ret) {
			hd66773_supplies_off(panel);
			return ret;
		}
	}

	panel->state = HD66773_READY;

	ret = hd66773_init_function1(panel);
	if (ret)
		goto power_off;

	ret = hd66773_power_setting(panel);
	if (ret)
		goto power_off;

	ret = hd66773_init_function2(panel);
	if (ret)
		goto power_off;

	return 0;

power_off:
	hd66773_panel_power_off(panel);
	return ret;
}

/* Winbond and kbiva; Renesas and Rockbox take the same steps. */
static int hd66773_panel_enable(struct drm_panel *base)
{
	struct hd66773_panel *panel = to_hd66773_panel(base);
	u16 frames_ms = hd66773_frames_ms(panel->config);
	u16 dark = hd66773_dark(panel->config);
	const struct hd66773_step steps[] = {
		{ HD66773_DISPLAY, dark | HD66773_D0, frames_ms },
		{ HD66773_DISPLAY, dark | HD66773_GON | HD66773_D0 },
		{ HD66773_DISPLAY, dark | HD66773_GON | HD66773_D1 | HD66773_D0, frames_ms },
		/* This wait is a margin, for a frame to reach the glass before the light. */
		{ HD66773_DISPLAY, dark | HD66773_DISPLAY_ON, frames_ms },
	};
	int ret;

	tft_wait_until(panel->settled);

	ret = hd66773_run(panel, steps, ARRAY_SIZE(steps));
	if (ret)
		return ret;

	panel->state = HD66773_SHOWING;
	return 0;
}

/* The same sources. A failed write marks the chip upset, which ends in a power cycle. */
static int hd66773_panel_disable(struct drm_panel *base)
{
	struct hd66773_panel *panel = to_hd66773_panel(base);
	u16 frames_ms = hd66773_frames_ms(panel->config);
	u16 dark = hd66773_dark(panel->config);
	const struct hd66773_step steps[] = {
		{ HD66773_DISPLAY, dark | HD66773_GON | HD66773_DTE | HD66773_D1, frames_ms },
		{ HD66773_DISPLAY, dark | HD66773_GON | HD66773_D1, frames_ms },
		{ HD66773_DISPLAY, dark },
	};

	hd66773_run_anyhow(panel, steps, ARRAY_SIZE(steps));

	panel->state = HD66773_READY;
	return 0;
}

/* kbiva */
static int hd66773_panel_unprepare(struct drm_panel *base)
{
	struct hd66773_panel *panel = to_hd66773_panel(base);
	const struct hd66773_step steps[] = {
		{ HD66773_POWER1, FIELD_PREP(HD66773_DC, HD66773_DC_SLEEP) },
		{ HD66773_POWER1, panel->config->tuning.power[HD66773_R03] | HD66773_SLP },
	};

	if (panel->state != HD66773_READY)
		return 0;

	if (!READ_ONCE(panel->upset))
		hd66773_run(panel, steps, ARRAY_SIZE(steps));

	if (READ_ONCE(panel->upset))
		hd66773_panel_power_off(panel);
	else
		panel->state = HD66773_ASLEEP;

	return 0;
}

static int hd66773_panel_get_modes(struct drm_panel *base, struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector,
						    &to_hd66773_panel(base)->config->mode);
}

static const struct drm_panel_funcs hd66773_panel_funcs = {
	.prepare = hd66773_panel_prepare,
	.enable = hd66773_panel_enable,
	.disable = hd66773_panel_disable,
	.unprepare = hd66773_panel_unprepare,
	.get_modes = hd66773_panel_get_modes,
};

static int hd66773_check_device_code(struct hd66773_panel *panel)
{
	struct hd66773_bus *bus = panel->bus;
	struct device *dev = panel->base.dev;
	u16 code = 0;
	int ret;

	ret = hd66773_bus_select(bus);
	if (!ret)
		ret = hd66773_bus_read_reg(bus, HD66773_OSCILLATOR, &code);

	ret = hd66773_bus_deselect(bus, ret);
	if (ret)
		return dev_err_probe(dev, ret, "cannot read the bus; is it write-only?\n");

	/* Undriven lines follow their pull resistors, or keep the command, which was 0. */
	if (code == 0 || code == U16_MAX)
		return dev_err_probe(dev, -ENODEV,
				     "dead bus: the device code reads %#06x; check the wiring, or set write-only\n",
				     code);

	/* Section 1 allows for an equivalent controller. */
	if (code != HD66773_DEVICE_CODE)
		dev_warn(dev, "device code is %#06x, not %#06x; carrying on\n", code,
			 HD66773_DEVICE_CODE);

	return 0;
}

/* Leaves the module dark and unpowered, having seen that it can be switched on and answers. */
struct hd66773_panel *hd66773_panel_create(struct device *dev, struct hd66773_bus *bus,
					   struct hd66773_config *config)
{
	struct hd66773_panel *panel;
	int ret;

	panel = devm_drm_panel_alloc(dev, struct hd66773_panel, base, &hd66773_panel_funcs,
				     DRM_MODE_CONNECTOR_DPI);
	if (IS_ERR(panel))
		return panel;

	panel->bus = bus;
	panel->config = config;

	ret = hd66773_supplies_get(panel);
	if (ret)
		return ERR_PTR(ret);

	ret = drm_panel_of_backlight(&panel->base);
	if (ret)
		return ERR_PTR(dev_err_probe(dev, ret, "cannot get backlight\n"));

	backlight_disable(panel->base.backlight);

	ret = tft_get_gpio(dev, "reset", GPIOD_OUT_HIGH, &panel->reset);
	if (ret)
		return ERR_PTR(ret);

	ret = hd66773_config_suit_vci(dev, config,
				      regulator_get_voltage(panel->vci.rail.regulator));
	if (ret)
		return ERR_PTR(ret);

	ret = hd66773_switch_on(panel);
	if (!ret && bus->readable)
		ret = hd66773_check_device_code(panel);

	hd66773_supplies_off(panel);

	return ret ? ERR_PTR(ret) : panel;
}
