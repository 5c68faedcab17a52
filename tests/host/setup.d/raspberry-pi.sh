# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# The Raspberry Pi's firmware.

declare -A forms=(
	[plain]='dtparam=audio=on\n'
	[no-last-newline]='# \xe9t\xe9'
	[inside-a-section]='[cm4]\notg_mode=1\nenable_uart=1'
	[inside-none]='[none]\ndtoverlay=w1-gpio\n'
	[includes-itself]='include config.txt\n'
)

config_comes_back() {
	pi "${forms[$1]}"
	round_trip
	sets_up edt rotate=90
	same "$(as_pi pi4 | grep tft)" dtoverlay=tft-edt-setup,rotate=90
}

windows_text_stays_so() {
	system pi4 "$config" '\xef\xbb\xbfdtoverlay=vc4-kms-v3d\r\n[cm4]\r\n'
	round_trip
	sets_up edt
	lacks "$(<"$config")" $'[^\r]$'
}

one_card_serves_a_pi_4_and_a_pi_5() {
	local model name

	pi '' pi5
	sets_up tecenstar
	for model in pi0:raspberrypi pi4:raspberrypi pi5:raspberrypi5; do
		name=$(as_pi "${model%:*}" | grep tft)
		cmp "${config%/*}/overlays/${name#*=}.dtbo" "overlays/${model#*:}/tft-tecenstar.dtbo"
	done
}

long_line_is_continued() {
	local settings=(rotate=270 brightness=100 hflip=on vflip=on bgr=on high_speed=on
		direct_gpio=off write_only=on d0_pin=5 d1_pin=4)

	pi
	sets_up varitronix "${settings[@]}"
	lacks "$(grep ^dt "$ours")" '^.{99}'
	same "$(as_pi pi4 | sed '1d; s/^dtparam=//' | tr , '\n' | xargs)" \
		"dtoverlay=tft-varitronix-setup ${settings[*]}"
}

lines_that_take_pins_are_named() {
	pi 'include extra.txt\ndtparam=i2c_arm=on\ncamera_auto_detect=1\n'
	echo 'dtoverlay=w1-gpio # the thermometer' >"${config%/*}/extra.txt"
	refuses '/boot/firmware/extra.txt:1: dtoverlay=w1-gpio takes GPIO4' varitronix

	echo dtoverlay=w1-gpio,gpiopin=26 >"${config%/*}/extra.txt"
	sets_up tecenstar
	has "$output" 'config.txt:3: dtparam=i2c_arm=on will have no effect.* GPIO2 GPIO3' \
		'config.txt:4: if camera_auto_detect=1 .* GPIO0 GPIO1' '18 of its 24' \
		'^    i2c1 ' 'Wiring: .*/raspberrypi-wiring.rst'

	echo dtparam=spi=on >>"$config"
	refuses 'dtparam=spi=on takes GPIO7' tecenstar
}

earlier_displays_lines_are_named() {
	local line

	for line in enable_dpi_lcd=1 'dpi_timings=480 0 10' gpio=0-9=a2 gpio=20,22-25=a2,np; do
		pi "$line\n"
		refuses "config.txt:2: $line takes GPIO" edt
	done

	pi 'dtoverlay=dpi18\n'
	running_with '&gpio { dpi18: dpi18 { brcm,pins = <0 1 2 3 4>; }; };
		&{/} { gpu { pinctrl-names = "default"; pinctrl-0 = <&dpi18>; }; };'
	refuses 'config.txt:2: dtoverlay=dpi18 takes GPIO0' edt
	lacks "$output" /gpu
}

overlay_that_was_added_by_hand_is_named() {
	pi 'dtoverlay=tft-urt,hflip\n'
	refuses 'config.txt:2 loads one of these overlays already' --force edt
}

pi_without_its_display_driver_is_refused() {
	system pi4 "$config" '[pi5]\ndtoverlay=vc4-kms-v3d\n'
	refuses 'add dtoverlay=vc4-kms-v3d' edt
	sets_up varitronix
}

debians_pi_gets_the_line_in_both_files() {
	debians_pi bcm2837-rpi-3-b
	round_trip

	sets_up edt brightness=9
	has "$output" 'pixel clock outside its datasheet'
	has "$(<"$root/etc/default/raspi-firmware-custom")" '^include tft-panels.txt$'
	same "$(as_pi pi3 | grep tft)" dtoverlay=tft-edt-setup,brightness=9
	cmp "${config%/*}/overlays/tft-edt-setup.dtbo" overlays/raspberrypi-mainline/tft-edt.dtbo
}

