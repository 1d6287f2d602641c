#!/bin/sh
# The shared libraries have a version, as does each of their symbols. They export every function of
# the public headers, and nothing that those do not declare.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

library=$top_builddir/libregion/.libs/libregion.so
[ -f "$library" ] || skip "the shared library was not built"
cd "$scratch"

number=$(readelf --dynamic "$library" | sed -n 's/.*SONAME.*\[libregion\.so\.\([0-9]*\)\]/\1/p')
[ -n "$number" ] || fail "the soname has no number"

# Prints "NAME VERSION" for each symbol, but those that the linker or a sanitizer adds.
exports() {
    nm --dynamic --defined-only --with-symbol-versions "$1" | awk '
        $2 != "A" && $3 !~ /^(_init|_fini|_end|_edata|__bss_start|__gcov.*|__.*san[_.].*)$/ {
            sub(/@+/, " ", $3)
            print $3
        }'
}

# shellcheck disable=SC2086 # the compiler may have flags of its own
for header in "$top_srcdir"/include/*.h "$top_srcdir/include/region/ccount/heap.h"; do
    $CC -E -P -I "$top_srcdir/include" "$header"
done >declared

exports "${library%/*}/libccount.so" >exported
! grep -v '^__rc_' exported || fail "libccount exports an ordinary name"
exports "$library" >>exported
while read -r name version; do
    case $version in
    REGION_PRIVATE) ;;
    REGION_[0-9]*) grep -qw "${name%"_v$number"}" declared || fail "no header declares $name" ;;
    *) fail "$name has no version: list it in libregion/libregion.map" ;;
    esac
done <exported

# Code that was compiled for another layout must not find these.
for name in __rc_self __rc_map __rc_alloc_slow __rc_alloc_bytes_slow; do
    grep -q "^${name}_v$number " exported || fail "$name does not have the soname's number"
    ! grep "^$name " exported || fail "$name is exported without a number"
done

# Inline functions too, since a program may take their address.
{
    for header in "$top_srcdir"/include/*.h; do
        echo "#include \"$header\""
    done
    echo 'typedef void (*function)(void); function functions[] = {'
    sed -nE '/^typedef/!s/^[a-zA-Z_][^(]*[ *]([a-z][a-z0-9_]*)\(.*/(function)\1,/p' \
        "$top_srcdir"/include/*.h
    echo '}; int main(void) { return 0; }'
} >addresses.c
grep -q rstrdup addresses.c || fail "found no functions in the headers"
# shellcheck disable=SC2086 # the compiler may have flags of its own
succeeds $CC addresses.c "$library" -o addresses
