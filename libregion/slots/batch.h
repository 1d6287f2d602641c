/* Gathers the changes that neighbouring slots make to one count.
 *
 * The pointers of an array mostly lead into one region, and often into one page. So the page map is
 * read only when the page changes, and a count is updated only when the region does. */
#ifndef LIBREGION_BATCH_H
#define LIBREGION_BATCH_H

#include "slots/count.h"

/* All but `home` start as zero. */
struct rgn_batch {
    region home;       /* the owner of the slots */
    uintptr_t value;   /* the last that was looked up */
    region target;     /* the other region that it points into, or null */
    unsigned char tag; /* of the target, or zero */
    __rc_total gained, lost;
};

/* Updates the count. Until then, marks that held what was lost must stay set. */
__attribute__((always_inline)) static inline void rgn_batch_apply(struct rgn_batch *batch) {
    region target = batch->target;
    if (target && batch->gained)
        rgn_count_gain(target, &target->stored, batch->gained);
    if (target && batch->lost)
        rgn_count_lose(target, &target->stored, batch->lost);
    batch->gained = batch->lost = 0;
}

/* Makes the target that of the next slot. What is gathered while there is none is ignored. */
__attribute__((always_inline)) static inline void rgn_batch_aim(struct rgn_batch *batch,
                                                                uintptr_t value) {
    if (__RC_LIKELY(__rc_same_page(value, batch->value)))
        return;
    batch->value = value;
    region target = __rc_owner(value);
    if (target == batch->home)
        target = NULL;
    if (target == batch->target)
        return;
    rgn_batch_apply(batch);
    batch->target = target;
    batch->tag = target ? target->tag : 0;
}

#endif
