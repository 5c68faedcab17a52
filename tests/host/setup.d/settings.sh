# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# The command line, and the checks that are the same for every boot loader.

wrong_settings_are_refused_even_by_force() {
	pi
	refuses 'choose edt, tecenstar, urt' --force ../edt
	refuses "no setting named 'bgr' .* rotate" --force edt bgr=on
	refuses 'allowed: 0, 90, 180, 270' --force edt rotate=45
	refuses 'allowed: normal, right_side_up, upside_down' --force edt orientation=90
	refuses 'allowed: 0 to 255' --force edt "brightness=\$(touch $root/pwned)"
	refuses 'allowed: on, off' --force edt $'invx=on\nkernel=x'
	refuses 'console cannot be' --force edt console=tty1
	refuses 'allowed: 0 to 27' --force edt enable_pin=28
	refuses 'allowed: 0 to 5000' --force edt pre_enable_delay_ms=5001
	refuses 'rotate is given twice' --force edt rotate=0 rotate=90
	refuses 'rotate and orientation set the same' --force edt rotate=0 orientation=normal
	refuses '2 signals on GPIO27' --force edt enable_pin=27
	refuses '2 signals on GPIO4' --force varitronix d1_pin=4
}

orientation_means_the_same_on_every_module() {
	local case module orientation degrees

	evk
	for case in edt:right_side_up:90 urt:left_side_up:270 varitronix:right_side_up:270 \
		varitronix:left_side_up:90 tecenstar:upside_down:180; do
		IFS=: read -r module orientation degrees <<<"$case"
		sets_up --base imx6ul-14x14-evk.dtb --output out.dtb "$module" "orientation=$orientation"
		same "$(fdtget out.dtb /panel-tft rotation)" "$degrees"
	done
}

unknown_vci_is_a_warning() {
	pi
	sets_up varitronix
	has "$output" 'warning: VCI is taken to be 3.3 V'
	sets_up varitronix vci_uv=2800000
	lacks "$output" VCI
}

list_has_modules_and_values() {
	evk
	sets_up --list
	has "$output" '^urt-touch$' '^    rotate +0, 90, 180, 270$' '^    invx +on, off$' \
		'^    console +on, off$' '^    orientation +normal, '
	lacks "$output" '_pin|gpmc'

	rm -r "$root/sys"
	sets_up --list
	has "$output" '^varitronix-gpmc$' '^    d15_pin +0 to 27$'
}

new_setting_is_found_by_itself() {
	local overlay=$root/usr/share/tft-panels/overlays/imx6ull-evk/tft-edt.dtbo

	evk
	# shellcheck disable=SC2046
	fdtput -t bx "$overlay" /__overrides__ speed $(fdtget -t bx "$overlay" /__overrides__ rotate |
		cut -d ' ' -f 1-4) $(printf 'speed:0\0' | od -An -tx1)
	sets_up --list
	has "$output" '^    speed +0 to 4294967295$'
	sets_up edt speed=1234
	same "$(fdtget "$root$(as_u_boot fdt)" /panel-tft speed)" 1234
}

commands_know_their_version() {
	local command

	for command in setup doctor; do
		same "$("$TOP/scripts/panel-$command" --version)" "panel-$command $(<"$TOP/VERSION")"
	done
}

clone_needs_no_package() {
	mkdir -p clone/build
	cp -r "$TOP"/{VERSION,dkms.conf,dt-bindings,overlays,scripts} clone
	evk
	rm -r "$root/usr/share/tft-panels"
	program=clone/scripts/panel-setup refuses "run 'make overlays'" edt
	program=clone/scripts/panel-setup sets_up --base imx6q-sabrelite.dtb --output out.dtb \
		--overlay "$TOP/Documentation/sabrelite.dtso" console
	cp -r overlays clone/build
	program=clone/scripts/panel-setup sets_up edt
	same "$(panel_in "$root$(as_u_boot fdt)")" edt,etmv570g2dhu-dpi
}