pi_without_labels_boots_a_merged_tree() {
	local tree=${config%/*}/bcm2837-rpi-3-b.dtb merged=${config%/*}/tft-panels.dtb

	debians_pi pi3-without-labels
	round_trip
	sets_up edt
	same "$(as_pi pi3 | grep tft) $(as_pi pi4 | grep -c tft)" 'device_tree=tft-panels.dtb 0'
	same "$(panel_in "$merged")" edt,etmv570g2dhu-dpi

	cp "$merged" "$root/sys/firmware/fdt"
	fdtput "$tree" / from-the-next-kernel 1
	sets_up --refresh
	same "$(fdtget "$merged" / from-the-next-kernel)" 1

	fdtput -r "$tree" /soc/dpi@7e208000
	sets_up --refresh
	has "$output" 'will boot without the display: .*&dpi'
	lacks "$(as_pi pi3)" tft
}

# flash-kernel fills new/ from the kernel's package and its own folder, and the boot rotates it in.
ubuntus_folders_rotate() {
	local boot=${config%/*}

	pi '[all]\nos_prefix=current/\n[tryboot]\nos_prefix=new/\n[all]\n'
	put "$boot/current/overlays/README" ''
	put "$boot/new/overlays/README" ''
	mkdir "$root/etc/flash-kernel"
	sets_up edt
	ls "$boot"/{current,new}/overlays/tft-edt-setup.dtbo

	mv "$boot"/{current,old}
	mv "$boot"/{new,current}
	put "$boot/new/overlays/README" ''
	cp "$root"/etc/flash-kernel/dtbs/overlays/*.dtbo "$boot/new/overlays"
	cmp "$boot/new/overlays/tft-edt-setup.dtbo" overlays/raspberrypi/tft-edt.dtbo

	sets_up --remove
	same "$(find "$boot" "$root/etc" -name '*tft*')" ''
}

alpines_own_config_is_left_alone() {
	local before

	pi 'include usercfg.txt\n'
	before=$(<"$config")
	round_trip
	sets_up edt
	same "$(<"$config")" "$before"
	has "$(as_pi pi4)" '^dtoverlay=tft-edt-setup$'
}

empty_firmware_folder_is_no_partition() {
	system pi4 "$root/boot/config.txt" 'The file has moved to /boot/firmware/config.txt\n'
	mkdir "$root/boot/firmware"
	refuses 'Mount the boot partition' varitronix
	echo gpu_mem=64 >"$root/boot/config.txt"
	sets_up varitronix
	has "$(<"$root/boot/config.txt")" '^include tft-panels.txt$'
}

u_boot_with_a_script_of_its_own_is_refused() {
	system pi4 "$root/boot/config.txt" 'enable_uart=0\n'
	put "$root/boot/kernel8.img" '\0U-Boot 2025.01 (Jan 01 2025)\0'
	put "$root/boot/boot.scr" 'booti'
	refuses 'cannot tell which device tree /boot/boot.scr loads.* --base and --output' varitronix
}

kernel_that_will_boot_is_checked() {
	local next=6.12.47+rpt-rpi-v8

	pi
	put "$root/proc/sys/kernel/osrelease" 6.1.0-rpi7-rpi-v8
	add_kernel 6.1.0-rpi7-rpi-v8
	put "$root/lib/modules/$next/modules.dep" ''
	refuses 'not built for 6.12.47' varitronix

	pi 'kernel=kernel8.img\n' pi5
	put "$root/proc/sys/kernel/osrelease" 6.12.47+rpt-rpi-2712
	add_kernel 6.12.47+rpt-rpi-2712
	put "$root/lib/modules/$next/modules.dep" ''
	refuses 'not built for 6.12.47.rpt-rpi-v8' varitronix

	# The image is a copy of an older kernel, which has the drivers.
	cp "$root/boot/vmlinuz-$release" "${config%/*}/kernel8.img"
	sets_up varitronix

	echo 'Linux version 6.12.40-v8+ (dom@buildbot)' | gzip >"${config%/*}/kernel8.img"
	put "$root/lib/modules/6.12.40-v8+/modules.dep" ''
	refuses 'not built for 6.12.40-v8\+.*rpi-update' varitronix
	lacks "$output" linux-headers
}

for form in "${!forms[@]}"; do
	run config_comes_back "$form"
done
run windows_text_stays_so
run one_card_serves_a_pi_4_and_a_pi_5
run long_line_is_continued
run lines_that_take_pins_are_named
run earlier_displays_lines_are_named
run overlay_that_was_added_by_hand_is_named
run pi_without_its_display_driver_is_refused
run debians_pi_gets_the_line_in_both_files
run pi_without_labels_boots_a_merged_tree
run ubuntus_folders_rotate
run alpines_own_config_is_left_alone
run empty_firmware_folder_is_no_partition
run u_boot_with_a_script_of_its_own_is_refused
run kernel_that_will_boot_is_checked
