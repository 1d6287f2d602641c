#include "slots/move.h"

#include "os/stop.h"
#include "slots/origin.h"
#include "threads/thread.h"

#include <stdlib.h>

enum { STACK_SCRATCH = 512 };

void *rgn_malloc_prepared(size_t size) {
    rgn_thread_attach();
    void *block = malloc(size);
    if (block && !rgn_map_reserve_marks((uintptr_t)block, size)) {
        free(block);
        return NULL;
    }
    if (block)
        rgn_forget((uintptr_t)block, size);
    return block;
}

static inline void carry(uintptr_t to, uintptr_t from) {
    rgn_count_slot(to, rgn_load_slot(from));
    if (__RC_UNLIKELY(rgn_has_origins))
        rgn_origin_carry(to, from);
}

/* The ranges do not overlap, and the destination is prepared. */
static void move_apart(void *destination, const void *source, size_t size) {
    uintptr_t to = (uintptr_t)destination, from = (uintptr_t)source;
    rgn_release(to, size);
    memcpy(destination, source, size);
    FOR_EACH_MARK (slot, from, from + size - (WORD - 1))
        carry(to + (slot - from), slot);
}

/* By way of scratch memory, so that other threads find every reference in some slot throughout. */
static void move_overlapping(void *to, const void *from, size_t size) {
    uintptr_t buffer[STACK_SCRATCH / WORD];
    void *scratch = buffer;
    if (size <= sizeof buffer) {
        rgn_prepare_marks((uintptr_t)buffer, size);
        rgn_forget((uintptr_t)buffer, size);
    } else {
        scratch = rgn_malloc_prepared(size);
        if (!scratch)
            rgn_out_of_memory();
    }
    move_apart(scratch, from, size);
    move_apart(to, scratch, size);
    rgn_release((uintptr_t)scratch, size);
    if (scratch != buffer)
        free(scratch);
}

static inline bool overlaps(uintptr_t to, uintptr_t from, size_t size) {
    return to - from < size || from - to < size;
}

/* The usual assignment of a struct, for which the search for marks would be most of the work. */
static inline bool move_short(void *destination, const void *source, size_t size) {
    uintptr_t to = (uintptr_t)destination, from = (uintptr_t)source;
    unsigned char *marks;
    if (!rgn_short_marks(from, size, &marks) || (marks && overlaps(to, from, size)))
        return false;
    if (marks)
        rgn_prepare_marks(to, size);
    rgn_move_unmarked(destination, source, size);
    for (size_t offset = 0; marks && offset < size; offset += WORD)
        if (LOAD(marks[offset / WORD]))
            carry(to + offset, from + offset);
    return true;
}

void rgn_move_marked(void *to, const void *from, size_t size) {
    if (to == from || move_short(to, from, size))
        return;
    if (size < WORD || !rgn_has_marks((uintptr_t)from, size)) {
        rgn_move_unmarked(to, from, size);
        return;
    }
    rgn_prepare_marks((uintptr_t)to, size);
    if (overlaps((uintptr_t)to, (uintptr_t)from, size))
        move_overlapping(to, from, size);
    else
        move_apart(to, from, size);
}

void rgn_release_and_clear(uintptr_t start, size_t size) {
    FOR_EACH_MARK (slot, start, start + size) {
        rgn_release_slot(slot, rgn_load_slot(slot));
        memset((void *)slot, 0, min_size(WORD, start + size - slot));
    }
}
