#!/bin/sh
# An installed rcc finds its files wherever the tree is put.
# shellcheck source=tests/driver/common.sh
. "${top_srcdir:?}/tests/driver/common.sh"

exits 0 env MAKEFLAGS= "${MAKE:-make}" -C "$top_builddir" install DESTDIR="$PWD/staged"
mv staged 'moved, twice'
tree="$PWD/moved, twice"
built=$RCC
RCC=$(find "$tree" -type f -name '*rcc*' -perm -100)
headers=$(dirname "$(find "$tree" -name region.h)")
library=$(dirname "$(find "$tree" -name libregion.a)")

rcc seven.rc -o program
exits 7 ./program
lacks program "$top_builddir/libregion/.libs"
rcc -M seven.rc
has "$out" twice
lacks "$out" "$top_srcdir/include"

ln -s "$RCC" linked-rcc
exits 0 ./linked-rcc seven.rc -o program
exits 7 ./program

mv "$headers" headers
mv "$library" library
export RCC_INCLUDE_DIR=headers RCC_LIB_DIR=library
for RCC in "$RCC" "$built"; do
    rcc -MMD seven.rc -o program
    has program.d "$(pwd -P)/headers/region.h"
    (cd / && exits 7 "$scratch/work/program")
done

export RCC_INCLUDE_DIR=library
refuses 1 RCC_INCLUDE_DIR seven.rc
