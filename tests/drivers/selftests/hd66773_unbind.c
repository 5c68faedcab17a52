// SPDX-License-Identifier: GPL-2.0-only
/* The HD66773 goes away under its clients, and two work side by side. */

#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "lib/lcd.h"
#include "lib/test.h"

#define FRAME_SIZE	(2 * LCD_WIDTH * LCD_HEIGHT)

FIXTURE(busy) {
	struct display display;
};

FIXTURE_SETUP(busy)
{
	test_begin();
}

FIXTURE_TEARDOWN(busy)
{
	EXPECT_STREQ("", lcd_dismantle(&self->display));
}

static void wait_for_a_transfer(void)
{
	lcd_words();
	while (!sim_get("lcd/words"))
		sleep_ms(1);
}

TEST_F(busy, unbind_in_the_middle_of_a_transfer)
{
	struct display *display = &self->display;
	int counters, vcom, status;
	char line[64];
	pid_t painter;

	allow_console(false);
	lcd_plug(LCD_GPIO);
	lcd_open_patch(display);
	counters = open_file(lcd_debugfs("transfers"), O_RDONLY);
	vcom = open_file(lcd_debugfs("vcom_high"), O_RDWR);

	painter = fork();
	if (!painter) {
		for (int shade = 1; !kms_flush(&display->kms, &display->buffer); shade++)
			memset(display->buffer.map, shade, FRAME_SIZE / 2);
		_exit(errno);
	}

	wait_for_a_transfer();
	device_unbind(lcd_device());
	EXPECT_STREQ("", sim_high_nets(LCD_EVERYTHING));
	lcd_words();

	waitpid(painter, &status, 0);
	EXPECT_EQ(ENODEV, WEXITSTATUS(status));
	EXPECT_EQ(-1, read(counters, line, sizeof(line)));
	EXPECT_EQ(EIO, errno);
	EXPECT_EQ(-1, write(vcom, "3", 1));
	EXPECT_EQ(EIO, errno);
	memset(display->buffer.map, 0xff, FRAME_SIZE);
	display_close(display);
	sleep_ms(1000);
	EXPECT_EQ(0, lcd_words());
}

TEST_F(busy, unbind_under_a_mapped_framebuffer_device)
{
	__u8 *map;
	int fb;

	lcd_plug(LCD_MMIO);
	fb = open_file(display_node(lcd_device(), "fb"), O_RDWR);
	map = mmap(NULL, FRAME_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	ASSERT_NE(MAP_FAILED, map);

	/* These pages are still waiting to be sent. */
	memset(map, 0x55, FRAME_SIZE / 2);
	device_unbind(lcd_device());
	EXPECT_STREQ("", sim_high_nets(LCD_EVERYTHING));
	lcd_words();

	memset(map, 0xaa, FRAME_SIZE);
	sleep_ms(1000);
	EXPECT_EQ(-1, write(fb, map, 16));
	EXPECT_EQ(ENODEV, errno);
	munmap(map, FRAME_SIZE);
	close(fb);
	sleep_ms(1000);
	EXPECT_EQ(0, lcd_words());

	device_bind(lcd_device(), LCD_DRIVER);
	sleep_ms(1000);
	EXPECT_TRUE(sim_get("lcd/lit"));
}

TEST_F(busy, module_stays_while_it_is_open_and_then_unloads)
{
	lcd_plug(LCD_MMIO);
	lcd_open_patch(&self->display);
	EXPECT_EQ(-EWOULDBLOCK, module_try_remove("hd66773"));
	EXPECT_STREQ("", lcd_difference(&self->display, 0));

	display_close(&self->display);
	run("rmmod hd66773");
	EXPECT_STREQ("", sim_high_nets(LCD_EVERYTHING));
	run("modprobe hd66773");
	EXPECT_TRUE(device_is_bound(lcd_device()));
}

TEST_F(busy, two_modules_show_their_own_pictures)
{
	struct display displays[2];

	allow_console(false);
	for (sim_unit = 0; sim_unit < 2; sim_unit++) {
		dt_cells("lcd", "rotation", "%d", 90 * sim_unit);
		lcd_plug(LCD_GPIO);
		lcd_open_patch(&displays[sim_unit]);
	}

	for (sim_unit = 0; sim_unit < 2; sim_unit++) {
		canvas_scribble(&displays[sim_unit].canvas, 50, 50, 9, 9);
		display_update(&displays[sim_unit]);
		EXPECT_STREQ("", lcd_difference(&displays[sim_unit], 90 * sim_unit));
		EXPECT_STREQ("", lcd_dismantle(&displays[sim_unit]));
	}
	sim_unit = 0;
}

TEST_HARNESS_MAIN
