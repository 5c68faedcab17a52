# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Faults to plant in the RGB panel driver; see tests/bed/mutate.

modules=panel/rgb-modules.c power=panel/rgb-power.c core=panel/rgb-core.c mode=panel/rgb-mode.c
controller=panel/rgb-controller.c timing=panel/rgb-timing.c hardware=panel/rgb-hardware.c
proxy=panel/rgb-proxy.c cycle=rgb_power:from_probe_to_shutdown

plant $modules "a back porch that includes the sync pulse" \
	's/= 144 - 30,/= 144,/' rgb_mode
plant $modules "the wrong clock edge" \
	's/DISPLAY_FLAGS_PIXDATA_NEGEDGE/DISPLAY_FLAGS_PIXDATA_POSEDGE/' rgb_mode
plant $modules "swapped gate rails" \
	's/"vgl", "vgh"/"vgh", "vgl"/' rgb_power:auo_rails_rise_and_fall_in_order
plant $modules "a short settling time" \
	's/\.ms = 250, \.frames = 15/.ms = 25, .frames = 1/' rgb_unbind
plant $modules "a flip pin left high without power" \
	's/\.vflip = RGB_FLIP_WHEN_LOW/.vflip = RGB_FLIP_WHEN_HIGH/' $cycle
plant $power "no minimum off time" \
	'/^\ttft_wait_until\(panel->off_until/d' \
	rgb_power:off_time_is_kept_and_costs_nothing_once_passed
plant $power "no wait in standby" \
	'/rgb_wait\(panel, RGB_POST_DISABLE/d' \
	rgb_tree:panel_timing_overrides_the_mode_and_keeps_the_polarity
plant $power "no unwinding after a failed supply" \
	's/rgb_panel_lower\(panel, start\)/panel->level = start/' rgb_faults:in_unblank
plant $power "a boot loader's backlight stays on" \
	's/^\tif \(live && rgb_found_running.*/& return 0;\n&/' rgb_takeover
plant $hardware "the PWM stops at brightness 0" \
	's/return compat_backlight_keep_pwm_running.*/return 0;/' \
	board_display:backlight_dims_from_full_to_nothing stock@evk+edt
plant $power "a supply that cannot be read passes for off" \
	's/ret == -EINVAL\)/ret < 0)/' rgb_takeover:lit_module_is_left_alone_if_a_supply_cannot_be_read
plant $power "live rails are claimed from the bottom" \
	's/for \(i = live - 1; i >= 0; i--\)/for (i = 0; i < live; i++)/' \
	rgb_takeover:lit_module_keeps_the_rails_below_one_that_cannot_be_claimed
plant $power "rails go off below one that stays on" \
	's/if \(rgb_upper_supplies_off\(panel\) \|\|/if (/' rgb_faults:supply_that_refuses_to_go_off
plant panel/rgb-panel.h "the logic supply goes off under an early controller" \
	's/panel->pins \? RGB_OFF : RGB_IDLE;/RGB_OFF;/' $cycle
plant $core "suspend drops the supply of a running controller" \
	's/panel->signals_stopped \?/true ?/' \
	rgb_takeover:logic_supply_stays_on_for_a_host_that_may_be_running
plant $core "a controller switches the panel on after shutdown" \
	's/if \(!panel->stopped\)/if (panel)/' rgb_power:shutdown_keeps_the_off_time_and_a_late_unblank_out
plant $core "no off time at shutdown" \
	'/^\trgb_panel_stop\(panel/{n;s/off_until/logic_ready/}' \
	rgb_power:shutdown_keeps_the_off_time_and_a_late_unblank_out
plant $core "the panel waits for the controller's shutdown" \
	'/rgb_panel_stop\(container_of/d' system-end
plant $proxy "the driver can be unloaded under a controller" \
	's/THIS_MODULE/NULL/' rgb_unbind:no_command_takes_the_panel_away
plant $core "the backlight can be unloaded under a controller" \
	's/backlight->driver->owner/NULL/' rgb_unbind:no_command_takes_the_panel_away
