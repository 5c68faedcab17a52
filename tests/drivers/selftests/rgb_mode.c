// SPDX-License-Identifier: GPL-2.0-only
/* What each RGB module tells its host, and the picture that comes of it. */

#include <linux/media-bus-format.h>
#include <sys/mman.h>

#include "lib/rgb.h"
#include "lib/test.h"

SUITE_NEEDS(need_bench, need_normal_run);

static long long host_was_told(const char *what)
{
	return read_field(text("%s/bus", rgb_host()), what);
}

FIXTURE(module) {
	struct display display;
};

FIXTURE_VARIANT(module) {
	const struct rgb_module *module;
};

FIXTURE_VARIANT_ADD(module, urt) { &rgb_modules[URT] };
FIXTURE_VARIANT_ADD(module, edt) { &rgb_modules[EDT] };
FIXTURE_VARIANT_ADD(module, tecenstar) { &rgb_modules[TECENSTAR] };
FIXTURE_VARIANT_ADD(module, auo) { &rgb_modules[AUO] };

VARIANT_NEEDS(module, urt, need_full_run);

FIXTURE_SETUP(module)
{
	test_begin();
	rgb_wire(variant->module, 0);
}

FIXTURE_TEARDOWN(module)
{
	EXPECT_STREQ("", rgb_dismantle(&self->display));
}

TEST_F(module, shows_the_card_in_the_datasheets_mode)
{
	const drmModeModeInfo *mode = &self->display.kms.mode;
	const struct rgb_module *module = variant->module;
	drmModeConnector *connector;

	rgb_light_up(&self->display);
	EXPECT_STREQ("", rgb_difference(&self->display, false, false));
	EXPECT_STREQ("", klog_complaints(RGB_DRIVER));

	EXPECT_EQ(module->clock_khz, (int)mode->clock);
	EXPECT_EQ(module->width, mode->hdisplay);
	EXPECT_EQ(module->hsync, mode->hsync_end - mode->hsync_start);
	EXPECT_EQ(module->hstart, mode->htotal - mode->hsync_start);
	EXPECT_EQ(module->htotal, mode->htotal);
	EXPECT_EQ(module->height, mode->vdisplay);
	EXPECT_EQ(module->vsync, mode->vsync_end - mode->vsync_start);
	EXPECT_EQ(module->vstart, mode->vtotal - mode->vsync_start);
	EXPECT_EQ(module->vtotal, mode->vtotal);
	EXPECT_EQ(DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC, (int)mode->flags);
	EXPECT_TRUE(mode->type & DRM_MODE_TYPE_PREFERRED);

	connector = drmModeGetConnector(self->display.kms.fd, self->display.kms.connector);
	EXPECT_EQ(1, connector->count_modes);
	EXPECT_EQ(DRM_MODE_CONNECTOR_DPI, (int)connector->connector_type);
	EXPECT_EQ(module->width_mm, (int)connector->mmWidth);
	EXPECT_EQ(module->height_mm, (int)connector->mmHeight);

	EXPECT_EQ(1, host_was_told("formats"));
	EXPECT_EQ(module->bus_format, host_was_told("format"));
	EXPECT_EQ(module->bpc, host_was_told("bpc"));
	EXPECT_EQ(1, host_was_told("de_high"));
	EXPECT_EQ(0, host_was_told("de_low"));
	EXPECT_EQ(module->samples_rising, host_was_told("samples_rising"));
	EXPECT_EQ(!module->samples_rising, host_was_told("samples_falling"));
	EXPECT_EQ(module->clock_min, host_was_told("clock_min"));
	EXPECT_EQ(module->clock_max, host_was_told("clock_max"));
}

TEST_F(module, pclk_sample_turns_the_one_edge)
{
	bool rising = !variant->module->samples_rising;

	dt_cells("panel/port/endpoint", "pclk-sample", "%d", rising);
	rgb_light_up(&self->display);

	EXPECT_EQ(rising, host_was_told("samples_rising"));
	EXPECT_EQ(!rising, host_was_told("samples_falling"));
	EXPECT_EQ(rising, host_was_told("syncs_sampled_rising"));
	EXPECT_EQ(!rising, host_was_told("syncs_sampled_falling"));
}

FIXTURE(board) {
	struct display display;
};

FIXTURE_SETUP(board)
{
	test_begin();
}

FIXTURE_TEARDOWN(board)
{
	EXPECT_STREQ("", rgb_dismantle(&self->display));
}

TEST_F(board, each_wiring_is_reported_as_its_one_format)
{
	static const __u32 formats[] = {
		MEDIA_BUS_FMT_RGB565_1X16, MEDIA_BUS_FMT_RGB666_1X18, MEDIA_BUS_FMT_RGB888_1X24,
		MEDIA_BUS_FMT_RGB666_1X24_CPADHI, MEDIA_BUS_FMT_BGR888_1X24,
		MEDIA_BUS_FMT_RBG888_1X24, MEDIA_BUS_FMT_GBR888_1X24,
		0x1022, 0x1023, 0x1024,		/* newer than the C library's headers */
	};

	rgb_wire(&rgb_modules[AUO], 0);
	rgb_plug_providers();

	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		dt_cells("panel", "bus-format", "%u", formats[i]);
		rgb_plug_panel();
		rgb_plug_host();
		write_text(first_match(text("%s/drm/card*/card*/status", rgb_host())), "detect");

		EXPECT_EQ(1, host_was_told("formats"));
		EXPECT_EQ(formats[i], host_was_told("format"));
		device_unbind(rgb_host());
		dt_flag("host", "tft-sim,no-driver");
		sim_unplug("panel");
	}
}

