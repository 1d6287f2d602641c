#!/bin/sh
# The shared library has a version, as does each of its symbols. It exports every function of the
# public headers, and nothing that they do not declare.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

library=$top_builddir/libregion/.libs/libregion.so
[ -f "$library" ] || skip "the shared library was not built"
cd "$scratch"

readelf --dynamic "$library" | grep -q 'SONAME.*\[libregion\.so\.0\]' || fail "wrong soname"

# Prints "NAME VERSION" for each symbol, but those that the linker or a sanitizer adds.
exports() {
    nm --dynamic --defined-only --with-symbol-versions "$1" | awk '
        $2 != "A" && $3 !~ /^(_init|_fini|_end|_edata|__bss_start|__gcov.*|__.*san[_.].*)$/ {
            sub(/@+/, " ", $3)
            print $3
        }'
}

# shellcheck disable=SC2086 # the compiler may have flags of its own
for header in "$top_srcdir"/include/*.h; do
    $CC -E -P -I "$top_srcdir/include" "$header"
done >declared

exports "$library" >exported
while read -r name version; do
    case $version in
    REGION_PRIVATE) ;;
    REGION_[0-9]*) grep -qw "$name" declared || fail "$name is exported, but no header declares it" ;;
    *) fail "$name has no version: list it in libregion/libregion.map" ;;
    esac
done <exported

# Inline functions too, since a program may take their address.
functions=$(sed -nE 's/^[a-zA-Z_][^(]*[ *]([a-z][a-z0-9_]*)\(.*/\1/p' "$top_srcdir"/include/*.h)
[ -n "$functions" ] || fail "found no function in the headers"
for name in $functions; do
    grep -q "^$name REGION_[0-9]" exported || fail "$name is declared, but not exported"
done
