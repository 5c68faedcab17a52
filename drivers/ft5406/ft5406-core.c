// SPDX-License-Identifier: GPL-2.0-only
/* I2C multi-touch driver for the FocalTech FT5406: probing, opening and system sleep. */

#include <linux/module.h>
#include <linux/pm.h>

#include "common/wait.h"
#include "ft5406.h"

/* Margins: a chip that is slow or wedged at boot gets about a second and a half. */
#define FT5406_PROBE_RESETS	3
#define FT5406_PROBE_TRIES	4
#define FT5406_PROBE_RETRY_MS	40

static void ft5406_set_opened(struct input_dev *input, bool opened)
{
	struct ft5406 *ts = input_get_drvdata(input);

	guard(mutex)(&ts->lock);

	ts->opened = opened;
	ft5406_monitor_update(ts);
}

/* This cannot fail: clients would not try again, whereas the monitor does. */
static int ft5406_open(struct input_dev *input)
{
	ft5406_set_opened(input, true);
	return 0;
}

static void ft5406_close(struct input_dev *input)
{
	ft5406_set_opened(input, false);
}

static int ft5406_suspend(struct device *dev)
{
	struct ft5406 *ts = dev_get_drvdata(dev);

	guard(mutex)(&ts->lock);

	ts->suspended = true;
	ft5406_monitor_update(ts);
	ft5406_factory_leave(ts);

	if (ts->client->irq && device_may_wakeup(dev))
		ft5406_monitor_arm_wakeup(ts);
	else
		ft5406_doze(ts);

	return 0;
}

static int ft5406_resume(struct device *dev)
{
	struct ft5406 *ts = dev_get_drvdata(dev);

	guard(mutex)(&ts->lock);

	/* The board may have cut a supply that we were not told of. */
	ts->settings_lost = true;
	ts->suspended = false;
	ft5406_monitor_update(ts);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(ft5406_pm_ops, ft5406_suspend, ft5406_resume);

/* Leaves a chip that the next driver can use, even if it has no reset line. */
static void ft5406_stop(void *data)
{
	struct ft5406 *ts = data;

	scoped_guard(mutex, &ts->lock) {
		ts->suspended = true;
		ft5406_monitor_update(ts);
		ft5406_factory_leave(ts);
		ft5406_power_off(ts);
	}

	cancel_delayed_work_sync(&ts->check_work);
	cancel_delayed_work_sync(&ts->doze_work);
}

static void ft5406_shutdown(struct i2c_client *client)
{
	ft5406_stop(i2c_get_clientdata(client));
}

static int ft5406_start(struct ft5406 *ts)
{
	unsigned int resets, tries;
	int error;

	for (resets = 0; resets < FT5406_PROBE_RESETS; resets++) {
		ts->firmware = NULL;
		error = ft5406_power_on(ts);
		if (error)
			return error;

		for (tries = 0; tries < FT5406_PROBE_TRIES; tries++) {
			error = ft5406_identify(ts) ?: ft5406_settings_init(ts);
			if (!error)
				return 0;

			tft_wait_ms(FT5406_PROBE_RETRY_MS);
		}

		ft5406_power_off(ts);
		tft_wait_ms(FT5406_PROBE_RETRY_MS);
	}

	if (error == -ENODATA)
		return dev_err_probe(&ts->client->dev, -EIO,
				     "the chip only echoes: its firmware is not running\n");

	return dev_err_probe(&ts->client->dev, error == -ENXIO ? -EREMOTEIO : error,
			     "the chip does not answer\n");
}

static int ft5406_regmaps_init(struct ft5406 *ts)
{
	static const struct regmap_config config = {
		.reg_bits = 8,
		.val_bits = 8,
		.disable_locking = true,	/* and its debugfs, which ignores power */
	};

	ts->plain = devm_regmap_init_i2c(ts->client, &config);
	if (IS_ERR(ts->plain))
		return PTR_ERR(ts->plain);

	ts->m06_frames = ft5406_m06_regmap(ts);

	return PTR_ERR_OR_ZERO(ts->m06_frames);
}

static int ft5406_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct ft5406 *ts;
	int error;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter cannot do plain I2C\n");

	ts = devm_kzalloc(dev, sizeof(*ts), GFP_KERNEL);
	if (!ts)
		return -ENOMEM;

	ts->client = client;
	mutex_init(&ts->lock);
	i2c_set_clientdata(client, ts);

	error = ft5406_settings_parse(ts) ?: ft5406_regmaps_init(ts) ?: ft5406_monitor_init(ts) ?:
		ft5406_get_hardware(ts);
	if (error)
		return error;

	error = devm_add_action_or_reset(dev, ft5406_stop, ts);
	if (error)
		return error;

	error = ft5406_start(ts) ?: ft5406_input_init(ts);
	if (error)
		return error;

	ft5406_settings_warn(ts);
	scoped_guard(mutex, &ts->lock)
		ft5406_monitor_glance(ts);
	ft5406_doze_later(ts);

	ts->input->open = ft5406_open;
	ts->input->close = ft5406_close;

	return input_register_device(ts->input) ?: ft5406_factory_init(ts);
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
