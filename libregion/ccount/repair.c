/* Sets the count of every block to zero, and then counts each marked slot again. It runs only while
 * the program has one thread. */
#include "ccount/repair.h"

#include "ccount/count.h"
#include "ccount/hot.h"
#include "slots/search.h"

/* A repair costs as much as a few searches, so it waits until this many have been wasted. */
enum { SEARCHES_PER_REPAIR = 8 };

static bool clear_counts(uintptr_t page, void *context) {
    (void)context;
    struct cct_span *span = cct_span_at(page);
    for (size_t offset = 0; span && span->memory == page && offset < span->extent;
         offset += span->size) {
        struct cct_block block = {span->start + offset, span->size};
        *cct_trailer(block) -= cct_count(block);
    }
    return true;
}

static bool points_into_block(uintptr_t slot, uintptr_t value, void *subject) {
    (void)slot, (void)subject;
    return cct_target_of(value).size;
}

static bool skip(uintptr_t slot, uintptr_t value, void *context) {
    (void)slot, (void)value, (void)context;
    return true;
}

static bool count_again(uintptr_t slot, uintptr_t value, void *context) {
    (void)context;
    __rc_marks(slot)[__RC_MARK_INDEX(slot)] = cct_count_slot(slot, value);
    return true;
}

void cct_note_wrong_count(uintptr_t frame) {
    static size_t searches;
    if (!IS_SINGLE_THREADED || ++searches % SEARCHES_PER_REPAIR)
        return;
    cct_count_hot();
    /* A dry run first. If a marked page is protected, its slots could not be counted again, and
     * counts would be too low. */
    struct rgn_search search = {.is_wanted = points_into_block, .visit = skip, .frame = frame};
    rgn_search_marks(&search);
    if (search.has_skipped)
        return;
    rgn_map_visit(clear_counts, NULL);
    search.visit = count_again;
    rgn_search_marks(&search);
}
