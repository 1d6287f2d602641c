/* Ties: the inert pointers of kept blocks into regions. They stop no deletion, just as a freed
 * block's pointers do not under bad_free=log; so the deletion sets them to null. */
#ifndef LIBCCOUNT_TIES_H
#define LIBCCOUNT_TIES_H

#include "ccount/trailer.h"

/* For a slot of the block that is about to become inert, while it still holds `target`. */
void cct_tie(struct cct_block block, uintptr_t slot, region target);

/* Sets to null the slots that are tied to a dying region. */
void cct_ties_cut(region dying);

/* Under the wards' lock, before doomed blocks are recycled. Returns the bytes that it read. */
size_t cct_ties_drop_doomed(void);

#endif
