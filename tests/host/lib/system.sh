# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A private Debian system on a Raspberry Pi 2, in which the install guide is followed.
# shellcheck source-path=SCRIPTDIR
. "$(dirname "${BASH_SOURCE[0]}")/host.sh"
# shellcheck source=../../bed/boards.sh
. "$TESTBED/boards.sh"
. "$TOP/tests/host/lib/u-boot.sh"

shared=$WORK/system/shared
changed=$WORK/system/changes
version=$(<"$TOP/VERSION")
parameters="console=ttyAMA0 nosmp $GUEST_PARAMETERS -- sh /tests/command"
tree=bcm2836-rpi-2-b.dtb

# inside COMMAND...: in the private system, whose make cross-compiles for the kernel in use
inside() {
	"$TOP/tests/host/install.d/private-root" "$WORK/system" env MAKEFLAGS="${CROSS[*]}" "$@"
}

step() {
	inside /shared/origin/tests/host/install.d/steps "$@"
}

# What this kernel's package would hold, cut down to the test bed's modules to spare depmod.
# The simulator comes along as if it were one of them.
stage_kernel() {
	local root=$shared/kernels/$RELEASE

	add_modules "$root/usr" "$GUEST/modules/tests/sim/tft-sim.ko"
	install -D -m 644 "$KERNEL/build/.config" "$root/boot/config-$RELEASE"
	# mkinitramfs asks whether the kernel can unpack its work, which here the host does.
	echo CONFIG_RD_ZSTD=y >>"$root/boot/config-$RELEASE"
	cp "$KERNEL/image" "$root/boot/vmlinuz-$RELEASE"
	# The simulator has vc4's DPI block.
	echo kernel/drivers/gpu/drm/vc4/vc4.ko >>"$root/usr/lib/modules/$RELEASE/modules.builtin"
}

# stage_tree with|without: that kernel's tree, with or without labels, and with the EDT wired up
stage_tree() {
	local folder=usr/lib/linux-image-$RELEASE

	cp "$KERNEL/$folder/$tree" "$WORK/$tree"
	if [[ $1 == without ]]; then
		# Only a node that another refers to has a phandle then.
		fdtput -r "$WORK/$tree" /__symbols__
		fdtput -d "$WORK/$tree" /soc/dpi@7e208000 phandle
		fdtput -d "$WORK/$tree" /soc/pwm@7e20c000 phandle
	fi
	compile_tree "$TESTBED/boards/attach/raspberrypi-mainline.dtso" "$KERNEL/source" \
		-DMODULE_edt >"$WORK/wires.dtbo"
	mkdir -p "$shared/kernels/$RELEASE/$folder"
	fdtoverlay -i "$WORK/$tree" -o "$shared/kernels/$RELEASE/$folder/$tree" "$WORK/wires.dtbo"
}

# The working tree as a repository, whether or not its changes are committed.
publish() {
	rsync -a --exclude=/.git --exclude=/build "$TOP/" "$shared/origin"
	git -C "$shared/origin" init -q
	git -C "$shared/origin" add .
	git -C "$shared/origin" -c user.name=test -c user.email=test@example.invalid commit -qm test
}

# installed MODULE...: for the kernel in use, DKMS has these, and so has the initramfs.
installed() {
	local modules=lib/modules/$RELEASE/updates/dkms

	has "$(inside dkms status -k "$RELEASE")" "^tft-panels/$version, .*: installed$"
	step unpack_initramfs "$RELEASE"
	same "$(basename -s .ko "$shared/initramfs/$modules"/* | xargs)" "$*"
	diff -r "$changed/usr/$modules" "$shared/initramfs/$modules"
}

# guest_files DIRECTORY: the last initramfs's modules, with the guest's own emptied
guest_files() {
	local module

	cp -r "$shared/initramfs" "$1"
	for module in "$GUEST/root/lib/modules/$RELEASE"/*.ko; do
		touch -a "$1/lib/modules/$RELEASE/${module##*/}"
	done
	install -D -t "$1/tests" "$TOP/tests/host/install.d/in-guest" "$changed/usr/sbin/panel-doctor"
}

# start_system with|without: labels. It has the kernel in use, but not yet its headers.
start_system() {
	mkdir -p "$shared"
	publish
	stage_kernel
	stage_tree "$1"
	cp "$WORK/$tree" "$shared/running.dtb"
	step set_up "$RELEASE" "$parameters" >&2
	step add_image "$RELEASE" >&2
}

# headers_without NAME OPTION...: leave in /shared/NAME those of a kernel that lacks these.
headers_without() {
	local option

	cp -rs "$(realpath "$KERNEL/build")" "$shared/$1"
	for option in "${@:2}"; do
		sed -i "/^CONFIG_$option=/d" "$shared/$1/include/config/auto.conf"
	done
}

# power_on NAME COMMAND: boot /shared/card, and run that. The system's own programs are not for Arm,
# so its initramfs is replaced by the guest's, with the modules of the real one.
power_on() {
	local root=$WORK/$1

	guest_files "$root"
	echo "$2" >"$root/tests/command"
	install -D -t "$root/var/lib/tft-panels" "$changed/var/lib/tft-panels/setup"
	[[ ! -d $shared/card/boot ]] || (cd "$shared/card" && cp -r --parents boot/extlinux "$root")
	pack "$root" | cat "$GUEST/initramfs.cpio" - >"$(find "$shared/card" -name "initrd.img-$RELEASE")"

	boot_pi2 "$TFT_SUITE" "$root.run" "$shared/card" "$shared/running.dtb"
	console=$(<"$root.run/console.log")
	has "$console" '^U-Boot 20'
}

# The same board without a boot loader, whose pictures the selftests vouch for
make_reference() {
	echo '/dts-v1/; /plugin/; &tft_panel { rotation = <180>; };' >"$WORK/turned.dtso"
	install -D -t "$WORK/reference/tests" "$TOP"/{tests/host/install.d/in-guest,scripts/panel-doctor}
	TFT_OVERLAY=$WORK/turned.dtso boot_with stock pi2+edt "$WORK/reference" in-guest >&2
}

# u_boot_leads_to_the_test_card NAME: on the kernel in use
u_boot_leads_to_the_test_card() {
	step fill_card
	power_on "$1" 'in-guest panel-tft-rgb ft5406'
	has "$console" "^Kernel: $(echo "$RELEASE" | tr + .) " 'ok +the pixel clock' 'ok +.* ft5406 is bound'
	cmp "$WORK/$1.run/card.ppm" "$WORK/reference.run/card.ppm"
}
