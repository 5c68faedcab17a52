// SPDX-License-Identifier: GPL-2.0-only
/* Each call to a supply, a GPIO or the bus fails in turn, in probe, open and resume. */

#include "lib/test.h"
#include "lib/touch.h"

#define FOR_EVER	1000000

/* Long enough for a failure to lead to a reset, and for the chip to start */
#define RECOVERY_MS	(TOUCH_RESET_MS + 500)

/* Through a probe's many transfers */
#define STRIDE		rounds(4, 1)

static unsigned int pin_faults(void)
{
	return FAULT_SUPPLY_ON | FAULT_SUPPLY_STATE | FAULT_GPIO_REQUEST | FAULT_GPIO_DIRECTION |
	       (read_number(SIM "/gpio_set_can_fail") ? FAULT_GPIO_SET : 0);
}

struct chip {
	enum touch_firmware firmware;
	unsigned int board;
	int threshold_reg;
};

FIXTURE_VARIANT(chip) {
	struct chip chip;
};

FIXTURE(chip) { };
FIXTURE_SETUP(chip) { test_begin(); }
FIXTURE_TEARDOWN(chip) { EXPECT_STREQ("", touch_dismantle()); }

FIXTURE_VARIANT_ADD(chip, m06) { { M06, IDLE_OFF, 0x00 } };
FIXTURE_VARIANT_ADD(chip, m09_wake_line) { { M09, NO_RESET | IDLE_OFF, 0x80 } };

static void plug_with_threshold(const struct chip *chip)
{
	touch_wire(chip->firmware, chip->board);
	dt_cells(TOUCH_NODE, "threshold", "30");
	touch_plug();
}

TEST_NEEDS(chip, probe_gives_up_cleanly_on_a_pin, need_normal_run);
TEST_F(chip, probe_gives_up_cleanly_on_a_pin)
{
	int step;

	plug_with_threshold(&variant->chip);

	for (step = 0;; step++) {
		device_unbind(touch_device());
		sim_fail(pin_faults(), step, 1);
		device_try_bind(touch_device(), TOUCH_DRIVER);
		if (!sim_fault_happened())
			break;

		EXPECT_TRUE(touch_refused("cannot"));
		EXPECT_STREQ("", sim_high_nets("touch.IOVCC touch.VCC touch.WAKE"));
		device_bind(touch_device(), TOUCH_DRIVER);
	}

	EXPECT_LE(4, step);
	touch_open();
	EXPECT_TRUE(touch_works());
}

TEST_F(chip, probe_rides_out_any_one_transfer)
{
	int step = 0;

	plug_with_threshold(&variant->chip);

	do {
		device_unbind(touch_device());
		sim_fail(FAULT_I2C, step, 1);
		device_bind(touch_device(), TOUCH_DRIVER);
		step += STRIDE;

		EXPECT_EQ(22, read_number(touch_debugfs("num_x")));
		EXPECT_EQ(30, touch_register(variant->chip.threshold_reg));
	} while (sim_fault_happened());

	EXPECT_LE(10, step);
}

TEST_F(chip, probe_gives_up_cleanly_when_the_bus_dies)
{
	int step;

	plug_with_threshold(&variant->chip);
	device_unbind(touch_device());

	for (step = 0;; step += STRIDE) {
		sim_fail(FAULT_I2C, step, FOR_EVER);
		if (!device_try_bind(touch_device(), TOUCH_DRIVER))
			break;

		EXPECT_TRUE(touch_refused("does not answer"));
		EXPECT_STREQ("", sim_high_nets("touch.IOVCC touch.VCC touch.WAKE"));
	}

	EXPECT_LE(10, step);
	sim_fail(0, 0, 0);
	touch_open();
	EXPECT_TRUE(touch_works());
}

static void reopen(unsigned int kinds, int step)
{
	touch_close();
	sleep_ms(TOUCH_DOZE_MS);
	sim_fail(kinds, step, 1);
	touch_open();
}

static void resume(unsigned int kinds, int step)
{
	sim_fail(kinds, step, 1);
	sim_suspend(1000);
}

/* Gives the number of steps. */
static int sweep(struct __test_metadata *_metadata, const struct chip *chip,
		 void (*restart)(unsigned int kinds, int step), unsigned int kinds, int first)
{
	for (int step = first;; step++) {
		restart(kinds, step);
		if (!sim_fault_happened())
			return step - first;

		EXPECT_STREQ("", touch_events_after(RECOVERY_MS));
		EXPECT_EQ(30, touch_register(chip->threshold_reg));
		EXPECT_TRUE(touch_works());
		EXPECT_GE(2, count_lines(touch_complaints()));
		EXPECT_NO_BROKEN_RULE();
	}
}

TEST_F(chip, open_recovers_from_each_failure)
{
	plug_with_threshold(&variant->chip);

	EXPECT_LE(3, sweep(_metadata, &variant->chip, reopen, FAULT_I2C, 0));
	EXPECT_LE(variant->chip.board & NO_RESET ? 0 : 2,
		  sweep(_metadata, &variant->chip, reopen, pin_faults(), 0));
}

TEST_F(chip, resume_recovers_from_each_failure)
{
	/* A pin that will not move on the way down leaves the driver no way to keep the rules. */
	int way_down = pin_faults() & FAULT_GPIO_SET && !(variant->chip.board & NO_RESET) ? 3 : 0;

	plug_with_threshold(&variant->chip);
	touch_open();

	EXPECT_LE(3, sweep(_metadata, &variant->chip, resume, FAULT_I2C, 0));
	EXPECT_LE(variant->chip.board & NO_RESET ? 0 : 2,
		  sweep(_metadata, &variant->chip, resume, pin_faults(), way_down));
}

FIXTURE(supply) { };
FIXTURE_SETUP(supply) { test_begin(); }
FIXTURE_TEARDOWN(supply) { EXPECT_STREQ("", touch_dismantle()); }

TEST_F(supply, that_will_not_go_off_stays_balanced)
{
	touch_start(M06, 0);

	for (int step = 0; step < 2; step++) {
		resume(FAULT_SUPPLY_OFF, step);
		EXPECT_TRUE(touch_complained_once(step ? "iovcc-supply off" : " vcc-supply off"));
		EXPECT_TRUE(touch_works());
	}
}

TEST_F(supply, that_will_not_come_on_is_not_hammered)
{
	touch_wire(M06, IDLE_OFF);
	touch_plug();
	sleep_ms(TOUCH_DOZE_MS);

	sim_fail(FAULT_SUPPLY_ON, 0, FOR_EVER);
	touch_open();
	sleep_ms(10000);
	EXPECT_GE(5, sim_faults_fired());
	EXPECT_GE(6, count_lines(touch_complaints()));

	sim_fail(0, 0, 0);
	sleep_ms(10000);
	EXPECT_TRUE(touch_works());
}

TEST_HARNESS_MAIN
