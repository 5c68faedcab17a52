# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# The user's own overlay, on boards that have none of ours.

# own SED_SCRIPT: the Varitronix on a SABRE Lite, whose tree has no labels, with this mistake
own() {
	sed -E "$1" "$TOP/Documentation/sabrelite.dtso" >own.dtso
}

own_overlay_needs_no_labels() {
	evk "${trees[fdtdir]}" imx6q-sabrelite
	own ''
	sets_up --overlay own.dtso orientation=left_side_up
	same "$(fdtget "$root$(as_u_boot fdt)" /panel-tft rotation)" 90

	rm own.dtso
	add_kernel 6.13.0 imx6q-sabrelite
	{ entry l1 6.13.0 && echo default l1; } >>"$extlinux"
	sets_up --refresh
	has "$(as_u_boot fdt)" 6.13.0
	same "$(fdtget "$root$(as_u_boot fdt)" /panel-tft rotation)" 90
}

# mistake_is_named PATTERN SED_SCRIPT
mistake_is_named() {
	own "$2"
	refuses "$1" --base imx6q-sabrelite.dtb --output "$root/out.dtb" --overlay own.dtso
}

mistakes_are_named() {
	pi
	mistake_is_named 'own.dtso:[0-9]+.* syntax error' 's/wr-gpios =/wr-gpios/'
	mistake_is_named 'no wr-gpio; did you mean wr-gpios' 's/wr-gpios/wr-gpio/'
	mistake_is_named 'dc-gpios is missing' '/dc-gpios/d'
	mistake_is_named 'data-gpios has 15 GPIOs, and needs 16' 's/<GPIO3 0 0>, //'
	mistake_is_named 'dc-gpios needs 2 cells' '/dc-gpios/s/ 0>/>/'
	mistake_is_named 'rotation is 45' 's/wr-gpios =/rotation = <45>; &/'
	mistake_is_named 'frame-rate-hz is 1; allowed' 's/wr-gpios =/renesas,frame-rate-hz = <1>; &/'
	mistake_is_named 'bgr takes no value' 's/wr-gpios =/renesas,bgr = <0>; &/'
	mistake_is_named '2 signals on GPIO5, in d.*-gpios' '/dc-gpios/s/<.*>/<GPIO3 5 0>/'
	mistake_is_named 'names line 32, which .* does not have' '/dc-gpios/s/<.*>/<GPIO3 32 0>/'
	mistake_is_named 'regulator.* has GPIO22' '/dc-gpios/s/<.*>/<GPIO3 22 0>/'
	mistake_is_named 'serial@21e8000 has pad 0xbc' '/dc-gpios/s/<.*>/<GPIO3 26 0>/'
	mistake_is_named 'refers to /soc/bus@2000000/gpio@1, .* no such node' 's/gpio@20a4000/gpio@1/'
	mistake_is_named 'changes /soc/bus@2000000/pins/.*, .* no such node' 's/pinctrl@20e0000/pins/'
	mistake_is_named 'tft-.*grp must be in .*/imx6q-sabrelite' 's|/imx6q-sabrelite||'
	mistake_is_named 'refers to &gpio3, .* no such label' 's/<GPIO3 0 0>/<\&gpio3 0 0>/'
	mistake_is_named 'vci-supply refers to .* disabled' 's/regulator-name = "tft-vci"/status = "no"/'
	mistake_is_named 'adds no node with one of these' 's/cog-t180mlh-02/cog-t180/'
	mistake_is_named 'selects a mainline driver' 's/varitronix,cog-t180mlh-02/edt,etmv570g2dhu/'
	mistake_is_named 'write #include instead' '/dts-v1/a /include/ "more.dtsi"'
	mistake_is_named 'cannot delete' 's/wr-gpios =/\/delete-property\/ x; &/'
}

