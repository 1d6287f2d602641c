/* The out-of-line halves of the store barriers in region/ccount/heap.h.
 *
 * They handle the usual case: an aligned slot whose old and new values are in no region. Anything
 * else goes to libregion's barrier. With one thread and no region they also decide which slots
 * become hot: see hot.h. */
#include "ccount/count.h"
#include "ccount/hot.h"
#include "slots/atomic.h"

/* Null if the slot is packed, or its page has no marks. */
static inline unsigned char *mark_of(uintptr_t slot) {
    unsigned char *marks = __rc_marks(slot);
    return __RC_LIKELY(marks && slot % WORD == 0) ? &marks[__RC_MARK_INDEX(slot)] : NULL;
}

/* A store that never makes its slot hot. All stores come here once there is a region or a second
 * thread. */
OUT_OF_LINE static void store_counted(uintptr_t slot, uintptr_t value) {
    bool is_alone = IS_SINGLE_THREADED;
    /* No slot may stay hot among threads: another thread could count its old value after this
     * barrier and before the store itself. */
    if (!is_alone)
        cct_count_hot();
    struct cct_block block = cct_target_of(value), old = {0};
    unsigned char *mark = mark_of(slot), before = mark ? __RC_LOAD(*mark) : 0;
    if (before)
        old = cct_counted_block(slot, before);
    if (!mark || !__rc_self.id || (before && !old.size) || (!block.size && __rc_owner(value))) {
        if (block.size)
            __rc_store_slow((void *)slot, value);
        else
            __rc_store((void *)slot, (void *)value);
    } else if (block.start != old.start) {
        if (block.size)
            cct_gain(block, slot, is_alone);
        if (old.size)
            cct_lose(old, slot, is_alone);
        STORE(*mark, block.size ? cct_tag(block) : 0);
    }
}

/* The rest of this file runs only with one thread and no region. Stores tend to resemble the last
 * few, so the span of the last target and the pages of recent slots are cached, which saves two
 * lookups in the page map. */
static const struct cct_span no_span, *last_target = &no_span;
static uintptr_t recent_pages[16]; /* numbers of pages that have marks, off the stack */

static inline uintptr_t *recent_page(uintptr_t slot) {
    return &recent_pages[slot / PAGE % (sizeof recent_pages / WORD)];
}

ALWAYS_INLINE struct cct_block block_near_last(uintptr_t value) {
    if (!cct_span_has(last_target, value)) {
        const struct cct_span *span = cct_span_at(value);
        if (!span || !cct_span_has(span, value))
            return (struct cct_block){0};
        last_target = span;
    }
    return cct_block_in(last_target, value);
}

ALWAYS_INLINE void count_unmarked(uintptr_t slot, uintptr_t value, unsigned char *mark) {
    struct cct_block block = block_near_last(value);
    if (cct_is_countable(block)) {
        cct_gain(block, slot, true);
        *mark = cct_tag(block);
    }
}

/* For an unmarked slot whose page is not a recent one. A slot on the stack is hot from its first
 * store. */
OUT_OF_LINE static void store_in_other_page(uintptr_t slot, uintptr_t value, unsigned char *mark) {
    if (!__rc_marks(slot)) {
        store_counted(slot, value);
    } else if (cct_is_within(cct_main_stack, slot) && cct_list_hot(slot)) {
        *mark = __RC_MARK_HOT;
    } else {
        *recent_page(slot) = slot / PAGE;
        count_unmarked(slot, value, mark);
    }
}

/* For a slot that is already counted. Most slots off the stack are written only once, so it is this
 * second store that makes one hot. A slot that is being cleared is listed too, since it tends to
 * get a pointer again. */
OUT_OF_LINE static void overwrite(uintptr_t slot, uintptr_t value, unsigned char *mark) {
    struct cct_block old = cct_counted_block(slot, *mark);
    if (!old.size) {
        store_counted(slot, value);
        return;
    }
    cct_lose(old, slot, true);
    *mark = 0;
    if (cct_is_listed(slot) || cct_list_hot(slot))
        *mark = value ? __RC_MARK_HOT : 0;
    else
        count_unmarked(slot, value, mark);
}

ALWAYS_INLINE void store(uintptr_t slot, uintptr_t value) {
    if (__RC_UNLIKELY(!__rc_is_flat_slot(slot) || !IS_SINGLE_THREADED)) {
        store_counted(slot, value);
        return;
    }
    unsigned char *mark = __rc_flat_mark(slot);
    if (*mark)
        overwrite(slot, value, mark);
    else if (!value)
        return;
    else if (cct_is_listed(slot))
        *mark = __RC_MARK_HOT;
    else if (__RC_LIKELY(*recent_page(slot) == slot / PAGE))
        count_unmarked(slot, value, mark);
    else
        store_in_other_page(slot, value, mark);
}

void __rc_heap_store_slow(void *slot, uintptr_t value) {
    store((uintptr_t)slot, value);
}

void __rc_heap_clear_slow(void *place) {
    store((uintptr_t)place, 0);
}

void __rc_heap_copy_slow(void *to, void *from) {
    uintptr_t source = (uintptr_t)from;
    if (__RC_LIKELY(__rc_is_flat_slot(source)))
        store((uintptr_t)to, *__rc_flat_mark(source) ? rgn_load_slot(source) : 0);
    else
        __rc_memmove(to, from, WORD);
}

void __rc_atomic_end_unchecked(const volatile void *slot, size_t size) {
    rgn_atomic_end((uintptr_t)slot, size, false);
}
