#!/bin/sh
# Memcheck sees inside regions, and Valgrind's other tools see the usual paths.
# shellcheck source=tests/debugging/common.sh
. "${top_srcdir:?}/tests/debugging/common.sh"

command -v valgrind >/dev/null || skip "valgrind is missing"
unsanitized || skip "valgrind cannot run a sanitized program"
# shellcheck disable=SC2086 # the compiler may have flags of its own
echo '#include <valgrind/memcheck.h>' | $CC -E - >header.i || skip "valgrind's header is missing"

memcheck() {
    run valgrind -q --error-exitcode=9 --leak-check=full "$@"
}

build_plain "$CC" misuse -lregion
memcheck ./misuse past-object before-object past-string past-large-array past-traditional \
    after-deletion after-large-deletion after-reset past-extension after-extension stale-handle \
    unset-byte leak
if grep -q 'debuginfo reader\|unhandled dwarf2\|Fatal error at startup' stderr; then
    skip "this valgrind cannot read what $CC builds"
fi
[ "$status" = 9 ] || fail "exit status $status"
[ "$(grep -c 'Invalid write of size 1' stderr)" = 11 ] || fail "not eleven invalid writes"
reported "0 bytes after a block of size 12 alloc'd"
reported "1 bytes before a block of size"
reported "0 bytes after a block of size 5 alloc'd"
reported "0 bytes after a block of size 3,000,001 alloc'd"
reported "0 bytes inside a block of size 12 free'd"
reported "0 bytes inside a block of size 3,145,728 free'd"
reported 'depends on uninitialised value'
reported 'definitely lost'

build_with_rcc "$CC" innocent
memcheck ./innocent
[ "$status" = 0 ] || fail "memcheck objects to a correct program"

succeeds valgrind -q --tool=callgrind --callgrind-out-file=profile ./misuse past-object
grep -q past_object profile || fail "the profile names no functions"
if grep -q rgn_sanitizer_allocate profile; then fail "callgrind is given red zones"; fi
