#!/bin/sh
# An installed rcc and libregion serve both command forms and plain C, and uninstall cleanly.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

stage=$scratch/stage
examples=$top_srcdir/examples
cd "$scratch"

make_staged() {
    MAKEFLAGS='' "${MAKE:-make}" -C "$top_builddir" DESTDIR="$stage" "$1" || fail "make $1"
}

# What the system's own search paths do for a real installation.
cc_with_libregion() {
    # shellcheck disable=SC2086 # the compiler may have flags of its own
    succeeds $CC "$@" -L "$stage${libdir:?}" -Wl,-rpath,"$stage$libdir" -lregion
}

make_staged install
rcc=$(find "$stage${bindir:?}" -type f)

succeeds "$rcc" --cc="$CC" "$examples/dangling.rc" -o in-one-step
is_stopped ./in-one-step
reported last_visitor

succeeds "$rcc" --cc="$CC" "$examples/dangling.rc" -o dangling.c
cc_with_libregion dangling.c -o in-two-steps
is_stopped ./in-two-steps
reported last_visitor

cc_with_libregion -I "$stage${includedir:?}" "$examples/plain.c" -o plain
echo 'plain C' >input
succeeds ./plain <input
printf 'plain\nlongest: plain\n' >expected
printed expected

make_staged uninstall
left=$(find "$stage" ! -type d)
[ -z "$left" ] || fail "make uninstall left $left"
