# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Faults to plant in the HD66773 driver; see tests/bed/mutate.

panel=hd66773/hd66773-panel.c gram=hd66773/hd66773-gram.c drm=hd66773/hd66773-drm.c
plane=hd66773/hd66773-plane.c vblank=hd66773/hd66773-vblank.c
bus=hd66773/bus/hd66773-bus.c mmio=hd66773/bus/hd66773-mmio.c
gpio=hd66773/bus/hd66773-gpio.c loop=hd66773/bus/hd66773-gpio.h
clock=hd66773/bus/hd66773-fast-clock.c calls=hd66773/bus/hd66773-fast-chip.c
direct=hd66773/bus/hd66773-fast-registers.c stores=hd66773/bus/hd66773-fast-set-clear.c
supplies=hd66773/hd66773-supplies.c display=hd66773/hd66773-display.c
config=hd66773/hd66773-config.c selftest=hd66773/hd66773-selftest.c
later=hd66773_fastcpu:timing_is_kept_when_the_processor_speeds_up
book=hd66773_power:goes_on_and_off_by_the_book
frames=hd66773_picture:glass_equals_the_frame_after_any_sequence

plant $panel "no wait for the supplies to settle" \
	'/tft_wait_until\(panel->settled/d' $book
plant $panel "no discharge time" \
	's/(HD66773_DISCHARGE_MS\t)100/\110/' $book
plant $supplies "the fast timing at a low VCC" \
	's/uv >= HD66773_LOW_VCC_UV/uv >= HD66773_LOW_VCC_UV - 1000/' hd66773_fastcpu
plant $supplies "the fast timing at a VCC that cannot be read" \
	's/uv == -EINVAL/uv < 0/' hd66773_fastcpu
plant $supplies "a power cut goes unnoticed" \
	's/REGULATOR_EVENT_UNDER_VOLTAGE \| //' hd66773_power:next_update_repairs_a_power_cut
plant $supplies "VCI is left on" \
	'/tft_supply_set\(&panel->vci.rail, false/d' $book
plant $supplies "the strobes of a powered chip float" \
	's/!panel->reset && tft_supply_is_live\(&panel->vcc.rail\)/0/' hd66773_wiring:shows_every_bit
plant $panel "the backlight stays lit at probe" \
	'/^\tbacklight_disable/d' hd66773_wiring:shows_every_bit
plant $gram "a window that is one column short" \
	's/window->x2 - 1, window->y2 - 1/window->x2 - 2, window->y2 - 1/' $frames
plant $gram "a flip that is off by one" \
	's/HD66773_PANEL_ROWS - 1 - y/HD66773_PANEL_ROWS - y/' $frames
plant $gram "damage that forgets its earlier clips" \
	's/= max\(damage->y2, rect->y2\)/= rect->y2/' hd66773_clients:odd_clips_are_exact
plant $gram "high speed for rows that are not whole" \
	's/rows_start = round_up/rows_start = round_down/' \
	hd66773_picture:high_speed_takes_whole_rows_and_nothing_else
plant $display "stale window registers after sleep" \
	's/^\t\thd66773_gram_forget_registers/\t\tif (hd->gram.unknown) hd66773_gram_forget_registers/' \
	hd66773_power:sleeps_in_silence_and_wakes_with_only_the_changes
plant $plane "a resume that needs memory for a new state" \
	's/if \(!plane->state\)/if (plane)/' \
	hd66773_nomem:keeps_the_picture_or_leaves_the_module_off debug
plant $vblank "no pacing" \
	's/else if \(late\)/else if (late || wanted)/' hd66773_vblank:each_flip_takes_one_frame
plant $vblank "a late flip waits for another frame" \
	's/else if \(late\)/else if (late \&\& !wanted)/' \
	hd66773_vblank:late_flip_does_not_wait_for_another_frame
plant $vblank "a late flip has the time of the last vblank" \
	's/ktime_t now = ktime_get\(\)/ktime_t now = crtc->dev->vblank->time/' \
	hd66773_vblank:late_flip_does_not_wait_for_another_frame
plant $plane "no plane on a CRTC that is off" \
	's/NO_SCALING, true, true/NO_SCALING, true, false/' hd66773_clients:picture_returns_with_the_mode
