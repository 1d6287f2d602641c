#!/bin/sh
# Linking adds libregion, and programs find it when they start.
# shellcheck source=tests/driver/common.sh
. "${top_srcdir:?}/tests/driver/common.sh"

rcc seven.rc
exits 7 ./a.out
rcc -c seven.rc part.c
rcc seven.o -o program
exits 7 ./program

ar rc libpart.a part.o
rcc main.c -L. -lpart -o program
exits 5 ./program
rcc -r main.c part.c -o joined.o
rcc joined.o -o program
exits 5 ./program

sed 's/main(void)/part(void) deletes/' seven.rc >plugin.rc
rcc -shared -fPIC plugin.rc -o libplugin.so
plain_cc main.c -L. -lplugin -Wl,-rpath,"$PWD" -o host
exits 7 ./host

if plain_cc -static main.c part.c -o program 2>/dev/null; then
    rcc -static seven.rc -o program
    exits 7 ./program
fi

refuses 1 part main.c -o unlinked
absent unlinked

# A header is precompiled, not linked.
echo 'int declared(void);' >header.h
rcc header.h -o header.h.gch
exists header.h.gch
