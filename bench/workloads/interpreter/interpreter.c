/* An interpreter with no qualifiers. Its values are tagged unions, which it assigns, passes,
 * returns, moves and sorts. Each run of the script has a pool of its own. */
#include "machine.h"

static uint64_t run_script(pool p, int64_t seed) {
    struct heap *heap = NEW_ZEROED(p, 1, struct heap);
    heap->home = p;
    struct instruction *code = load_script(p);
    uint64_t hash = hash_value(run(heap, code, integer_value(seed)));
    DISPOSE(code);
    heap_dispose(heap);
    DISPOSE(heap);
    return hash;
}

uint64_t workload(size_t size) deletes {
    uint64_t checksum = 0;
    pool p = pool_new(NO_POOL);
    for (size_t i = 0; i < size * 4; i++) {
        checksum = mix(checksum, run_script(p, (int64_t)i));
        p = POOL_CLEAR(p, NO_POOL);
    }
    pool_delete(p);
    return checksum;
}
