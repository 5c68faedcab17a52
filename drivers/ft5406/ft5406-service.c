// SPDX-License-Identifier: GPL-2.0-only
/* Reads the chip, on an interrupt or a timer, and carries out the monitor's decisions. */

#include <linux/device.h>
#include <linux/interrupt.h>
#include <linux/irq.h>

#include "common/property.h"
#include "common/wait.h"
#include "ft5406.h"

#define FT5406_POLL_MS		17	/* as the Raspberry Pi drivers poll */

/* Not from a datasheet */
#define FT5406_IDLE_POLL_MS	50
#define FT5406_MIN_POLL_MS	5
#define FT5406_MAX_POLL_MS	100
#define FT5406_PAUSE_MS		3	/* reports are 4 ms apart at the highest rate */
#define FT5406_SLEEP_DELAY_MS	2000	/* device managers open and close several times */

static s64 ft5406_now(void)
{
	return ktime_to_ms(ktime_get());
}

/* The interrupt thread takes our lock, so do not wait for it. It checks irq_enabled itself. */
static void ft5406_allow_irq(struct ft5406 *ts, bool allow)
{
	if (!ts->client->irq || ts->irq_enabled == allow)
		return;

	ts->irq_enabled = allow;
	if (!allow) {
		disable_irq_nosync(ts->client->irq);
		return;
	}

	/* The kernel now replays any edge that came while masked. Wait, so as to ignore it. */
	enable_irq(ts->client->irq);
	tft_wait_ms(FT5406_PAUSE_MS);
	ts->unmasked_at = ktime_get();
}

static void ft5406_schedule(struct ft5406 *ts, unsigned int ms)
{
	if (ms)
		hrtimer_start(&ts->timer, ms_to_ktime(ms), HRTIMER_MODE_REL);
	else
		hrtimer_cancel(&ts->timer);
}

static bool ft5406_listening(const struct ft5406 *ts)
{
	return ts->opened && !ts->suspended && !ts->factory_mode;
}

/* The chip may have been restarted, by us or by the board. */
void ft5406_restarted(struct ft5406 *ts)
{
	ts->settings_lost = true;
	ft5406_monitor_step(&ts->monitor, FT5406_ON_RESTART, ft5406_now());
}

/* Switches the chip on if necessary, and restores its settings. */
int ft5406_wake(struct ft5406 *ts)
{
	int error;

	if (ts->power != FT5406_ON) {
		error = ft5406_power_on(ts);
		if (error)
			return error;

		ft5406_restarted(ts);
	}

	return ft5406_settings_restore(ts);
}

static int ft5406_read_report(struct ft5406 *ts, struct ft5406_report *report)
{
	int error;

	/* If the supplies did not come on, they are not tried again until the next reset. */
	if (ts->power != FT5406_ON)
		return -ENXIO;

	/* A chip that cannot be set up needs a reset, so this must not pass for a bad report. */
	error = ft5406_settings_restore(ts);
	if (error)
		return ft5406_is_bad_report(error) ? -EIO : error;

	return ts->firmware->read_report(ts, report);
}

/* Returns the monitor's actions. @irq_time is 0 unless an interrupt caused this read. */
static unsigned int ft5406_read(struct ft5406 *ts, bool want_irq, ktime_t irq_time,
				struct ft5406_reading *reading)
{
	lockdep_assert_held(&ts->lock);
	ft5406_allow_irq(ts, want_irq && ts->power == FT5406_ON);
	reading->polled = !ts->irq_enabled;
	reading->announced = irq_time > ts->unmasked_at;
	reading->error = ft5406_read_report(ts, &reading->report);

	/* The chip may be restarting. But a bad count is normal until the first touch. */
	if (reading->error && reading->error != FT5406_BAD_COUNT)
		ts->settings_lost = true;

	reading->now = ft5406_now();

	return ft5406_monitor_judge(&ts->monitor, reading);
}

