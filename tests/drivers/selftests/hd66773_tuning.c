// SPDX-License-Identifier: GPL-2.0-only
/* Settings that are tried live, and the lines that make them last. */

#include "lib/lcd.h"
#include "lib/test.h"

#define GAMMA	"0x0001 0x0002 0x0003 0x0004 0x0005 0x0006 0x0007 0x0700 0x1f0f 0x0102\n"

FIXTURE(live) {
	struct display display;
};

FIXTURE_SETUP(live)
{
	test_begin();
	allow_console(false);
	lcd_plug(LCD_MMIO);
	random_start(0);
	lcd_open_patch(&self->display);
}

FIXTURE_TEARDOWN(live)
{
	EXPECT_STREQ("", lcd_dismantle(&self->display));
}

static char *mirrored_difference(const struct display *display, bool x, bool y)
{
	sim_violations();

	return panel_difference("lcd", &display->canvas, (struct optics){ DEPTH_565, 0, x, y });
}

TEST_F(live, glass_of_another_kind_is_put_right)
{
	sim_put("lcd/glass_bgr", 1);
	sim_put("lcd/glass_column", 4);
	sim_put("lcd/glass_row", 16);
	write_text(lcd_debugfs("bgr"), "1");
	write_text(lcd_debugfs("gram_offset"), "4 16\n");
	EXPECT_STREQ("", mirrored_difference(&self->display, false, false));

	write_text(lcd_debugfs("flip_horizontal"), "1");
	EXPECT_STREQ("", mirrored_difference(&self->display, true, false));

	/* A sleeping chip gets it when it wakes. */
	display_blank(&self->display, true);
	lcd_words();
	write_text(lcd_debugfs("flip_vertical"), "1");
	EXPECT_EQ(0, lcd_words());
	display_blank(&self->display, false);
	EXPECT_STREQ("", mirrored_difference(&self->display, true, true));
}

TEST_F(live, gamma_and_inversion_reach_the_chip_under_a_lit_picture)
{
	sim("clear");
	write_text(lcd_debugfs("gamma"), GAMMA);
	write_text(lcd_debugfs("invert"), "1");

	EXPECT_STREQ(GAMMA, read_text(lcd_debugfs("gamma")));
	EXPECT_EQ(0x0001, lcd_register(0x30));
	EXPECT_EQ(0x0700, lcd_register(0x37));
	EXPECT_EQ(0x0102, lcd_register(0x3b));
	EXPECT_EQ(0x0133, lcd_register(0x07));
	EXPECT_STREQ("", sim_events("lcd.LED"));
}

TEST_F(live, wrong_value_is_named_and_changes_nothing)
{
	static const struct {
		const char *file, *value;
		int error;
		const char *message;
	} cases[] = {
		{ "bgr", "2", -ERANGE, "renesas,bgr is 2" },
		{ "bgr", "yes", -EINVAL, "bgr takes 1 number" },
		{ "gram_offset", "1", -EINVAL, "gram_offset takes 2 numbers" },
		{ "gram_offset", "1 2 3", -EINVAL, "gram_offset takes 2 numbers" },
		{ "gram_offset", "1 17", -ERANGE, "allowed up to <4 16>" },
		{ "frame_rate", "0", -ERANGE, "allowed 15 to 60" },
		{ "gamma", "1 1 1 1 1 1 1 8 1 1", -ERANGE, "cell 7 is 0x8" },
	};
	char *before = strdupa(read_text(lcd_debugfs("device_tree")));

	lcd_words();
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		klog_start();
		EXPECT_EQ(cases[i].error, try_write(lcd_debugfs(cases[i].file), cases[i].value));
		EXPECT_EQ(1, count_lines(klog_complaints(LCD_DRIVER)));
		EXPECT_NE(NULL, strstr(klog_complaints(LCD_DRIVER), cases[i].message));
	}

	EXPECT_EQ(0, lcd_words());
	EXPECT_STREQ(before, read_text(lcd_debugfs("device_tree")));
}

static int vblank_millihertz(const struct display *display)
{
	long long at_us[2], frame[2];

	for (int i = 0; i < 2; i++) {
		drmVBlank wait = { .request = { DRM_VBLANK_RELATIVE, 1 + 9 * i } };

		if (drmWaitVBlank(display->kms.fd, &wait))
			fail("cannot wait for a vblank: %m");
		at_us[i] = 1000000LL * wait.reply.tval_sec + wait.reply.tval_usec;
		frame[i] = wait.reply.sequence;
	}

	return (frame[1] - frame[0]) * 1000000000LL / (at_us[1] - at_us[0]);
}

