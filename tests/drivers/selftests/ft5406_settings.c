// SPDX-License-Identifier: GPL-2.0-only
/* Settings from the device tree and sysfs, and M06's factory mode. */

#include "lib/test.h"
#include "lib/touch.h"

SUITE_NEEDS(need_bench, need_normal_run);

#define RAW_DATA_LEN	(22 * 16 * 2)

static char *settings_shown(void)
{
	static const char * const files[] = { "threshold", "gain", "offset", "report_rate" };
	char *shown = "";

	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		shown = text("%s%s%lld", shown, i ? " " : "", read_number(touch_sysfs(files[i])));

	return shown;
}

static char *writes(void)
{
	char *written = sim_events("touch.write=");

	if (*sim_violations())
		fail("%s", sim_violations());

	sim("clear");
	return written;
}

FIXTURE_VARIANT(settings) {
	enum touch_firmware firmware;
	const char *defaults, *chosen, *writes;
	int without_effect;
};

FIXTURE(settings) { };
FIXTURE_SETUP(settings) { test_begin(); }
FIXTURE_TEARDOWN(settings) { EXPECT_STREQ("", touch_dismantle()); }

FIXTURE_VARIANT_ADD(settings, m06) {
	M06, "40 8 0 8", "30 5 2 6", "fc001ee2 fc3005c9 fc3102cf fc0806f2", 0
};

FIXTURE_VARIANT_ADD(settings, m09) { M09, "25 3 0 0", "30 5 2 0", "801e 9205 9302", 1 };
FIXTURE_VARIANT_ADD(settings, m12) { M12, "25 3 0 60", "30 5 2 65", "801e 9205 9302 8841", 0 };
FIXTURE_VARIANT_ADD(settings, stock) { STOCK, "25 0 0 0", "30 5 2 0", "801e", 3 };

VARIANT_NEEDS(settings, m09, need_full_run);
VARIANT_NEEDS(settings, m12, need_full_run);

TEST_F(settings, from_the_device_tree_outlast_suspend_and_sleep)
{
	touch_wire(variant->firmware, IDLE_OFF);
	dt_cells(TOUCH_NODE, "threshold", "30");
	dt_cells(TOUCH_NODE, "gain", "5");
	dt_cells(TOUCH_NODE, "offset", "2");
	dt_cells(TOUCH_NODE, "report-rate-hz", "65");
	touch_plug();
	touch_open();

	EXPECT_EQ(variant->without_effect, count_lines(touch_complaints()));
	EXPECT_STREQ(variant->writes, writes());
	EXPECT_STREQ(variant->chosen, settings_shown());

	sim_suspend(2000);
	EXPECT_STREQ(variant->writes, writes());

	touch_close();
	sleep_ms(TOUCH_DOZE_MS);
	touch_open();
	EXPECT_STREQ(variant->writes, writes());
	EXPECT_EQ(3, sim_get("touch/resets"));
}

TEST_F(settings, from_sysfs_reach_a_sleeping_chip_and_stay)
{
	touch_wire(variant->firmware, IDLE_OFF);
	touch_plug();
	sleep_ms(TOUCH_DOZE_MS);
	EXPECT_STREQ(variant->defaults, settings_shown());
	EXPECT_STREQ("", sim_high_nets(TOUCH_NETS));

	write_text(touch_sysfs("threshold"), "30");
	write_text(touch_sysfs("gain"), "0x5");
	write_text(touch_sysfs("offset"), "2\n");
	write_text(touch_sysfs("report_rate"), variant->firmware == M06 ? "6" : "65");
	EXPECT_STREQ(variant->writes, writes());

	sleep_ms(TOUCH_DOZE_MS);
	EXPECT_STREQ("", sim_high_nets(TOUCH_NETS));
	touch_open();
	EXPECT_STREQ(variant->writes, writes());
}

FIXTURE(m06) { };
FIXTURE_SETUP(m06) { test_begin(); }
FIXTURE_TEARDOWN(m06) { EXPECT_STREQ("", touch_dismantle()); }

