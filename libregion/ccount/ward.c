#include "ccount/ward.h"

#include "malloc/cache.h"
#include "os/lock.h"

void cct_ward_lock(void) {
    rgn_lock(LOCK_WARD);
}

void cct_ward_unlock(void) {
    rgn_unlock(LOCK_WARD);
}

void cct_ward_transfer(struct cct_ward *to, struct cct_ward *from, size_t staying) {
    for (size_t i = staying; i < cct_ward_count(from); i++)
        cct_ward_admit(to, cct_ward_block(from, i));
    from->blocks.height = staying;
    if (!staying)
        rgn_words_free(&from->blocks);
}

static inline bool is_spared(struct cct_block block) {
    if (!cct_is_doomed(block))
        return true;
    cct_wipe_and_recycle(block);
    return false;
}

size_t cct_ward_recycle_doomed(struct cct_ward *ward) {
    return cct_ward_filter(ward, is_spared);
}