static __u64 told_orientation(const struct display *display)
{
	__u64 value;

	if (!display_property(display, display->kms.connector, "panel orientation", &value))
		fail("the connector has no panel orientation");

	return value;
}

TEST_F(board, console_turns_on_a_controller_that_never_asks)
{
	const struct kms *kms = &self->display.kms;

	rgb_wire(&rgb_modules[AUO], RGB_NO_BRIDGE);
	dt_cells("panel", "rotation", "90");
	rgb_light_up(&self->display);

	EXPECT_EQ(RIGHT_SIDE_UP, host_was_told("orientation"));
	EXPECT_EQ(0U, display_property(&self->display, kms->connector, "panel orientation", NULL));
}

TEST_F(board, orientation_from_the_command_line_is_kept)
{
	for (int has_rotation = 0; has_rotation < 2; has_rotation++) {
		sim_reset();
		rgb_wire(&rgb_modules[AUO], RGB_NO_BRIDGE);
		dt_flag("host", "tft-sim,upside-down");
		if (has_rotation)
			dt_cells("panel", "rotation", "90");
		rgb_light_up(&self->display);

		EXPECT_EQ(UPSIDE_DOWN, host_was_told("orientation"));
		EXPECT_STREQ("", rgb_dismantle(&self->display));
	}
}

/* This checks the simulator, which must be no kinder than mxsfb. */
TEST_F(board, pixel_format_changes_only_with_a_mode_set)
{
	struct optics optics = { .depth = DEPTH_565 };
	struct display *display = &self->display;

	rgb_wire(&rgb_modules[AUO], 0);
	rgb_light_up(display);
	munmap(display->buffer.map, display->buffer.size);
	ASSERT_EQ(0, kms_buffer_create(&display->kms, &display->buffer, display->canvas.width,
				       display->canvas.height, DRM_FORMAT_RGB565));
	kms_buffer_fill(&display->buffer, &display->canvas);

	ASSERT_EQ(0, drmModeSetCrtc(display->kms.fd, display->kms.crtc, display->buffer.fb, 0, 0,
				    &display->kms.connector, 1, &display->kms.mode));
	EXPECT_STRNE("", panel_difference("rgb", &display->canvas, optics));

	display_blank(display, true);
	display_blank(display, false);
	EXPECT_STREQ("", panel_difference("rgb", &display->canvas, optics));
}

FIXTURE(turned) {
	struct display display;
};

FIXTURE_VARIANT(turned) {
	int module, rotation;
	const char *flag, *unwired;
	__u64 orientation;
	bool mirror_x, mirror_y;
};

FIXTURE_VARIANT_ADD(turned, by_0) { AUO, 0, NULL, NULL, UPRIGHT, false, false };
FIXTURE_VARIANT_ADD(turned, by_90) { AUO, 90, NULL, NULL, RIGHT_SIDE_UP, false, false };
FIXTURE_VARIANT_ADD(turned, by_270) { AUO, 270, NULL, NULL, LEFT_SIDE_UP, false, false };
FIXTURE_VARIANT_ADD(turned, auo_by_pins) { AUO, 180, NULL, NULL, UPRIGHT, true, true };
FIXTURE_VARIANT_ADD(turned, urt_by_pins) { URT, 180, NULL, NULL, UPRIGHT, true, true };
FIXTURE_VARIANT_ADD(turned, no_pins) { TECENSTAR, 180, NULL, NULL, UPSIDE_DOWN, false, false };
FIXTURE_VARIANT_ADD(turned, one_pin) { URT, 180, NULL, "hflip-gpios", UPSIDE_DOWN, false, false };
FIXTURE_VARIANT_ADD(turned, mirror_x) { URT, 0, "flip-horizontal", NULL, UPRIGHT, true, false };
FIXTURE_VARIANT_ADD(turned, mirror_y) { URT, 0, "flip-vertical", NULL, UPRIGHT, false, true };
FIXTURE_VARIANT_ADD(turned, and_mirrored) { URT, 180, "flip-vertical", NULL, UPRIGHT, true, false };

VARIANT_NEEDS(turned, by_0, need_full_run);
VARIANT_NEEDS(turned, by_270, need_full_run);
VARIANT_NEEDS(turned, urt_by_pins, need_full_run);
VARIANT_NEEDS(turned, mirror_y, need_full_run);

FIXTURE_SETUP(turned)
{
	test_begin();
}

FIXTURE_TEARDOWN(turned)
{
	EXPECT_STREQ("", rgb_dismantle(&self->display));
}

TEST_F(turned, once_by_the_pins_or_the_client)
{
	rgb_wire(&rgb_modules[variant->module], 0);
	dt_cells("panel", "rotation", "%d", variant->rotation);
	dt_flag("host", "tft-sim,asks-orientation");
	if (variant->flag)
		dt_flag("panel", variant->flag);
	if (variant->unwired)
		dt_delete("panel", variant->unwired);
	rgb_light_up(&self->display);

	EXPECT_EQ(variant->orientation, told_orientation(&self->display));
	EXPECT_STREQ("", rgb_difference(&self->display, variant->mirror_x, variant->mirror_y));
}

TEST_HARNESS_MAIN
