#!/bin/sh
# Files as editors save them give what the C compiler gives. A wide encoding is named.
# shellcheck source=tests/driver/common.sh
. "${top_srcdir:?}/tests/driver/common.sh"

# Usage: program TEXT NAME. TEXT is in a comment and a string; NAME is a variable and a member.
program() {
    cat <<END
int printf(const char *, ...);
/* $1 */
struct { const char *$2; } $2;
#define LINE \\
    __LINE__
int main(void) {
    $2.$2 = "$1"; // $1
    return printf("%s %d\\n", $2.$2, LINE) < 0;
}
END
}
mark=$(printf '\357\273\277')
utf8=$(printf 'caf\303\251')
program text name >plain.c
{ printf %s "$mark" && cat plain.c; } >mark.c
program "$(printf 'caf\351')" name | awk '{ printf "%s\r\n", $0 }' >latin1-crlf.c
printf %s "$mark$(program "$utf8" "$utf8")" >utf8-unended.c
program 'caf\u00e9' 'caf\u00e9' | sed "3s/caf.u00e9/$utf8/g" | tr '\n' '\r' >escapes-cr.c

for file in latin1-crlf.c utf8-unended.c escapes-cr.c; do
    plain_cc -w "$file" -o plain
    rcc -w "$file"
    exits 0 ./a.out
    holds "$out" "$(./plain)"
done
: >empty.c
printf %s "$mark" >marked-empty.rc
rcc -Werror -c empty.c marked-empty.rc
exists empty.o marked-empty.o

# Neither the mark nor the carriage return counts as part of the line.
printf '%sint sameregion %s;\r\n' "$mark" "$utf8" >faulty.rc
refuses 1 'faulty.rc:1:5: error' -c faulty.rc
grep -qx "    1 | int sameregion $utf8;" "$err" || fail "wrong line: $(cat "$err")"

# An editor may add a mark to a translation.
rcc seven.rc -o seven.c
{ printf %s "$mark" && cat seven.c; } >marked.c
rcc marked.c -o again.c
cmp marked.c again.c

installed iconv || exit 0
for encoding in UTF-16LE UTF-16BE UTF-32LE UTF-32BE; do
    for file in plain.c mark.c; do
        iconv -f UTF-8 -t "$encoding" "$file" >wide.c
        refuses 1 "'wide.c' is in ${encoding%??}" -c wide.c
        [ "$(wc -l <"$err")" -eq 1 ] || fail "more than the cause: $(cat "$err")"
    done
done
refuses 1 "'-' is in UTF-32" -E - <wide.c
echo "${mark}int declared;" | iconv -f UTF-8 -t UTF-16LE >wide.h
echo '#include "wide.h"' >includer.c
refuses 1 UTF-16 -c includer.c