# running_with DTS: applies this overlay to the running tree, and to the kernel's
running_with() {
	local tree

	echo "/dts-v1/; /plugin/; $1" | dtc -q >edit.dtbo
	fdtoverlay -i "$root/sys/firmware/fdt" -o edited.dtb edit.dtbo
	for tree in "$root"/{sys/firmware/fdt,usr/lib/linux-image-*/*.dtb,boot/dtbs/*/*.dtb}; do
		[[ ! -e $tree ]] || cp edited.dtb "$tree"
	done
}

device_that_has_a_pin_is_named() {
	evk
	running_with "&{/} { key { gpios = <$(fdtget imx6ul-14x14-evk.dtb \
		/soc/bus@2000000/gpio@209c000 phandle) 4 0>; }; };"
	refuses '/key has .*GPIO4, which the module needs' tecenstar
	sets_up --force tecenstar
	has "$output" 'warning: /key has .*GPIO4'

	bone 'enable_uboot_overlays=1\n'
	running_with '&am33xx_pinmux { fan: fan-pins { pinctrl-single,pins = <0x48 0 6>; }; };
		&{/} { fan { pinctrl-names = "default"; pinctrl-0 = <&fan>; }; };'
	refuses '/fan has pad 0x48' edt
}

module_that_is_running_is_no_rival() {
	pi
	fdtoverlay -i pi4.dtb -o "$root/sys/firmware/fdt" overlays/raspberrypi/tft-edt.dtbo
	sets_up varitronix
	sets_up urt-touch
}

drivers_of_the_next_kernel_are_checked() {
	evk
	sed -i '/mxsfb\|imx6ul_tsc/d' "$root/lib/modules/$release/modules.dep"
	refuses 'lacks mxsfb: .* CONFIG_DRM_MXSFB' urt-touch
	has "$output" CONFIG_TOUCHSCREEN_IMX6UL_TSC
	sets_up varitronix

	pi
	put "$root/lib/modules/6.12.10+rpt-rpi-v8/modules.dep" ''
	put "$root/lib/modules/6.12.11+rpt-rpi-2712/modules.dep" ''
	put "$root/proc/sys/kernel/osrelease" "$release"
	refuses 'hd66773 is not built for 6.12.10.*install linux-headers-6.12.10' varitronix
	touch "$root/lib/ld-linux-armhf.so.3"
	refuses 'set arm_64bit=0' varitronix

	rm -r "$root/lib/modules"
	sets_up varitronix
	has "$output" 'warning: cannot check the drivers'
}

what_cannot_work_is_refused() {
	system bcm2835-rpi-b "$config" ''
	refuses 'no overlay for Raspberry Pi .* 26 pins' edt

	evk '' imx6q-sabrelite
	refuses 'no overlay for .*SABRE Lite.* --overlay' edt

	system pi4 "$config" '\xff\xfed\x00'
	refuses 'config.txt has NUL bytes' edt
	rm "$config"
	refuses 'Mount the boot partition' edt
	truncate -s 100 "$root/sys/firmware/fdt"
	refuses 'fdt is damaged' edt
}

# Debian's trees for these boards have no labels.
merged_tree_is_written_on_any_machine() {
	local tree module

	evk
	rm -r "${root:?}"/{boot,lib,sys}
	for tree in imx6ul-14x14-evk am335x-boneblack pi3-without-labels; do
		lacks "$(fdtget -l $tree.dtb /)" __symbols__
		for module in urt-touch edt tecenstar varitronix; do
			sets_up --base $tree.dtb --output out.dtb $module brightness=7
			has "$(panel_in out.dtb)" "^${module%-touch},"
			same "$(fdtget out.dtb /backlight-tft default-brightness-level)" 7
		done
	done
	refuses 'has /panel-tft already' --base out.dtb --output again.dtb edt
	refuses 'is a folder' --base out.dtb --output "$root" edt
	refuses 'would overwrite the base' --base out.dtb --output ./out.dtb edt
}

run wrong_settings_are_refused_even_by_force
run orientation_means_the_same_on_every_module
run unknown_vci_is_a_warning
run list_has_modules_and_values
run new_setting_is_found_by_itself
run commands_know_their_version
run clone_needs_no_package
run device_that_has_a_pin_is_named
run module_that_is_running_is_no_rival
run drivers_of_the_next_kernel_are_checked
run what_cannot_work_is_refused
run merged_tree_is_written_on_any_machine
