// SPDX-License-Identifier: GPL-2.0-only
/*
 * The sequences of register writes that switch the module on and off. Section numbers refer to its
 * datasheet. That gives the power and display sequences only as flowcharts, so those follow other
 * drivers for this chip. The comment on each sequence names its source.
 */

#include <linux/backlight.h>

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

static int hd66773_write(struct hd66773_panel *panel, u8 reg, u16 value)
{
	struct hd66773_bus *bus = panel->bus;
	int ret;

	ret = hd66773_bus_select(bus);
	if (!ret)
		ret = hd66773_bus_write_reg(bus, reg, value);

	ret = hd66773_bus_deselect(bus, ret);
	if (ret) {
		dev_err_ratelimited(panel->dev, "cannot write register %#04x: %pe\n", reg,
				    ERR_PTR(ret));
		WRITE_ONCE(panel->needs_reset, true);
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

/* R07 with the display off. Section 8 sets REV, for a panel that is normally white. */
static u16 hd66773_dark(const struct hd66773_config *config)
{
	return config->tuning.invert ? HD66773_SPT : HD66773_SPT | HD66773_REV;
}

/* HD66773_STEP_MS is for 60 Hz. A lower frame rate needs the same number of frames. */
static u16 hd66773_frames_ms(const struct hd66773_config *config)
{
	u32 frame_us = config->frame_ns / NSEC_PER_USEC;

	return max_t(u32, HD66773_STEP_MS,
		     DIV_ROUND_UP(HD66773_STEP_MS * 60 * frame_us, USEC_PER_SEC));
}

/* Section 8 drives lines 0 to 160, and a larger GRAM offset needs more. */
static u16 hd66773_screen2(const struct hd66773_config *config)
{
	return HD66773_RANGE(HD66773_SCREEN1_END + 1,
			     max(HD66773_PANEL_ROWS, config->first_row + HD66773_PANEL_ROWS - 1));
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
		{ HD66773_WINDOW_COLUMNS, HD66773_RANGE(0, HD66773_PANEL_COLUMNS - 1) },
		{ HD66773_WINDOW_ROWS, HD66773_RANGE(0, HD66773_PANEL_ROWS) },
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

/* Writes the registers that depend on the tuning, if the chip is awake. */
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

	if (panel->state < HD66773_READY || READ_ONCE(panel->needs_reset))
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
 * Takes the chip from off or standby to awake, with its LCD supply off. The writes are needed on a
 * board without reset-gpios. hd66773_supplies_off() undoes this, even if it fails.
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

/* Also works after a failed transfer, which may have left the lines in any state. */
static void hd66773_run_anyway(struct hd66773_panel *panel, const struct hd66773_step *steps,
			       size_t count)
{
	if (READ_ONCE(panel->needs_reset) && hd66773_bus_start(panel->bus))
		return;

	hd66773_run(panel, steps, count);
}

/* From Rockbox, which follows Renesas's datasheet. The display must already be off. */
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

	/* Without a reset line, the chip would ignore the next driver to bind. */
	if (panel->state == HD66773_STANDBY && !panel->reset)
		hd66773_panel_start(panel);
	else if (panel->state != HD66773_STANDBY)
		hd66773_run_anyway(panel, steps, ARRAY_SIZE(steps));

	hd66773_supplies_off(panel);
}

/*
 * If VCC stays on after power-off, the oscillator keeps running even in reset (7.7). Standby stops
 * it; the write is from Rockbox. VCC stays enabled afterwards, because some bus lines are high.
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
 * Takes the chip from off, standby or sleep to ready. Sleep keeps the registers (section 8), but
 * they are written again anyway. That repairs a reset by static discharge, which the driver cannot
 * detect and which leaves GRAM intact (7.6).
 */
int hd66773_panel_wake(struct hd66773_panel *panel)
{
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

/* From Winbond and kbiva. Renesas and Rockbox take the same steps. */
void hd66773_panel_display_on(struct hd66773_panel *panel)
{
	u16 frames_ms = hd66773_frames_ms(panel->config);
	u16 dark = hd66773_dark(panel->config);
	const struct hd66773_step steps[] = {
		{ HD66773_DISPLAY, dark | HD66773_D0, frames_ms },
		{ HD66773_DISPLAY, dark | HD66773_GON | HD66773_D0 },
		{ HD66773_DISPLAY, dark | HD66773_GON | HD66773_D1 | HD66773_D0, frames_ms },
		/* Not from any source: this wait lets a frame appear before the backlight. */
		{ HD66773_DISPLAY, dark | HD66773_DISPLAY_ON, frames_ms },
	};

	tft_wait_until(panel->settled);

	if (hd66773_run(panel, steps, ARRAY_SIZE(steps)))
		return;

	panel->state = HD66773_SHOWING;
	backlight_enable(panel->backlight);
}

/* From the same sources. If a write fails, the chip is later power-cycled. */
void hd66773_panel_display_off(struct hd66773_panel *panel)
{
	u16 frames_ms = hd66773_frames_ms(panel->config);
	u16 dark = hd66773_dark(panel->config);
	const struct hd66773_step steps[] = {
		{ HD66773_DISPLAY, dark | HD66773_GON | HD66773_DTE | HD66773_D1, frames_ms },
		{ HD66773_DISPLAY, dark | HD66773_GON | HD66773_D1, frames_ms },
		{ HD66773_DISPLAY, dark },
	};

	backlight_disable(panel->backlight);
	hd66773_run_anyway(panel, steps, ARRAY_SIZE(steps));

	panel->state = HD66773_READY;
}

/* From kbiva */
void hd66773_panel_sleep(struct hd66773_panel *panel)
{
	const struct hd66773_step steps[] = {
		{ HD66773_POWER1, FIELD_PREP(HD66773_DC, HD66773_DC_SLEEP) },
		{ HD66773_POWER1, panel->config->tuning.power[HD66773_R03] | HD66773_SLP },
	};

	if (!READ_ONCE(panel->needs_reset))
		hd66773_run(panel, steps, ARRAY_SIZE(steps));

	if (READ_ONCE(panel->needs_reset))
		hd66773_panel_power_off(panel);
	else
		panel->state = HD66773_ASLEEP;
}

static int hd66773_check_device_code(struct hd66773_panel *panel)
{
	struct hd66773_bus *bus = panel->bus;
	struct device *dev = panel->dev;
	u16 code = 0;
	int ret;

	ret = hd66773_bus_select(bus);
	if (!ret)
		ret = hd66773_bus_read_reg(bus, HD66773_OSCILLATOR, &code);

	ret = hd66773_bus_deselect(bus, ret);
	if (ret)
		return dev_err_probe(dev, ret, "cannot read the bus; is it write-only?\n");

	/* Undriven lines follow their pull resistors, or keep the last index, which was 0. */
	if (code == 0 || code == U16_MAX)
		return dev_err_probe(dev, -ENODEV,
				     "dead bus: the device code reads %#06x; check the wiring, or set write-only\n",
				     code);

	/* Section 1 allows for an equivalent controller. */
	if (code != HD66773_DEVICE_CODE)
		dev_warn(dev, "device code is %#06x, not %#06x; continuing anyway\n", code,
			 HD66773_DEVICE_CODE);

	return 0;
}

/* Checks that the module can be switched on and that it answers, and leaves it switched off. */
int hd66773_panel_init(struct device *dev, struct hd66773_panel *panel, struct hd66773_bus *bus,
		       struct hd66773_config *config)
{
	int ret;

	panel->dev = dev;
	panel->bus = bus;
	panel->config = config;

	ret = hd66773_supplies_get(panel);
	if (ret)
		return ret;

	panel->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(panel->backlight))
		return dev_err_probe(dev, PTR_ERR(panel->backlight), "cannot get backlight\n");

	backlight_disable(panel->backlight);

	ret = tft_get_gpio(dev, "reset", GPIOD_OUT_HIGH, &panel->reset);
	if (ret)
		return ret;

	ret = hd66773_config_suit_vci(dev, config,
				      regulator_get_voltage(panel->vci.rail.regulator));
	if (ret)
		return ret;

	ret = hd66773_switch_on(panel);
	if (!ret && bus->readable)
		ret = hd66773_check_device_code(panel);

	hd66773_supplies_off(panel);

	return ret;
}
