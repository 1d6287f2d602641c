/* Under bad_free=keep, a kept block may point into a region. That does not stop the region's
 * deletion, since no freed block does. But the program may still read the pointer, so the deletion
 * sets it to null. A tie is the record of such a slot, by which the deletion finds it. */
#ifndef LIBCCOUNT_TIES_H
#define LIBCCOUNT_TIES_H

#include "ccount/trailer.h"

/* Records that a slot of a kept block points into `target`. Call it before the slot is made
 * inert. */
void cct_tie(struct cct_block block, uintptr_t slot, region target);

/* Sets to null the slots that are tied to a dying region. */
void cct_ties_cut(region dying);

/* Drops the ties of doomed blocks, before those are recycled. The caller holds LOCK_WARD. Returns
 * the bytes that it read, as a measure of its work. */
size_t cct_ties_drop_doomed(void);

#endif
