# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the tests of building, installing and real programs share on the host.
# shellcheck source-path=SCRIPTDIR
. "$(dirname "${BASH_SOURCE[0]}")/../../bed/lib.sh"
# shellcheck source=../../bed/guest.sh
. "$TESTBED/guest.sh"
# shellcheck source=tap.sh
. "$TOP/tests/host/lib/tap.sh"

WORK=$BUILD/host/${0##*/}
rm -rf "$WORK"
mkdir -p "$WORK"

# boot_with KERNEL BOARD DIRECTORY COMMAND...: boot with DIRECTORY's files and the shell
# helpers over the guest's own. What the guest leaves is in DIRECTORY.run.
boot_with() {
	"$TESTBED/guest" "$1"
	install -D -t "$3/tests" "$TOP"/tests/host/lib/{bench,tap}.sh
	pack "$3" >"$3.cpio"
	TFT_ARCHIVES="${TFT_ARCHIVES:-} $3.cpio" "$TESTBED/boot" "$1" "$2" "$3.run" "${@:4}"
}

# adopt FILE: count a guest's TAP as our own. A guest that stopped short has no plan.
adopt() {
	local line

	while IFS= read -r line; do
		if [[ $line =~ ^((not )?ok)\ [0-9]+(.*) ]]; then
			echo "${BASH_REMATCH[1]} $((++tap_count))${BASH_REMATCH[3]}"
			[[ ${BASH_REMATCH[1]} == ok ]] || tap_status=1
		elif [[ $line != 1..* ]]; then
			echo "$line"
		fi
	done <"$1"
	grep -q '^1\.\.' "$1" || die "the guest did not finish its tests"
}
