# shellcheck shell=sh
# What the tests of debugging tools share.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

here=$top_srcdir/tests/debugging
libraries=$top_builddir/libregion/.libs
cd "$scratch" || exit 1

# Small enough that the programs overflow both.
export REGION_OPTIONS=quarantine=2M,cache=1M

# Usage: build_plain COMPILER NAME FLAG_OR_LIBRARY...: builds NAME.c without rcc.
build_plain() {
    compiler=$1 output=$2
    shift 2
    # shellcheck disable=SC2086 # the compiler may have flags of its own
    succeeds $compiler -g -I "$top_srcdir/include" -I "$top_srcdir/tests/harness" "$here/$output.c" \
        -L "$libraries" -Wl,-rpath,"$libraries" "$@" -pthread -o "$output"
}

# Usage: build_with_rcc COMPILER NAME FLAG...: builds NAME.rc.
build_with_rcc() {
    compiler=$1 output=$2
    shift 2
    succeeds "$RCC" --cc="$compiler" -g -I "$top_srcdir/tests/harness" "$here/$output.rc" "$@" \
        -pthread -o "$output"
}
