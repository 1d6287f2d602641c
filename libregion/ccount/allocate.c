/* Allocation of any size, in any thread. The fast paths are in malloc.c. */
#include "ccount/allocate.h"

#include "ccount/start.h"

#include <errno.h>
#include <string.h>

OUT_OF_LINE static void *fetch(size_t request, size_t alignment, bool zeroes, size_t site) {
    if (cct_self == &cct_nobody)
        cct_thread_meet();
    bool zeroed;
    struct cct_block block = cct_cache_fetch(cct_own_cache(), request, alignment, &zeroed);
    if (!block.size) {
        errno = ENOMEM;
        return NULL;
    }
    void *memory = cct_begin_life(block, site);
    return zeroes && !zeroed ? memset(memory, 0, request) : memory;
}

void *cct_allocate(size_t request, size_t alignment, bool zeroes, size_t site) {
    struct cct_block block =
        alignment <= GRAIN ? cct_cache_take(&cct_self->cache, request) : (struct cct_block){0};
    if (!block.size)
        return fetch(request, alignment, zeroes, site);
    void *memory = cct_begin_life(block, site);
    return zeroes ? memset(memory, 0, request) : memory;
}
