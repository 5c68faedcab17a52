// SPDX-License-Identifier: GPL-2.0-only
/* A PWM on the EDT's LEDCTRL. Like that of many SoCs, it idles low, which lights the LEDs. */

#include <linux/pwm.h>

#include "sim.h"

static int sim_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			 const struct pwm_state *state)
{
	u64 always_high = state->polarity == PWM_POLARITY_INVERSED ? 0 : state->period;

	guard(sim)();

	sim_net_drive(sim_units, RGB_LEDCTRL, state->enabled && state->duty_cycle == always_high);
	return 0;
}

static const struct pwm_ops sim_pwm_ops = {
	.apply = sim_pwm_apply,
};

static int sim_pwm_probe(struct platform_device *pdev)
{
	struct pwm_chip *chip;

#ifdef COMPAT_NO_PWMCHIP_ALLOC
	chip = devm_kzalloc(&pdev->dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->dev = &pdev->dev;
	chip->npwm = 1;
#else
	chip = devm_pwmchip_alloc(&pdev->dev, 1, 0);
	if (IS_ERR(chip))
		return PTR_ERR(chip);
#endif
	chip->ops = &sim_pwm_ops;

	return devm_pwmchip_add(&pdev->dev, chip);
}

static const struct of_device_id sim_pwm_of_match[] = {
	{ .compatible = "tft-sim,pwm" },
	{ }
};

struct platform_driver sim_pwm_driver = {
	.driver = { .name = "tft-sim-pwm", .of_match_table = sim_pwm_of_match },
	.probe = sim_pwm_probe,
};