rgb_panel_must_be_linked_both_ways() {
	cat >own.dts <<-'EOF'
		/ { panel { status = "disabled"; }; };
		/ { lcd { compatible = "urt,umnh-8229md-t"; port { endpoint {
			remote-endpoint = <&{/soc/bus@2100000/lcdif@21c8000/port/endpoint}>; }; }; }; };
	EOF
	evk
	refuses 'remote-endpoint of .*lcdif.* must point back at /lcd/port/endpoint' --overlay own.dts
	echo '&{/soc/bus@2100000/lcdif@21c8000/port/endpoint} {
		remote-endpoint = <&{/lcd/port/endpoint}>; };' >>own.dts
	sets_up --overlay own.dts
	same "$(fdtget "$root$(as_u_boot fdt)" /lcd compatible)" urt,umnh-8229md-t
}

# with_lines FORMAT FIRST: the Varitronix on 18 lines, each printed in that format
with_lines() {
	echo "&{/} { lcd { compatible = \"varitronix,cog-t180mlh-02\";
		dc-gpios = <$(seq -f "$1" "$2" "$2")>;
		wr-gpios = <$(seq -f "$1" $(($2 + 1)) $(($2 + 1)))>;
		data-gpios = <$(seq -f "$1" $(($2 + 2)) $(($2 + 17)))>; }; };" >own.dts
}

gpio_may_have_three_cells() {
	local run=(--base sun8i-h3-orangepi-pc.dtb --output out.dtb --overlay own.dts)

	pi
	with_lines '&{/soc/pinctrl@1c20800} 3 %g 0' 0
	sets_up "${run[@]}"
	with_lines '&{/soc/pinctrl@1c20800} 0 %g 0' 0
	refuses 'serial@1c28000 has PA4 PA5' "${run[@]}"
}

unknown_pin_controller_is_only_a_warning() {
	echo '&{/soc/i2c@5c002000} { touch@38 { compatible = "focaltech,ft5406"; reg = <0x38>; }; };' \
		>own.dts
	pi
	sets_up --base stm32mp157c-dk2.dtb --output out.dtb --overlay own.dts
	has "$output" "warning: cannot read this SoC's pin groups"
}

second_overlay_adjusts_ours() {
	echo '/dts-v1/; /plugin/; &{/panel-tft} { renesas,bgr; };' | dtc -q >own.dtbo
	evk
	sets_up varitronix rotate=90 --overlay own.dtbo
	same "$(fdtget "$root$(as_u_boot fdt)" /panel-tft rotation /panel-tft renesas,bgr)" 90

	pi
	sets_up varitronix --overlay own.dtbo
	same "$(as_pi pi4 | grep tft | xargs)" 'dtoverlay=tft-varitronix-setup dtoverlay=tft-own-setup'
	echo '&tft_panel { renesas,bgr; };' >own.dts
	refuses 'would find no label for /panel-tft' varitronix --overlay own.dts
}

firmware_gets_labels_for_paths() {
	with_lines '&{/gpio} %g 0' 12
	pi
	sets_up --overlay own.dts
	fdtoverlay -i pi4.dtb -o out.dtb "${config%/*}/overlays/tft-own-setup.dtbo"
	same "$(fdtget out.dtb /lcd dc-gpios)" "$(fdtget pi4.dtb /gpio phandle) 12 0"
}

own_overlay_that_is_running_is_no_rival() {
	with_lines '&gpio %g 0' 0
	echo '&{/} { light { compatible = "gpio-backlight"; gpios = <&gpio 21 0>; }; };' >>own.dts
	pi '' pi3
	running_with '&i2c1 { status = "disabled"; }; &spi0 { status = "disabled"; };'
	sets_up --overlay own.dts
	fdtoverlay -i edited.dtb -o "$root/sys/firmware/fdt" "${config%/*}/overlays/tft-own-setup.dtbo"
	sets_up edt
	sets_up urt
}

run own_overlay_needs_no_labels
run mistakes_are_named
run rgb_panel_must_be_linked_both_ways
run gpio_may_have_three_cells
run unknown_pin_controller_is_only_a_warning
run second_overlay_adjusts_ours
run firmware_gets_labels_for_paths
run own_overlay_that_is_running_is_no_rival
