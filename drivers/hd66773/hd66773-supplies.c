// SPDX-License-Identifier: GPL-2.0-only
/* The module's supplies and reset line. Section numbers refer to its datasheet. */

#include "common/wait.h"
#include "hd66773.h"

#define HD66773_RESET_MS	10	/* 7.4: 1 ms of reset, and 10 ms after power-on */
#define HD66773_LOW_VCC_UV	2400000	/* 7.8 */

/*
 * If the supply has no known voltage, assume at least the typical 2.8 V (7.1). If reading the
 * voltage fails, use the slow timing, which is correct at any voltage.
 */
static const struct hd66773_timing *hd66773_timing_for(struct regulator *vcc)
{
	int uv = regulator_get_voltage(vcc);

	if (!uv || uv == -EINVAL || uv >= HD66773_LOW_VCC_UV)
		return &hd66773_timing;

	return &hd66773_low_vcc_timing;
}

static int hd66773_leave_reset(struct hd66773_panel *panel)
{
	struct hd66773_bus *bus = panel->bus;
	int ret;

	bus->timing = hd66773_timing_for(panel->vcc.rail.regulator);
	ret = hd66773_bus_start(bus);
	if (ret)
		return ret;

	tft_wait_ms(HD66773_RESET_MS);
	ret = gpiod_set_value_cansleep(panel->reset, 0);
	if (ret)
		return ret;

	tft_wait_ms(HD66773_RESET_MS);
	return 0;
}

/* hd66773_supplies_off() must follow, even if this fails. */
int hd66773_supplies_on(struct hd66773_panel *panel)
{
	int ret;

	ret = tft_supply_set(&panel->vcc.rail, true);
	if (ret)
		return ret;

	ret = tft_supply_set(&panel->vci.rail, true);
	if (ret)
		return ret;

	WRITE_ONCE(panel->needs_reset, false);

	ret = hd66773_leave_reset(panel);
	if (ret)
		dev_err_ratelimited(panel->dev, "cannot drive the bus: %pe\n", ERR_PTR(ret));

	return ret;
}

void hd66773_supplies_off(struct hd66773_panel *panel)
{
	struct hd66773_bus *bus = panel->bus;

	gpiod_set_value_cansleep(panel->reset, 1);
	hd66773_bus_stop(bus);

	tft_supply_set(&panel->vci.rail, false);
	tft_supply_set(&panel->vcc.rail, false);

	/* A chip that has power and is not in reset could see floating strobes as writes. */
	if (!panel->reset && tft_supply_is_live(&panel->vcc.rail))
		hd66773_bus_start(bus);

	panel->state = HD66773_OFF;
}

static int hd66773_supply_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct hd66773_supply *supply = container_of(notifier, struct hd66773_supply, notifier);

	if (event & (REGULATOR_EVENT_UNDER_VOLTAGE | REGULATOR_EVENT_REGULATION_OUT |
		     REGULATOR_EVENT_FAIL))
		WRITE_ONCE(supply->panel->needs_reset, true);

	return NOTIFY_OK;
}

static int hd66773_get_supply(struct hd66773_panel *panel, const char *name,
			      struct hd66773_supply *supply)
{
	int ret;

	ret = tft_get_supply(panel->dev, name, &supply->rail);
	if (ret)
		return ret;

	supply->panel = panel;
	supply->notifier.notifier_call = hd66773_supply_event;

	return devm_regulator_register_notifier(supply->rail.regulator, &supply->notifier);
}

int hd66773_supplies_get(struct hd66773_panel *panel)
{
	int ret;

	panel->bus->timing = &hd66773_timing;

	ret = hd66773_get_supply(panel, "power", &panel->vcc);
	if (ret)
		return ret;

	return hd66773_get_supply(panel, "vci", &panel->vci);
}
