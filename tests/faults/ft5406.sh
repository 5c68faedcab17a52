# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Faults for scripts/testbed/mutate to plant in the touch driver.

plant ft5406/ft5406-power.c 'start-up wait too short' \
	's/(FT5406_START_MS\s+)300/\1100/' ft5406_probe:chip_is_not_addressed_before_it_has_started
plant ft5406/ft5406-power.c 'supplies swapped' \
	's/&ts->iovcc, true/@/; s/&ts->vcc, true/\&ts->iovcc, true/; s/@/\&ts->vcc, true/' \
	ft5406_failures:open_recovers_from_each_failure
plant ft5406/ft5406-power.c 'no wait after the wake pulse' \
	'/tft_wait_ms\(FT5406_WAKE_MS\)/d' ft5406_power:closed_chip_sleeps_if_a_line_can_wake_it
plant ft5406/ft5406-power.c 'settings not restored after a sleep' \
	'/ts->settings_lost = true/d' ft5406_settings:from_sysfs_reach_a_sleeping_chip_and_stay
plant ft5406/ft5406-power.c 'report from before hibernation believed' \
	'/FT5406_WAKE_MS\);/{n;d}' ft5406_power:suspend_releases_and_leaves_no_ghost
plant ft5406/ft5406-power.c 'I/O supply left on' \
	'/tft_supply_set\(&ts->iovcc, false\)/s/false/true/' \
	ft5406_failures:probe_gives_up_cleanly_on_a_pin

plant ft5406/ft5406-parse.c 'checksum not checked' \
	's/if \(ft5406_checksum\(packet, FT5406_M06_PACKET_LEN\)\)/if (0)/' \
	ft5406_reports:corrupt_packet_is_counted_and_moves_nothing
plant ft5406/ft5406-parse.c 'M06 read only up to its count' \
	's/parse_records\(records, FT5406_CONTACTS,/parse_records(records, count,/' \
	ft5406_reports:shortest_tap_arrives_if_both_ends_agree
plant ft5406/ft5406-parse.c 'an id may come twice' \
	'/touching \|= BIT/d' ft5406_reports:bad_field_moves_no_finger
plant ft5406/ft5406-parse.c 'one record too many' \
	's/(min_t\(unsigned int, count, FT5406_CONTACTS)/\1 + 1/' fuzz

plant ft5406/ft5406-input.c 'missing contact not released' \
	's/ \| INPUT_MT_DROP_UNUSED//' ft5406_reports:lift_beyond_the_count_or_left_out_releases
plant ft5406/ft5406-input.c "M06's landing position believed" \
	's/return !ft5406_is_m06\(ts\)/return true/' ft5406_gestures:mainline_gives_the_same_events
plant ft5406/ft5406-input.c 'position not clamped' \
	'/position\.y = ft5406_clamp/d' ft5406_random
plant ft5406/ft5406-input.c 'range off by one' \
	's/0, size - 1, 0, 0/0, size, 0, 0/' ft5406_properties:of_the_edt_module_come_from_the_chip
plant ft5406/ft5406-input.c 'timestamp may go back' \
	's/max\(time, ts->frame_time\)/time/' ft5406_gestures:never_go_back_in_time
plant ft5406/ft5406-input.c 'point without a slot stored' \
	's/ \|\| slots\[i\] < 0//' ft5406_reports:coinciding_points_stay_within_the_slots debug

plant ft5406/ft5406-monitor.c 'no check on a quiet chip' \
	's/touched \? FT5406_QUIET_MS : 0/0/' ft5406_recovery:lost_lift_is_repaired
plant ft5406/ft5406-monitor.c 'still finger dropped at the first error' \
	'/monitor->release_at = /d' ft5406_recovery:still_finger_outlasts_silence_and_glitches
plant ft5406/ft5406-monitor.c 'no back-off' \
	's/2 \* monitor->backoff_ms/monitor->backoff_ms/' \
	ft5406_recovery:that_stays_dead_is_left_in_peace
plant ft5406/ft5406-monitor.c 'garbage believed after a pause' \
	's/!garbage->seen && \(ts/(ts/' ft5406_polling:frozen_registers_are_no_touch
plant ft5406/ft5406-monitor.c 'storm not masked' \
	'/monitor->storm_until = /d' ft5406_recovery:that_is_stuck_is_masked_and_touch_goes_on
plant ft5406/ft5406-monitor.c 'interrupt live during a reset' \
	'/undefined without power/{n;d}' ft5406_recovery:is_masked_while_a_reset_takes_the_power_away
plant ft5406/ft5406-monitor.c 'bus used while suspended' \
	'/ft5406_irq_while_suspended\(ts\);/{n;d}' \
	ft5406_power:touch_wakes_the_system_and_waits_for_the_bus
plant ft5406/ft5406-monitor.c 'timestamp taken after the read' \
	's/time \?: ktime_get\(\)/ktime_get()/' ft5406_gestures:carry_the_time_of_the_interrupt

plant ft5406/ft5406-registers.c 'all five records always read' \
	's/ts->expected_records \?: 1/FT5406_CONTACTS/' ft5406_gestures:cost_only_the_records_in_use
plant ft5406/ft5406-m06.c 'gain and offset registers swapped' \
	's/= 0x30/= @/; s/= 0x31/= 0x30/; s/= @/= 0x31/' \
	ft5406_settings:from_the_device_tree_outlast_suspend_and_sleep
plant ft5406/ft5406-m06.c 'raw data read before the scan is over' \
	's/busy, !busy/busy, busy/' ft5406_settings:mode_gives_raw_data_and_then_the_settings_back
plant ft5406/ft5406-core.c 'timer left running at unbind' \
	'/cancel_delayed_work_sync\(&ts->doze_work\)/d' \
	ft5406_unbind:under_readers_of_events_sysfs_and_debugfs debug
plant ft5406/ft5406-core.c 'garbage not learnt at probe' \
	's/ft5406_monitor_glance\(ts\);/{}/' \
	ft5406_polling:finger_that_lands_before_the_open_is_no_garbage
plant ft5406/ft5406-core.c 'probe not asynchronous' \
	'/PROBE_PREFER_ASYNCHRONOUS/d' ft5406_probe:of_two_chips_overlaps
plant ft5406/ft5406-factory.c 'raw data leaked' \
	'/kfree\(samples\)/d' ft5406_settings:mode_gives_raw_data_and_then_the_settings_back debug
