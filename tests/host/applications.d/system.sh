# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Builds the archives that add Debian's clients, and our test programs for them, to a guest.
# An initramfs of only the files that are used boots much faster than an emulated SD card.
# shellcheck source-path=SCRIPTDIR/../../bed
. "$TESTBED/debian.sh"

SOURCES=$TOP/tests/host/applications.d
CLIENT_SUITE=trixie
LIBRARIES=usr/lib/arm-linux-gnueabihf

packages=(
	cage fbset fonts-spleen gstreamer1.0-plugins-base gstreamer1.0-tools kbd labwc
	libwayland-dev libxrandr-dev plymouth qt6-base-dev qt6-qpa-plugins udev wayland-protocols
	weston wlr-randr xinput xserver-xorg-core xserver-xorg-input-libinput
)
# We use one file from each of these, which needs no more of their dependencies.
packages_alone=(coreutils dash debianutils gstreamer1.0-plugins-{good,bad} x11-xserver-utils)
# Large dependencies that no client loads here, as the EVK has no GPU and no sound.
unused='^(libllvm|libz3|mesa-|libflite|libcodec2|libav(codec|filter)|(lib)?python|perl|iso-codes)'

files=(
	etc/X11/Xsession{,.d,.options} usr/share/{X11/xkb,X11/xorg.conf.d,libinput}
	usr/share/consolefonts/spleen-{5x8,6x12}.psfu.gz usr/lib/xorg/Xorg
	usr/lib/xorg/modules/{drivers/modesetting_drv,input/libinput_drv,libshadow}.so
	usr/lib/udev/rules.d/{60-input-id,71-seat}.rules usr/sbin/plymouthd
	usr/bin/{cage,con2fbmap,gst-launch-1.0,labwc,plymouth,readlink,run-parts,setfont,udevadm}
	usr/bin/{dash,weston,wlr-randr,xinput,xkbcomp,xrandr}
	"$LIBRARIES"/{libweston-14/drm-backend,weston/kiosk-shell}.so
	"$LIBRARIES"/plymouth/{details,script,renderers/drm}.so
	usr/share/plymouth/plymouthd.defaults
	"$LIBRARIES"/qt6/plugins/platforms/libqlinuxfb.so
	"$LIBRARIES"/gstreamer-1.0/libgst{coreelements,kms,rawparse,video{convertscale,filter}}.so
)

# cached NAME FUNCTION: print the cache's path for NAME, which FUNCTION writes to $1 if it is new.
cached() {
	local path=$CACHE/applications/$1

	lock "applications-$1"
	if [[ ! -e $path ]]; then
		mkdir -p "${path%/*}"
		rm -rf "$path.new"
		"$2" "$path.new" >&2
		mv "$path.new" "$path"
	fi
	echo "$path"
}

fetch_packages() {
	local all

	say "Fetching the clients of Debian $CLIENT_SUITE"
	use_archive "$CLIENT_SUITE" armhf
	mapfile -t all < <(with_dependencies "${packages[@]}" | grep -vE "$unused")
	((${#all[@]})) || die "apt cannot resolve ${packages[*]}"
	unpack "$1" "${all[@]}" "${packages_alone[@]}" ||
		die "the mirror lacks a package for the clients"
}

# copy_libraries ROOT FILE...: unlike add_libraries, this takes Debian's own C library too.
copy_libraries() {
	local root=$1 library found
	shift

	for library in $(readelf -d "$@" 2>/dev/null | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p'); do
		[[ ! -e $root/$LIBRARIES/$library ]] || continue
		found=$(find "$DEBIAN/$LIBRARIES" -name "$library" -print -quit)
		[[ $found ]] || die "no package has $library"
		cp -L "$found" "$root/$LIBRARIES/$library"
		copy_libraries "$root" "$found"
	done
}

build_programs() {
	local protocol=$DEBIAN/usr/share/wayland-protocols/stable/xdg-shell/xdg-shell.xml
	local libraries=$DEBIAN/$LIBRARIES qt=$DEBIAN/usr/include/$TRIPLET/qt6
	local options=(-O1 -Wall -Werror -idirafter "$DEBIAN/usr/include"
		"-Wl,--allow-shlib-undefined")

	mkdir -p "$1"
	wayland-scanner client-header "$protocol" "$WORK/xdg-shell.h"
	wayland-scanner private-code "$protocol" "$WORK/xdg-shell.c"
	"$TRIPLET-gcc" "${options[@]}" -D_GNU_SOURCE -I"$WORK" -o "$1/wayland-client" \
		"$SOURCES/wayland-client.c" "$WORK/xdg-shell.c" "$libraries/libwayland-client.so"
	"$TRIPLET-gcc" "${options[@]}" -o "$1/x11-client" "$SOURCES/x11-client.c" \
		"$libraries"/lib{X11,Xrandr}.so
	"$TRIPLET-g++" "${options[@]}" -fPIC -isystem "$qt" -o "$1/qt-client" \
		"$SOURCES/qt-client.cpp" "$libraries"/libQt6{Widgets,Gui,Core}.so
}

pack_clients() {
	local root=$WORK/clients programs

	mkdir -p "$root/lib"
	(cd "$DEBIAN" && cp -rL --parents "${files[@]}" "$root")
	cp "$PROGRAMS"/* "$root/usr/bin"
	ln -s udevadm "$root/usr/bin/systemd-udevd"
	mapfile -t programs < <(find "$root" -type f \( -executable -o -name '*.so' \))
	copy_libraries "$root" "${programs[@]}"
	cp -L "$DEBIAN/$LIBRARIES/ld-linux-armhf.so.3" "$root/lib"
	pack "$root" >"$1"
	rm -rf "$root"
}

# Debian's kernels have no vkms, which is our second display.
pack_modules() {
	local build=$WORK/modules-$RELEASE

	cp -r "$SOURCES/modules" "$build"
	cp -r "$KERNEL/source/drivers/gpu/drm/vkms" "$build"
	quietly "$build.log" make -C "$KERNEL/build" M="$build" "${CROSS[@]}" CONFIG_DRM_VKMS=m \
		-j"$JOBS" modules
	install -D -t "$build/root/tests" "$build"/{resistive,vkms/vkms}.ko
	"$TRIPLET-strip" --strip-debug "$build"/root/tests/*.ko
	pack "$build/root" >"$1"
}

# prepare_system: set ARCHIVES for the kernel that use_guest has chosen.
prepare_system() {
	local key

	key=$(echo "$CLIENT_SUITE ${packages[*]} ${packages_alone[*]} $unused" | digest -)
	DEBIAN=$(cached "debian-$key" fetch_packages)
	key=$(echo "$key" | digest - "$SOURCES"/{*-client.*,picture.h})
	PROGRAMS=$(cached "programs-$key" build_programs)
	key=$(echo "$key" | digest - "$SOURCES/system.sh")
	ARCHIVES=$(cached "clients-$key.cpio" pack_clients)
	ARCHIVES+=" $(cached "${KERNEL##*/}-$(digest "$SOURCES"/modules/*).cpio" pack_modules)"
}
