// SPDX-License-Identifier: GPL-2.0-only
/* Each allocation of the HD66773's probe, mode set, update and resume fails in turn. */

#include "lib/lcd.h"
#include "lib/test.h"

SUITE_NEEDS(need_bench, need_failslab);

FIXTURE(nomem) {
	struct display display;
};

FIXTURE_VARIANT(nomem) {
	enum lcd_bus bus;
};

FIXTURE_VARIANT_ADD(nomem, gpio) { LCD_GPIO };
FIXTURE_VARIANT_ADD(nomem, mmio) { LCD_MMIO };

FIXTURE_SETUP(nomem)
{
	test_begin();
	allow_console(false);
	lcd_plug(variant->bus);
}

FIXTURE_TEARDOWN(nomem)
{
	EXPECT_STREQ("", lcd_dismantle(&self->display));
}

/*
 * The DRM core cannot unwind two of its own functions. Only one can be spared at a time, but one
 * runs in a probe's first 60 allocations, and the other long after.
 */
static bool bind_without_memory(const char *name, int nth)
{
	spare_allocations_of(nth < 60 ? "drm_sysfs_minor_alloc" : "drm_dev_register");

	return write_without_memory("/sys/bus/platform/drivers/" LCD_DRIVER "/bind", name, nth);
}

TEST_F(nomem, in_probe_and_mode_set)
{
	const char *name = strdupa(basename(lcd_device()));
	struct display *display = &self->display;
	int nth = 1, refusals = 0, refused;

	device_unbind(lcd_device());
	for (; bind_without_memory(name, nth); nth += rounds(1 + nth / 6, 1)) {
		sim("settle");
		if (device_is_bound(lcd_device()))
			device_unbind(lcd_device());
		else
			refusals++;

		ASSERT_STREQ("", sim_high_nets(LCD_EVERYTHING));
	}
	TH_LOG("probe: %d allocations, %d refusals", nth - 1, refusals);
	EXPECT_GT(refusals, 3);

	display_open(display, lcd_device(), DRM_FORMAT_XRGB8888);
	for (nth = 1;; nth += rounds(1 + nth / 3, 1)) {
		fail_allocation(nth);
		refused = kms_show(&display->kms, &display->buffer);
		if (!allocation_failed())
			break;

		ASSERT_EQ(!refused, sim_get("lcd/lit"));
		drmModeSetCrtc(display->kms.fd, display->kms.crtc, 0, 0, 0, NULL, 0, NULL);
	}
	EXPECT_GT(nth, 5);
	EXPECT_STREQ("", lcd_difference(display, 0));

	/* An update is refused whole, or made whole. */
	for (nth = 1;; nth += rounds(1 + nth / 3, 1)) {
		canvas_scribble(&display->canvas, nth % 100, nth % 100, 4, 4);
		kms_buffer_fill(&display->buffer, &display->canvas);
		fail_allocation(nth);
		refused = kms_flush(&display->kms, &display->buffer);
		if (!allocation_failed())
			break;

		if (!refused)
			ASSERT_STREQ("", lcd_difference(display, 0));
	}
	EXPECT_STREQ("", lcd_difference(display, 0));
}

FIXTURE(system_sleep) {
	struct display display;
};

FIXTURE_VARIANT(system_sleep) {
	const char *helper;
	int quick_step;
};

FIXTURE_VARIANT_ADD(system_sleep, suspend) { "drm_mode_config_helper_suspend", 5 };
FIXTURE_VARIANT_ADD(system_sleep, resume) { "drm_mode_config_helper_resume", 1 };

/* Other devices are spared: the console's serial port does not survive a failed resume. */
FIXTURE_SETUP(system_sleep)
{
	test_begin();
	allow_console(false);
	lcd_plug(LCD_MMIO);
	lcd_open_patch(&self->display);
	fail_only_allocations_of(variant->helper);
}

FIXTURE_TEARDOWN(system_sleep)
{
	fail_only_allocations_of(NULL);
	EXPECT_STREQ("", lcd_dismantle(&self->display));
}

TEST_F(system_sleep, keeps_the_picture_or_leaves_the_module_off)
{
	int nth = 1, dark = 0;

	for (;; nth += rounds(variant->quick_step, 1)) {
		sim("alarm 800");
		if (!write_without_memory("/sys/power/state", "freeze", nth))
			break;

		/* A resume that cannot build its commit leaves the module off for a mode set. */
		if (!sim_get("lcd/lit")) {
			ASSERT_STREQ("", sim_high_nets(LCD_EVERYTHING));
			display_show(&self->display);
			dark++;
		}
		ASSERT_STREQ("", lcd_difference(&self->display, 0));
		sleep_ms(1000);
	}
	TH_LOG("%d allocations, %d dark", nth - 1, dark);
	EXPECT_GT(nth, 1);
}

TEST_HARNESS_MAIN
