// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides when the chip is read, and what a failure leads to. Interrupts, polling, the check on
 * a quiet chip and retries all end in ft5406_service(). The times here are margins.
 */

#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/pm_wakeup.h>

#include "common/property.h"
#include "common/wait.h"
#include "ft5406.h"

#define FT5406_POLL_MS		17	/* as the Raspberry Pi drivers poll */
#define FT5406_MIN_POLL_MS	5
#define FT5406_MAX_POLL_MS	100
#define FT5406_IDLE_POLL_MS	50
#define FT5406_BUSY_MS		1000

/* These three, with a timer tick on top, repair a lost lift within 200 ms. */
#define FT5406_QUIET_MS		50	/* the slowest report period is 33 ms */
#define FT5406_RETRY_MS		20
#define FT5406_GIVE_UP_MS	140

/* Margins, for a chip that has stopped answering */
#define FT5406_OFF_MS		50
#define FT5406_DEAD_POLL_MS	1000
#define FT5406_MIN_BACKOFF_MS	1000
#define FT5406_MAX_BACKOFF_MS	32000

/* Garbage may pause for two polls' worth of zeroes (raspberrypi/linux pull 5645). */
#define FT5406_GARBAGE_GAP_MS	120

/* Margins: reports come about 4 ms apart, even at the highest rate. */
#define FT5406_STORM_GAP_US	1000
#define FT5406_STORM_IRQS	8
#define FT5406_STORM_MS		1000

/* The thread takes our lock, so this must not wait for it. It finds out for itself. */
static void ft5406_allow_irq(struct ft5406 *ts, bool allow)
{
	if (!ts->client->irq || ts->monitor.irq_enabled == allow)
		return;

	ts->monitor.irq_enabled = allow;
	if (allow)
		enable_irq(ts->client->irq);
	else
		disable_irq_nosync(ts->client->irq);
}

/* Garbage can look like a finger, but it does not move: only a change ends the suspicion. */
static bool ft5406_is_garbage(struct ft5406 *ts, const struct ft5406_report *report)
{
	struct ft5406_garbage *garbage = &ts->monitor.garbage;

	if (!garbage->possible)
		return false;

	if (!report->count) {
		if (!garbage->ruled_out_at)
			garbage->ruled_out_at = tft_deadline_ms(FT5406_GARBAGE_GAP_MS);
		if (!garbage->seen && (ts->client->irq || tft_passed(garbage->ruled_out_at)))
			garbage->possible = false;
		return false;
	}

	if (!garbage->seen)
		garbage->report = *report;

	garbage->seen = true;
	garbage->possible = !memcmp(&garbage->report, report, sizeof(*report));

	return garbage->possible;
}

/* Reset as often as the back-off allows, and between resets go on asking. */
static void ft5406_recover(struct ft5406 *ts, int error)
{
	struct ft5406_monitor *monitor = &ts->monitor;

	ts->settings_lost = true;
	if (!tft_passed(monitor->next_reset))
		return;

	if (!monitor->dead)
		dev_err(&ts->client->dev, "the chip does not answer (%pe); resetting it\n",
			ERR_PTR(error));
	monitor->dead = true;

	/* A chip that has worked for a good while starts afresh. */
	if (tft_passed(ktime_add_ms(monitor->next_reset, FT5406_MAX_BACKOFF_MS)))
		monitor->backoff_ms = 0;
	monitor->backoff_ms = clamp_t(unsigned int, 2 * monitor->backoff_ms, FT5406_MIN_BACKOFF_MS,
				      FT5406_MAX_BACKOFF_MS);

	/* The interrupt line is undefined without power. */
	ft5406_allow_irq(ts, false);
	ft5406_power_off(ts);
	tft_wait_ms(FT5406_OFF_MS);
	ft5406_power_on(ts);

	monitor->next_reset = tft_deadline_ms(monitor->backoff_ms);
	monitor->retry_until = tft_deadline_ms(FT5406_GIVE_UP_MS);
}

static void ft5406_note_answer(struct ft5406 *ts)
{
	if (ts->monitor.dead)
		dev_info(&ts->client->dev, "the chip answers again\n");

	ts->monitor.dead = false;
	ts->monitor.failing = false;
}

