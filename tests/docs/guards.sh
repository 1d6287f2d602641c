#!/bin/sh
# samples.sh fails on a wrong sample, and on each way of hiding one from it.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

# Usage: judged STATUS MESSAGE LINE...
judged() {
    wanted=$1 message=$2
    shift 2
    printf '%s\n' "$@" >"$scratch/page.md"
    run sh "$top_srcdir/tests/docs/samples.sh" "$scratch/page.md"
    [ "$status" = "$wanted" ] || fail "exit status $status, not $wanted"
    cat "$scratch/stdout" "$scratch/stderr" | grep -qF -- "$message" || fail "no word of: $message"
}

fence='```'
judged 1 undeclared_name "${fence}c" 'int f(void) { return undeclared_name; }' $fence
judged 1 undeclared_name "${fence}c unused.rc" 'int f(void) { return undeclared_name; }' $fence
judged 1 'must say what it holds' $fence 'int x' $fence
judged 1 'looks like C' "${fence}text" 'int x;' $fence
judged 1 'looks like C or a session' "${fence}sh" '$ true' $fence
judged 1 'fence this' '' '    int x;'
judged 1 'not closed' "${fence}c" 'int x;'
judged 1 'differs from what happens' "${fence}console" '$ echo ab' 'a?' $fence
judged 1 'exit status 1' "${fence}console" '$ false' $fence
judged 1 'exactly once' "${fence}text a" x x $fence "${fence}diff a" -x +y $fence
judged 77 "needs 'false'" '<!-- needs: false -->' "${fence}c" 'wrong' $fence
judged 0 console "${fence}console" '$ seq 5' 1 ... 5 $fence
