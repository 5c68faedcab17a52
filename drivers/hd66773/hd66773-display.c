// SPDX-License-Identifier: GPL-2.0-only
/* Moves the chip and its GRAM from one state to another. The caller holds the lock. */

#include <linux/seq_buf.h>

#include "hd66773.h"

/* Takes the lock, unless the hardware is gone. A client or an open file can outlive it. */
bool hd66773_enter(struct hd66773 *hd, int *cookie)
{
	if (!drm_dev_enter(&hd->drm, cookie))
		return false;

	mutex_lock(&hd->lock);
	if (!hd->shut_down)
		return true;

	hd66773_exit(hd, *cookie);
	return false;
}

void hd66773_exit(struct hd66773 *hd, int cookie)
{
	mutex_unlock(&hd->lock);
	drm_dev_exit(cookie);
}

void hd66773_hide(struct hd66773 *hd, bool power_off)
{
	struct hd66773_panel *panel = &hd->panel;

	lockdep_assert_held(&hd->lock);

	if (panel->state == HD66773_SHOWING)
		hd66773_panel_display_off(panel);

	if (power_off)
		hd66773_panel_power_off(panel);
	else if (panel->state == HD66773_READY)
		hd66773_panel_sleep(panel);
}

/* Puts the wanted frame on the panel, from any state. */
void hd66773_show(struct hd66773 *hd)
{
	struct hd66773_panel *panel = &hd->panel;
	int ret;

	lockdep_assert_held(&hd->lock);

	if (READ_ONCE(panel->needs_reset))
		hd66773_hide(hd, true);

	if (panel->state < HD66773_ASLEEP)
		hd->gram.unknown = true;

	if (panel->state < HD66773_READY) {
		hd66773_gram_forget_registers(&hd->gram);
		if (hd66773_panel_wake(panel)) {
			hd->errors++;
			return;
		}
	}

	ret = hd66773_gram_flush(&hd->gram);
	if (ret) {
		dev_err_ratelimited(hd->drm.dev, "cannot write to GRAM: %pe\n", ERR_PTR(ret));
		WRITE_ONCE(panel->needs_reset, true);
		hd->errors++;
		return;
	}

	hd->updates++;
	if (panel->state < HD66773_SHOWING)
		hd66773_panel_display_on(panel);
}

/* Takes effect now if the chip is awake, and otherwise when it wakes. */
int hd66773_tune(struct hd66773 *hd, struct hd66773_tuning *tuning)
{
	const struct hd66773_tuning *old = &hd->config.tuning;
	bool moves_pixels = tuning->flip_horizontal != old->flip_horizontal ||
			    tuning->flip_vertical != old->flip_vertical ||
			    tuning->gram_offset[0] != old->gram_offset[0] ||
			    tuning->gram_offset[1] != old->gram_offset[1] ||
			    tuning->bgr != old->bgr;
	int ret;

	lockdep_assert_held(&hd->lock);

	ret = hd66773_config_tune(hd->drm.dev, &hd->config, tuning);
	if (ret)
		return ret;

	hd->gram.unknown |= moves_pixels;
	hd66773_vblank_set_period(&hd->vblank, hd->config.frame_ns);

	ret = hd66773_panel_retune(&hd->panel);
	if (ret)
		return ret;

	if (moves_pixels && hd->active)
		hd66773_show(hd);

	return 0;
}

/* Runs the self-test with the display off, and leaves its result in @hd->report. */
int hd66773_test(struct hd66773 *hd)
{
	struct hd66773_panel *panel = &hd->panel;
	struct seq_buf report;
	int ret;

	memset(hd->report, 0, sizeof(hd->report));
	seq_buf_init(&report, hd->report, sizeof(hd->report) - 1);

	if (!panel->bus->readable) {
		seq_buf_printf(&report, "not run: the bus cannot be read\n");
		return 0;
	}

	hd66773_hide(hd, true);

	ret = hd66773_panel_start(panel);
	if (!ret)
		ret = hd66773_self_test(panel->bus, &report);

	hd66773_supplies_off(panel);

	if (hd->active)
		hd66773_show(hd);

	return ret;
}
