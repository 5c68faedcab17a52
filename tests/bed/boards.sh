# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# The machines that a guest can boot on. Each function sets MACHINE, which is QEMU's options, and
# PARAMETERS, which is the kernel's, and writes the device tree to a file.

# use_bench BOARD.dts KERNEL_SOURCE DTB: a machine of our own description
use_bench() {
	local defines

	read -ra defines <<<"${TFT_DEFINES:-}"
	PARAMETERS="console=ttyAMA0 cma=32M"
	if [[ $KERNEL_ARCH == arm64 ]]; then
		defines+=(-DARM64)
		MACHINE=(-M virt -cpu cortex-a53)
	else
		# Linux uses the global timer, the only fine clock here, from revision r2p0 on.
		MACHINE=(-M vexpress-a9 -global cortex-a9-arm-cpu.midr=0x413fc090
			-audiodev "none,id=none" -global pl041.audiodev=none)
	fi
	MACHINE+=(-m 512 -trace "enable=pl031_*,file=writes.trace")
	compile_tree "$1" "$2" "${defines[@]}" >"$3"
}

# Under -icount, cores that the kernel has not started would spin, and time would crawl.
park_cores() {
	local address=0x3b000000 loop=0xeafffffde320f003 core	# 1: wfi; b 1b

	[[ $KERNEL_ARCH == arm ]] || loop=0x17ffffffd503207f
	MACHINE+=(-device "loader,addr=$address,data=$loop,data-len=8")
	for core in 1 2 3; do
		MACHINE+=(-device "loader,addr=$address,cpu-num=$core")
	done
	PARAMETERS+=" nosmp"
}

# board_tree NAME KERNEL_SOURCE: print the kernel's own tree, with its labels.
board_tree() {
	compile_tree "$(find "$2/arch/arm/boot/dts" -name "$1.dts")" "$2" -D__DTS__ \
		-I "$2/scripts/dtc/include-prefixes"
}

# use_board BOARD+MODULE KERNEL_SOURCE DTB: the kernel's own tree for evk, pi2, pi3, pi4 or
# pi-zero2, with that module's overlay from "make overlays", and the simulated module attached
use_board() {
	local module=${1#*+} source=$2 dtb=$3 folder=raspberrypi-mainline tree overlays extra
	local fixes=

	case ${1%+*} in
	evk) tree=imx6ul-14x14-evk folder=imx6ull-evk ;;
	pi2) tree=bcm2836-rpi-2-b ;;
	pi3) tree=bcm2837-rpi-3-b ;;
	pi4) tree=bcm2711-rpi-4-b ;;
	pi-zero2) tree=bcm2837-rpi-zero-2-w ;;
	*) die "no board named '${1%+*}'; choose evk, pi2, pi3, pi4 or pi-zero2" ;;
	esac

	if [[ $folder == imx6ull-evk ]]; then
		MACHINE=(-M mcimx6ul-evk -m 512) PARAMETERS=console=ttymxc0
	else
		MACHINE=(-M raspi2b) PARAMETERS=console=ttyAMA0
		[[ $KERNEL_ARCH == arm ]] || MACHINE=(-M raspi3b)
		[[ $tree != bcm2711* ]] || MACHINE=(-M raspi4b)
		park_cores
	fi
	if [[ -z ${TFT_NO_MODULE:-} ]]; then
		MACHINE+=(-trace "enable=memory_region_ops_write,file=writes.trace")
		[[ $module != varitronix ]] || MACHINE+=(-d plugin -plugin "$BUILD/guest/stamps.so")
	fi

	mapfile -t overlays <<<"${TFT_BOOT_OVERLAYS:-$BUILD/overlays/$folder/tft-$module.dtbo}"
	if [[ $module == auo ]]; then
		overlays=("$dtb.auo")
		compile_tree "$TESTBED/boards/attach/auo.dtso" "$source" \
			-I "$TOP/overlays/common" -I "$TOP/overlays/boards/$folder" >"$dtb.auo"
	fi
	[[ $tree != bcm2711* ]] || fixes=$TESTBED/boards/attach/raspi4b.dtso
	for extra in "$TESTBED/boards/attach/$folder.dtso" ${fixes:+"$fixes"} \
		${TFT_OVERLAY:+"$TFT_OVERLAY"}; do
		overlays+=("$dtb.${extra##*/}")
		compile_tree "$extra" "$source" "-DMODULE_${module//-/_}" >"${overlays[-1]}"
	done

	# A tree that panel-setup has merged already has the module's overlay.
	if [[ ${TFT_BOOT_TREE:-} ]]; then
		overlays=("${overlays[@]:1}")
		cp "$TFT_BOOT_TREE" "$dtb.base"
	else
		board_tree "$tree" "$source" >"$dtb.base"
	fi
	fdtoverlay -i "$dtb.base" -o "$dtb" "${overlays[@]}"
	[[ -z ${TFT_NO_MODULE:-} ]] || fdtput -r "$dtb" /tft-sim
	rm "$dtb".*
}
