// SPDX-License-Identifier: GPL-2.0-only
/* The board's side of the FT5406: a 400 kHz I2C adapter, and an interrupt controller for /INT. */

#include <linux/delay.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>

#include "ft5406.h"

#define TOUCH_BYTE_NS		22500	/* nine clocks */
#define TOUCH_LATENCY_NS	2000
#define TOUCH_NOISE_NS		100000	/* between the edges of a stuck line */
#define TOUCH_PM_MS		50	/* slow, to catch a handler that does not wait for us */
#define TOUCH_FIRST_BUS		20

struct sim_adapter {
	struct i2c_adapter adapter;
	struct irq_domain *domain;
	struct sim_touch *touch;
	bool suspended;
};

/* /INT is high except for short pulses, so a trigger on the high level never stops either. */
static bool sim_touch_irq_is_stuck(struct sim_touch *touch)
{
	return touch->line_stuck || touch->trigger == IRQ_TYPE_LEVEL_HIGH;
}

static bool sim_touch_irq_pending(struct sim_touch *touch)
{
	if (!touch->irq || touch->masked)
		return false;

	return sim_touch_irq_is_stuck(touch) ||
	       (touch->trigger == IRQ_TYPE_LEVEL_LOW ? touch->line_low : touch->latched);
}

static void sim_touch_irq_update(struct sim_touch *touch)
{
	u64 delay_ns = sim_touch_irq_is_stuck(touch) ? TOUCH_NOISE_NS : TOUCH_LATENCY_NS;

	if (sim_touch_irq_pending(touch))
		hrtimer_start(&touch->irq_timer, delay_ns, HRTIMER_MODE_REL);
}

/* The line falls, and stays low until the report has been read. */
void sim_touch_interrupt(struct sim_touch *touch)
{
	if (touch->lost_interrupts) {
		touch->lost_interrupts--;
		return;
	}

	touch->line_low = true;
	touch->latched = true;
	touch->interrupt_at = sim_now;
	sim_touch_irq_update(touch);
}

static enum hrtimer_restart sim_touch_irq_deliver(struct hrtimer *timer)
{
	struct sim_touch *touch = container_of(timer, struct sim_touch, irq_timer);
	unsigned int irq;

	scoped_guard(sim) {
		irq = sim_touch_irq_pending(touch) ? touch->irq : 0;
		if (irq)
			touch->latched = false;
	}

	if (irq) {
		touch->interrupts++;
		generic_handle_irq(irq);
	}

	scoped_guard(sim)
		sim_touch_irq_update(touch);

	return HRTIMER_NORESTART;
}

void sim_touch_irq_init(struct sim_touch *touch)
{
	sim_timer_init(&touch->irq_timer, sim_touch_irq_deliver);
}

static void sim_irq_mask(struct irq_data *data)
{
	struct sim_touch *touch = irq_data_get_irq_chip_data(data);

	guard(sim)();

	touch->masked = true;
}

static void sim_irq_unmask(struct irq_data *data)
{
	struct sim_touch *touch = irq_data_get_irq_chip_data(data);

	guard(sim)();

	touch->masked = false;
	sim_touch_irq_update(touch);
}

static void sim_irq_ack(struct irq_data *data)
{
}

static int sim_irq_retrigger(struct irq_data *data)
{
	struct sim_touch *touch = irq_data_get_irq_chip_data(data);

	guard(sim)();

	touch->latched = true;
	sim_touch_irq_update(touch);
	return 1;
}

static int sim_irq_set_type(struct irq_data *data, unsigned int type)
{
	struct sim_touch *touch = irq_data_get_irq_chip_data(data);

	if (type != IRQ_TYPE_EDGE_FALLING && type != IRQ_TYPE_LEVEL_LOW &&
	    type != IRQ_TYPE_LEVEL_HIGH)
		return -EINVAL;

	touch->trigger = type;
	irq_set_handler_locked(data, type & IRQ_TYPE_LEVEL_MASK ? handle_level_irq :
								  handle_edge_irq);
	return 0;
}

static const struct irq_chip sim_irq_chip = {
	.name = "tft-sim",
	.irq_ack = sim_irq_ack,
	.irq_mask = sim_irq_mask,
	.irq_unmask = sim_irq_unmask,
	.irq_retrigger = sim_irq_retrigger,
	.irq_set_type = sim_irq_set_type,
	.flags = IRQCHIP_SKIP_SET_WAKE,
};

static int sim_irq_map(struct irq_domain *domain, unsigned int irq, irq_hw_number_t line)
{
	struct sim_touch *touch = domain->host_data;

	irq_set_chip_data(irq, touch);
	irq_set_chip_and_handler(irq, &sim_irq_chip, handle_bad_irq);
	touch->masked = true;
	touch->irq = irq;
	return 0;
}

static int sim_irq_xlate(struct irq_domain *domain, struct device_node *node, const u32 *cells,
			 unsigned int count, unsigned long *line, unsigned int *type)
{
	if (cells[0])
		return -EINVAL;

	return irq_domain_xlate_twocell(domain, node, cells, count, line, type);
}

