// SPDX-License-Identifier: GPL-2.0-only
/* The driver goes away under its clients, and in the middle of its work. */

#include <sys/syscall.h>

#include "lib/test.h"
#include "lib/touch.h"

enum removal { UNBIND, UNLOAD, UNPLUG };

FIXTURE_VARIANT(removal) {
	enum removal how;
};

FIXTURE(removal) { };
FIXTURE_SETUP(removal) { test_begin(); }
FIXTURE_TEARDOWN(removal) { EXPECT_STREQ("", touch_dismantle()); }

FIXTURE_VARIANT_ADD(removal, unbind) { UNBIND };
FIXTURE_VARIANT_ADD(removal, unload) { UNLOAD };
FIXTURE_VARIANT_ADD(removal, of_the_adapter) { UNPLUG };

/* An open file in debugfs holds the module, so unloading may take several tries. */
static void unload(void)
{
	for (int tries = 0; syscall(SYS_delete_module, TOUCH_DRIVER, O_NONBLOCK); tries++) {
		if (errno != EWOULDBLOCK || tries == 100)
			fail("the module stays: %m");
		sleep_ms(7);
	}
}

static void take_away(enum removal how)
{
	if (how == UNBIND)
		device_unbind(touch_device());
	else if (how == UNLOAD)
		unload();
	else
		sim_unplug("i2c");
}

/* Gives whether the driver had left for good, and works once it is back. */
static bool bring_back(enum removal how)
{
	struct input_event event;
	bool gone = read(touch_fd(), &event, sizeof(event)) < 0 && errno == ENODEV &&
		    !exists(touch_debugfs("")) && !exists(touch_sysfs("threshold")) &&
		    !*sim_high_nets(TOUCH_NETS) && !touch_traffic(TOUCH_DOZE_MS);

	sim_put("touch/stretch_ms", 0);
	if (how == UNBIND)
		device_bind(touch_device(), TOUCH_DRIVER);
	else if (how == UNLOAD)
		run("modprobe ft5406");
	else
		sim_plug("i2c");

	touch_close();
	touch_open();
	sleep_ms(200);
	return gone && touch_works();
}

TEST_F(removal, under_readers_of_events_sysfs_and_debugfs)
{
	pid_t readers[4];
	char *node;

	touch_start(M06, IDLE_OFF);
	node = basename(touch_input_sysfs("event*"));
	readers[0] = touch_start_reader(text("/dev/input/%s", node));
	readers[1] = touch_start_reader(touch_sysfs("threshold"));
	readers[2] = touch_start_reader(touch_sysfs("crc_errors"));
	readers[3] = touch_start_reader(touch_debugfs("mode"));
	touch_fingers("0:100,200 1:300,400");

	take_away(variant->how);
	for (size_t i = 0; i < ARRAY_SIZE(readers); i++)
		touch_stop_reader(readers[i]);
	EXPECT_TRUE(bring_back(variant->how));
}

TEST_F(removal, under_a_reader_of_raw_data)
{
	pid_t reader;

	touch_start(M06, 0);
	write_text(touch_debugfs("mode"), "1");
	reader = touch_start_reader(touch_debugfs("raw_data"));
	EXPECT_LT(22, touch_traffic(100));

	take_away(variant->how);
	touch_stop_reader(reader);
	EXPECT_TRUE(bring_back(variant->how));
}

/* The simulator objects if a pin changes before the transfer is over. */
TEST_F(removal, in_the_middle_of_a_transfer)
{
	touch_start(STOCK, 0);
	sim_put("touch/stretch_ms", 500);
	touch_scan("0:100,200");
	ASSERT_TRUE(sim_get("touch/in_transfer"));

	take_away(variant->how);
	EXPECT_TRUE(bring_back(variant->how));
}

TEST_F(removal, in_the_middle_of_a_reset)
{
	touch_start(STOCK, POLLED);
	sim_put("touch/cured_by_resets", 1);
	sim_put("touch/ailment", NAK);
	sleep_ms(TOUCH_GIVE_UP_MS + 100);
	ASSERT_TRUE(touch_complained_once("resetting"));

	take_away(variant->how);
	EXPECT_TRUE(bring_back(variant->how));
}

FIXTURE(files) { };
FIXTURE_SETUP(files) { test_begin(); }
FIXTURE_TEARDOWN(files) { EXPECT_STREQ("", touch_dismantle()); }

TEST_F(files, left_open_give_errors_after_an_unbind)
{
	char bytes[64];
	int fds[4];

	touch_start(M06, 0);
	write_text(touch_debugfs("mode"), "1");
	fds[0] = open_file(touch_debugfs("raw_data"), O_RDONLY);
	fds[1] = open_file(touch_debugfs("mode"), O_RDONLY);
	fds[2] = open_file(touch_debugfs("num_x"), O_RDONLY);
	fds[3] = open_file(touch_sysfs("model"), O_RDONLY);
	device_unbind(touch_device());

	for (size_t i = 0; i < ARRAY_SIZE(fds); i++) {
		EXPECT_EQ(-1, read(fds[i], bytes, sizeof(bytes)));
		EXPECT_EQ(i == 3 ? ENODEV : EIO, errno);
	}
}

TEST_HARNESS_MAIN
