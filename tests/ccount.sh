#!/bin/sh
# Without --check-free, ccount.h is plain C and C++ that needs no library.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

source=$top_srcdir/tests/free/zfree.c
export ASAN_OPTIONS=allocator_may_return_null=1 TSAN_OPTIONS=allocator_may_return_null=1

builds_and_runs() {
    succeeds "$@" -Wall -Wextra -Wcast-qual -Werror -I "$top_srcdir/include" "$source" \
        -o "$scratch/program"
    run "$scratch/program"
    [ "$status" = 0 ] || fail "exit status $status"
}

builds_and_runs "$RCC" --cc="$CC" -O2
for compiler in "$CC" ${OTHER_CC:+"$OTHER_CC"}; do
    # shellcheck disable=SC2086 # the compiler may have flags of its own
    set -- $compiler
    builds_and_runs "$@" -O2 -std=c89 -pedantic
    if "$@" -x c++ -E "$source" -I "$top_srcdir/include" -o "$scratch/as-c++" 2>"$scratch/log"; then
        builds_and_runs "$@" -x c++ -pedantic
    fi
done

for declaration in 'char slot[8]' 'long slot'; do
    echo "void f(void) { $declaration; ZFREE(slot); }" >"$scratch/wrong.c"
    # shellcheck disable=SC2086 # the compiler may have flags of its own
    run $CC -include "$top_srcdir/include/ccount.h" -fsyntax-only "$scratch/wrong.c"
    [ "$status" != 0 ] || fail "ZFREE accepts $declaration"
done
