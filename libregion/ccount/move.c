/* Copies a block for realloc. A huge one moves in slices, and each slice's pages go back to the
 * system as soon as it has been copied. */
#include "ccount/move.h"

#include "ccount/contents.h"
#include "slots/move.h"

enum { HUGE_BLOCK = 4 << 20, SLICE = 256 << 10 };

void cct_copy_contents(void *to, struct cct_block from, size_t size) {
    size = min_size(size, cct_room(from));
    if (cct_may_hold(from))
        rgn_move_marked(to, (void *)from.start, size);
    else
        memcpy(to, (void *)from.start, size);
}

/* Where the slice from `start` ends, which is never in the middle of a packed pointer. */
static uintptr_t end_of_slice(uintptr_t start, uintptr_t limit) {
    uintptr_t end = min_size(start - start % SLICE + SLICE, limit);
    uintptr_t slot = rgn_next_mark(end - (WORD - 1), end);
    return slot < end ? min_size(slot + WORD, limit) : end;
}

static bool is_zero(const char *bytes, size_t size) {
    return !*bytes && memcmp(bytes, bytes + 1, size - 1) == 0;
}

void cct_move_contents(void *to, struct cct_block from, size_t size) {
    if (min_size(size, from.size) < HUGE_BLOCK) {
        cct_copy_contents(to, from, size);
        return;
    }
    uintptr_t limit = from.start + min_size(size, cct_room(from));
    for (uintptr_t start = from.start, end; start < limit; start = end) {
        end = end_of_slice(start, limit);
        char *source = (char *)start, *target = (char *)to + (start - from.start);
        /* A slice of zeros may never have been written. Copying it would make it take memory. */
        if (is_zero(source, end - start))
            rgn_map_purge(target, end - start);
        else
            rgn_move_marked(target, source, end - start);
        rgn_release(start, end - start);
        rgn_map_purge(source, end - start);
    }
}