/* Reads without delivering, to show the monitor any garbage and to clear a pending interrupt. */
void ft5406_read_quietly(struct ft5406 *ts, bool want_irq)
{
	ft5406_read(ts, want_irq, 0, &(struct ft5406_reading){ });
}

static void ft5406_count_drop(struct ft5406 *ts, int error)
{
	if (error == FT5406_BAD_HEADER)
		ft5406_drop(ts, FT5406_HEADER_ERRORS, notice, "a packet has a wrong header");
	else if (error == FT5406_BAD_CHECKSUM)
		ft5406_drop(ts, FT5406_CRC_ERRORS, notice, "a packet has a wrong checksum");
	else if (error == FT5406_BAD_COUNT)
		ft5406_drop(ts, FT5406_COUNT_ERRORS, notice, "a report has too many fingers");
	else if (!error)
		ft5406_drop(ts, FT5406_GARBAGE_REPORTS, notice,
			    "ignoring a finger that has not moved since the chip restarted");
	else if (ts->monitor.state != FT5406_STARTING)
		ft5406_drop(ts, FT5406_BUS_ERRORS, notice, "a read failed: %pe", ERR_PTR(error));
}

static void ft5406_log_health(struct ft5406 *ts, unsigned int actions, int error, bool was_dead)
{
	bool is_dead = ts->monitor.state == FT5406_DEAD;
	struct device *dev = &ts->client->dev;

	/* A storm from a silent chip is only a symptom of that silence. */
	if (actions & FT5406_MASK && !error && !ts->storm_logged) {
		dev_warn(dev, "the interrupt does not stop; polling instead\n");
		ts->storm_logged = true;
	}

	if (is_dead && !was_dead)
		dev_err(dev, "the chip does not answer (%pe); resetting it\n", ERR_PTR(error));
	if (was_dead && !is_dead)
		dev_info(dev, "the chip answers again\n");
}

/* Reads a report, carries out the monitor's actions and schedules the next read. */
static unsigned int ft5406_service(struct ft5406 *ts, ktime_t irq_time)
{
	struct ft5406_monitor *monitor = &ts->monitor;
	bool want_irq = ft5406_monitor_wants_irq(monitor, ft5406_now());
	bool was_dead = monitor->state == FT5406_DEAD;
	struct ft5406_reading reading = { };
	unsigned int actions, next_ms;

	actions = ft5406_read(ts, want_irq, irq_time, &reading);
	ft5406_log_health(ts, actions, reading.error, was_dead);

	if (actions & FT5406_DELIVER)
		ft5406_input_report(ts, &reading.report, actions & FT5406_PRESS,
				    irq_time ? irq_time : ktime_get());
	else
		ft5406_count_drop(ts, reading.error);

	if (actions & FT5406_RELEASE)
		ft5406_input_release(ts);
	if (actions & (FT5406_MASK | FT5406_RESET))
		ft5406_allow_irq(ts, false);

	if (actions & FT5406_RESET) {
		ft5406_power_cycle(ts);
		next_ms = 1;
	} else {
		next_ms = ft5406_monitor_next(monitor, !ts->irq_enabled, ft5406_input_touched(ts));
	}
	ft5406_schedule(ts, next_ms);

	return actions;
}

static void ft5406_work(struct work_struct *work)
{
	struct ft5406 *ts = container_of(work, struct ft5406, work);

	guard(mutex)(&ts->lock);

	if (hrtimer_is_queued(&ts->timer) || ts->suspended || ts->factory_mode)
		return;

	if (ts->opened)
		ft5406_service(ts, 0);
	else if (ts->off_when_idle)
		ft5406_sleep(ts);
}

/* This is an hrtimer, because jiffies could stretch a poll-interval of 10 ms to 20 ms. */
static enum hrtimer_restart ft5406_timer(struct hrtimer *timer)
{
	queue_work(system_long_wq, &container_of(timer, struct ft5406, timer)->work);

