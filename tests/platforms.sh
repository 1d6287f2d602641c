#!/bin/sh
# Usage: platforms.sh PLATFORM...
# Tests the build systems with rcc in front of each platform's C compiler. For a platform other than
# the build's own, it first builds the $libraries, in platforms/, and also runs the test $programs.
# One whose tools are missing is named and skipped.
set -u
: "${RCC:?}" "${top_srcdir:?}" "${top_builddir:?}" "${programs:?}" "${libraries:?}"
export OTHER_CC='' CC EMULATOR

choose() {
    EMULATOR='' is_native=false
    case $1 in
    gcc | clang) CC=$1 is_native=true ;;
    # Debian cannot have the link to these headers beside a cross compiler.
    32-bit)
        CC="gcc -m32 -idirafter /usr/include/$(gcc -print-multiarch)"
        # Some kernels run no 32-bit programs.
        is_installed >probe.log 2>&1 || EMULATOR=qemu-i386
        ;;
    musl) CC=musl-gcc ;;
    aarch64) CC=aarch64-linux-gnu-gcc EMULATOR='qemu-aarch64 -L /usr/aarch64-linux-gnu' ;;
    *) echo "platforms.sh: '$1' is none of gcc, clang, 32-bit, musl and aarch64" >&2 && exit 2 ;;
    esac
}

is_installed() {
    printf '#include <errno.h>\nint main(void) { return 0; }\n' >probe.c
    $CC probe.c -o probe && $EMULATOR ./probe
}

build_libraries() {
    [ -f Makefile ] || "$top_srcdir/configure" CC="$CC" CFLAGS=-O2 --disable-static \
        --enable-werror ${EMULATOR:+--host="$($CC -dumpmachine)"} || return
    # shellcheck disable=SC2086 # one word per library
    make $libraries
}

run_test() {
    case $1 in
    *.sh) sh "$top_srcdir/$1" ;;
    *) sh "$top_srcdir/tests/harness/run" "$top_srcdir/$1" ;;
    esac
}

check_platform() {
    choose "$1"
    if ! is_installed >probe.log 2>&1; then
        echo "SKIP: $1: needs $CC${EMULATOR:+ and $EMULATOR}"
        return 0
    fi
    tests='tests/driver/make.sh tests/driver/cmake.sh tests/driver/autotools.sh'
    if ! $is_native; then
        build_libraries >build.log 2>&1 || { echo "FAIL: $1: see $PWD/build.log" && return 1; }
        export RCC_LIB_DIR="$PWD/libregion/.libs"
        tests="$programs $tests"
    fi
    passed=0 failed=0
    for test in $tests; do
        log=$PWD/$(echo "$test" | tr / -).log
        run_test "$test" >"$log" 2>&1
        case $? in
        0) passed=$((passed + 1)) ;;
        77) echo "SKIP: $1: $test: $(tail -n 1 "$log")" ;;
        *) failed=$((failed + 1)) && echo "FAIL: $1: $test: see $log" ;;
        esac
    done
    echo "$1: $passed passed, $failed failed"
    [ "$failed" = 0 ]
}

status=0
for platform; do
    mkdir -p "$top_builddir/platforms/$platform"
    (cd "$top_builddir/platforms/$platform" && check_platform "$platform") || status=1
done
exit $status
