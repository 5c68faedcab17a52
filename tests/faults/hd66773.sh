# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Faults to plant in the HD66773 driver; see scripts/testbed/mutate.

panel=hd66773/hd66773-panel.c gram=hd66773/hd66773-gram.c drm=hd66773/hd66773-drm.c
gpio=hd66773/hd66773-bus-gpio.c
book=hd66773_power:goes_on_and_off_by_the_book
frames=hd66773_picture:glass_equals_the_frame_after_any_sequence

plant $panel "no wait for the supplies to settle" \
	'/tft_wait_until\(panel->settled/d' $book
plant $panel "no discharge time" \
	's/(HD66773_DISCHARGE_MS\t)100/\110/' $book
plant $panel "the fast timing at a low VCC" \
	's/uv >= HD66773_LOW_VCC_UV/uv >= HD66773_LOW_VCC_UV - 1000/' hd66773_fastcpu
plant $panel "the fast timing at a VCC that cannot be read" \
	's/uv == -EINVAL/uv < 0/' hd66773_fastcpu
plant $panel "a power cut goes unnoticed" \
	's/REGULATOR_EVENT_UNDER_VOLTAGE \| //' hd66773_power:next_update_repairs_a_power_cut
plant $panel "VCI is left on" \
	'/tft_supply_set\(&panel->vci.rail, false/d' $book
plant $panel "the strobes of a powered chip float" \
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
plant $drm "stale window registers after sleep" \
	's/^\t\thd66773_gram_forget_registers/\t\tif (cold) hd66773_gram_forget_registers/' \
	hd66773_power:sleeps_in_silence_and_wakes_with_only_the_changes
plant $drm "a resume that needs memory for a new state" \
	's/^\t\.update_plane = /\t.reset = drm_gem_reset_shadow_plane, .update_plane = /' \
	hd66773_nomem:keeps_the_picture_or_leaves_the_module_off debug
plant $drm "no pacing" \
	'/tft_wait_until\(hd->next_frame/d' hd66773_clients:flips_are_paced_at_the_refresh_rate
plant $drm "damage beyond the screen" \
	's/!drm_rect_intersect\(clip, &visible\)/!clip/' \
	hd66773_clients:plane_larger_than_the_screen_is_clipped
plant $gpio "gpiolib's fast path for lines out of order" \
	's/^\t\t\treturn NULL;/\t\t\tbreak;/' hd66773_wiring:shows_every_bit latest
plant $gpio "no yield" \
	'/cond_resched/d' hd66773_wiring:long_transfer_yields_the_processor
plant $gpio "no wait while /WR is low" \
	'/hd66773_gpio_wait\(bare \? 0 : waits->low/d' hd66773_fastcpu
plant $gpio "no wait between equal words" \
	'/hd66773_gpio_wait\(waits->high\[false/d' hd66773_fastcpu
plant $gpio "no hold time" \
	'/hd66773_gpio_wait\(bare \? 0 : bus->hold/d' hd66773_fastcpu
plant $gpio "a short read pulse" \
	'/ndelay\(base->timing->read.low/d' hd66773_fastcpu
plant $gpio "no data set-up time" \
	's/max\((timing->write\[speed\]\.low), timing->data_setup\)/\1/' hd66773_fastcpu
plant hd66773/hd66773-bus-mmio.c "every write at the high-speed cycle" \
	's/speed == HD66773_NORMAL && bus->normal_spins/false/' hd66773_fastcpu
