# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Faults for tests/bed/mutate to plant in the touch driver.

plant ft5406/ft5406-power.c 'start-up wait too short' \
	's/(FT5406_START_MS\s+)300/\1100/' ft5406_probe:chip_is_not_addressed_before_it_has_started
plant ft5406/ft5406-power.c 'supplies swapped' \
	's/&ts->iovcc, true/@/; s/&ts->vcc, true/\&ts->iovcc, true/; s/@/\&ts->vcc, true/' \
	ft5406_failures:open_recovers_from_each_failure
plant ft5406/ft5406-power.c 'no wait after the wake pulse' \
	's/\? FT5406_WAKE_MS/? 0/' ft5406_power:closed_chip_sleeps_if_a_line_can_wake_it
plant ft5406/ft5406-power.c 'a closed chip is switched off unasked' \
	's/off_when_idle = .*/off_when_idle = true;/' ft5406_power:closed_chip_is_left_alone_by_default
plant ft5406/ft5406-power.c 'lines high without power' \
	's/event & REGULATOR_EVENT_PRE_DISABLE/0/' ft5406_probe:silent_chip_fails_soon_with_the_supplies_off
plant ft5406/ft5406-power.c 'I/O supply left on' \
	'/tft_supply_set\(&ts->iovcc, false\)/s/false/true/' \
	ft5406_failures:probe_gives_up_cleanly_on_a_pin

plant ft5406/ft5406-parse.c 'checksum not checked' \
	's/if \(ft5406_checksum\(packet, FT5406_M06_PACKET_LEN\)\)/if (0)/' \
	ft5406_reports:corrupt_packet_is_counted_and_moves_nothing
plant ft5406/ft5406-parse.c 'M06 read only up to its count' \
	's/report->anonymous \? count : FT5406_M06_CONTACTS/count/' \
	ft5406_reports:shortest_tap_arrives_if_both_ends_agree
plant ft5406/ft5406-parse.c 'a lift within the count hides a finger' \
	's/report->fingers < count/i < count/' ft5406_reports:lift_or_gap_within_the_count_hides_no_finger
plant ft5406/ft5406-parse.c 'one record too many' \
	's/if \(i == records\)/if (i > records)/' fuzz

plant ft5406/ft5406-input.c 'an id may come twice' \
	's/__test_and_set_bit/test_bit/' ft5406_reports:bad_contact_costs_only_itself
plant ft5406/ft5406-input.c 'five fingers on any firmware' \
	's/ft5406_is_m06\(ts\) \? FT5406_M06/true ? FT5406_M06/' ft5406_differential latest
plant ft5406/ft5406-input.c 'a finger lands unannounced' \
	's/\(may_press \|\|/(true ||/' ft5406_reports:finger_that_no_interrupt_announced_does_not_land
plant ft5406/ft5406-input.c 'no word of a range that is too small' \
	's/size < chip_size/!size/' ft5406_properties:smaller_than_the_chips_clamp_and_do_not_scale
plant ft5406/ft5406-input.c 'missing contact not released' \
	's/ \| INPUT_MT_DROP_UNUSED//' ft5406_reports:lift_beyond_the_count_or_left_out_releases
plant ft5406/ft5406-input.c "M06's landing position believed" \
	's/return !ft5406_is_m06\(ts\)/return true/' ft5406_gestures:mainline_gives_the_same_events
plant ft5406/ft5406-input.c 'position not clamped' \
	's/y->minimum, y->maximum/S16_MIN, y->maximum/' ft5406_reports:finger_on_the_rim_is_clamped
plant ft5406/ft5406-input.c 'range off by one' \
	's/0, size - 1, 0, 0/0, size, 0, 0/' ft5406_properties:of_the_edt_module_come_from_the_chip
plant ft5406/ft5406-input.c 'timestamp may go back' \
	's/max\(time, ts->frame_time\)/time/' ft5406_gestures:never_go_back_in_time
plant ft5406/ft5406-input.c 'point without a slot stored' \
	's/slots\[i\] >= 0 && //' ft5406_reports:coinciding_points_stay_within_the_slots debug

plant ft5406/ft5406-monitor.c 'no check on a quiet chip' \
	's/touched \? FT5406_QUIET_MS : 0/0/' ft5406_recovery:lost_lift_is_repaired
plant ft5406/ft5406-monitor.c 'still finger dropped at the first error' \
	'/monitor->trusted_at = /d' ft5406_recovery:still_finger_outlasts_silence_and_glitches
plant ft5406/ft5406-monitor.c 'a dead chip is reset too seldom' \
	's/DEAD\] = \{ FT5406_START_TIMEOUT_MS/DEAD] = { 32000/' \
	ft5406_recovery:that_needs_a_reset_after_a_long_cut_is_back_within_5_s
plant ft5406/ft5406-monitor.c 'no patience with a chip that starts' \
	's/STARTING\] = \{ FT5406_START_TIMEOUT_MS/STARTING] = { 140/' ft5406_power
plant ft5406/ft5406-monitor.c 'no suspicion after a failed read' \
	's/(ON_ANSWER\] = FT5406_)SETTLING/\1IDLE/' ft5406_garbage
plant ft5406/ft5406-monitor.c 'garbage believed at its second sight' \
	's/input = FT5406_ON_SAME/input = FT5406_ON_OTHER/' fuzz
