/* Makes the pointers in kept blocks inert. The usual ones, aligned and into blocks, are done in
 * bulk by contents.c, and the rest one at a time. */
#include "ccount/keep.h"

#include "ccount/ties.h"

bool cct_keeps;

void cct_keep_slot(uintptr_t slot) {
    struct cct_block target = cct_target_of(rgn_load_slot(slot));
    if (target.size)
        cct_set_traced(target, false);
    rgn_make_inert(slot);
}

void cct_keep_contents(struct cct_block block) {
    if (cct_release_quickly(block, LEAVE_INERT))
        return;
    uintptr_t rest = cct_release(block, LEAVE_INERT);
    FOR_EACH_MARK (slot, rest, block.start + cct_room(block)) {
        if (rgn_is_inert(rgn_mark_of(slot)))
            continue;
        region target = __rc_owner(rgn_load_slot(slot));
        if (target)
            cct_tie(block, slot, target);
        cct_keep_slot(slot);
    }
}
