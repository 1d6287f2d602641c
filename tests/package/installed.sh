#!/bin/sh
# Usage: installed.sh NAME
# The installation in $DESTDIR$bindir and its kin, whose rcc is called NAME, builds and runs its own
# copy of the examples in every documented way. The loader is not told where the library is.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

root=${DESTDIR-}
rcc=$root${bindir:?}/$1
libraries=$root${libdir:?}
unset LD_LIBRARY_PATH RCC_INCLUDE_DIR RCC_LIB_DIR
export RCC_CC="$CC"

for page in "man1/$1.1" man3/region.3; do
    [ -s "$root${mandir:?}/$page" ] || fail "$page is not installed"
done
! readelf --dynamic "$rcc" | grep libregion || fail "rcc needs a library to start"
cp -R "$root${docdir:?}/examples" "$scratch/examples"
cd "$scratch/examples"

# Usage: cc_with_libregion ARGUMENT...
cc_with_libregion() {
    # shellcheck disable=SC2086 # the compiler may have flags of its own
    succeeds $CC "$@" -L "$libraries" -Wl,-rpath,"$libraries" -lregion
}

stops_dangling() {
    is_stopped "$1"
    reported last_visitor
}

for example in dangling list server; do
    succeeds "$rcc" "$example.rc" -o "$example"
done
succeeds "$rcc" calc/*.rc calc/*.c -o calc/calc
cc_with_libregion -I "$root${includedir:?}" plain.c -o plain
sh "$top_srcdir/tests/examples.sh" "$PWD"

succeeds "$rcc" dangling.rc -o dangling.c
cc_with_libregion dangling.c -o in-two-steps
stops_dangling ./in-two-steps

cc_with_libregion -Wl,--no-as-needed dangling.c -o regions-only
! readelf --dynamic regions-only | grep libccount || fail "a program of regions links libccount"

# A sanitizer brings its own malloc, and does not link statically.
if unsanitized; then
    cat >freed.c <<'END'
#include <stdlib.h>
void *last_visitor;
int main(void) { free(last_visitor = malloc(1)); }
END
    export REGION_OPTIONS=bad_free=abort
    succeeds "$rcc" --check-free freed.c -o in-one-step
    stops_dangling ./in-one-step
    succeeds "$rcc" --check-free freed.c -o checked.c
    cc_with_libregion checked.c -o in-two-steps
    stops_dangling ./in-two-steps

    if [ -f "$libraries/libregion.a" ]; then
        cc_with_libregion -static checked.c -o static
        stops_dangling ./static
        cc_with_libregion -static dangling.c -o static
        stops_dangling ./static
        ! nm static | grep cct_ || fail "a static program of regions links libccount"
    fi
fi

if command -v pkg-config >/dev/null; then
    export PKG_CONFIG_LIBDIR="$libraries/pkgconfig" PKG_CONFIG_SYSROOT_DIR="$root"
    export PKG_CONFIG_ALLOW_SYSTEM_CFLAGS=1 PKG_CONFIG_ALLOW_SYSTEM_LIBS=1
    unset PKG_CONFIG_PATH
    succeeds "$rcc" --version
    [ "$(head -n 1 "$scratch/stdout")" = "rcc (RC) $(pkg-config --modversion libregion)" ] ||
        fail "rcc and the library differ in their versions"
    # shellcheck disable=SC2046,SC2086 # one word per flag
    succeeds $CC plain.c $(pkg-config --cflags --libs libregion) -Wl,-rpath,"$libraries" -o plain
    echo 'plain C' | succeeds ./plain
    printf 'plain\nlongest: plain\n' | printed -
else
    skip "the rest passes, but pkg-config is not installed"
fi
