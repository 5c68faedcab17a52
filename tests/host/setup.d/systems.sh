# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154,SC2034
# Makes the systems that panel-setup is run on, and judges the result.

root=$WORK/root
config=$root/boot/firmware/config.txt
ours=$root/boot/firmware/tft-panels.txt
extlinux=$root/boot/extlinux/extlinux.conf
uenv=$root/boot/uEnv.txt
release=6.12.9+rpt-rpi-v8
program=$TOP/scripts/panel-setup

# This spares each of the many runs from compiling the program.
export PYTHONPYCACHEPREFIX=$WORK/python
PYTHONDONTWRITEBYTECODE='' PYTHONPATH=$TOP/scripts /usr/bin/python3 \
	-c 'import locale, panel_setup.main, panel_setup.mistakes'

"$TOP/scripts/build-overlays" "$WORK/overlays"
cd "$WORK" || exit
debian=$("$TESTBED/kernel" stock)
for name in imx6ul-14x14-evk imx6q-sabrelite sun8i-h3-orangepi-pc stm32mp157c-dk2 \
	am335x-boneblack bcm2837-rpi-3-b; do
	cp "$(find "$debian/usr/lib" -name $name.dtb)" .
done
cp bcm2837-rpi-3-b.dtb bcm2835-rpi-b.dtb
fdtput -t s bcm2835-rpi-b.dtb / compatible raspberrypi,model-b brcm,bcm2835

# shellcheck source=SCRIPTDIR/../../bed/boards.sh
. "$TESTBED/boards.sh"
board_tree am335x-boneblack "$debian/source" >bone-with-labels.dtb
cp bcm2837-rpi-3-b.dtb pi3-without-labels.dtb
fdtput -r pi3-without-labels.dtb /__symbols__
for model in 3:2837 4:2711 5:2712; do
	{
		cat "$TOP/tests/bed/boards/vendor-pi.dts"
		echo "/ { compatible = \"raspberrypi,${model%:*}-model-b\", \"brcm,bcm${model#*:}\"; };"
	} | dtc -q -@ >"pi${model%:*}.dtb"
done
"$TOP/scripts/panel-doctor" --facts | awk '/^(OURS|DRIVERS)/ { print "x/" $3 ".ko.xz:" }' \
	>modules.dep

# put FILE TEXT: with printf's escapes
put() {
	mkdir -p "${1%/*}"
	printf '%b' "$2" >"$1"
}

# add_kernel RELEASE [TREE]: one that has every driver
add_kernel() {
	install -D -m 644 modules.dep "$root/lib/modules/$1/modules.dep"
	put "$root/boot/vmlinuz-$1" "the kernel $1"
	[[ -z ${2:-} ]] || install -D -m 644 "$2.dtb" "$root/usr/lib/linux-image-$1/$2.dtb"
}

# system TREE BOOT_FILE TEXT
system() {
	rm -rf "$root"
	install -D -m 644 "$1.dtb" "$root/sys/firmware/fdt"
	mkdir -p "$root"/{usr/share/tft-panels,etc/kernel/post{inst,rm}.d,var/lib}
	cp -r overlays "$root/usr/share/tft-panels"
	add_kernel $release "$1"
	put "$2" "$3"
}

# pi [TEXT [TREE]]
pi() {
	system "${2:-pi4}" "$config" "dtoverlay=vc4-kms-v3d\n${1:-}"
}

# debians_pi TREE: as raspi-firmware leaves it
debians_pi() {
	system "$1" "$config" \
		"# See /etc/default/raspi-firmware\nenable_uart=1\nkernel=vmlinuz-$release\n"
	put "$root/etc/default/raspi-firmware" ''
	cp "$1.dtb" "${config%/*}/bcm2837-rpi-3-b.dtb"
}

# entry LABEL RELEASE [TEXT]: print one for extlinux.conf
entry() {
	printf 'label %s\n\tlinux /boot/vmlinuz-%s\n%b\tappend root=/dev/sda\n' "$1" "$2" \
		"${3-\tfdtdir /usr/lib/linux-image-$2/\n}"
}

# evk [TEXT [TREE]]: with that in place of the default entry's fdtdir line
evk() {
	system "${2:-imx6ul-14x14-evk}" "$extlinux" \
		"default l0\n$(entry l0 $release ${1+"$1"})\n$(entry l0r $release)\n"
}

# bone [TEXT [TREE]]
bone() {
	system "${2:-bone-with-labels}" "$uenv" "uname_r=$release\n${1:-}"
	install -D -m 644 "${2:-bone-with-labels}.dtb" "$root/boot/dtbs/$release/am335x-boneblack.dtb"
}

# flash_kernel RELEASE: what that does for a BeagleBone
flash_kernel() {
	local tree=$root/etc/flash-kernel/dtbs/am335x-boneblack.dtb

	[[ -e $tree ]] || tree=$root/usr/lib/linux-image-$1/am335x-boneblack.dtb
	install -D -m 644 -t "$root/boot/dtbs/$1" "$tree"
	ln -sf "dtbs/$1/./am335x-boneblack.dtb" "$root/boot/dtb-$1"
	put "$root/boot/boot.scr" "\0setenv fk_kvers '$1'\nsetenv fdtpath dtbs/\${fk_kvers}/x\n"
}

files() {
	(cd "$root" && find . ! -type f && find . -type f -exec sha256sum {} +) | sort
}

sets_up() {
	output=$("$program" --root "$root" "$@" 2>&1) || fail "$output"
}

# refuses PATTERN ARGUMENT...: and changes nothing
refuses() {
	local before

	before=$(files)
	! output=$("$program" --root "$root" "${@:2}" 2>&1) || fail "no $1: $output"
	has "$output" "$1" 'nothing was changed'
	same "$(files)" "$before"
}

# The second module replaces the first, a second run changes nothing, and it can all be undone.
round_trip() {
	local before after

	before=$(files)
	sets_up --dry-run varitronix
	same "$(files)" "$before"

	sets_up varitronix bgr
	sets_up edt rotate=90
	after=$(files)
	lacks "$(grep -v /usr/share <<<"$after"; grep -rl varitronix "$root"/{boot,etc})" varitronix
	sets_up edt rotate=90
	has "$output" 'Nothing to change'
	sets_up --refresh
	same "$(files)" "$after"

	sets_up --remove
	diff <(echo "$before") <(files)
}

# as_pi FILTER: the lines that a Pi with this one filter reads
as_pi() {
	/usr/bin/python3 "$TOP/tests/host/setup.d/readers.py" pi "$config" "$1"
}

# as_u_boot [KEYWORD]: what the default entry has, or only that line's value
as_u_boot() {
	/usr/bin/python3 "$TOP/tests/host/setup.d/readers.py" extlinux "$extlinux" |
		sed -n "s/^${1:+$1 }//p"
}

# panel_in TREE: print the compatible of its panel
panel_in() {
	fdtget "$1" /panel-tft compatible
}
