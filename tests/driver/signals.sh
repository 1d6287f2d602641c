#!/bin/sh
# A signal stops the compiler, removes temporary files and puts the old output back.
# shellcheck source=tests/driver/common.sh
. "${top_srcdir:?}/tests/driver/common.sh"

# When it is to write an object, it writes half of one, signals rcc and waits.
script interrupting-cc <<'END'
[ "$1" = -c ] || exec $CC "$@"
echo $$ >compiler.pid
echo half >part.o
kill -s "$SIGNAL" $PPID
exec sleep 60
END

interrupt() {
    status=0
    SIGNAL=$1 "$RCC" --cc=./interrupting-cc -c part.c || status=$?
    [ "$(kill -l "$status")" = "$1" ] || fail "status $status after SIG$1"
    ! kill -0 "$(cat compiler.pid)" 2>/dev/null || fail "the compiler outlived rcc"
    [ -z "$(ls -A "$TMPDIR")" ] || fail "SIG$1 left temporary files"
}

interrupt TERM
absent part.o
echo old >part.o
interrupt ALRM
holds part.o old