plant $core "the panel can be unbound under a controller" \
	'/suppress_bind_attrs/d' rgb_unbind:no_command_takes_the_panel_away
plant $controller "the controller is unbound with the panel" \
	's/DL_FLAG_STATELESS/0/' rgb_unbind:goes_and_returns_under_a_client
plant $proxy "the proxy is freed under the controller" \
	's/!rgb_controller_may_be_bound\(proxy->controller\)/true/' \
	rgb_unbind:keeps_the_module_loaded_until_the_controller_lets_go
plant $proxy "the proxy outlives the controller" \
	's/!= BUS_NOTIFY_UNBOUND_DRIVER/!= BUS_NOTIFY_DRIVER_NOT_BOUND/' \
	rgb_unbind:keeps_the_module_loaded_until_the_controller_lets_go
plant $proxy "a panel that returns stays dark" \
	's/proxy->requested == RGB_SHOWING/false/' rgb_unbind:goes_and_returns_under_a_client
plant $controller "the orientation from the command line is overwritten" \
	's/info->panel_orientation != DRM_MODE_PANEL_ORIENTATION_UNKNOWN/false/' \
	rgb_mode:orientation_from_the_command_line_is_kept
plant $timing "syncclk-active is ignored" \
	's/"syncclk-active"/"none"/' rgb_overrides:generic_panel_has_separate_edges_for_pixels_and_syncs
plant $controller "tilcdc is not asked about HSYNC" \
	's/"tilcdc"/"none"/' rgb_tree:hsync_is_negative_at_the_pin_of_either_tilcdc
plant $core "the backlight after a failed prepare" \
	's/panel->requested < RGB_POWERED/0/' rgb_faults:in_unblank
plant $timing "a range that is off by one" \
	's/] > max/] > max + 1ULL/' rgb_tree:wrong_timing_is_named_with_its_value_and_range
plant $mode "the picture turns twice" \
	's/= DRM_MODE_PANEL_ORIENTATION_NORMAL/= DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP/' \
	rgb_mode:once_by_the_pins_or_the_client
plant $timing "an inferred limit refuses" \
	's/basis == RGB_STATED &&/basis \&\&/' rgb_overrides:unproven_limit_only_warns
plant $timing "unchecked-timing is ignored" \
	's/"unchecked-timing"/"none"/' rgb_overrides:unchecked_timing_is_used_unless_it_is_absurd
plant $timing "de-mode is ignored" \
	's/"de-mode"/"none"/' rgb_overrides:de_mode_has_the_other_limits
plant $hardware "two delays are exchanged" \
	's/"pre-enable/"x/; s/"post-enable/"pre-enable/; s/"x-/"post-enable-/' \
	rgb_overrides:each_delay_lies_between_its_two_pins
plant $hardware "a delay keeps the module's frames" \
	's/else if \(defaults\)/if (defaults) panel->delays[delay].frames = defaults[delay].frames;\n\t\tif (!ret \&\& defaults)/' \
	rgb_overrides:delay_replaces_the_frames_too
plant $hardware "any delay is taken" \
	's/(RGB_MAX_DELAY_MS\t)5000/\16000/' rgb_overrides:absurd_delay_is_named
plant $hardware "a described module waits for rails that it lacks" \
	's/i && rgb_panel_is_generic\(panel\)/0/' rgb_overrides:described_module_gets_the_whole_sequence
plant $hardware "the EDT always waits for VCOM" \
	's/return !rgb_backlight_is\(.*/return true;/' \
	rgb_power:edt_gets_vcom_with_its_reset_if_the_leds_stay_dark
plant $hardware "the EDT never waits for VCOM" \
	's/return !rgb_backlight_is\(.*/return false;/' \
	rgb_power:edt_gets_vcom_late_beside_a_pwm_that_stops
plant $mode "a mode that is one line short" \
	's/^\tvideo->mode.type = .*/&\n\tvideo->mode.vdisplay--;/' \
	hardware:mode_is_the_modules stock@pi3+urt
plant $power "the backlight stays on in a blank" \
	'/^\tbacklight_disable/d' hardware:blanks_and_returns stock@pi3+urt
