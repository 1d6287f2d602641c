#!/bin/sh
# The share of qualifier checks that inference removes, by site and by execution, in the examples
# and in rcc itself.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

export RCC_CC="$CC" RCC_INCLUDE_DIR="$top_srcdir/include"
export RCC_LIB_DIR="$top_builddir/libregion/.libs"
examples=$top_srcdir/examples
cd "$scratch"

# Usage: build SOURCE... Makes ./program, whose checks are counted, and the file `sites`.
build() {
    rm -f unit*.c sites
    count=0
    for source; do
        count=$((count + 1))
        "$RCC" --explain --checks=audit -I "$top_builddir/rcc" -I "$top_srcdir/rcc" \
            -I "$top_builddir/examples/calc" -I "$examples/calc" "$source" -o - 2>>sites |
            sed -e '2i void tally(const volatile void *, const volatile void *, const char *, const char *);' \
                -e 's/__rc_check_[a-z]*((__rcc_any)/tally((__rcc_any)/g' >"unit$count.c"
    done
    # shellcheck disable=SC2086 # the compiler may have flags of its own
    $CC -w unit*.c "$top_srcdir/bench/tally.c" "$RCC_LIB_DIR/libregion.a" -pthread -o program
}

# Usage: measure NAME ARGUMENT... Runs ./program and prints a row.
measure() {
    name=$1
    shift
    ./program "$@" 2>executions >output
    awk -v name="$name" '
        function share(part, whole) { return sprintf("%d of %d (%.0f%%)", part, whole, 100 * part / whole) }
        /: remark: [a-z]* check removed/ { gone++ }
        /: remark: [a-z]* check (removed|kept)/ { sites++ }
        /^executed: / { skipped = $2; executed = $4 }
        END { printf "%-8s %-22s %s\n", name, share(gone, sites), share(skipped, executed) }
    ' sites executions
}

# A generated file is in the build tree, unless it came with a release.
found() {
    if [ -f "$top_builddir/$1" ]; then echo "$top_builddir/$1"; else echo "$top_srcdir/$1"; fi
}

printf '%-8s %-22s %s\n' program 'removed, by site' 'by execution'
build "$examples/list.rc"
measure list "$examples"/*.rc

build "$examples/server.rc"
printf 'GET /hello HTTP/1.1\nFrom: a\n\nGET /history HTTP/1.1\nHost: b\n\n' | measure server

build "$examples"/calc/*.rc "$(found examples/calc/lexer.c)" "$(found examples/calc/parser.c)"
measure calc <"$examples/calc/primes.calc"

set --
for source in ${rcc_sources:?}; do
    case $source in *.c) set -- "$@" "$(found "$source")" ;; esac
done
build "$@"
measure rcc "$examples/server.rc" -o translated.c
