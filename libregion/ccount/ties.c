/* Keeps the ties of all threads in one hash table, from a region to the slots that point into
 * it. */
#include "ccount/ties.h"

#include "ccount/index.h"
#include "ccount/ward.h"
#include "os/lock.h"
#include "regions/life.h"

/* Guarded by LOCK_WARD. An entry whose region has been deleted has a key of zero, until the next
 * sweep removes it. */
static struct cct_index ties;
static atomic_bool has_ties;

void cct_tie(struct cct_block block, uintptr_t slot, region target) {
    /* A TRACED block is recycled only by a trace, which drops its ties first. */
    cct_set_traced(block, false);
    /* The quickest way to delete a region would skip cct_ties_cut. */
    rgn_deny_bare(target);
    rgn_lock(LOCK_WARD);
    if (!has_ties)
        cct_index_rebuild(&ties);
    has_ties = true;
    cct_index_add(&ties, (uintptr_t)target, slot);
    rgn_unlock(LOCK_WARD);
}

/* Clears a tied slot, unless the program has since stored something else in it. */
static void cut(uintptr_t slot, region dying) {
    if (rgn_mark_of(slot) && __rc_owner(rgn_load_slot(slot)) == dying)
        __rc_memset((void *)slot, 0, WORD);
}

void cct_ties_cut(region dying) {
    if (!has_ties)
        return;
    rgn_lock(LOCK_WARD);
    for (uintptr_t *link = cct_bucket(&ties, (uintptr_t)dying); *link;) {
        struct cct_entry *entry = cct_entry_named(&ties, *link);
        if (entry->key == (uintptr_t)dying) {
            cut(entry->value, dying);
            entry->key = 0;
            *link = entry->older;
        } else {
            link = &entry->older;
        }
    }
    rgn_unlock(LOCK_WARD);
}

size_t cct_ties_drop_doomed(void) {
    if (!has_ties)
        return 0;
    size_t height = 0;
    for (size_t name = ENTRY_WORDS; name <= ties.entries.height; name += ENTRY_WORDS) {
        struct cct_entry entry = *cct_entry_named(&ties, name);
        if (entry.key && !cct_is_doomed(cct_block_at(entry.value)))
            *cct_entry_named(&ties, height += ENTRY_WORDS) = entry;
    }
    ties.entries.height = height;
    has_ties = height != 0;
    cct_index_rebuild(&ties);
    return height * WORD;
}
