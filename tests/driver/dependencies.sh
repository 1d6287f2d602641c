#!/bin/sh
# Make rules name the real sources and targets.
# shellcheck source=tests/driver/common.sh
. "${top_srcdir:?}/tests/driver/common.sh"

mkdir source objects
echo '#define VALUE 1' >source/value.h
{ echo '#include "value.h"' && cat value.rc; } >source/user.rc

# rule FILE TARGET
rule() {
    has "$1" "$2: "
    has "$1" source/user.rc
    has "$1" source/value.h
    lacks "$1" "$TMPDIR"
    rm "$1"
}

for flag in -M -MM; do
    rcc "$flag" source/user.rc
    rule "$out" user.o
    rcc "$flag" -MF rules -MT goal source/user.rc
    rule rules goal
done
absent user.o a.out

rcc -MD -c source/user.rc
rule user.d user.o
rcc -MMD -c source/user.rc -o objects/other.o
rule objects/other.d objects/other.o
rcc -MMD source/user.rc -o objects/user.c
rule objects/user.d objects/user.c
rcc -MMD source/user.rc -o program
rule program.d program
rcc -MMD -c source/user.rc -o 'a b.o'
rule 'a b.d' 'a\ b.o'
rcc -Wp,-MMD,rules -c source/user.rc
rule rules user.o

rcc -MT goal -MD -MP -MF rules -c source/user.rc
has rules source/value.h:
lacks rules user.o
rule rules goal

rcc -MMD -c source/user.rc part.c
has part.d 'part.o: part.c'
rule user.d user.o

refuses 1 'stopped by the compiler' -MD -c bad-compile.rc
absent bad-compile.d
