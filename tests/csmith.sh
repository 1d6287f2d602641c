#!/bin/sh
# Usage: csmith.sh [SEED | FIRST-LAST]...
# Csmith's random programs print the same checksum through rcc as through cc: alone, beside a
# live region, and under --check-free.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

csmith=$(command -v csmith) || skip "csmith is not installed"
header=$(find "$(dirname "$csmith")/../include"/csmith* -name csmith.h | head -n 1)
[ -n "$header" ] || skip "csmith.h is not installed"
headers=$(dirname "$header")
cd "$scratch"

# With this, the barriers have work from the start.
echo 'region live;
__attribute__((constructor)) static void start(void) { live = newregion(); }' >live.rc
succeeds "$RCC" --cc="$CC" -c live.rc

# Usage: same_checksum ARGUMENT...
same_checksum() {
    succeeds "$RCC" --cc="$CC" "$@" -o through-rcc
    succeeds ./through-rcc
    printed expected
}

# Exits 77 if the program is one of those that do not end, even without rcc.
check_seed() (
    level=-O$(($1 % 3))
    succeeds csmith --seed "$1" --output random.c
    # shellcheck disable=SC2086 # the compiler may have flags of its own
    succeeds $CC -w "$level" -I "$headers" random.c -o through-cc
    run timeout 5 ./through-cc
    [ "$status" != 124 ] || exit 77
    [ "$status" = 0 ] || fail "exit status $status without rcc"
    mv stdout expected
    succeeds "$RCC" --cc="$CC" -w "$level" -I "$headers" -c random.c -o random.o
    same_checksum random.o
    same_checksum random.o live.o
    ! unsanitized || same_checksum --check-free -w "$level" -I "$headers" random.c
)

[ $# -gt 0 ] || set -- 1-6
passed=0 failed=0 skipped=0
for range; do
    for seed in $(seq "${range%-*}" "${range#*-}"); do
        result=0
        check_seed "$seed" >log 2>&1 || result=$?
        case $result in
        0) passed=$((passed + 1)) ;;
        77) skipped=$((skipped + 1)) ;;
        *)
            failed=$((failed + 1))
            echo "seed $seed:"
            cat log
            ;;
        esac
    done
done
echo "csmith: $passed passed, $failed failed, $skipped skipped"
[ "$failed" = 0 ] && [ "$passed" -gt 0 ]
