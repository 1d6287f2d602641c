#!/bin/sh
# make CC=rcc, with make's own rules, in parallel.
# shellcheck source=tests/driver/project.sh
. "${top_srcdir:?}/tests/driver/project.sh"

cat >Makefile <<'END'
CFLAGS = -O2 -g -std=c99 -Wall -Wextra -Wpedantic -Werror -fPIC -MMD -MP
LDLIBS = -L. -lshelf -Wl,-rpath,$(CURDIR)
show: show.o other.o | libshelf.so
libshelf.so: shelf.o shelf.map ; $(CC) -shared -Wl,--version-script=shelf.map shelf.o -o $@
shelf.map: shelf.map.in ; $(CPP) -P -x c -DVERSION=SHELF_1 $< -o $@
-include *.d
END

exits 0 make -j4 CC=rcc
holds "$err" ''
holds shelf.map 'SHELF_1 { global: shelf_*; local: *; };'
counts_references "$PWD"
export MAKEFLAGS=CC=rcc
rebuilds_for_header . ./show
