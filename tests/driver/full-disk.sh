#!/bin/sh
# A full disk is named as the cause, under the temporary folder or under the output.
# shellcheck source=tests/driver/common.sh
. "${top_srcdir:?}/tests/driver/common.sh"

# Usage: on-small-disk KILOBYTES COMMAND...: ./disk has that much room, for this command alone.
script on-small-disk <<'END'
[ "$1" = mount ] || exec unshare --map-root-user --mount "$0" mount "$@"
mount -t tmpfs -o "size=$2k" tmpfs disk || exit 99
shift 2
"$@"
status=$?
find disk -name '*rcc*' -o -name 'seven*' # clang may leave files of its own
exit $status
END
mkdir disk
./on-small-disk 4 true || skip "cannot mount a private file system"

# Usage: is_full KILOBYTES COMMAND...
is_full() {
    exits 1 ./on-small-disk "$@"
    has "$err" 'No space left on device'
    holds "$out" ''
}

# The preprocessor's output, then the translation, and then each kind of result, has no room.
awk 'BEGIN { for (i = 0; i < 3000; i++) print "char *p" i "; void f" i "(char *p) { p" i " = p; }" }' >>part.c
is_full 4 env TMPDIR=disk "$RCC" -c part.c
is_full 512 env TMPDIR=disk "$RCC" -c part.c
absent part.o
echo 'char data[100000] = {1};' >>seven.rc
is_full 4 "$RCC" seven.rc -o disk/seven.c
is_full 4 "$RCC" -c seven.rc -o disk/seven.o
is_full 4 "$RCC" seven.rc -o disk/seven
