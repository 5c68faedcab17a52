// SPDX-License-Identifier: GPL-2.0-only
/* A pin multiplexer with one group, the LCD pads, which are parked or carry the host's signals. */

#include <linux/pinctrl/pinconf-generic.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/pinctrl/pinmux.h>

#include "sim.h"

static const struct pinctrl_pin_desc sim_pads_pins[] = { PINCTRL_PIN(0, "lcd") };
static const char * const sim_pads_groups[] = { "lcd" };
static const char * const sim_pads_functions[] = { "park", "lcd" };

static int sim_pads_count_groups(struct pinctrl_dev *pads)
{
	return ARRAY_SIZE(sim_pads_groups);
}

static const char *sim_pads_group_name(struct pinctrl_dev *pads, unsigned int group)
{
	return sim_pads_groups[group];
}

static int sim_pads_group_pins(struct pinctrl_dev *pads, unsigned int group,
			       const unsigned int **pins, unsigned int *count)
{
	*pins = &sim_pads_pins[0].number;
	*count = 1;
	return 0;
}

static int sim_pads_count_functions(struct pinctrl_dev *pads)
{
	return ARRAY_SIZE(sim_pads_functions);
}

static const char *sim_pads_function_name(struct pinctrl_dev *pads, unsigned int function)
{
	return sim_pads_functions[function];
}

static int sim_pads_function_groups(struct pinctrl_dev *pads, unsigned int function,
				    const char * const **groups, unsigned int *count)
{
	*groups = sim_pads_groups;
	*count = ARRAY_SIZE(sim_pads_groups);
	return 0;
}

static int sim_pads_set_mux(struct pinctrl_dev *pads, unsigned int function, unsigned int group)
{
	guard(sim)();

	if (sim_fault(SIM_FAULT_PADS))
		return -EIO;

	sim_net_drive(pinctrl_dev_get_drvdata(pads), RGB_PADS, function);
	return 0;
}

static const struct pinctrl_ops sim_pads_ops = {
	.get_groups_count = sim_pads_count_groups,
	.get_group_name = sim_pads_group_name,
	.get_group_pins = sim_pads_group_pins,
	.dt_node_to_map = pinconf_generic_dt_node_to_map_all,
	.dt_free_map = pinconf_generic_dt_free_map,
};

static const struct pinmux_ops sim_pads_mux_ops = {
	.get_functions_count = sim_pads_count_functions,
	.get_function_name = sim_pads_function_name,
	.get_function_groups = sim_pads_function_groups,
	.set_mux = sim_pads_set_mux,
};

static int sim_pads_probe(struct platform_device *pdev)
{
	static struct pinctrl_desc desc = {
		.name = "tft-sim-pads",
		.pins = sim_pads_pins,
		.npins = ARRAY_SIZE(sim_pads_pins),
		.pctlops = &sim_pads_ops,
		.pmxops = &sim_pads_mux_ops,
	};

	return PTR_ERR_OR_ZERO(devm_pinctrl_register(&pdev->dev, &desc,
						     sim_unit_of(pdev->dev.of_node)));
}

static const struct of_device_id sim_pads_of_match[] = {
	{ .compatible = "tft-sim,pads" },
	{ }
};

struct platform_driver sim_pads_driver = {
	.driver = { .name = "tft-sim-pads", .of_match_table = sim_pads_of_match },
	.probe = sim_pads_probe,
};
