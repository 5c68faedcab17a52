# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Faults to plant in the HD66773 driver; see tests/bed/mutate.

panel=hd66773/hd66773-panel.c gram=hd66773/hd66773-gram.c drm=hd66773/hd66773-drm.c
gpio=hd66773/hd66773-bus-gpio.c mmio=hd66773/hd66773-bus-mmio.c delay=hd66773/hd66773-delay.c
loop=hd66773/hd66773-gpio.h calls=hd66773/hd66773-gpio-calls.c direct=hd66773/hd66773-gpio-direct.c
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
	's/HD66773_GLASS_ROWS - 1 - y/HD66773_GLASS_ROWS - y/' $frames
plant $gram "damage that forgets its earlier clips" \
	's/= max\(damage->y2, rect->y2\)/= rect->y2/' hd66773_clients:odd_clips_are_exact
plant $gram "high speed for rows that are not whole" \
	's/rows_start = round_up/rows_start = round_down/' \
	hd66773_picture:high_speed_takes_whole_rows_and_nothing_else
plant $display "stale window registers after sleep" \
	's/^\t\thd66773_gram_forget_registers/\t\tif (hd->gram.unknown) hd66773_gram_forget_registers/' \
	hd66773_power:sleeps_in_silence_and_wakes_with_only_the_changes
plant compat/drm.h "a resume that needs memory for a new state" \
	'/^#define drm_gem_reset_shadow_plane/d' \
	hd66773_nomem:keeps_the_picture_or_leaves_the_module_off debug
plant $drm "no pacing" \
	's/else if \(late\)/else if (late || wanted)/' hd66773_vblank:each_flip_takes_one_frame
plant $drm "a late flip waits for another frame" \
	's/else if \(late\)/else if (late \&\& !wanted)/' \
	hd66773_vblank:late_flip_does_not_wait_for_another_frame
plant $drm "a late flip has the time of the last vblank" \
	'/time = max\(time, flipped/d' \
	hd66773_vblank:late_flip_does_not_wait_for_another_frame
plant $drm "no plane on a CRTC that is off" \
	's/NO_SCALING, false, true/NO_SCALING, false, false/' hd66773_clients:picture_returns_with_the_mode
plant $drm "every commit is paced" \
	's/wanted = event.*/wanted = true;/' hd66773_vblank:damage_waits_for_no_frame
plant $drm "the timer outlives its waiters" \
	'/vblank_disable_immediate/d' hd66773_vblank:frames_are_counted_while_no_timer_runs
plant $drm "waits outlive the picture" \
	'/drm_crtc_vblank_off/d' hd66773_vblank:blanking_and_unbinding_end_every_wait
plant compat/include/drm/drm_vblank_helper.h "a vblank at the wrong rate" \
	's/->framedur_ns\)/->framedur_ns \/ 2)/' hd66773_vblank
plant $drm "damage beyond the screen" \
	's/!drm_rect_intersect\(clip, &visible\)/!clip/' \
	hd66773_clients:plane_larger_than_the_screen_is_clipped
plant $gpio "no yield" \
	'/cond_resched/d' hd66773_wiring:long_transfer_yields_the_processor
plant $gpio "a short read pulse" \
	'/ndelay\(base->timing->read.low/d' hd66773_fastcpu:is_kept
plant $loop "no data set-up time" \
	'/waits->setup = setup/s/setup;/0;/' kunit latest
plant $loop "no wait while /WR is low" \
	'/hd66773_wait\(counts, fell, waits.low/d' hd66773_fastcpu:is_kept
plant $loop "no hold time" \
	's/if \(waits.hold\)/if (0)/' $later
plant $loop "a wait that begins before its edge" \
	'/pins->drain\(context\)/d' hd66773_fastcpu:is_kept
plant $loop "no address set-up time" \
	's/hd66773_wait\(counts, rose, waits.high\)/if (words != end - count + 1) &/' $later
plant $delay "waits for the speed at probe" \
	's/max\(clock->khz, hd66773_top_khz\(cpu\)\)/hd66773_top_khz(cpu) ? clock->khz : 0/' $later
plant $delay "a mark at the end of its tick" \
	's/ \+ clock->counts//' kunit latest
plant $direct "direct stores without the proof" \
	's/if \(!hd66773_direct_prove\(bus, soc->shadowed\)/& \&\& 0/' \
	board_bus:unknown_registers_are_left_alone_with_one_warning stock@pi3
plant $direct "another line of the bank is cleared" \
	's/~levels & bank->data/~levels \& (bank->data | 4)/' \
	board_bus:overlay_stores_directly_and_leaves_another_line_of_the_bank_alone stock@pi3
plant $calls "an open drain is driven high" \
	's/line.nargs < 2/line.nargs < 9/' hd66773_wiring:open_drain_is_left_to_gpiolib
plant $calls "the GPIO chip may go first" \
	's/!device_link_add.*CONSUMER\)/0/' hd66773_wiring:takes_the_display_along_when_it_goes
plant $mmio "every write at the high-speed cycle" \
	's/speed == HD66773_NORMAL && bus->normal_cycle/false/' hd66773_fastcpu:is_kept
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
	's/\* 60 \* config->frame_us/* config->frame_us/' hd66773_tuning:vblank_follows_the_frame_rate
plant $panel "standby outlasts the driver" \
	's/HD66773_STANDBY && !panel->reset/HD66773_STANDBY \&\& 0/' \
	hd66773_power:suspend_stops_the_oscillator
plant $drm "no standby" \
	'/hd66773_panel_stand_by/d' hd66773_power:suspend_stops_the_oscillator
plant $drm "the vblank keeps the old frame rate" \
	's/if \(!hd->crtc.state->enable\)/if (hd)/' hd66773_tuning:vblank_follows_the_frame_rate
plant $selftest "the host's own pins are not read" \
	's/if \(bus->ops->echo\)/if (0)/' hd66773_selftest:names_any_stuck_open_or_shorted_line
plant $selftest "the stale first word is believed" \
	's/return bus->ops->read\(bus, seen\)/return 0/' \
	hd66773_selftest:looks_through_the_chip_behind_a_level_shifter
