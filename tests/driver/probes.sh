#!/bin/sh
# What configure scripts ask gets the answer that the C compiler would give.
# shellcheck source=tests/driver/common.sh
. "${top_srcdir:?}/tests/driver/common.sh"

# Functions that rcc knows, declared as Autoconf and CMake do to see whether they link.
for parameters in '' void; do
    for name in memcpy memmove memset bcopy bzero malloc calloc realloc free qsort munmap strtol \
        getline setjmp longjmp exit; do
        echo "char $name($parameters); int probe_$name(void) { return $name(); }"
    done >functions.c
    rcc -w -fno-builtin functions.c main.c part.c
    rcc -w -fno-builtin --check-free -c functions.c
done

# Nothing of the C library is declared unasked.
echo 'int main(void) { (void)memcpy; return sizeof(size_t); }' >undeclared.c
refuses 1 memcpy -c undeclared.c

# Text that is not C comes through -E as it does through the C compiler's.
printf 'SECTIONS { .text : { *(.text) } > PLACE }\n' >script.in
for flag in -P -dM; do
    rcc -E "$flag" -DPLACE=rom -x c script.in
    plain_cc -E "$flag" -D__RCC__=1 -DPLACE=rom -x c script.in | sort >wanted
    sort "$out" | diff wanted - || fail "-E $flag prints something else"
done
