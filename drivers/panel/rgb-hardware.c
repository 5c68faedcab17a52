// SPDX-License-Identifier: GPL-2.0-only
/* Gets the resources of the power sequence: supplies, GPIOs, pins, backlight and delays. */

#include <linux/backlight.h>
#include <linux/pinctrl/consumer.h>
#include <linux/property.h>

#include "common/property.h"
#include "rgb-panel.h"

#ifdef COMPAT_BACKLIGHT_STOPS_PWM
#include "compat/backlight.h"
#endif

/* Not from a datasheet: ten times the longest delay of any known module. */
#define RGB_MAX_DELAY_MS	5000

static const char * const rgb_delay_names[RGB_DELAYS] = {
	[RGB_SUPPLY_RISE] = "supply-rise-delay-ms",
	[RGB_PRE_ENABLE] = "pre-enable-delay-ms",
	[RGB_POST_ENABLE] = "post-enable-delay-ms",
	[RGB_PRE_DISABLE] = "pre-disable-delay-ms",
	[RGB_POST_DISABLE] = "post-disable-delay-ms",
	[RGB_SUPPLY_FALL] = "supply-fall-delay-ms",
	[RGB_POWER_OFF] = "power-off-delay-ms",
};

static bool rgb_has_supply(struct device *dev, const char *name)
{
	char property[16];

	snprintf(property, sizeof(property), "%s-supply", name);

	return device_property_present(dev, property);
}

static int rgb_get_supplies(struct rgb_panel *panel)
{
	const struct rgb_module *module = panel->module;
	struct device *dev = panel->dev;
	unsigned int i;
	int ret;

	for (i = 0; i < RGB_MAX_SUPPLIES && module->supplies[i]; i++) {
		/* A known module has all its supplies, even those that the board cannot switch. */
		if (i && rgb_panel_is_generic(panel) && !rgb_has_supply(dev, module->supplies[i]))
			continue;

		ret = tft_get_supply(dev, module->supplies[i],
				     &panel->supplies[panel->num_supplies++]);
		if (ret)
			return ret;
	}

	return 0;
}

static int rgb_get_gpios(struct rgb_panel *panel)
{
	const struct rgb_module *module = panel->module;
	const struct {
		bool on_module;
		const char *name;
		struct gpio_desc **gpio;
	} lines[] = {
		{ module->has_enable, "enable", &panel->enable },
		{ module->has_reset, "reset", &panel->reset },
		{ module->hflip != RGB_FLIP_NONE, "hflip", &panel->hflip },
		{ module->vflip != RGB_FLIP_NONE, "vflip", &panel->vflip },
	};
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(lines); i++) {
		if (!lines[i].on_module)
			continue;

		ret = tft_get_gpio(panel->dev, lines[i].name, GPIOD_ASIS, lines[i].gpio);
		if (ret)
			return ret;
	}

	return 0;
}

static int rgb_get_pins(struct rgb_panel *panel)
{
	struct device *dev = panel->dev;
	struct pinctrl *pins;

	if (device_property_match_string(dev, "pinctrl-names", PINCTRL_STATE_SLEEP) < 0)
		return 0;

	pins = devm_pinctrl_get(dev);
	if (IS_ERR(pins))
		return dev_err_probe(dev, PTR_ERR(pins), "cannot get pinctrl-0 and pinctrl-1\n");

	panel->pins_default = pinctrl_lookup_state(pins, PINCTRL_STATE_DEFAULT);
	panel->pins_sleep = pinctrl_lookup_state(pins, PINCTRL_STATE_SLEEP);
	if (IS_ERR(panel->pins_default) || IS_ERR(panel->pins_sleep))
		return dev_err_probe(dev, -EINVAL,
				     "pinctrl-names has a sleep state, so it also needs a default state, with pinctrl-0 and pinctrl-1\n");

	panel->pins = pins;
	return 0;
}

static bool rgb_backlight_is(struct backlight_device *backlight, const char *compatible)
{
	return backlight && backlight->dev.parent &&
	       device_property_match_string(backlight->dev.parent, "compatible", compatible) >= 0;
}

/* Without a supply or an enable line, pwm-backlight keeps its PWM running while it is off. */
static bool rgb_backlight_is_bare_pwm(struct backlight_device *backlight)
{
	return rgb_backlight_is(backlight, "pwm-backlight") &&
	       !device_property_present(backlight->dev.parent, "power-supply") &&
	       !device_property_present(backlight->dev.parent, "enable-gpios");
}

/* Whether the backlight's output may be low while it is off, whatever its polarity. */
static bool rgb_backlight_may_rest_low(struct backlight_device *backlight)
{
	if (rgb_backlight_is_bare_pwm(backlight))
		return __is_defined(COMPAT_BACKLIGHT_STOPS_PWM);

	return !rgb_backlight_is(backlight, "gpio-backlight");
}

static int rgb_get_backlight(struct rgb_panel *panel)
{
	struct device *dev = panel->dev;

	panel->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(panel->backlight))
		return dev_err_probe(dev, PTR_ERR(panel->backlight), "cannot get backlight\n");

#ifdef COMPAT_BACKLIGHT_STOPS_PWM
	if (panel->module->dark_delays && rgb_backlight_is_bare_pwm(panel->backlight))
		return compat_backlight_keep_pwm_running(dev, panel->backlight);
#endif

	return 0;
}

static int rgb_get_delays(struct rgb_panel *panel)
{
	const struct rgb_wait *defaults = panel->module->delays;
	enum rgb_delay delay;
	u32 ms;
	int ret;

	if (panel->module->dark_delays && rgb_backlight_may_rest_low(panel->backlight))
		defaults = panel->module->dark_delays;

	for (delay = 0; delay < RGB_DELAYS; delay++) {
		ret = tft_read_u32(panel->dev, rgb_delay_names[delay], 0, RGB_MAX_DELAY_MS,
				   &ms);
		if (ret < 0)
			return ret;

		if (ret)
			panel->delays[delay].ms = ms;
		else if (defaults)
			panel->delays[delay] = defaults[delay];
	}

	return 0;
}

/* This switches nothing, so that a deferred probe leaves the panel as it was. */
int rgb_panel_get_hardware(struct rgb_panel *panel)
{
	int ret;

	ret = rgb_get_supplies(panel);
	if (ret)
		return ret;

	ret = rgb_get_backlight(panel);
	if (ret)
		return ret;

	ret = rgb_get_gpios(panel);
	if (ret)
		return ret;

	ret = rgb_get_pins(panel);
	if (ret)
		return ret;

	return rgb_get_delays(panel);
}
