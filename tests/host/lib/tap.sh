# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# TAP for shell tests, on the host and in a guest.

tap_count=0 tap_status=0

# check FUNCTION [ARGUMENT...]: one test. It fails at its first failing command.
check() {
	local output status

	tap_count=$((tap_count + 1))
	# Within a condition or a list, the shell would ignore the inner set -e.
	set +e
	output=$(set -e; "$@" 2>&1)
	status=$?
	set -e

	if [ $status -ne 0 ]; then
		echo "$output" | tail -n 60 | sed 's/^/# /'
		printf 'not '
		tap_status=1
	fi
	echo "ok $tap_count $*"
}

# The script ends on this, and so takes its status.
finish() {
	echo "1..$tap_count"
	return $tap_status
}

fail() {
	echo "$*" >&2
	exit 1
}

# same GOT WANTED
same() {
	[ "$1" = "$2" ] || fail "got '$1', wanted '$2'"
}

# has TEXT PATTERN...: each extended regular expression matches a line.
has() {
	local text="$1" pattern
	shift
	for pattern in "$@"; do
		echo "$text" | grep -E -e "$pattern" >/dev/null || fail "$text
has no line like: $pattern"
	done
}

# lacks TEXT PATTERN
lacks() {
	! echo "$1" | grep -E -e "$2" || fail "that should not be there: $2"
}
