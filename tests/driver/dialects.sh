#!/bin/sh
# Flags that change what a program means reach the translator, from --cc too.
# shellcheck source=tests/driver/common.sh
. "${top_srcdir:?}/tests/driver/common.sh"

# Usage: agrees CONDITION FLAG...
agrees() {
    echo "enum e { E }; struct s { char c; int i; }; _Static_assert($1, \"\");" >assertion.c
    shift
    rcc -fsyntax-only "$@" assertion.c
}

agrees 'sizeof(enum e) == 1' -fshort-enums
agrees 'sizeof(enum e) == 1' --cc="$CC -fshort-enums"
agrees 'sizeof(struct s) == 5' -fpack-struct
agrees 'sizeof(struct s) == 6' -fpack-struct=2
if plain_cc -fexec-charset=IBM1047 -fsyntax-only part.c 2>"$err"; then
    agrees "'a' != 97" -fexec-charset=IBM1047
fi
echo 'enum e { E }; _Static_assert(sizeof(enum e) == 1, "");' >long.c
refuses 1 'static assertion failed' -fshort-enums -fno-short-enums long.c -o result.c

# The embedded record's pointer is copied with the rest, and so keeps the region.
cat >embedded.rc <<'END'
struct base { int *cell; };
typedef struct { int *other; } extra;
struct derived { struct base; extra; } kept;
int main(void) {
    region r = newregion();
    struct derived local = {.other = 0};
    local.cell = ralloc(r, int);
    kept = local;
    return region_try_delete(&r) ? 1 : 7;
}
END
rcc -w -fms-extensions embedded.rc -o program
exits 7 ./program
refuses 1 "no member named 'cell'" embedded.rc -o program
