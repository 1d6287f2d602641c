#!/bin/sh
# rcc compiles its own sources, and that second rcc treats every test program as the first does.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

export RCC_CC="$CC" RCC_INCLUDE_DIR="$top_srcdir/include"
export RCC_LIB_DIR="$top_builddir/libregion/.libs"
cd "$scratch"

set --
for source in ${rcc_sources:?}; do
    case $source in
    *.h) continue ;;
    *.[ly]) source=${source%.?}.c ;;
    esac
    # A generated file is in the build tree, unless it came with a release.
    folder=$top_builddir
    [ -f "$folder/$source" ] || folder=$top_srcdir
    set -- "$@" "$folder/$source"
done
# shellcheck disable=SC2086 # one word per flag
succeeds "$RCC" -std=gnu11 ${LEVELS:--O1} -Wall -Wextra -I "$top_builddir/rcc" \
    -I "$top_srcdir/rcc" "$@" -o second-rcc

# Usage: translate RCC FILE. Prints the translation or the diagnostics, and the exit status.
translate() {
    status=0
    # shellcheck disable=SC2046 # one word per flag
    "$1" --explain $(flags_of "$2") -I "$top_srcdir/tests/harness" "$2" -o - 2>&1 || status=$?
    echo "exit status $status"
}

for file in "$top_srcdir"/tests/*/*.rc "$top_srcdir"/tests/c-language/*.c \
    "$top_srcdir"/examples/*.rc; do
    translate "$RCC" "$file" >first
    case $file in
    */reject/*) [ "$status" = 1 ] ;;
    *) [ "$status" = 0 ] ;;
    esac || fail "exit status $status for $file: $(cat first)"
    translate ./second-rcc "$file" >second
    diff first second || fail "the second rcc differs on $file"
done
