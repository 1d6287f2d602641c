#!/bin/sh
# The statistics call, the printed tree and the list at exit; with many regions, and with threads.
# REGIONS=1000000 makes the large tree that large, which takes over 4 GB.
# shellcheck source=tests/debugging/common.sh
. "${top_srcdir:?}/tests/debugging/common.sh"

# The last command's stderr is standard input, but for addresses, sizes and sites.
listed() {
    sed -e 's/0x[0-9a-f]*/ADDRESS/' -e 's/[0-9]* bytes/N bytes/g' \
        -e 's/created at .*measured\.c:[0-9]*/SITE/' stderr >listing
    diff -u - listing || fail "wrong listing"
    [ "$status" = 0 ] || fail "exit status $status"
}

check_survivors() {
    run env REGION_OPTIONS=list_at_exit=1 ./measured survivors
    listed <<'END'
libregion: 2 regions alive at exit
  traditional_region: N bytes; N bytes with 2 subregions
    region ADDRESS "forgotten" (SITE): N bytes, 0 references, 0 holds; N bytes with 1 subregion
      region ADDRESS "child" (SITE): N bytes, 0 references, 0 holds
END
}

if [ -f "$libraries/libregion.a" ]; then
    build_plain "$CC" measured "$libraries/libregion.a"
    check_survivors
fi
build_plain "$CC" measured -lregion
check_survivors
succeeds ./measured survivors
succeeds env REGION_OPTIONS=list_at_exit=1 ./measured tidy

run ./measured figures
listed <<'END'
libregion: 4 regions in the tree
  region ADDRESS "top" (SITE): N bytes, 0 references, 0 holds; N bytes with 3 subregions
    region ADDRESS "first" (SITE): N bytes, 0 references, 0 holds; N bytes with 1 subregion
      region ADDRESS (SITE): N bytes, 2 references, 1 hold
    region ADDRESS "second" (SITE): N bytes, 0 references, 0 holds
END

# With no cache, pages are unmapped while the tree is read.
for options in cache=0,quarantine=0 cache=64M; do
    REGION_OPTIONS=$options ./measured threads 2>trees || fail "among threads: $(tail -n 40 trees)"
    [ "$(grep -c '"steady"' trees)" = 100 ] || fail "a tree lacks a region that was alive throughout"
done

# The stack is too small for recursion to that depth.
count=${REGIONS:-20000}
# shellcheck disable=SC3045 # every shell in use has it
(ulimit -s 256 && exec ./measured "$count") 2>tree || fail "many regions: $(tail -n 5 tree)"
[ "$(grep -c 'region 0x' tree)" = $((count + 1)) ] || fail "the large tree is not whole"
grep -q "^ \{50\}\[$((count / 2 + 1))\] region" tree || fail "the deepest region lacks its depth"