TEST_F(m06, value_out_of_range_changes_nothing)
{
	static const char * const refused[][2] = {
		{ "threshold", "256" }, { "gain", "32" }, { "offset", "32" }, { "offset_x", "81" },
		{ "offset_y", "81" }, { "report_rate", "2" }, { "report_rate", "15" },
		{ "threshold", "4294967326" },
	};

	touch_start(M06, 0);

	for (size_t i = 0; i < ARRAY_SIZE(refused); i++)
		EXPECT_EQ(-ERANGE, try_write(touch_sysfs(refused[i][0]), refused[i][1]));
	EXPECT_EQ(-EINVAL, try_write(touch_sysfs("gain"), "-1"));
	EXPECT_EQ(-EINVAL, try_write(touch_sysfs("gain"), "high"));

	write_text(touch_sysfs("offset_x"), "80");
	EXPECT_EQ(80, read_number(touch_sysfs("offset_x")));
	EXPECT_STREQ("40 8 0 8", settings_shown());
	EXPECT_STREQ("", writes());
}

TEST_F(m06, report_rate_is_clamped_with_a_warning)
{
	touch_wire(M06, 0);
	dt_cells(TOUCH_NODE, "report-rate-hz", "10");
	touch_plug();
	EXPECT_TRUE(touch_complained_once("report-rate-hz is 10; using 30"));
	EXPECT_EQ(3, touch_register(0x08));

	dt_cells(TOUCH_NODE, "report-rate-hz", "2600");
	touch_plug();
	EXPECT_TRUE(touch_complained_once("using 140"));
	EXPECT_EQ(14, touch_register(0x08));
}

TEST_F(m06, value_that_the_chip_ignores_does_not_cost_touch)
{
	touch_wire(M06, 0);
	dt_cells(TOUCH_NODE, "report-rate-hz", "120");
	sim_put("touch/ignored_writes", 1000);
	touch_plug();
	touch_open();

	EXPECT_TRUE(touch_complained_once("does not take this report-rate-hz"));
	EXPECT_EQ(-EIO, try_write(touch_sysfs("gain"), "5"));
	EXPECT_STREQ("40 8 0 8", settings_shown());
	EXPECT_TRUE(touch_works());

	sim_put("touch/ignored_writes", 1);
	write_text(touch_sysfs("gain"), "5");
	EXPECT_EQ(5, touch_register(0x30));
}

TEST_F(m06, write_that_fails_halfway_is_undone)
{
	touch_start(M06, 0);
	sim_fail(FAULT_I2C, 1, 1);

	EXPECT_EQ(-EIO, try_write(touch_sysfs("threshold"), "30"));
	EXPECT_EQ(40, read_number(touch_sysfs("threshold")));
	EXPECT_TRUE(touch_works());
	EXPECT_EQ(40, touch_register(0x00));
}

/* Gives the length, or a negative errno. */
static int try_read(const char *path, __u8 *bytes, size_t room, off_t offset)
{
	int fd = open_file(path, O_RDONLY);
	int ret = pread(fd, bytes, room, offset);

	ret = ret < 0 ? -errno : ret;
	close(fd);
	return ret;
}

FIXTURE(factory) { };
FIXTURE_SETUP(factory) { test_begin(); }
FIXTURE_TEARDOWN(factory) { EXPECT_STREQ("", touch_dismantle()); }

TEST_F(factory, mode_gives_raw_data_and_then_the_settings_back)
{
	__u8 samples[RAW_DATA_LEN + 1];
	int size;

	touch_start(M06, 0);
	write_text(touch_sysfs("gain"), "5");
	touch_fingers("0:100,200");
	EXPECT_EQ(-EIO, try_read(touch_debugfs("raw_data"), samples, sizeof(samples), 0));

	write_text(touch_debugfs("mode"), "1");
	write_text(touch_debugfs("mode"), "1");
	EXPECT_EQ(1, read_number(touch_debugfs("mode")));
	EXPECT_STREQ("-0;", touch_events());
	EXPECT_EQ(0, touch_traffic(1000));
	EXPECT_EQ(-EIO, try_write(touch_sysfs("gain"), "6"));
	EXPECT_EQ(-EIO, try_read(touch_sysfs("gain"), samples, sizeof(samples), 0));

	/* The simulator's samples are their own column and row. */
	EXPECT_EQ(22, read_number(touch_debugfs("num_x")));
	EXPECT_EQ(16, read_number(touch_debugfs("num_y")));
	size = read_bytes(touch_debugfs("raw_data"), samples, sizeof(samples));
	ASSERT_EQ(RAW_DATA_LEN, size);
	for (int i = 0; i < RAW_DATA_LEN / 2; i++)
		ASSERT_EQ(i / 16 << 8 | i % 16, samples[2 * i] << 8 | samples[2 * i + 1]);
	EXPECT_EQ(2, try_read(touch_debugfs("raw_data"), samples, 100, RAW_DATA_LEN - 2));
	EXPECT_EQ(21, samples[0]);

	write_text(touch_debugfs("mode"), "0");
	EXPECT_EQ(5, touch_register(0x30));
	EXPECT_TRUE(touch_works());
}

