/* The heap verifier's checks of the allocator. */
#ifndef LIBCCOUNT_MALLOC_VERIFY_H
#define LIBCCOUNT_MALLOC_VERIFY_H

#include "malloc/cache.h"
#include "os/verifier.h"

/* The allocator's client says what must be true of a block. */
typedef void cct_block_check(struct rgn_pass *pass, struct cct_block block);

/* Checks the spans against the page map. It gives `check_free` each block that is on a free list,
 * of a span or of the cache, and `check_any` every block. */
void cct_check_allocator(struct rgn_pass *pass, const struct cct_cache *cache,
                         cct_block_check *check_free, cct_block_check *check_any);

#endif
