#!/bin/sh
# An error gives its column, its line as written and a caret, whatever macros and comments precede.
# shellcheck source=tests/driver/common.sh
. "${top_srcdir:?}/tests/driver/common.sh"

# Each line of carets says where the error in the line above is.
cat >marked <<'END'
#include <stddef.h>
#define SET(to, from) ((to) = (from))
#define FAULTY (*0)
#define NOTHING
void f(char *p, int n) {
    p   =   /* missing */   missing;
                            ^
    p = NULL; *n = 1; p = NULL;
              ^
    SET(p, NULL); SET(p,  missing); SET(p, p);
                          ^
    SET(p, p); SET(n, 1 + *n); // *n
                          ^
    SET(n, 1); n = FAULTY + 1;
                   ^
    NOTHING n++; NOTHING *n;
                         ^
    /* a comment
       that ends */ n = n + missing;
                            ^
    int sameregion slot;
        ^
	p = "tab"; missing;
	           ^
}
END
grep -v '\^$' marked >columns.rc
awk '/\^$/ { print line ":" length($0); next } { line++ }' marked >wanted
for compiler in "$CC" ${OTHER_CC:+"$OTHER_CC"}; do
    exits 1 "$RCC" --cc="$compiler" columns.rc -o columns.c
    sed -n 's/^columns.rc:\([0-9:]*\): error: .*/\1/p' "$err" | diff wanted - || fail "wrong places"
    has "$err" '    6 |     p   =   /* missing */   missing;'
    has "$err" '      |                             ^'
done

# clang's preprocessor alone does not take these for comments.
printf '#define ONE 1 // one\nint two = ONE + 1\n; // fine\n' >comment.c
if installed clang; then
    refuses 1 'comment.c:2:11: error: a macro here ends in a // comment' --cc=clang -std=c89 -c comment.c
    lacks "$err" 'comment.c:3'
fi
