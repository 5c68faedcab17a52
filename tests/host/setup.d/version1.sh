# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# What panel-setup 0.1.0 wrote. For each sample, setup.d/version1 has the user's files in before/,
# and in after/ all that that version then wrote, when it was given the words in the file "words".

samples=$TOP/tests/host/setup.d/version1

# from_sample NAME before|after
from_sample() {
	case $1 in
	raspberry-pi-os*) pi ;;
	debians-pi) debians_pi bcm2837-rpi-3-b ;;
	beagleboard) bone ;;
	*) evk ;;
	esac
	cp -r "$samples/$1/before/." "$root"
	cp -r "$samples/$1/$2/." "$root"
}

# It left its folders behind.
only_files() {
	files | grep -v '^\.'
}

version1_is_removed_exactly() {
	local before

	from_sample "$1" before
	before=$(only_files)
	from_sample "$1" after
	sets_up --remove
	diff <(echo "$before") <(only_files)
}

version1_is_replaced_exactly() {
	local before

	from_sample "$1" before
	before=$(only_files)
	from_sample "$1" after
	sets_up --refresh
	same "$output" ''

	sets_up tecenstar
	has "$(grep -rlE 'tecenstar' "$root"/{boot,lib/firmware} 2>/dev/null)" .
	lacks "$(only_files; grep -rh '' "$root"/{boot,etc} --include='*.txt' --include='*.conf' \
		--include='*-custom')" '(edt|varitronix|urt-touch)-setup|panel-setup (begin|end)'
	sets_up --remove
	diff <(echo "$before") <(only_files)
}

# lines_in_version1s_block_stay ARGUMENT
lines_in_version1s_block_stay() {
	from_sample raspberry-pi-os after
	sed -i -e '/^\[pi5\]/a usb_max_current_enable=1' -e '/^\[pi4\]/{n;a dtoverlay=turn' -e '}' \
		"$config"
	sets_up "$1"
	has "$(as_pi pi5)" usb_max
	lacks "$(as_pi pi4)" usb_max
	same "$(as_pi pi4 | tail -n 1) $(as_pi pi5 | grep -c turn)" 'dtoverlay=turn 0'
	echo later=1 >>"$config"
	has "$(as_pi pi3)" later
}

version1s_block_that_was_commented_out_stays() {
	local before

	from_sample raspberry-pi-os after
	sed -i '/panel-setup begin/,$s/^/#/' "$config"
	echo 'initramfs initrd.img' >>"$config"
	before=$(<"$config")
	sets_up --remove
	same "$(<"$config")" "$before"
}

# version1s_block_needs_no_marker begin|end
version1s_block_needs_no_marker() {
	from_sample raspberry-pi-os after
	sed -i "/panel-setup $1/d" "$config"
	sets_up --remove
	same "$(<"$config")" "$(<"$samples/raspberry-pi-os/before/boot/firmware/config.txt")"
}

version1s_backup_outlives_a_power_cut() {
	from_sample raspberry-pi-os after
	: >"$config"
	sets_up --remove
	has "$output" 'config.txt.panel-setup.bak .* is kept'
	cmp "$config.panel-setup.bak" "$samples/raspberry-pi-os/before/boot/firmware/config.txt"
}

for sample in "$samples"/*/; do
	run version1_is_removed_exactly "$(basename "$sample")"
	run version1_is_replaced_exactly "$(basename "$sample")"
done
run lines_in_version1s_block_stay urt
run lines_in_version1s_block_stay --remove
run version1s_block_that_was_commented_out_stays
run version1s_block_needs_no_marker begin
run version1s_block_needs_no_marker end
run version1s_backup_outlives_a_power_cut
