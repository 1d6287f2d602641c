# shellcheck shell=sh
# A small project in plain C that knows nothing of rcc, for the tests of build systems: a library
# with a version script, and a program that prints what it gets from the library.
platform_library=${RCC_LIB_DIR-}
# shellcheck source=tests/driver/common.sh
. "${top_srcdir:?}/tests/driver/common.sh"

export RCC_LIB_DIR="$platform_library"

# The projects' makes are no part of the one that runs this test.
unset MAKEFLAGS MFLAGS MAKELEVEL CFLAGS CPPFLAGS LDFLAGS LIBS
mkdir bin project
ln -s "$RCC" bin/rcc
PATH=$PWD/bin:$PATH
cd project || exit

cat >shelf.h <<'END'
#define SHELF_WIDTH 3
void shelf_put(const char *item);
const char *shelf_get(void);
END
cat >shelf.c <<'END'
#include "shelf.h"
#include <string.h>
static const char *items[SHELF_WIDTH];
void shelf_put(const char *item) {
    memmove(items + 1, items, sizeof items - sizeof *items);
    items[0] = item;
}
const char *shelf_get(void) { return items[0]; }
END
cat >show.c <<'END'
#include "shelf.h"
#include <stdio.h>
int main(void) {
    shelf_put("width");
    printf("%s %d\n", shelf_get(), SHELF_WIDTH);
    return 0;
}
END
echo 'int unrelated;' >other.c
echo 'VERSION { global: shelf_*; local: *; };' >shelf.map.in

# Usage: runs OUTPUT PROGRAM
runs() {
    # shellcheck disable=SC2086 # one word per argument
    exits 0 ${EMULATOR-} "$2"
    holds "$out" "$1"
}

# Usage: rebuilds_for_header FOLDER-OF-shelf.h PROGRAM
# The dependency files make exactly the header's users out of date.
rebuilds_for_header() {
    runs 'width 3' "$2"
    exits 0 make
    lacks "$out" shelf.c
    sed 's/WIDTH 3/WIDTH 4/' "$1/shelf.h" >wider.h
    # File times may be as coarse as a second.
    until [ -n "$(find wider.h -newer "$2")" ]; do sleep 1 && touch wider.h; done
    mv wider.h "$1/shelf.h"
    exits 0 make -j2
    has "$out" shelf.c
    lacks "$out" other.c
    runs 'width 4' "$2"
}

# Usage: counts_references FOLDER-OF-libshelf
counts_references() {
    cat >client.rc <<'END'
#include <stdio.h>
void shelf_put(const char *item);
int main(void) {
    region r = newregion();
    shelf_put(rstrdup(r, "item"));
    puts(region_try_delete(&r) ? "deleted" : "held");
}
END
    rcc client.rc -L"$1" -lshelf -Wl,-rpath,"$1" -o client
    runs held ./client
}
