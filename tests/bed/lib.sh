# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Paths and helpers that every test bed script shares.

set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C.UTF-8 PATH=$PATH:/usr/sbin:/sbin

TESTBED=$(cd -P "$(dirname "${BASH_SOURCE[0]}")" && pwd)
TOP=${TESTBED%/tests/bed}
BUILD=$TOP/build
CACHE=${TFT_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/tft-panels}
JOBS=$(nproc)

GUEST_PARAMETERS="loglevel=6 vt.global_cursor_default=0 oops=panic panic=-1 kmemleak=on"
GUEST_PARAMETERS+=" cryptomgr.notests"

# The kernel builds started from here must not inherit our own make's variables.
unset MAKEFLAGS MFLAGS MAKELEVEL MAKEOVERRIDES KDIR ARCH CROSS_COMPILE

say() {
	echo "== $*" >&2
}

die() {
	echo "${0##*/}: $*" >&2
	exit 1
}

# quietly LOG COMMAND...: show the command's output only if it fails.
quietly() {
	local log=$1
	shift
	mkdir -p "${log%/*}"
	"$@" >"$log" 2>&1 && return
	tail -n 40 "$log" >&2
	die "'$1' failed; its full output is in $log"
}

# digest FILE...: a short cache key.
digest() {
	cat "$@" | sha256sum | cut -c 1-10
}

# compile_tree FILE KERNEL_SOURCE [CPP OPTION...]: print a test board or overlay as a blob.
compile_tree() {
	local symbols=()

	# The kernel warns of an overlay that adds to the symbols.
	[[ $1 == *.dtso ]] || symbols=(-@)
	cpp -nostdinc -undef -x assembler-with-cpp -I "$TESTBED/boards" -I "$2/include" \
		"${@:3}" "$1" | dtc -q -i "${1%/*}" "${symbols[@]}" -O dtb
}

# lock NAME: hold NAME in the cache until this shell or subshell ends.
lock() {
	local fd
	mkdir -p "$CACHE/locks"
	exec {fd}>"$CACHE/locks/$1"
	flock "$fd"
}

# target KERNEL: describe the architecture that a test kernel runs on.
target() {
	case $1 in
	stock | stock-6.12 | stock-newest | debug)
		DEB_ARCH=armhf KERNEL_ARCH=arm TRIPLET=arm-linux-gnueabihf
		;;
	latest) DEB_ARCH=arm64 KERNEL_ARCH=arm64 TRIPLET=aarch64-linux-gnu ;;
	x86) DEB_ARCH=amd64 KERNEL_ARCH=x86 TRIPLET=x86_64-linux-gnu ;;
	*) die "no kernel named '$1'; choose stock, stock-6.12, stock-newest, debug or latest" ;;
	esac
	# Debian 12's headers ask for gcc-12, which Debian 13 does not install.
	CROSS=(ARCH="$KERNEL_ARCH" CROSS_COMPILE="$TRIPLET-" CC="$TRIPLET-gcc")
}
