#!/bin/sh
# Deep programs are translated up to the stated limits and refused beyond them, whatever the stack.
# shellcheck source=tests/driver/common.sh
. "${top_srcdir:?}/tests/driver/common.sh"

# Usage: repeat COUNT TEXT. In TEXT, %d is the number of the copy and a second %d the next one.
repeat() {
    awk -v count="$1" -v text="$2" 'BEGIN { for (i = 0; i < count; i++) printf text "\n", i, i + 1 }'
}

# Usage: program COUNT START OPENING MIDDLE CLOSING END
program() {
    { echo "char *g; $2" && repeat "$1" "$3" && echo "$4" && repeat "$1" "$5" && echo "$6"; } >deep.c
}

# Usage: is_limited LIMIT MESSAGE START OPENING MIDDLE CLOSING END
is_limited() {
    limit=$1 text="$2 at most $1 deep"
    shift 2
    program $((limit - 10)) "$@"
    rcc deep.c -o result.c
    program $((limit + 10)) "$@"
    refuses 1 "$text" deep.c -o result.c
}

f='void f(char *p) {'
is_limited 20000 'nest or chain' "$f" 'if (*p == %d) g = p; else' ';' '' '}'
is_limited 20000 'nest or chain' "$f g = p" '+ 1' ';' '' '}'
is_limited 20000 'nest or chain' "$f" 'g =' 'p;' '' '}'
is_limited 2000 'brackets to nest' "$f g =" '(' 'p' ')' '; }'
is_limited 2000 'brackets to nest' "$f" '{' 'g = p;' '}' '}'
is_limited 2000 'types to nest' 'char' '*' 'p' '' ';'
is_limited 2000 'types to nest' 'typedef char *t0;' 'typedef struct { t%d member; } t%d;' '' '' ''

# Beyond the parser's own stack.
program 250000 "$f" '!' 'p' '' '; }'
refuses 1 'nest or chain at most 20000 deep' deep.c -o result.c

# Length alone has no limit: a large initializer, a long chain of calls, many line markers.
program 100000 'int table[] = {' '%d,' '' '' '};'
rcc deep.c -o result.c
program 21000 '' 'static void f%d(char *p) { f%d(p); }' '' '' ''
{ repeat 21001 'static void f%d(char *);' && cat deep.c; } >chain.rc
rcc chain.rc -o result.c
program 2000 '' '# 1 "level%d.h" 1' "$f g = p; }" '' ''
rcc -w deep.c -o result.c
has result.c level1999.h

# A sparse file, which is refused unread.
dd if=/dev/null of=large.i bs=1024 seek=$((256 * 1024 + 1)) 2>"$err"
refuses 1 "'large.i' is too large: rcc allows at most 256 MiB" -c large.i
printf '#line 1 "large.i"\nint sameregion wrong;\n' >names-large.rc
refuses 1 'large.i:1:1: error' -c names-large.rc