plant ft5406/ft5406-monitor.c 'an announced finger is suspect' \
	's/announced \|\| ft5406_same/ft5406_same/' ft5406_garbage:that_rests_on_the_glass_at_bind_is_no_ghost
plant ft5406/ft5406-monitor.c 'report from before hibernation believed' \
	's/memset\(&monitor->trusted, 0, sizeof.*/now += 0;/' kunit latest
plant ft5406/ft5406-monitor.c 'storm not masked' \
	'/monitor->masked_until = reading/d' ft5406_recovery:that_is_stuck_is_masked_and_touch_goes_on
plant ft5406/ft5406-monitor.c 'a held level is a storm' \
	's/ft5406_has_fingers\(reading\) \|\|/is_news ||/' ft5406_gestures:all_arrive_while_a_level_is_held
plant ft5406/ft5406-monitor.c 'a chip that was given up is not heard' \
	's/return now >= monitor->masked_until/& \&\& monitor->state != FT5406_DEAD/' \
	ft5406_recovery:of_a_chip_that_was_given_up_is_still_heard
plant ft5406/ft5406-monitor.c 'a masked line is polled slowly' \
	's/if \(line_masked\)/if (line_masked \&\& touched)/' \
	ft5406_recovery:with_the_wrong_interrupt_level_loses_no_tap
plant ft5406/ft5406-monitor.c 'a chip that is restarting is reset' \
	's/FAILING\] = \{ FT5406_START_TIMEOUT_MS/FAILING] = { 140/' \
	ft5406_differential:drivers_deliver_every_tap_through_mishaps latest
plant ft5406/ft5406-monitor.c 'a bad packet counts as silence' \
	's/ft5406_is_bad_report\(reading->error\)/reading->error == FT5406_BAD_COUNT/' \
	ft5406_recovery:is_heard_after_a_bad_packet_that_stays

plant ft5406/ft5406-service.c 'settings not restored after a sleep' \
	'/ts->settings_lost = true/d' ft5406_settings:from_sysfs_reach_a_sleeping_chip_and_stay
plant ft5406/ft5406-service.c 'a stale edge announces a finger' \
	's/irq_time > ts->unmasked_at/irq_time/' ft5406_garbage
plant ft5406/ft5406-service.c 'a stale edge aborts a suspend' \
	's/ && time > ts->unmasked_at//' \
	ft5406_power:tap_on_a_closed_device_does_not_abort_a_later_suspend
plant ft5406/ft5406-service.c 'a given interval slows down' \
	's/idle_poll_ms = ret \?/idle_poll_ms = 0 ?/' ft5406_polling
plant ft5406/ft5406-service.c 'interrupt live during a reset' \
	's/\(FT5406_MASK \| FT5406_RESET\)/FT5406_MASK/' \
	ft5406_recovery:is_masked_while_a_reset_takes_the_power_away
plant ft5406/ft5406-service.c 'bus used while suspended' \
	's/irq_enabled && ft5406_listening\(ts\)/irq_enabled/' \
	ft5406_power:touch_wakes_the_system_and_waits_for_the_bus
plant ft5406/ft5406-service.c 'timestamp taken after the read' \
	's/irq_time \? irq_time : ktime_get\(\)/ktime_get()/' ft5406_gestures:carry_the_time_of_the_interrupt

plant ft5406/ft5406-registers.c 'SMBus refused' \
	's/if \(IS_ERR\(ts->plain\)/& || !i2c_check_functionality(ts->client->adapter, 1)/' \
	ft5406_gestures:come_from_ten_fingers_even_by_smbus
plant ft5406/ft5406-registers.c 'all records always read' \
	's/max_t\(int, ts->expected_records, 1\)/FT5406_CONTACTS/' ft5406_gestures:cost_only_the_records_in_use
plant ft5406/ft5406-m06.c 'gain and offset registers swapped' \
	's/= 0x30/= @/; s/= 0x31/= 0x30/; s/= @/= 0x31/' \
	ft5406_settings:from_the_device_tree_outlast_suspend_and_sleep
plant ft5406/ft5406-m06.c 'raw data read before the scan is over' \
	's/busy, !busy/busy, busy/' ft5406_settings:mode_gives_raw_data_and_then_the_settings_back
plant ft5406/ft5406-core.c 'a shared reset line is pulled at unbind' \
	's/clientdata\(client\), false/clientdata(client), true/' \
	ft5406_power:shared_reset_line_is_low_only_in_probe_and_suspend
plant ft5406/ft5406-core.c 'garbage not learnt at probe' \
	'/ft5406_read_quietly\(ts, false/d' \
	ft5406_garbage:finger_that_lands_before_the_open_is_no_garbage
plant ft5406/ft5406-core.c 'probe not asynchronous' \
	'/PROBE_PREFER_ASYNCHRONOUS/d' ft5406_probe:of_two_chips_overlaps
plant ft5406/ft5406-factory.c 'raw data leaked' \
	's/ __free\(kfree\)//' ft5406_settings:mode_gives_raw_data_and_then_the_settings_back debug
plant ft5406/ft5406-power.c "the pulse cannot be overridden" \
	's/\(ts->pulse_ms\)/(FT5406_PULSE_MS)/' ft5406_properties:of_the_waits_reaches_the_pins
plant ft5406/ft5406-registers.c "records beyond the last contact are read" \
	'/more = min_t/d' ft5406_properties:of_the_contacts_keeps_later_records_unread
