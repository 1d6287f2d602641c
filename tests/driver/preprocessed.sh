#!/bin/sh
# Preprocessed inputs are instrumented, and only once.
# shellcheck source=tests/driver/common.sh
. "${top_srcdir:?}/tests/driver/common.sh"

cat >keep.c <<'END'
#include <stddef.h>
#undef unix
char *kept;
void keep(char *unix) { kept = unix; }
END
cat >user.rc <<'END'
void keep(char *text);
int main(void) {
    region r = newregion();
    keep(rstrdup(r, "text"));
    return region_try_delete(&r) ? 1 : 9;
}
END
rcc -E user.rc -o user.i
rcc -c user.i

# Usage: is_counted ARGUMENT...
is_counted() {
    rcc -std=gnu11 -Wall -Wpedantic -Werror user.o "$@"
    exits 9 ./a.out
}
rcc -E keep.c -o keep.i
is_counted -Dkeep=other -include missing.h keep.i
plain_cc -E -P keep.c -o keep.text
is_counted -x cpp-output keep.text
is_counted -x cpp-output - <keep.i

# A .c file that includes region.h keeps its keywords, and errors name the source.
printf '#include <region.h>\nint sameregion wrong;\n' >wrong.c
rcc -E wrong.c -o wrong.i
refuses 1 'wrong.c:2:5: error' -c wrong.i
plain_cc -E -I"$top_srcdir/include" wrong.c -o wrong.i
refuses 1 "preprocess it with 'rcc -E'" -c wrong.i

# Nonsense about the target is not believed.
echo 'enum { __rcc_long_size = 0, __rcc_pointer_size = 0 }; __rcc_trusted long n = 1L / sizeof &n;' >odd.i
rcc odd.i -o odd.c

rcc keep.i -o translated.c
plain_cc -E translated.c -o translated.i
rcc translated.i -o again.c
cmp translated.i again.c
rcc -std=c11 user.o translated.i # or clang would expand unix again
exits 9 ./a.out
