#!/bin/sh
# build-aux/layers accepts a small tree that is in layers, and refuses each way of breaking them.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"
layers=$(cd "$top_srcdir" && pwd)/build-aux/layers
cd "$scratch"

# Usage: add FILE LINE
add() {
    mkdir -p "$(dirname "tree/$1")"
    echo "$2" >>"tree/$1"
}

new_tree() {
    rm -rf tree
    add libregion/os/lock.c '#include "os/lock.h"'
    add libregion/os/lock.h 'void lock(void);'
    add libregion/os/stop.h '#include "os/lock.h"'
    add libregion/memory/pool.c '#include "os/stop.h"'
    add libregion/memory/pool.c 'void take(void) { lock(); }'
    add include/region/core/map.h '#include "base.h"'
    add include/region/regions/alloc.h '#include "../core/map.h"'
    add include/region/runtime.h '#include "regions/alloc.h"'
    add rcc/sema/type.h '#include "syntax/ast.h"'
}

# Usage: refuses FILE LINE MESSAGE
refuses() {
    new_tree
    add "$1" "$2"
    run "$layers" tree
    [ "$status" = 1 ] || fail "$1 may have $2"
    reported "$3"
}

new_tree
succeeds "$layers" tree

refuses libregion/os/lock.c '#include "memory/pool.h"' \
    'libregion/os/lock.c:2: includes memory/pool.h, which is above os/'
refuses libregion/os/lock.c '#include "os/stop.h"' 'libregion: these modules use each other'
reported os/lock
reported os/stop
refuses libregion/extra/new.c '#include "os/stop.h"' 'extra/ is not a layer'
refuses include/region/core/map.h '#include "../regions/alloc.h"' 'which is above core/'
refuses include/region/core/map.h '#include "../runtime.h"' 'which is above core/'
refuses include/region/core/base.h '#include "map.h"' 'include/region: these modules use each other'
refuses rcc/syntax/grammar.y '#include "sema/type.h"' 'which is above syntax/'

# A call needs no include. Usage: check_calls BODY, where that is the body of lock().
check_calls() {
    new_tree
    add libregion/os/lock.c "void take(void); void lock(void) { $1 }"
    # shellcheck disable=SC2086 # the compiler may have flags of its own
    for module in os/lock memory/pool; do
        $CC -I tree/libregion -c "tree/libregion/$module.c" -o "tree/libregion/$module.o"
    done
    run "$layers" tree tree/libregion/*/*.o
}

check_calls ''
[ "$status" = 0 ] || fail "a call downward was refused"
check_calls 'take();'
[ "$status" = 1 ] || fail "a call upward was accepted"
reported 'libregion/os/lock.c: uses take of memory/pool.c, which is above os/'
