#!/bin/sh
# Usage: examples.sh [FOLDER]
# Each example prints what it should, on good input and on bad. FOLDER holds the programs.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

examples=${1:-$top_builddir/examples}
cd "$scratch"

# Usage: expect FORMAT [ARGUMENT...]
expect() {
    # shellcheck disable=SC2059 # the format is the caller's
    printf "$@" >expected
    printed expected
}

# Usage: refuses MESSAGE COMMAND...
refuses() {
    message=$1
    shift
    run "$@"
    [ "$status" = 1 ] || fail "exit status $status, not 1"
    reported "$message"
}

printf 12345 >five
: >empty
succeeds "$examples/list" five empty
expect '%8d %s\n' 5 five 0 empty
refuses absent "$examples/list" absent five
expect '%8d %s\n' 5 five

is_stopped "$examples/dangling"
reported last_visitor
reported request
expect 'Hello, first visitor.\n'

printf 'a quick fox\n\nthe longest, surely\nno newline' >input
succeeds "$examples/plain" <input
expect '%s\n' quick '' longest newline 'longest: longest'

response='HTTP/1.1 %s\r\nContent-Length: %d\r\n\r\n%b'
printf '%s\r\n' 'GET /hello HTTP/1.1' 'from:  a test' '' 'GET /absent HTTP/1.1' '' \
    'PUT /hello HTTP/1.1' '' 'GET /history HTTP/1.1' 'Connection: close' '' \
    'GET /hello HTTP/1.1' '' >input
succeeds "$examples/server" <input
expect "$response" '200 OK' 15 'Hello, a test.\n' '404 Not Found' 0 '' \
    '501 Not Implemented' 0 '' '200 OK' 22 '/hello\n/absent\n/hello\n'
printf 'GET /hello HTTP/1.1\nno colon\n\n' >input
succeeds "$examples/server" <input
expect "$response" '400 Bad Request' 0 ''

succeeds "$examples/calc/calc" <"$top_srcdir/examples/calc/primes.calc"
expect '%d\n' 2 3 5 7 11 13 17 19 23 29
# Nested deeply enough that the parser moves its stack from a local array to malloc memory.
seq 1000 | awk '{ left = left "1 + ("; right = right ")" } END { print "print " left "-1" right ";" }' >input
succeeds "$examples/calc/calc" <input
expect '999\n'
printf 'x = 1;\nprint (x + ;\n' >input
refuses 'line 2: syntax error' "$examples/calc/calc" <input
echo 'print 1 / 0;' >input
refuses 'division by zero' "$examples/calc/calc" <input