static void ft5406_note_error(struct ft5406 *ts, int error)
{
	struct ft5406_monitor *monitor = &ts->monitor;
	/* Nonsense is normal before the first touch, and a reset would only bring more. */
	bool failing = error != FT5406_NONSENSE;

	if (!monitor->retrying || (failing && !monitor->failing))
		monitor->retry_until = tft_deadline_ms(FT5406_GIVE_UP_MS);
	monitor->retrying = true;
	monitor->failing = failing;

	if (tft_passed(monitor->release_at))
		ft5406_input_release(ts);

	if (!failing)
		ft5406_note_answer(ts);
	else if (tft_passed(monitor->retry_until))
		ft5406_recover(ts, error);
}

/* In ms, or 0 to wait for an interrupt */
static unsigned int ft5406_next_check(struct ft5406 *ts)
{
	struct ft5406_monitor *monitor = &ts->monitor;
	bool touched = ft5406_input_touched(ts);

	if (monitor->retrying && (touched || !tft_passed(monitor->retry_until)))
		return FT5406_RETRY_MS;

	if (monitor->failing)
		return FT5406_DEAD_POLL_MS;

	if (monitor->irq_enabled)
		return touched ? FT5406_QUIET_MS : 0;

	if (touched)
		monitor->busy_until = tft_deadline_ms(FT5406_BUSY_MS);

	if (tft_passed(monitor->busy_until))
		return max_t(unsigned int, monitor->poll_ms, FT5406_IDLE_POLL_MS);

	return monitor->poll_ms;
}

static int ft5406_read(struct ft5406 *ts, struct ft5406_report *report)
{
	int error;

	/* Supplies that would not come on are tried again with the next reset, not before. */
	if (ts->power == FT5406_OFF && ts->monitor.failing)
		return -ENXIO;

	error = ft5406_wake(ts) ?: ts->firmware->read_report(ts, report);
	if (!error && !ft5406_input_plausible(ts, report))
		error = FT5406_NONSENSE;

	if (error == FT5406_NONSENSE)
		ts->monitor.garbage.seen = true;
	else if (!error && ft5406_is_garbage(ts, report))
		memset(report, 0, sizeof(*report));

	return error;
}

/* Gives whether the chip had anything new to say. */
static bool ft5406_service(struct ft5406 *ts, ktime_t time)
{
	struct ft5406_monitor *monitor = &ts->monitor;
	struct ft5406_report report;
	unsigned int next_ms;
	bool news = false;
	int error;

	lockdep_assert_held(&ts->lock);

	error = ft5406_read(ts, &report);
	if (error) {
		ft5406_note_error(ts, error);
	} else {
		ft5406_note_answer(ts);
		monitor->retrying = false;
		monitor->release_at = tft_deadline_ms(FT5406_GIVE_UP_MS);

		news = memcmp(&monitor->last, &report, sizeof(report));
		monitor->last = report;
		ft5406_input_report(ts, &report, time ?: ktime_get());
	}

	ft5406_allow_irq(ts, ts->power == FT5406_ON && tft_passed(monitor->storm_until));

	next_ms = ft5406_next_check(ts);
	if (next_ms)
		mod_delayed_work(system_long_wq, &ts->check_work, msecs_to_jiffies(next_ms));
	else
		cancel_delayed_work(&ts->check_work);

	return news;
}

static void ft5406_check_work(struct work_struct *work)
{
	struct ft5406 *ts = container_of(to_delayed_work(work), struct ft5406, check_work);

	guard(mutex)(&ts->lock);

	if (ts->monitor.running)
		ft5406_service(ts, 0);
}

static irqreturn_t ft5406_irq(int irq, void *data)
{
	struct ft5406 *ts = data;

	atomic64_set(&ts->irq_time, ktime_get());

	return IRQ_WAKE_THREAD;
}

/* The bus may be suspended, so the report has to wait until we resume. */
static void ft5406_irq_while_suspended(struct ft5406 *ts)
{
	/* An edge may be stale, and a finger brings more. A level cannot be left unmasked. */
	bool level = irq_get_trigger_type(ts->client->irq) & IRQ_TYPE_LEVEL_MASK;

	if (level)
		ft5406_allow_irq(ts, false);

	pm_wakeup_dev_event(&ts->client->dev, 0, level);
}

