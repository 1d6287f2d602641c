#!/bin/sh
# `make install` with DESTDIR and a new name for rcc gives a working tree; `make uninstall` empties it.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

stage=$scratch/stage

# `transform` is what --program-prefix sets.
make_staged() {
    MAKEFLAGS='' "${MAKE:-make}" -s -C "$top_builddir" DESTDIR="$stage" transform='s/^/rc-/' "$1" ||
        fail "make $1"
}

make_staged install
DESTDIR=$stage sh "$top_srcdir/tests/package/installed.sh" rc-rcc
[ -z "$(find "$stage" -name rcc -o -name rcc.1)" ] || fail "the name rcc is still taken"

make_staged uninstall
left=$(find "$stage" ! -type d)
[ -z "$left" ] || fail "make uninstall left $left"
