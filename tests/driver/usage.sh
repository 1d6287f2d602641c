#!/bin/sh
# Wrong command lines, help, and questions for the C compiler.
# shellcheck source=tests/driver/common.sh
. "${top_srcdir:?}/tests/driver/common.sh"

rcc --help
has "$out" --cc=COMMAND
has "$out" --trace-stores
rcc --version
grep -q '^rcc (RC) [0-9]' "$out" || fail "no version"
[ "$(sed 1d "$out")" = "$(plain_cc --version)" ] || fail "not the C compiler's version"
rcc --cc=no-such-cc --version
has "$out" 'rcc (RC)'

refuses 2 'no input files'
refuses 2 'no input files' -O2 -c
refuses 2 "'-o' needs a value" seven.rc -o
refuses 2 "'-I' needs a value" seven.rc -I
refuses 2 "name is empty" seven.rc -o ''
refuses 2 "'--cc' needs a value" --cc seven.rc
refuses 2 'command is empty' --cc= seven.rc
refuses 2 'takes no value' --trace-stores=yes seven.rc
refuses 2 'takes one .rc or .c file' main.c part.c -o both.c
refuses 2 'takes one .rc or .c file' part.o -o -
refuses 2 'takes one source file' -c main.c part.c -o both.o
refuses 2 no-such-option --no-such-option seven.rc
refuses 2 no-such-flag -fno-such-flag -c seven.rc

refuses 1 "cannot read 'nothing.rc': No such file" nothing.rc
refuses 1 "cannot read 'nothing.o': No such file" seven.rc nothing.o
refuses 1 nothing.h -include nothing.h seven.rc
mkdir folder.rc
refuses 1 'Is a directory' folder.rc
absent a.out seven.o both.c both.o

for query in -dumpversion -dumpmachine -print-search-dirs -print-prog-name=ld; do
    rcc "$query"
    holds "$out" "$(plain_cc "$query")"
done
exits 0 "$RCC" -v
has "$err" version