TEST_F(factory, mode_keeps_a_closed_chip_awake)
{
	touch_wire(M06, IDLE_OFF);
	touch_plug();
	sleep_ms(TOUCH_DOZE_MS);

	write_text(touch_debugfs("mode"), "1");
	sleep_ms(TOUCH_DOZE_MS);
	EXPECT_STREQ(TOUCH_NETS, sim_high_nets(TOUCH_NETS));
	EXPECT_TRUE(sim_get("touch/factory_mode"));

	write_text(touch_debugfs("mode"), "0");
	sleep_ms(TOUCH_DOZE_MS);
	EXPECT_STREQ("", sim_high_nets(TOUCH_NETS));
}

TEST_F(factory, mode_is_only_for_m06)
{
	__u8 samples[RAW_DATA_LEN];

	touch_start(STOCK, 0);

	EXPECT_EQ(-EINVAL, try_write(touch_debugfs("mode"), "1"));
	EXPECT_EQ(-ERANGE, try_write(touch_debugfs("mode"), "2"));
	EXPECT_EQ(-EIO, try_read(touch_debugfs("raw_data"), samples, sizeof(samples), 0));
	EXPECT_STREQ("", writes());
}

TEST_F(factory, mode_change_that_fails_leaves_touch_working)
{
	touch_start(M06, NO_LINES);

	sim_put("touch/ignored_writes", 1);
	EXPECT_EQ(-ETIMEDOUT, try_write(touch_debugfs("mode"), "1"));
	EXPECT_EQ(0, read_number(touch_debugfs("mode")));
	EXPECT_TRUE(touch_works());

	write_text(touch_debugfs("mode"), "1");
	sim_fail(FAULT_I2C, 0, 1);
	EXPECT_EQ(-EIO, try_write(touch_debugfs("mode"), "0"));
	EXPECT_TRUE(touch_works());
}

TEST_F(factory, scan_that_fails_gives_an_error_and_no_data)
{
	__u8 samples[RAW_DATA_LEN];

	touch_start(M06, 0);
	write_text(touch_debugfs("mode"), "1");

	for (int skip = 0; skip <= 20; skip += rounds(10, 1)) {
		sim_fail(FAULT_I2C, skip, 1);
		EXPECT_EQ(-EIO, try_read(touch_debugfs("raw_data"), samples, sizeof(samples), 0));
	}
}

TEST_F(factory, mode_ends_with_a_suspend_or_an_unbind)
{
	touch_start(M06, NO_LINES);

	write_text(touch_debugfs("mode"), "1");
	sim_suspend(2000);
	EXPECT_EQ(0, read_number(touch_debugfs("mode")));
	EXPECT_TRUE(touch_works());

	write_text(touch_debugfs("mode"), "1");
	device_unbind(touch_device());
	EXPECT_FALSE(sim_get("touch/factory_mode"));
}

TEST_F(factory, mode_left_by_another_driver_ends_with_the_probe)
{
	touch_start(M06, NO_LINES);
	write_text(touch_debugfs("mode"), "1");
	touch_close();
	sim_put("touch/ignored_writes", 1);
	device_unbind(touch_device());
	ASSERT_TRUE(sim_get("touch/factory_mode"));

	device_bind(touch_device(), TOUCH_DRIVER);
	touch_open();
	EXPECT_TRUE(touch_works());
}

TEST_HARNESS_MAIN
