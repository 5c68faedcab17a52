// SPDX-License-Identifier: GPL-2.0-only
/* I2C multi-touch driver for the FocalTech FT5406: probing, opening and system sleep. */

#include <linux/module.h>

#include "common/wait.h"
#include "ft5406.h"

/* Not from a datasheet. If the chip is silent for this long, probe resets it and waits longer. */
#define FT5406_FIRST_TIMEOUT_MS	1000
#define FT5406_PROBE_RETRY_MS		40

static void ft5406_set_opened(struct input_dev *input, bool opened)
{
	struct ft5406 *ts = input_get_drvdata(input);

	guard(mutex)(&ts->lock);

	ts->opened = opened;
	ft5406_update(ts);
}

/* Never fail here. A client would not try again, but the monitor does. */
static int ft5406_open(struct input_dev *input)
{
	ft5406_set_opened(input, true);
	return 0;
}

static void ft5406_close(struct input_dev *input)
{
	ft5406_set_opened(input, false);
}

static void ft5406_quiesce(struct ft5406 *ts)
{
	ts->suspended = true;
	ft5406_update(ts);
	ft5406_factory_set(ts, false);
}

static int ft5406_suspend(struct device *dev)
{
	struct ft5406 *ts = dev_get_drvdata(dev);

	guard(mutex)(&ts->lock);

	ft5406_quiesce(ts);
	if (ts->client->irq && device_may_wakeup(dev)) {
		ft5406_wake(ts);
		ft5406_read_quietly(ts, true);
	} else {
		ft5406_sleep(ts);
	}

	return 0;
}

static int ft5406_resume(struct device *dev)
{
	struct ft5406 *ts = dev_get_drvdata(dev);

	guard(mutex)(&ts->lock);

	/* The board may have cut a supply that the device tree does not describe. */
	ft5406_restarted(ts);
	ts->suspended = false;
	if (!ts->opened && !ts->off_when_idle)
		ft5406_wake(ts);
	ft5406_update(ts);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(ft5406_pm_ops, ft5406_suspend, ft5406_resume);

/* Leave the chip in a state that the next driver can use, even without a reset line. */
static void ft5406_shutdown(struct i2c_client *client)
{
	struct ft5406 *ts = i2c_get_clientdata(client);

	scoped_guard(mutex, &ts->lock) {
		ft5406_quiesce(ts);
		if (ts->off_when_idle)
			ft5406_power_off(ts, true);
	}

	cancel_work_sync(&ts->work);
}

static void ft5406_stop(void *client)
{
	ft5406_shutdown(client);
	ft5406_power_off(i2c_get_clientdata(client), false);
}

static int ft5406_find(struct ft5406 *ts, unsigned int timeout_ms)
{
	ktime_t deadline = tft_deadline_ms(timeout_ms);
	int error;

	for (;; tft_wait_ms(FT5406_PROBE_RETRY_MS)) {
		error = ft5406_identify(ts);
		if (!error)
			error = ft5406_settings_init(ts);
		if (!error || error == -EPROTONOSUPPORT || tft_passed(deadline))
			return error;
	}
}

static int ft5406_start(struct ft5406 *ts)
{
	int error = ft5406_power_on(ts);

	if (error || !ft5406_find(ts, FT5406_FIRST_TIMEOUT_MS))
		return error;

	error = ft5406_power_cycle(ts);
	if (error)
		return error;

	error = ft5406_find(ts, FT5406_START_TIMEOUT_MS);
	if (!error)
		return 0;

	return dev_err_probe(&ts->client->dev, -EREMOTEIO, "the chip %s\n",
			     error == -ENODATA ? "only echoes: its firmware is not running" :
			     error == -EPROTONOSUPPORT ? "has M06 firmware, which needs plain I2C" :
			     "does not answer");
}

static int ft5406_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct ft5406 *ts;
	int error;

	ts = devm_kzalloc(dev, sizeof(*ts), GFP_KERNEL);
	if (!ts)
		return -ENOMEM;

	ts->client = client;
	mutex_init(&ts->lock);
	i2c_set_clientdata(client, ts);

	error = ft5406_settings_parse(ts);
	if (error)
		return error;

	error = ft5406_regmaps_init(ts);
	if (error)
		return error;

	error = ft5406_service_init(ts);
	if (error)
		return error;

	error = ft5406_get_hardware(ts);
	if (error)
		return error;

	error = devm_add_action_or_reset(dev, ft5406_stop, client);
	if (error)
		return error;

	error = ft5406_start(ts);
	if (error)
		return error;

	error = ft5406_input_init(ts);
	if (error)
		return error;

	scoped_guard(mutex, &ts->lock) {
		ft5406_read_quietly(ts, false);
		ft5406_sleep_later(ts);
	}

	ts->input->open = ft5406_open;
	ts->input->close = ft5406_close;

	error = input_register_device(ts->input);
	if (error)
		return error;

	return ft5406_factory_init(ts);
}

static const struct of_device_id ft5406_of_match[] = {
	{ .compatible = "focaltech,ft5406" },
	{ }
};
MODULE_DEVICE_TABLE(of, ft5406_of_match);

static struct i2c_driver ft5406_driver = {
	.driver = {
		.name = "ft5406",
		.of_match_table = ft5406_of_match,
		.dev_groups = ft5406_groups,
		.pm = pm_sleep_ptr(&ft5406_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.probe = ft5406_probe,
	.shutdown = ft5406_shutdown,
};
module_i2c_driver(ft5406_driver);

MODULE_AUTHOR("the tft-panels project");
MODULE_DESCRIPTION("FocalTech FT5406 I2C touchscreen driver");
MODULE_LICENSE("GPL");
MODULE_VERSION(TFT_VERSION);