	return HRTIMER_NORESTART;
}

static irqreturn_t ft5406_irq(int irq, void *data)
{
	atomic64_set(&((struct ft5406 *)data)->irq_time, ktime_get());

	return IRQ_WAKE_THREAD;
}

static irqreturn_t ft5406_irq_thread(int irq, void *data)
{
	struct ft5406 *ts = data;
	/* For the nested interrupt of a GPIO expander, the hard handler is not called. */
	ktime_t time = atomic64_xchg(&ts->irq_time, 0);
	unsigned int actions = 0;

	if (!time)
		time = ktime_get();

	mutex_lock(&ts->lock);
	if (ts->irq_enabled && ft5406_listening(ts)) {
		actions = ft5406_service(ts, time);
	} else if (ts->irq_enabled && time > ts->unmasked_at) {
		/* The bus may be suspended, so the report has to wait until we resume. */
		ft5406_allow_irq(ts, false);
		pm_wakeup_hard_event(&ts->client->dev);
	}
	mutex_unlock(&ts->lock);

	if (actions & FT5406_PAUSE)
		tft_wait_ms(FT5406_PAUSE_MS);

	return IRQ_HANDLED;
}

void ft5406_sleep_later(struct ft5406 *ts)
{
	bool may_sleep = ts->off_when_idle && !ts->suspended;

	if (!ft5406_listening(ts))
		ft5406_schedule(ts, may_sleep ? FT5406_SLEEP_DELAY_MS : 0);
}

/* Call after any change to opened, suspended or factory_mode. */
void ft5406_update(struct ft5406 *ts)
{
	ft5406_allow_irq(ts, false);
	ft5406_input_release(ts);
	ft5406_sleep_later(ts);
	if (!ft5406_listening(ts))
		return;

	ft5406_wake(ts);
	ft5406_monitor_step(&ts->monitor, FT5406_ON_REOPEN, ft5406_now());
	ft5406_service(ts, 0);
}

static void ft5406_free_irq(void *data)
{
	struct ft5406 *ts = data;

	free_irq(ts->client->irq, ts);
}

int ft5406_service_init(struct ft5406 *ts)
{
	unsigned long flags = IRQF_ONESHOT | IRQF_NO_AUTOEN;
	struct device *dev = &ts->client->dev;
	int irq = ts->client->irq;
	int ret;

	INIT_WORK(&ts->work, ft5406_work);
	hrtimer_setup(&ts->timer, ft5406_timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);

	ts->monitor.has_irq = irq;
	ts->monitor.poll_ms = FT5406_POLL_MS;
	ret = tft_read_u32(dev, "poll-interval", FT5406_MIN_POLL_MS, FT5406_MAX_POLL_MS,
			   &ts->monitor.poll_ms);
	if (ret < 0)
		return ret;

	ts->monitor.idle_poll_ms = ret ? ts->monitor.poll_ms : FT5406_IDLE_POLL_MS;
	ft5406_monitor_step(&ts->monitor, FT5406_ON_RESTART, ft5406_now());

	if (!irq) {
		if (device_property_present(dev, "interrupts") ||
		    device_property_present(dev, "interrupts-extended"))
			dev_warn(dev, "cannot use the line in interrupts; polling instead\n");
		return 0;
	}

	/* /INT is active low (ETMV570G2DHU datasheet, 10). */
	if (irq_get_trigger_type(irq) == IRQ_TYPE_NONE)
		flags |= IRQF_TRIGGER_FALLING;

	/* On recent kernels, the managed call would log a second message for the same error. */
	ret = request_threaded_irq(irq, ft5406_irq, ft5406_irq_thread, flags, dev_name(dev), ts);
	if (ret)
		return dev_err_probe(dev, ret, "cannot request the line in interrupts\n");

	return devm_add_action_or_reset(dev, ft5406_free_irq, ts);
}