static irqreturn_t ft5406_irq_thread(int irq, void *data)
{
	struct ft5406 *ts = data;
	struct ft5406_monitor *monitor = &ts->monitor;
	/* 0 behind a GPIO expander, whose interrupts have no hard handler */
	ktime_t time = atomic64_xchg(&ts->irq_time, 0);
	bool back_to_back;

	guard(mutex)(&ts->lock);

	if (!monitor->irq_enabled)
		return IRQ_HANDLED;

	if (!monitor->running) {
		ft5406_irq_while_suspended(ts);
		return IRQ_HANDLED;
	}

	/* A stuck or noisy line is masked for a while, and the chip polled instead. */
	back_to_back = ktime_us_delta(ktime_get(), monitor->irq_done) < FT5406_STORM_GAP_US;
	if (!back_to_back)
		monitor->useless_irqs = 0;
	if (monitor->useless_irqs >= FT5406_STORM_IRQS) {
		if (!monitor->storm_until)
			dev_warn(&ts->client->dev, "the interrupt does not stop; polling instead\n");
		monitor->storm_until = tft_deadline_ms(FT5406_STORM_MS);
	}

	/* Each interrupt earns its own retries, however long the nonsense before it lasted. */
	if (!monitor->failing)
		monitor->retrying = false;

	monitor->useless_irqs = ft5406_service(ts, time) ? 0 : monitor->useless_irqs + 1;
	monitor->irq_done = ktime_get();

	return IRQ_HANDLED;
}

/* Call after any change to opened, suspended or factory_mode. */
void ft5406_monitor_update(struct ft5406 *ts)
{
	struct ft5406_monitor *monitor = &ts->monitor;

	lockdep_assert_held(&ts->lock);

	monitor->running = ts->opened && !ts->suspended && !ts->factory_mode;
	monitor->retrying = false;
	monitor->failing = false;
	ft5406_allow_irq(ts, false);

	/* Reading at once shows a finger that is already down, and what the garbage looks like. */
	if (monitor->running) {
		ft5406_service(ts, 0);
		return;
	}

	cancel_delayed_work(&ts->check_work);
	ft5406_input_release(ts);
	if (!ts->suspended)
		ft5406_doze_later(ts);
}

/* Learns what the garbage looks like while nobody listens, before a finger can pass for it. */
void ft5406_monitor_glance(struct ft5406 *ts)
{
	struct ft5406_report unwanted;

	ft5406_read(ts, &unwanted);
}

void ft5406_monitor_arm_wakeup(struct ft5406 *ts)
{
	/* A report that nobody read would hold a level interrupt, and end the suspend. */
	ft5406_monitor_glance(ts);
	ft5406_allow_irq(ts, ts->power == FT5406_ON);
}

static void ft5406_free_irq(void *data)
{
	struct ft5406 *ts = data;

	free_irq(ts->client->irq, ts);
}

int ft5406_monitor_init(struct ft5406 *ts)
{
	unsigned long flags = IRQF_ONESHOT | IRQF_NO_AUTOEN;
	struct device *dev = &ts->client->dev;
	int irq = ts->client->irq;
	int ret;

	INIT_DELAYED_WORK(&ts->check_work, ft5406_check_work);

	ts->monitor.poll_ms = FT5406_POLL_MS;
	ret = tft_read_u32(dev, "poll-interval", FT5406_MIN_POLL_MS, FT5406_MAX_POLL_MS,
			   &ts->monitor.poll_ms);
	if (ret < 0)
		return ret;

	if (!irq) {
		if (device_property_present(dev, "interrupts") ||
		    device_property_present(dev, "interrupts-extended"))
			dev_warn(dev, "interrupts gives no usable line; polling instead\n");
		return 0;
	}

	/* /INT is active low (ETMV570G2DHU datasheet, 10). */
	if (irq_get_trigger_type(irq) == IRQ_TYPE_NONE)
		flags |= IRQF_TRIGGER_FALLING;

	/* The managed call would log a second message on recent kernels, without the property. */
	ret = request_threaded_irq(irq, ft5406_irq, ft5406_irq_thread, flags, dev_name(dev), ts);
	if (ret)
		return dev_err_probe(dev, ret, "cannot request the line in interrupts\n");

	return devm_add_action_or_reset(dev, ft5406_free_irq, ts);
}
