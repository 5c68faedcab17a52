// SPDX-License-Identifier: GPL-2.0-only
/* The power sequence. The panel moves up or down through enum rgb_level, one level at a time. */

#include <linux/backlight.h>
#include <linux/math64.h>
#include <linux/pinctrl/consumer.h>

#include "common/wait.h"
#include "rgb-panel.h"

static void rgb_wait(const struct rgb_panel *panel, enum rgb_delay delay)
{
	const struct drm_display_mode *mode = &panel->video.mode;
	struct rgb_wait wait = panel->delays[delay];
	u64 clocks = mul_u32_u32(mode->htotal * mode->vtotal, wait.frames);

	tft_wait_us(max_t(u64, wait.ms * USEC_PER_MSEC,
			  DIV_ROUND_UP_ULL(clocks * USEC_PER_MSEC, mode->clock)));
}

static int rgb_select_pins(struct rgb_panel *panel, struct pinctrl_state *state)
{
	int ret = panel->pins ? pinctrl_select_state(panel->pins, state) : 0;

	if (ret)
		dev_err(panel->dev, "cannot switch the LCD pins: %pe\n", ERR_PTR(ret));

	return ret;
}

/* GPIOs are requested as they are, so as not to disturb a lit panel. So set the direction here. */
static int rgb_drive(struct rgb_panel *panel, struct gpio_desc *gpio, const char *name, bool value)
{
	int ret = gpio ? gpiod_direction_output(gpio, value) : 0;

	if (ret)
		dev_err(panel->dev, "cannot drive %s-gpios: %pe\n", name, ERR_PTR(ret));

	return ret;
}

static int rgb_drive_flips(struct rgb_panel *panel, bool hflip, bool vflip)
{
	int ret;

	ret = rgb_drive(panel, panel->hflip, "hflip", hflip);
	if (ret)
		return ret;

	return rgb_drive(panel, panel->vflip, "vflip", vflip);
}

static bool rgb_flips_when_low(struct gpio_desc *gpio, enum rgb_flip_pin pin)
{
	if (pin == RGB_FLIP_AS_DESCRIBED)
		return gpio && gpiod_is_active_low(gpio);

	return pin == RGB_FLIP_WHEN_LOW;
}

/* No input may be high without the logic supply (absolute maximum ratings, all modules). */
static int rgb_ground_flips(struct rgb_panel *panel)
{
	return rgb_drive_flips(panel, rgb_flips_when_low(panel->hflip, panel->module->hflip),
			       rgb_flips_when_low(panel->vflip, panel->module->vflip));
}

static int rgb_logic_on(struct rgb_panel *panel)
{
	int ret;

	tft_wait_until(panel->off_until);

	ret = tft_supply_set(&panel->supplies[0], true);
	panel->logic_ready = tft_deadline_ms(panel->delays[RGB_SUPPLY_RISE].ms);

	return ret;
}

/* If a supply stays on, stop there: the panel must not have it without the earlier ones. */
static int rgb_upper_supplies_off(struct rgb_panel *panel)
{
	unsigned int i;
	int ret;

	for (i = panel->num_supplies - 1; i > 0; i--) {
		if (!panel->supplies[i].enabled)
			continue;

		ret = tft_supply_set(&panel->supplies[i], false);
		if (ret)
			return ret;

		rgb_wait(panel, RGB_SUPPLY_FALL);
	}

	return 0;
}

static void rgb_logic_off(struct rgb_panel *panel)
{
	if (rgb_upper_supplies_off(panel) || !panel->supplies[0].enabled)
		return;

	rgb_ground_flips(panel);
	tft_supply_set(&panel->supplies[0], false);

	if (!tft_supply_is_live(&panel->supplies[0]))
		panel->off_until = tft_deadline_ms(panel->delays[RGB_POWER_OFF].ms);
}

static int rgb_power_on(struct rgb_panel *panel)
{
	unsigned int i;
	int ret;

	tft_wait_until(panel->logic_ready);

	ret = rgb_drive_flips(panel, panel->mirror_x, panel->mirror_y);
	if (ret)
		return ret;

	for (i = 1; i < panel->num_supplies; i++) {
		ret = tft_supply_set(&panel->supplies[i], true);
		if (ret)
			return ret;

		rgb_wait(panel, RGB_SUPPLY_RISE);
	}

	ret = rgb_drive(panel, panel->reset, "reset", false);
	if (ret)
		return ret;

	return rgb_select_pins(panel, panel->pins_default);
}

