/* Walks the marks of a block of any size, a page at a time. Pointers into blocks are given up here,
 * and the rest are left to libregion. */
#include "ccount/contents.h"

#include "slots/move.h"

/* Finds the marks of the words from `start` up to *end, which it may lower to the end of a page.
 * Null if there are none. Large blocks go by pages, as most of theirs have no marks. */
static inline unsigned char *find_marks(uintptr_t start, uintptr_t *end) {
    if (__RC_LIKELY(*end - start <= PAGE && __rc_is_flat(start)))
        return __rc_flat_mark(start);
    *end = min_size(*end, page_of(start) + PAGE);
    unsigned char *marks = __rc_marks(start);
    return marks ? marks + __RC_MARK_INDEX(start) : NULL;
}

bool cct_may_hold_slow(struct cct_block block) {
    uintptr_t limit = block.start + cct_room(block);
    for (uintptr_t start = block.start, end = limit; start < limit; start = end, end = limit) {
        const unsigned char *marks = find_marks(start, &end);
        for (size_t i = 0, count = (end - start) / WORD; marks && i < count; i += GROUP)
            if (cct_mark_group(marks + i, count - i))
                return true;
    }
    return false;
}

/* Gives up the slots from `start` to `end`. It stops at one that only libregion can give up, such
 * as a pointer into a region. Returns how far it got. */
ALWAYS_INLINE uintptr_t release_words(uintptr_t start, uintptr_t end, unsigned char *marks,
                                      enum cct_remains remains, bool is_alone) {
    /* Neighbouring slots often point into one block. */
    struct cct_block target = {0};
    unsigned char tag = 0;
    for (uintptr_t slot = start; slot < end; slot += WORD, marks++) {
        unsigned char mark = __RC_LOAD(*marks);
        if (!mark)
            continue;
        if (mark != tag || !cct_contains(target, rgn_load_slot(slot))) {
            target = cct_counted_block(slot, tag = mark);
            bool is_hot = mark == __RC_MARK_HOT && is_alone && remains != LEAVE_INERT;
            if (!target.size && mark != MARK_INERT && !is_hot)
                return slot;
        }
        cct_give_up(slot, marks, target, remains, is_alone);
    }
    return end;
}

ALWAYS_INLINE uintptr_t release_pages(struct cct_block block, enum cct_remains remains,
                                      bool is_alone) {
    uintptr_t limit = block.start + cct_room(block);
    for (uintptr_t start = block.start, end = limit; start < limit; start = end, end = limit) {
        unsigned char *marks = find_marks(start, &end);
        uintptr_t stop = marks ? release_words(start, end, marks, remains, is_alone) : end;
        if (stop < end)
            return stop;
    }
    return limit;
}

uintptr_t cct_release(struct cct_block block, enum cct_remains remains) {
    uintptr_t limit = block.start + cct_room(block);
    /* Both branches do the same. The first is compiled for the most frequent arguments. */
    uintptr_t rest = remains == LEAVE_VALUE && IS_SINGLE_THREADED
                         ? release_pages(block, LEAVE_VALUE, true)
                         : release_pages(block, remains, IS_SINGLE_THREADED);
    if (rest == limit || remains == LEAVE_INERT)
        return rest;
    (remains == LEAVE_NULL ? rgn_release_and_clear : rgn_release)(rest, limit - rest);
    return limit;
}

__rc_total cct_own_weight(struct cct_block block) {
    __rc_total weight = 0;
    FOR_EACH_MARK (slot, block.start, block.start + cct_room(block))
        if (cct_contains(block, rgn_load_slot(slot)) &&
            rgn_mark_of(slot) == rgn_tagged_mark(slot, cct_tag(block)))
            weight += cct_weight(slot);
    return weight;
}
