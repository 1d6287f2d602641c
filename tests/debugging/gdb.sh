#!/bin/sh
# gdb steps through the lines of a .rc file, and prints its variables by their own names.
# shellcheck source=tests/debugging/common.sh
. "${top_srcdir:?}/tests/debugging/common.sh"

command -v gdb >/dev/null || skip "gdb is missing"
unset DEBUGINFOD_URLS
export ASAN_OPTIONS=detect_leaks=0 # LeakSanitizer cannot run under a debugger

lines_with() {
    grep -n "/\* $1 \*/" "$here/stepped.rc" | cut -d : -f 1
}

stop_at() {
    printf 'tbreak stepped.rc:%s\ncontinue\n' "$(lines_with "stop $1")"
}

# Each value is printed on a line that starts with "=", to be told from what else gdb says.
show() {
    for expression; do
        printf 'echo =%s:\noutput %s\necho \\n\n' "$expression" "$expression"
    done
}

{
    printf 'break main\nrun\n'
    stop_at guarded
    show 'child->weight' 'parent->weight'
    stop_at declared
    show 'escaping.key' 'split->datum->number' 'literal->datum->number' 'scratch!=0' \
        'shadowed->number' 'given->number' 'latest->number'
    stop_at inner
    show 'shadowed->number' 'given->number' escaping 'each.datum->number'
    stop_at outer
    show 'shadowed->number' 'given->number' 'escaping.key' sum
    printf 'tbreak stepped.rc:%s\ncontinue\n' "$(lines_with step | head -n 1)"
    lines_with step | sed 's/.*/info line\nnext/'
    printf 'tbreak stepped.rc:%s\ncontinue\n' "$(lines_with into | head -n 1)"
    lines_with into | sed 's/.*/info line\nstep/'
    show '((region(*)(void*))regionof)(cell)==r'
    echo 'call (void)region_print_tree(r)' # the library may have no debug information
} >commands

cat >expected <<'END'
=child->weight:7
=parent->weight:0
=escaping.key:1
=split->datum->number:10
=literal->datum->number:20
=scratch!=0:1
=shadowed->number:30
=given->number:10
=latest->number:10
=shadowed->number:40
=given->number:40
=escaping:41
=each.datum->number:10
=shadowed->number:30
=given->number:10
=escaping.key:1
=sum:124
END
{ lines_with step && lines_with into; } >>expected
echo '=((region(*)(void*))regionof)(cell)==r:1' >>expected

for compiler in "$CC" ${OTHER_CC:+"$OTHER_CC"}; do
    build_with_rcc "$compiler" stepped -O0
    run gdb -nx -batch -x commands ./stepped
    cat stdout
    grep -q '^Breakpoint 1, ' stdout || ! grep -qi 'ptrace\|During startup' stderr ||
        skip "gdb cannot run a program here"
    sed -n -e '/^=/p' -e 's/^Line \([0-9]*\) of ".*stepped.rc".*/\1/p' stdout >seen
    diff -u expected seen || fail "gdb sees something else of what $compiler built"
    reported '"stepped" (created at'
done
