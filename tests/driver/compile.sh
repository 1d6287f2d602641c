#!/bin/sh
# -c, -S and -fsyntax-only, and runs with several inputs.
# shellcheck source=tests/driver/common.sh
. "${top_srcdir:?}/tests/driver/common.sh"

mkdir source
cp seven.rc source/a.b.rc
rcc -c source/a.b.rc part.c
exists a.b.o part.o
rcc -S source/a.b.rc
has a.b.s main
rcc -c a.b.s -o assembled.o
rcc assembled.o
exits 7 ./a.out
rcc -S part.c -o -
has "$out" part
rcc -fsyntax-only seven.rc
absent seven.o

# Debuggers are sent to the user's file, and a build repeats exactly.
rcc -g -S source/a.b.rc -o first.s
has first.s source/a.b.rc
lacks first.s a.b.i
rcc -g -S source/a.b.rc -o second.s
cmp first.s second.s

# Files that the compiler names after its output.
rcc -c --coverage part.c -o source/covered.o
exists source/covered.gcno
has source/covered.o source/covered.gcda

for goal in -c -O0; do
    refuses 1 'stopped by the preprocessor' "$goal" bad-preprocess.rc no.c bad-compile.rc main.c
    has "$err" "cannot read 'no.c'"
    has "$err" 'stopped by the compiler'
    has "$err" bad-compile.rc:1:
done
exists main.o
absent bad-preprocess.o bad-compile.o

# -x applies to the inputs after it.
cp main.c main.text
rcc -x c main.text -x none part.o -o program
exits 5 ./program
rcc -xc - -o program -DVALUE=4 <value.rc
exits 4 ./program

# Other languages get the preprocessor's flags, but are not RC.
printf '#if VALUE != 3 || defined __RCC__\n#error wrong macros\n#endif\n' >other.S
rcc -DVALUE=3 -Wa,--noexecstack value.rc other.S -o program
exits 3 ./program
rcc -DVALUE=3 -c -x assembler-with-cpp - -o other.o <other.S
exists other.o