TEST_F(live, vblank_follows_the_frame_rate)
{
	const struct kms *kms = &self->display.kms;

	/* A line takes (16 + RTN) << DIV clocks, and 16 make 60 Hz. */
	write_text(lcd_debugfs("frame_rate"), "40");
	EXPECT_EQ(0x0008, lcd_register(0x0b));
	EXPECT_LE(abs(vblank_millihertz(&self->display) - 40000), 400);
	EXPECT_EQ(40, (int)drmModeGetConnector(kms->fd, kms->connector)->modes[0].vrefresh);

	/* The client sets its old mode again. */
	display_show(&self->display);
	EXPECT_LE(abs(vblank_millihertz(&self->display) - 40000), 400);

	display_blank(&self->display, true);
	write_text(lcd_debugfs("frame_rate"), "24");
	EXPECT_FALSE(sim_level("lcd.LED"));
	display_blank(&self->display, false);
	EXPECT_EQ(0x0104, lcd_register(0x0b));
	EXPECT_LE(abs(vblank_millihertz(&self->display) - 24000), 240);
	EXPECT_STREQ("", lcd_difference(&self->display, 0));
}

TEST_F(live, vblank_follows_a_faster_oscillator)
{
	EXPECT_STREQ("", lcd_dismantle(&self->display));
	dt_cells("lcd-mmio", "renesas,oscillator-hz", "%d", 75 * 16 * 184);
	sim_plug("lcd-mmio");
	lcd_open_patch(&self->display);

	EXPECT_EQ(0, lcd_register(0x0b));
	EXPECT_LE(abs(vblank_millihertz(&self->display) - 75000), 750);
}

static void paste(const char *lines)
{
	char *rest = strdupa(lines), *line, name[64], cells[128];

	while ((line = strsep(&rest, "\n")) && *line) {
		if (sscanf(line, "/delete-property/ %63[^;];", name) == 1)
			dt_delete("lcd-mmio", name);
		else if (sscanf(line, "%63s = <%127[^>]>;", name, cells) == 2)
			dt_cells("lcd-mmio", name, "%s", cells);
		else if (sscanf(line, "%63[^; ];", name) == 1)
			dt_flag("lcd-mmio", name);
		else
			fail("no property: %s", line);
	}
}

/* All register writes of a start from cold */
static char *restart(struct display *display)
{
	display_blank(display, true);
	sim_suspend(800);
	if (*sim_violations())
		fail("broken: %s", sim_violations());

	sim("clear");
	display_blank(display, false);
	return strdup(sim_events("lcd.R"));
}

TEST_F(live, pasted_lines_give_the_same_writes_and_the_same_gram)
{
	static __u16 tuned[176][132], pasted[176][132];
	char *lines, *writes;

	write_text(lcd_debugfs("flip_vertical"), "1");
	write_text(lcd_debugfs("bgr"), "1");
	write_text(lcd_debugfs("invert"), "1");
	write_text(lcd_debugfs("gram_offset"), "2 3");
	write_text(lcd_debugfs("frame_rate"), "47");
	write_text(lcd_debugfs("gamma"), GAMMA);
	write_text(lcd_debugfs("vcom_high"), "21");
	sim_violations();
	read_bytes(sim_path("lcd/gram"), tuned, sizeof(tuned));
	lines = strdup(read_text(lcd_debugfs("device_tree")));
	writes = restart(&self->display);

	sim_unplug("lcd-mmio");
	dt_flag("lcd-mmio", "flip-horizontal");
	paste(lines);
	sim_plug("lcd-mmio");
	display_close(&self->display);
	random_start(0);
	lcd_open_patch(&self->display);
	sim_violations();
	read_bytes(sim_path("lcd/gram"), pasted, sizeof(pasted));

	EXPECT_EQ(0, memcmp(tuned, pasted, sizeof(tuned)));
	EXPECT_NE(NULL, strstr(writes, "0D=0401 0E=1318"));
	EXPECT_STREQ(writes, restart(&self->display));
}

TEST_HARNESS_MAIN
