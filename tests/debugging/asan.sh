#!/bin/sh
# AddressSanitizer and LeakSanitizer see inside regions, with the library as it is built.
# shellcheck source=tests/debugging/common.sh
. "${top_srcdir:?}/tests/debugging/common.sh"

# Usage: has_sanitizer COMPILER SANITIZER
has_sanitizer() {
    echo 'int main(void) { return 0; }' >empty.c
    # shellcheck disable=SC2086 # the compiler may have flags of its own
    [ -n "$1" ] && $1 -fsanitize="$2" empty.c -o empty && ./empty
}

# Usage: is_caught MISUSE...
is_caught() {
    for misuse; do
        run ./misuse "$misuse"
        [ "$status" != 0 ] || fail "$misuse goes unnoticed"
        reported 'AddressSanitizer: use-after-poison'
        reported 'WRITE of size 1'
    done
}

has_sanitizer "$CC" address || skip "$CC -fsanitize=address does not work here"
export ASAN_OPTIONS=symbolize=0:detect_leaks=1 LSAN_OPTIONS=

build_plain "$CC" misuse -fsanitize=address -lregion
is_caught past-object before-object past-string past-large-array past-traditional \
    after-deletion after-large-deletion after-reset past-extension after-extension stale-handle
run ./misuse leak
reported 'LeakSanitizer: detected memory leaks'
succeeds env REGION_OPTIONS=sanitize=0 ./misuse past-object

if [ -f "$libraries/libregion.a" ]; then
    build_plain "$CC" misuse -fsanitize=address "$libraries/libregion.a"
    is_caught past-object after-deletion
fi
if has_sanitizer "${OTHER_CC-}" address; then
    build_plain "$OTHER_CC" misuse -O2 -fsanitize=address -lregion
    is_caught past-object after-deletion
fi

build_with_rcc "$CC" innocent -fsanitize=address
succeeds ./innocent
if has_sanitizer "$CC" leak; then
    build_with_rcc "$CC" innocent -fsanitize=leak
    succeeds ./innocent
fi
