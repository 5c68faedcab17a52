# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Helpers that put programs and modules into a guest's file system.

# The kernel's own modules that some test loads.
KERNEL_MODULES=(
	edt-ft5x06 evdev gpio_backlight kunit pwm_bl vgem
	gpio-mxc i2c-gpio i2c-imx mxsfb pwm-bcm2835 pwm-imx27
	drm_client_lib drm_kms_helper drm_shmem_helper regmap-i2c
)

# use_guest KERNEL: build that guest unless it is up to date, and describe it.
use_guest() {
	"$TESTBED/guest" "$1"
	describe_guest "$1"
}

# describe_guest KERNEL: set KERNEL, RELEASE, SYSROOT and GUEST, and all that target sets.
describe_guest() {
	target "$1"
	KERNEL=$("$TESTBED/kernel" "$1")
	RELEASE=$(ls "$KERNEL/lib/modules")
	SYSROOT=$("$TESTBED/sysroot" "$DEB_ARCH")
	GUEST=$BUILD/guest/$1
}

# update PRODUCT FUNCTION SOURCE...: run the function, unless it has made PRODUCT from these very
# files and folders of the checkout. Of two jobs that ask at once, one builds and the other waits.
update() (
	local stamp=$BUILD/stamps/${1#"$BUILD"/} state

	lock "update-$(echo "$1" | digest -)"
	state=$(cd "$TOP" && find "${@:3}" -name __pycache__ -prune -o \
		! -type d -printf '%p %s %T@ %l\n' | sort | digest -)
	[[ -e $1 && -e $stamp && $(<"$stamp") == "$state" ]] && return

	rm -f "$stamp"
	"$2"
	mkdir -p "${stamp%/*}"
	echo "$state" >"$stamp"
)

# From here on, a fresh checkout reuses the objects of the last, where ccache is installed.
use_ccache() {
	export PATH=/usr/lib/ccache:$PATH CCACHE_DIR=$CACHE/ccache CCACHE_MAXSIZE=500M
}

# cross_make DIRECTORY ARGUMENT...: build a program against the sysroot's libdrm and libevdev.
cross_make() {
	local libraries=$SYSROOT/usr/lib/$TRIPLET links=$GUEST/link

	# Only these two come from the sysroot. The C library must be the compiler's own.
	mkdir -p "$links/include"
	ln -sf "$libraries"/lib{drm,evdev}.so "$links"
	ln -sf "$SYSROOT"/usr/include/{xf86drm*.h,libdrm/*.h,libevdev-1.0/libevdev} "$links/include"
	make -C "$1" -j"$JOBS" CROSS_COMPILE="$TRIPLET-" CC="$TRIPLET-gcc" PKG_CONFIG=true \
		CPPFLAGS="-isystem $links/include -Werror" LDLIBS="-L$links -ldrm -levdev" "${@:2}"
}

# add_libraries ROOT SYSROOT FILE...: copy the shared libraries that these files need.
add_libraries() {
	local root=$1 sysroot=$2 library found
	shift 2

	mkdir -p "$root/lib"
	for library in $(readelf -d "$@" 2>/dev/null | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p' |
		sort -u); do
		[[ ! -e $root/lib/$library ]] || continue
		found=$(find "/usr/$TRIPLET/lib" "$sysroot"/{usr/,}lib/"$TRIPLET" -name "$library" \
			-print -quit)
		[[ $found ]] || die "no package has $library"
		cp -L "$found" "$root/lib/$library"
		add_libraries "$root" "$sysroot" "$found"
	done
}

# add_modules ROOT FILE...: install these modules beside KERNEL_MODULES and their dependencies.
add_modules() {
	local root=$1 to=$1/lib/modules/$RELEASE module
	shift

	mkdir -p "$to"
	cp "$KERNEL/lib/modules/$RELEASE"/modules.{order,builtin,builtin.modinfo} "$to"
	for module in $(modprobe -C /dev/null -d "$KERNEL" -S "$RELEASE" -a -q --show-depends \
		"${KERNEL_MODULES[@]}" | awk '$1 == "insmod" && !seen[$2]++ { print $2 }') "$@"; do
		xz -dcf "$module" >"$to/$(basename "$module" .xz)"
	done
	"$TRIPLET-strip" --strip-debug "$to"/*.ko
	depmod -b "$root" "$RELEASE"
}

# pack DIRECTORY: print it as a cpio archive.
pack() {
	(cd "$1" && find . | cpio --quiet -o -H newc -R 0:0)
}