plant $vblank "every commit is paced" \
	's/wanted = event.*/wanted = true;/' hd66773_vblank:damage_waits_for_no_frame
plant $vblank "the timer outlives its waiters" \
	'/vblank_disable_immediate/d' hd66773_vblank:frames_are_counted_while_no_timer_runs
plant $drm "waits outlive the picture" \
	'/drm_crtc_vblank_off/d' hd66773_vblank:blanking_and_unbinding_end_every_wait
plant $vblank "a vblank at the wrong rate" \
	's/= hd->config.frame_ns/& \/ 2/' hd66773_vblank
plant $vblank "the vblank's phase restarts with its timer" \
	's/^\tvblank->enabled = true;/&\n\tvblank->epoch = ktime_get();/' \
	hd66773_vblank:phase_is_kept_however_seldom_the_count_is_read
plant $plane "damage beyond the screen" \
	's/!drm_rect_intersect\(clip, &visible\)/!clip/' \
	hd66773_clients:plane_larger_than_the_screen_is_clipped
plant $bus "no yield" \
	's/cond_resched\(\)/barrier()/' hd66773_wiring:long_transfer_yields_the_processor
plant $gpio "a short read pulse" \
	's/(HD66773_ANY_TIME_US\t)1/\10/' hd66773-timing
plant $gpio "no data setup time" \
	's/, timing->data_setup\)/, (u16)0)/' hd66773-timing
plant $stores "no repeated stores while /WR is high" \
	'/hd66773_repeat\(&regs, false, pace.high_repeats/d' hd66773-timing
plant $stores "no repeated stores for the hold time" \
	'/hd66773_repeat\(&regs, false, pace.hold_repeats/d' hd66773-timing
plant $stores "repeated stores without the counter" \
	'/hd66773_wait_for_both\(fell, pace.ticks.cycle/d' hd66773-timing
plant $stores "stores are timed only at the probe" \
	's/if \(ticks < bank->burst_ticks\)/if (0)/' hd66773-timing
plant $stores "the read is counted as stores" \
	's/bank->empty_burst_ticks \+ 2, /2, /' hd66773-timing
plant $stores "a normal word follows a high-speed one too soon" \
	's/if \(speed != HD66773_NORMAL\)/if (0)/' hd66773-timing
plant $loop "no wait while /WR is low" \
	'/hd66773_wait\(counts, fell, waits.low/d' hd66773_fastcpu:is_kept
plant $loop "no hold time" \
	's/if \(waits.hold\)/if (0)/' $later
plant $loop "a wait that begins before its edge" \
	'/pins->flush\(context\)/d' hd66773_fastcpu:is_kept
plant $loop "no address setup time" \
	's/hd66773_wait\(counts, rose, waits.high\)/if (words != end - count + 1) &/' $later
plant $clock "waits for the speed at probe" \
	's/raise\(clock, hd66773_top_khz\(cpu\)/& \/ 100/' $later
plant $clock "a cpufreq driver that loads later is ignored" \
	's/event == CPUFREQ_CREATE_POLICY/0/' $later
plant hd66773/bus/hd66773-fast-clock.h "a mark at the end of its tick" \
	's/^\t +clock->counts;/0;/' hd66773-timing
plant hd66773/bus/hd66773-fast-clock.h "the counter is read on any CPU" \
	'/migrate_(en|dis)able/d' hd66773_wiring:shows_every_bit latest
plant $direct "direct stores without the proof" \
	's/if \(!hd66773_check_registers\(bus, soc->shadowed\)/& \&\& 0/' \
	board_bus:unknown_registers_are_left_alone_with_one_warning stock@pi3
plant $stores "another line of the bank is cleared" \
	's/~levels & bank->data/~levels \& (bank->data | 4)/' \
	board_bus:overlay_stores_directly_and_leaves_another_line_of_the_bank_alone stock@pi3
plant $calls "an open drain is driven high" \
	's/line.nargs < 2/line.nargs < 9/' hd66773_wiring:open_drain_is_left_to_gpiolib
plant $calls "the GPIO chip may go first" \
	's/!device_link_add.*CONSUMER\)/0/' hd66773_wiring:takes_the_display_along_when_it_goes
plant $mmio "every write at the high-speed cycle" \
	's/speed == HD66773_NORMAL && bus->too_fast/false/' hd66773_fastcpu:is_kept
