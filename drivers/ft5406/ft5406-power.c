// SPDX-License-Identifier: GPL-2.0-only
/* Supplies, reset and wake. Another chip may share them, so none is switched without need. */

#include "common/property.h"
#include "common/wait.h"
#include "ft5406.h"

/* The module's datasheet has no such waits in its text, so most of these are edt-ft5x06's. */
#define FT5406_IOVCC_LEAD_US	20	/* more than 10 */
#define FT5406_PULSE_MS		5	/* on /RST or /WAKE */
#define FT5406_START_MS		300
#define FT5406_WAKE_MS		10	/* our own; users report that transfers fail for 5 ms */
#define FT5406_OFF_MS		50	/* our own: time for the supplies to discharge */
#define FT5406_MAX_DELAY_MS	5000	/* our own */

#define FT5406_POWER_HIBERNATE	3

/* With @pulse, wait for a whole pulse: after an unbind, a pull resistor may end it at once. */
static int ft5406_set_line(struct ft5406 *ts, struct gpio_desc *line, int value, bool pulse)
{
	int error = gpiod_set_value_cansleep(line, value);

	if (error)
		dev_err(&ts->client->dev, "cannot set %s-gpios: %pe\n",
			line == ts->reset ? "reset" : "wake", ERR_PTR(error));
	if (pulse)
		tft_wait_ms(ts->pulse_ms);

	return error;
}

/* A high line would power the chip, so lower both when the supply really goes off. */
static int ft5406_vcc_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct ft5406 *ts = container_of(notifier, struct ft5406, vcc_notifier);

	if (event & REGULATOR_EVENT_PRE_DISABLE) {
		ft5406_set_line(ts, ts->wake, 0, false);
		ft5406_set_line(ts, ts->reset, 1, true);
	}

	return NOTIFY_OK;
}

void ft5406_power_off(struct ft5406 *ts, bool with_reset)
{
	if (with_reset)
		ft5406_set_line(ts, ts->reset, 1, true);

	/* VCC must not be left on alone. */
	if (!tft_supply_set(&ts->vcc, false))
		tft_supply_set(&ts->iovcc, false);

	ts->power = FT5406_OFF;
}

static int ft5406_switch_on(struct ft5406 *ts)
{
	int error;

	error = tft_supply_set(&ts->iovcc, true);
	if (error)
		return error;

	tft_wait_us(FT5406_IOVCC_LEAD_US);
	error = tft_supply_set(&ts->vcc, true);
	if (error)
		return error;

	/* A reset ends hibernation too, and then /WAKE needs no pulse. */
	error = ft5406_set_line(ts, ts->reset ? NULL : ts->wake, 0, true);
	if (error)
		return error;

	error = ft5406_set_line(ts, ts->wake, 1, false);
	if (error)
		return error;

	return ft5406_set_line(ts, ts->reset, 0, false);
}

int ft5406_power_on(struct ft5406 *ts)
{
	/* A chip that we have no way to restart is still as we left it. */
	bool restarts = !ts->firmware || ts->reset || ts->wake || !tft_supply_is_live(&ts->vcc);
	int error;

	error = ft5406_switch_on(ts);
	if (error) {
		ft5406_power_off(ts, true);
		return error;
	}

	if (restarts)
		tft_wait_ms(ts->power == FT5406_HIBERNATING ? FT5406_WAKE_MS : ts->start_ms);

	ts->power = FT5406_ON;
	return 0;
}

int ft5406_power_cycle(struct ft5406 *ts)
{
	ft5406_power_off(ts, true);
	tft_wait_ms(FT5406_OFF_MS);

	return ft5406_power_on(ts);
}

/* Without a reset or a wake line nothing could end the sleep, so the chip stays on. */
void ft5406_sleep(struct ft5406 *ts)
{
	if (ts->power == FT5406_ON && ts->reset) {
		ft5406_power_off(ts, true);
	} else if (ts->power == FT5406_ON && ts->wake) {
		/* A write that seems to fail may have arrived, and a wake pulse does no harm. */
		regmap_write(ts->registers, ts->firmware->power_reg, FT5406_POWER_HIBERNATE);
		ts->power = FT5406_HIBERNATING;
	}
}

/* Request the GPIOs last. That resets the chip, which a deferred probe should not do. */
int ft5406_get_hardware(struct ft5406 *ts)
{
	struct device *dev = &ts->client->dev;
	int error;

	ts->off_when_idle = device_property_present(dev, "focaltech,power-off-when-idle");
	ts->vcc_notifier.notifier_call = ft5406_vcc_event;
	ts->pulse_ms = FT5406_PULSE_MS;
	ts->start_ms = FT5406_START_MS;

	error = tft_read_u32(dev, "focaltech,pulse-ms", 1, FT5406_MAX_DELAY_MS, &ts->pulse_ms);
	if (error < 0)
		return error;

	error = tft_read_u32(dev, "focaltech,start-ms", 0, FT5406_MAX_DELAY_MS, &ts->start_ms);
	if (error < 0)
		return error;

	error = tft_get_supply(dev, "iovcc", &ts->iovcc);
	if (error)
		return error;

	error = tft_get_supply(dev, "vcc", &ts->vcc);
	if (error)
		return error;

	error = tft_get_gpio(dev, "reset", GPIOD_OUT_HIGH, &ts->reset);
	if (error)
		return error;

	error = tft_get_gpio(dev, "wake", GPIOD_OUT_LOW, &ts->wake);
	if (error)
		return error;

	return devm_regulator_register_notifier(ts->vcc.regulator, &ts->vcc_notifier);
}
