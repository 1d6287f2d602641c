/* Recycles the blocks that a bin of small ones does not take, and those that a sweep has doomed. */
#include "ccount/recycle.h"

#include "ccount/hot.h"

void cct_recycle_slow(struct cct_block block) {
    if (cct_cache_put(&cct_self->cache, block))
        return;
    /* The list of hot slots may name words of the memory that is about to be unmapped. */
    cct_count_hot();
    cct_cache_spill(cct_own_cache(), block);
}

static inline bool recycle_if_doomed(struct cct_block block) {
    if (!cct_is_doomed(block))
        return false;
    cct_wipe_and_recycle(block);
    return true;
}

void cct_recycle_doomed(struct cct_ward *ward) {
    cct_ward_sweep(ward, recycle_if_doomed);
}
