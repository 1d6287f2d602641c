#!/bin/sh
# The headers suit every dialect and keep to their names.
set -eu

: "${CC:=cc}" "${top_srcdir:?}" "${top_builddir:?}"
include=$top_srcdir/include
libraries=$top_builddir/libregion/.libs
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
    echo "FAIL: $*" >&2
    exit 1
}

# CC may hold flags.
compile() {
    # shellcheck disable=SC2086
    $CC -I"$include" "$@"
}

check_dialect() {
    for level in -O0 '-O2 -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2'; do
        # shellcheck disable=SC2086
        compile "$@" $level -pedantic -Wall -Wextra -Wshadow -Wcast-qual -Wconversion -Wundef \
            -Werror -c "$top_srcdir/tests/unit/every-call.c" -o "$scratch/program.o" ||
            fail "$* $level does not compile cleanly"
        compile "$scratch/program.o" -L"$libraries" -lregion -pthread -o "$scratch/program"
        LD_LIBRARY_PATH=$libraries "$scratch/program" || fail "$* $level runs wrongly"
    done
}

for standard in c89 c99 gnu11 c17; do
    check_dialect -std=$standard
done
if echo '#include <stdlib.h>' | compile -x c++ -fsyntax-only - 2> /dev/null; then
    check_dialect -x c++ -std=c++98 -fno-exceptions
    check_dialect -x c++ -std=c++17 -fno-exceptions
fi

macros() {
    compile -x c -dM -E "$@" /dev/null | awk '{ sub(/\(.*/, "", $2); print $2 }' | sort
}

macros > "$scratch/builtin"
stray=$(macros -include region/runtime.h | comm -13 "$scratch/builtin" - | grep -v '^__RC_' || :)
[ -z "$stray" ] || fail "runtime.h defines $stray"
if macros -DREGION_NO_KEYWORDS -include region.h | grep -x -e sameregion -e deletes; then
    fail "REGION_NO_KEYWORDS leaves keywords defined"
fi
if grep -n '#include <' "$include/region.h" "$include"/region/*.h "$include"/region/*/*.h | grep -v '<region'; then
    fail "a header includes one of the system's"
fi
