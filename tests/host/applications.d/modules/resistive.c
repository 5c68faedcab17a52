// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stands in for imx6ul_tsc, as QEMU does not model that controller. The input device is the same.
 * Write "X Y" to the parameter "reading" for a press, and an empty line for a release.
 */

#include <linux/input.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

static struct input_dev *resistive_input;

static int resistive_report(const char *text, const struct kernel_param *parameter)
{
	unsigned int x, y;
	bool pressed = sscanf(text, "%u %u", &x, &y) == 2;

	if (!resistive_input)
		return -ENODEV;

	input_report_key(resistive_input, BTN_TOUCH, pressed);
	if (pressed) {
		input_report_abs(resistive_input, ABS_X, x);
		input_report_abs(resistive_input, ABS_Y, y);
	}
	input_sync(resistive_input);
	return 0;
}
module_param_call(reading, resistive_report, NULL, NULL, 0200);

static int resistive_probe(struct platform_device *pdev)
{
	struct input_dev *input = devm_input_allocate_device(&pdev->dev);
	int ret;

	if (!input)
		return -ENOMEM;

	input->name = "iMX6UL Touchscreen Controller";
	input->id.bustype = BUS_HOST;
	input_set_capability(input, EV_KEY, BTN_TOUCH);
	input_set_abs_params(input, ABS_X, 0, 0xfff, 0, 0);
	input_set_abs_params(input, ABS_Y, 0, 0xfff, 0, 0);

	ret = input_register_device(input);
	if (!ret)
		resistive_input = input;

	return ret;
}

static const struct of_device_id resistive_of_match[] = {
	{ .compatible = "fsl,imx6ul-tsc" },
	{ }
};

static struct platform_driver resistive_driver = {
	.probe = resistive_probe,
	.driver = {
		.name = "resistive",
		.of_match_table = resistive_of_match,
		.suppress_bind_attrs = true,
	},
};
module_platform_driver(resistive_driver);

MODULE_DESCRIPTION("Stand-in for the i.MX6UL touchscreen controller");
MODULE_LICENSE("GPL");
