# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Boots an SD card through Debian's own U-Boot, unchanged and with no key pressed.
# shellcheck source-path=SCRIPTDIR
# shellcheck source=../../bed/debian.sh
. "$TESTBED/debian.sh"

# debian_files SUITE PACKAGE: print where that armhf package is unpacked, without its dependencies.
debian_files() (
	local dir=$CACHE/packages/$1-$2

	lock "package-$1-$2"
	if [[ ! -d $dir ]]; then
		use_archive "$1" armhf
		rm -rf "$dir.new"
		unpack "$dir.new" "$2" || die "the mirror lacks $2"
		mv "$dir.new" "$dir"
	fi
	echo "$dir"
)

# make_card IMAGE FOLDER: a card whose one partition has that folder's files
make_card() {
	rm -f "$1"
	truncate -s 256M "$1"
	echo 'start=2048, type=83, bootable' | sfdisk -q "$1"
	mke2fs -q -t ext4 -E offset=1048576 -d "$2" "$1" 255M
}

# boot_card DIRECTORY FOLDER QEMU_OPTION...: U-Boot waits by spinning, so time is sped up.
boot_card() {
	make_card "$1/card.img" "$2"
	TFT_SHIFT=4 "$TESTBED/run-guest" arm "$1" "${@:3}" \
		-trace enable=memory_region_ops_write,file=writes.trace
	rm "$1/card.img"
}

# boot_pi2 SUITE DIRECTORY FOLDER TREE: the Pi's firmware would load U-Boot, and hand it TREE.
boot_pi2() {
	local dir=$2 tree=$2/firmware.dtb program

	program=$(debian_files "$1" u-boot-rpi)/usr/lib/u-boot/rpi_2/u-boot.bin
	rm -rf "$dir"
	mkdir -p "$dir"
	cp "$4" "$tree"
	fdtput -t x "$tree" /memory@0 reg 0 3c000000
	# QEMU puts the card on the second controller, where the firmware would switch the pins over.
	fdtput -t s "$tree" /soc/mmc@7e202000 status disabled
	fdtput -t s "$tree" /soc/mmc@7e300000 status okay

	MACHINE=(-M raspi2b -drive "if=sd,format=raw,file=card.img"
		-device "loader,addr=0x8000,force-raw=on,file=$program"
		-device "loader,addr=0x10000000,force-raw=on,file=firmware.dtb"
		# mov r2, #0x10000000; mov pc, #0x8000
		-device "loader,addr=0x3b000010,data=0xe3a0f902e3a02201,data-len=8"
		-device "loader,addr=0x3b000010,cpu-num=0")
	park_cores
	boot_card "$dir" "$3" "${MACHINE[@]}"
}