plant $mmio "a posted write is taken as done" \
	'/readw\(bus->index\)/d' hd66773_fastcpu:is_kept
plant $config "the full LCD voltages at 3.3 V" \
	's/= HD66773_VC_83_PERCENT;/= 0;/' board_display:boots_to_a_lit_console_without_a_complaint \
	stock@pi3+varitronix
plant $config "a default that triples VCI" \
	's/= 0x002c,/= 0x022c,/' hd66773_tree:lcd_voltages_suit_vci
plant $panel "the boosters start before VC is written" \
	's/ret = hd66773_write\(panel, HD66773_POWER1, 0/&x2c/' \
	hd66773_tree:lcd_voltages_stay_in_range_after_a_reset_in_sleep
plant $config "an unknown VCI passes for a safe one" \
	's/microvolts > 0 &&//' hd66773_tree:lcd_voltages_suit_vci
plant $config "pasted power values change the start" \
	's/ && !device_property_present\(dev, "renesas,power-start"\)//' \
	hd66773_tuning:pasted_lines_give_the_same_writes_and_the_same_gram
plant $config "a flag takes any number" \
	's/\*cells > 1/*cells > 9/' hd66773_tuning:wrong_value_is_named_and_changes_nothing
plant $config "the oscillator is not the device tree's" \
	's/^\treturn hd66773_parse_tuning/\tconfig->oscillator_hz = HD66773_OSCILLATOR_HZ;\n&/' \
	hd66773_tuning:vblank_follows_a_faster_oscillator
plant $display "no repaint after tuning" \
	'/unknown \|= moves_pixels/d' hd66773_tuning:glass_of_another_kind_is_put_right
plant $display "no picture after the self-test" \
	's/^\tif \(hd->active\)/\tif (0)/' hd66773_selftest:passes_and_brings_the_picture_back
plant $panel "inversion is ignored" \
	's/config->tuning.invert \?/0 ?/' \
	hd66773_tuning:gamma_and_inversion_reach_the_chip_under_a_lit_picture
plant $panel "display steps too quick for slow frames" \
	's/\* 60 \* frame_us/* frame_us/' hd66773_tuning:vblank_follows_the_frame_rate
plant $panel "standby outlasts the driver" \
	's/HD66773_STANDBY && !panel->reset/HD66773_STANDBY \&\& 0/' \
	hd66773_power:suspend_stops_the_oscillator
plant $drm "no standby" \
	'/hd66773_panel_stand_by/d' hd66773_power:suspend_stops_the_oscillator
plant $display "the vblank keeps the old frame rate" \
	'/hd66773_vblank_set_period/d' hd66773_tuning:vblank_follows_the_frame_rate
plant $drm "a mode set after shutdown lights the panel" \
	'/hd->shut_down = true/d' hd66773_power:nothing_switches_it_on_after_shutdown
plant $drm "a synchronous probe" \
	'/PROBE_PREFER_ASYNCHRONOUS/d' hd66773_tree:probe_is_asynchronous
plant $plane "a small plane leaves a trail" \
	's/ \|\| !drm_rect_equals\(&old_state->dst, &new_state->dst\)//' \
	hd66773_clients:plane_smaller_than_the_screen_has_black_around_it
plant $bus "a panic trusts the lines of an interrupted write" \
	's/if \(bus->ops->abort\)/if (0)/' hd66773-panic latest
plant $plane "a panic uses a bus that sleeps" \
	's/ \|\| hd->panel.bus->can_sleep//' hd66773-panic latest
plant $selftest "the host's own pins are not read" \
	's/if \(bus->ops->echo\)/if (0)/' hd66773_selftest:names_any_stuck_open_or_shorted_line
plant $selftest "the stale first word is believed" \
	's/return bus->ops->read\(bus, seen\)/return 0/' \
	hd66773_selftest:looks_through_the_chip_behind_a_level_shifter
plant $vblank "flips at twice the mode's rate" \
	's/= hd->config.frame_ns/& \/ 2/' hardware:flips_come_at_the_frame_rate stock@pi3+varitronix
plant $drm "an update is never sent" \
	's/if \(hd->active\)/if (0)/' hardware:sends_whole_frames stock@pi3+varitronix