static void rgb_power_off(struct rgb_panel *panel)
{
	rgb_drive(panel, panel->reset, "reset", true);
	rgb_select_pins(panel, panel->pins_sleep);
	rgb_upper_supplies_off(panel);
}

/* Only during this step and its reverse is the pixel clock running on every controller. */
static int rgb_show(struct rgb_panel *panel)
{
	int ret;

	rgb_wait(panel, RGB_PRE_ENABLE);

	ret = rgb_drive(panel, panel->enable, "enable", true);
	if (ret)
		return ret;

	rgb_wait(panel, RGB_POST_ENABLE);

	ret = backlight_enable(panel->backlight);
	if (ret)
		dev_err(panel->dev, "cannot switch the backlight on: %pe\n", ERR_PTR(ret));

	return ret;
}

static void rgb_hide(struct rgb_panel *panel)
{
	backlight_disable(panel->backlight);
	rgb_wait(panel, RGB_PRE_DISABLE);

	rgb_drive(panel, panel->enable, "enable", false);
	rgb_wait(panel, RGB_POST_DISABLE);
}

static const struct {
	int (*enter)(struct rgb_panel *panel);
	void (*leave)(struct rgb_panel *panel);	/* also undoes a failed enter */
} rgb_steps[] = {
	[RGB_IDLE] = { rgb_logic_on, rgb_logic_off },
	[RGB_POWERED] = { rgb_power_on, rgb_power_off },
	[RGB_SHOWING] = { rgb_show, rgb_hide },
};

void rgb_panel_lower(struct rgb_panel *panel, enum rgb_level level)
{
	lockdep_assert_held(&panel->lock);

	for (; panel->level > level; panel->level--)
		rgb_steps[panel->level].leave(panel);
}

/* On failure, the panel returns to the level at which it started. */
int rgb_panel_raise(struct rgb_panel *panel, enum rgb_level level)
{
	enum rgb_level start = panel->level;
	int ret = 0;

	lockdep_assert_held(&panel->lock);

	while (!ret && panel->level < level)
		ret = rgb_steps[++panel->level].enter(panel);

	if (ret)
		rgb_panel_lower(panel, start);

	return ret;
}

static bool rgb_found_running(struct rgb_panel *panel)
{
	if (panel->enable)
		return gpiod_get_value_cansleep(panel->enable);

	return panel->backlight && backlight_get_brightness(panel->backlight);
}

/* Counts from the logic supply up. Never guess, or the supplies could go off in the wrong order. */
static int rgb_count_live_supplies(struct rgb_panel *panel)
{
	unsigned int live;
	int ret;

	for (live = 0; live < panel->num_supplies; live++) {
		ret = regulator_is_enabled(panel->supplies[live].regulator);

		/* The regulator core takes -EINVAL to mean that the supply cannot tell. */
		if (!ret || ret == -EINVAL)
			break;
		if (ret < 0)
			return dev_err_probe(panel->dev, ret, "cannot read %s-supply\n",
					     panel->supplies[live].name);
	}

	return live;
}

/*
 * Bring the panel from the state in which it was left to its rest level. A boot loader's picture
 * cannot be kept: display controllers reset themselves before they first call the panel, which
 * would stop the signals while the backlight is on. They wait for this probe, so the boot
 * loader's pixel clock is still running here.
 */
int rgb_panel_take_over(struct rgb_panel *panel)
{
	int i, live, ret;

	guard(mutex)(&panel->lock);

	live = rgb_count_live_supplies(panel);
	if (live < 0)
		return live;

	if (live)
		panel->level = live > 1 ? RGB_POWERED : RGB_IDLE;

	/* Start with the last supply, so that a failed probe keeps the earlier ones on. */
	for (i = live - 1; i >= 0; i--) {
		ret = tft_supply_set(&panel->supplies[i], true);
		if (ret) {
			rgb_hide(panel);
			return ret;
		}
	}

	panel->logic_ready = tft_deadline_ms(panel->delays[RGB_SUPPLY_RISE].ms);
	panel->signals_stopped = !live;

	if (live && rgb_found_running(panel))
		rgb_hide(panel);
	else
		backlight_disable(panel->backlight);

	ret = rgb_drive(panel, panel->enable, "enable", false);
	if (ret)
		return ret;

	ret = rgb_drive(panel, panel->reset, "reset", true);
	if (ret)
		return ret;

	ret = rgb_select_pins(panel, panel->pins_sleep);
	if (ret)
		return ret;

	rgb_panel_lower(panel, RGB_IDLE);

	ret = rgb_ground_flips(panel);
	if (ret)
		return ret;

	return rgb_panel_raise(panel, rgb_panel_rest_level(panel));
}
