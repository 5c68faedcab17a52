/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Before Linux 6.3, pwm-backlight switches off by stopping its PWM. Most PWMs then output a low
 * level, which is full brightness for LEDs with an active-low input. Later kernels keep the PWM
 * running, unless the backlight has a supply or an enable line. The closest that another driver
 * can get to that is to replace each request for "off" with one for the dimmest level.
 */
#ifndef TFT_COMPAT_BACKLIGHT_H
#define TFT_COMPAT_BACKLIGHT_H

#include <linux/backlight.h>

struct compat_backlight {
	const struct backlight_ops ops;		/* the callback finds this structure through it */
	const struct backlight_ops *own_ops;
	struct backlight_device *device;
	struct backlight_device dimmest;	/* never registered */
};

static inline int compat_backlight_update(struct backlight_device *device)
{
	struct compat_backlight *light = container_of(device->ops, struct compat_backlight, ops);

	return light->own_ops->update_status(backlight_get_brightness(device) ? device :
										&light->dimmest);
}

static inline void compat_backlight_set_ops(struct backlight_device *device,
					    const struct backlight_ops *ops)
{
	guard(mutex)(&device->ops_lock);
	guard(mutex)(&device->update_lock);

	/* A backlight that has been unregistered has no operations. */
	if (device->ops)
		device->ops = ops;
}

static inline void compat_backlight_restore(void *data)
{
	struct compat_backlight *light = data;

	compat_backlight_set_ops(light->device, light->own_ops);
}

/* Call this only for a pwm-backlight that has neither a supply nor an enable line. */
static inline int compat_backlight_keep_pwm_running(struct device *dev,
						    struct backlight_device *device)
{
	static const struct backlight_ops ops = { .update_status = compat_backlight_update };
	struct compat_backlight *light;

	light = devm_kzalloc(dev, sizeof(*light), GFP_KERNEL);
	if (!light)
		return -ENOMEM;

	light->device = device;
	light->own_ops = device->ops;
	memcpy((void *)&light->ops, &ops, sizeof(ops));
	light->dimmest.props.brightness = 1;
	dev_set_drvdata(&light->dimmest.dev, bl_get_data(device));
	compat_backlight_set_ops(device, &light->ops);

	return devm_add_action_or_reset(dev, compat_backlight_restore, light);
}

#endif