static const struct irq_domain_ops sim_irq_domain_ops = {
	.map = sim_irq_map,
	.xlate = sim_irq_xlate,
};

int sim_touch_transfer(struct sim_touch *touch, struct i2c_msg *messages, int count)
{
	unsigned int bytes = 0, us;
	int i, ret = 0;

	scoped_guard(sim) {
		if (sim_fault(SIM_FAULT_I2C))
			ret = -EIO;

		for (i = 0; i < count && !ret; i++) {
			ret = sim_touch_message(touch, &messages[i]);
			bytes += 1 + (ret ? 0 : messages[i].len);
		}
		touch->transfers++;
		touch->bytes += bytes;
		touch->in_transfer = true;
	}

	us = (bytes + 1) * TOUCH_BYTE_NS / NSEC_PER_USEC + touch->stretch_ms * USEC_PER_MSEC;
	usleep_range(us, us + 1);
	touch->in_transfer = false;

	return ret ?: count;
}

static int sim_adapter_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct sim_adapter *sim = container_of(adapter, struct sim_adapter, adapter);

	scoped_guard(sim)
		sim_rule(sim->touch->unit, !sim->suspended, "ft5406: transfer on a suspended bus");

	return sim->suspended ? -EACCES : sim_touch_transfer(sim->touch, messages, count);
}

static u32 sim_adapter_functionality(struct i2c_adapter *adapter)
{
	bool smbus_only = of_property_read_bool(adapter->dev.of_node, "tft-sim,smbus-only");

	return I2C_FUNC_SMBUS_EMUL | (smbus_only ? 0 : I2C_FUNC_I2C);
}

static const struct i2c_algorithm sim_adapter_algorithm = {
	.master_xfer = sim_adapter_transfer,
	.functionality = sim_adapter_functionality,
};

int sim_touch_shutdown(struct sim_unit *unit)
{
	struct device *client;
	char name[16];

	snprintf(name, sizeof(name), "%u-%04x", TOUCH_FIRST_BUS + unit->number, TOUCH_ADDRESS);
	client = bus_find_device_by_name(&i2c_bus_type, NULL, name);
	if (!client)
		return -ENODEV;

	client->bus->shutdown(client);
	put_device(client);
	return 0;
}

static void sim_adapter_remove_domain(void *data)
{
	struct sim_adapter *sim = data;
	unsigned int irq = sim->touch->irq;

	scoped_guard(sim)
		sim->touch->irq = 0;

	hrtimer_cancel(&sim->touch->irq_timer);
	irq_dispose_mapping(irq);
	irq_domain_remove(sim->domain);
}

static void sim_adapter_remove(void *adapter)
{
	i2c_del_adapter(adapter);
}

static int sim_adapter_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_unit *unit = sim_unit_of(dev->of_node);
	struct sim_adapter *sim;

	sim = devm_kzalloc(dev, sizeof(*sim), GFP_KERNEL);
	if (!sim)
		return -ENOMEM;

	sim->touch = unit->touch;
	sim->domain = irq_domain_create_linear(dev_fwnode(dev), 1, &sim_irq_domain_ops, sim->touch);
	if (!sim->domain)
		return -ENOMEM;

	sim->adapter.algo = &sim_adapter_algorithm;
	sim->adapter.nr = TOUCH_FIRST_BUS + unit->number;
	sim->adapter.dev.parent = dev;
	sim->adapter.dev.of_node = dev->of_node;
	strscpy(sim->adapter.name, "tft-sim", sizeof(sim->adapter.name));
	platform_set_drvdata(pdev, sim);

	return devm_add_action_or_reset(dev, sim_adapter_remove_domain, sim) ?:
	       i2c_add_numbered_adapter(&sim->adapter) ?:
	       devm_add_action_or_reset(dev, sim_adapter_remove, &sim->adapter);
}

static int sim_adapter_suspend(struct device *dev)
{
	((struct sim_adapter *)dev_get_drvdata(dev))->suspended = true;
	msleep(TOUCH_PM_MS);
	return 0;
}

static int sim_adapter_resume(struct device *dev)
{
	struct sim_adapter *sim = dev_get_drvdata(dev);

	if (sim->touch->cut_in_suspend) {
		guard(sim)();

		sim_touch_dip(sim->touch, 0);
	}

	msleep(TOUCH_PM_MS);
	sim->suspended = false;
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_adapter_pm_ops, sim_adapter_suspend, sim_adapter_resume);

static const struct of_device_id sim_adapter_of_match[] = {
	{ .compatible = "tft-sim,i2c" },
	{ }
};

struct platform_driver sim_adapter_driver = {
	.driver = {
		.name = "tft-sim-i2c",
		.of_match_table = sim_adapter_of_match,
		.pm = pm_sleep_ptr(&sim_adapter_pm_ops),
	},
	.probe = sim_adapter_probe,
};
