/* The barriers of --check-free. Each takes the usual case, an aligned slot whose old and new values
 * are in no region, and leaves the rest to libregion. */
#include "count.h"

#include "libregion/atomic.h"
#include "libregion/copy.h"
#include "libregion/marks.h"
#include "pending.h"

static inline void lose(struct cct_block block, uintptr_t slot) {
    rgn_total_add(cct_trailer(block), -cct_weight(slot), false);
}

unsigned char cct_tag_at(uintptr_t address) {
    struct cct_block block = cct_target_of(address);
    return block.start ? cct_tag(block) : 0;
}

int __rc_is_in_block(uintptr_t address) {
    return cct_tag_at(address) != 0;
}

/* Another thread may have freed the block since its tag was read. */
void cct_gain(uintptr_t slot, uintptr_t value) {
    struct cct_block block = cct_target_of(value);
    if (block.start)
        cct_add_weight(block, slot);
}

void cct_lose(uintptr_t slot, uintptr_t value) {
    struct cct_block block = cct_target_of(value);
    if (block.start)
        lose(block, slot);
}

/* The block that an aligned slot is counted in; none if the slot is any other kind. */
static inline struct cct_block counted_block(uintptr_t slot, unsigned char mark) {
    struct cct_block block = cct_block_at(rgn_load_slot(slot));
    return block.start && __RC_LIKELY(cct_tag(block) == mark) ? block : (struct cct_block){0};
}

/* Null if the slot is packed, or its page has no marks. */
static inline unsigned char *mark_of(uintptr_t slot) {
    unsigned char *marks = __rc_marks(slot);
    return __RC_LIKELY(marks && slot % WORD == 0) ? &marks[__RC_MARK_INDEX(slot)] : NULL;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): it does not see the builtin write */
__attribute__((always_inline)) static inline bool released(uintptr_t slot, unsigned char *mark) {
    if (!__rc_stays_pending(__RC_LOAD(*mark)) || !__rc_is_flat(slot)) {
        struct cct_block old = counted_block(slot, __RC_LOAD(*mark));
        if (!old.start)
            return false;
        lose(old, slot);
    }
    STORE(*mark, 0);
    return true;
}

/* A slot that goes to and fro between a pointer and a number is listed, for the next pointer. */
void __rc_heap_clear_slow(void *place) {
    uintptr_t slot = (uintptr_t)place;
    unsigned char *mark = mark_of(slot);
    if (!mark)
        __rc_release(place, WORD);
    else if (!__RC_LOAD(*mark))
        return;
    else if (!released(slot, mark))
        __rc_release_slow(place, WORD);
    else if (__rc_is_flat(slot) && IS_SINGLE_THREADED && *cct_listing(slot) != slot)
        cct_pending_add(slot);
}

OUT_OF_LINE static void store_other(void *slot, uintptr_t value) {
    if (__rc_owner(value))
        __rc_store(slot, (void *)value);
    else
        __rc_heap_clear_slow(slot);
}

OUT_OF_LINE static void store_now(void *place, uintptr_t value) {
    uintptr_t slot = (uintptr_t)place;
    /* Another thread could count a pending slot between this barrier and its store. */
    if (!IS_SINGLE_THREADED)
        cct_settle();
    struct cct_block block = cct_target_of(value);
    if (!block.start) {
        store_other(place, value);
        return;
    }
    unsigned char *mark = mark_of(slot), tag = cct_tag(block);
    if (__RC_UNLIKELY(!mark || !__rc_self.id)) {
        __rc_store_slow(place, value);
        return;
    }
    unsigned char before = __RC_LOAD(*mark);
    if (before) {
        if (before == tag && cct_contains(block, rgn_load_slot(slot)))
            return;
        struct cct_block old = counted_block(slot, before);
        if (!old.start) {
            __rc_store_slow(place, value);
            return;
        }
        lose(old, slot);
    }
    cct_add_weight(block, slot);
    STORE(*mark, tag);
}

OUT_OF_LINE static void store_later(void *place, uintptr_t value) {
    uintptr_t slot = (uintptr_t)place;
    unsigned char *mark = __rc_flat_mark(slot);
    if (value && slot % WORD == 0 && (*cct_listing(slot) == slot || cct_pending_add(slot)) &&
        (!*mark || released(slot, mark)))
        *mark = __RC_MARK_PENDING;
    else
        store_now(place, value);
}

/* Most slots of the heap are written once, so only a second store makes one pending. */
static inline void store(void *place, uintptr_t value) {
    uintptr_t slot = (uintptr_t)place;
    if (__RC_LIKELY(__rc_is_flat(slot) && IS_SINGLE_THREADED)) {
        unsigned char *mark = __rc_flat_mark(slot);
        if (*cct_listing(slot) == slot && !*mark) {
            *mark = __RC_MARK_PENDING;
            return;
        }
        if (*mark || cct_is_on_main_stack(slot)) {
            store_later(place, value);
            return;
        }
    }
    store_now(place, value);
}

void __rc_heap_store_slow(void *slot, uintptr_t value) {
    store(slot, value);
}

void __rc_heap_copy_slow(void *to, void *from) {
    uintptr_t source = (uintptr_t)from;
    if (__RC_UNLIKELY(!__rc_is_flat(source) || source % WORD))
        __rc_memmove(to, from, WORD);
    else if (*__rc_flat_mark(source))
        store(to, rgn_load_slot(source));
    else
        __rc_heap_clear_slow(to);
}

void __rc_atomic_end_unchecked(const volatile void *slot, size_t size) {
    rgn_atomic_end((uintptr_t)slot, size, false);
}

/* Within one page. False if it meets a mark that it must leave to libregion. */
static inline bool release_words(uintptr_t slot, uintptr_t end, enum cct_remains remains) {
    /* Neighbouring slots often point into one block. */
    struct rgn_range last = {0};
    unsigned char last_tag = 0;
    for (unsigned char *mark = mark_of(slot); mark && slot < end; slot += WORD, mark++) {
        unsigned char tag = __RC_LOAD(*mark);
        if (!tag)
            continue;
        uintptr_t value = rgn_load_slot(slot);
        if (tag != last_tag || value < last.start || value >= last.end) {
            struct cct_block block = counted_block(slot, tag);
            last = block.start ? cct_range(block) : (struct rgn_range){0};
            last_tag = tag;
        }
        if (last.end)
            rgn_total_add((__rc_total *)(last.end - TRAILER), -cct_weight(slot), false);
        else if (tag < MARK_INERT || tag & __RC_MARK_PACKED || __rc_owner(value) ||
                 (tag == __RC_MARK_PENDING && !IS_SINGLE_THREADED))
            return false;
        if (remains == LEAVE_NULL)
            *(uintptr_t *)slot = 0;
        STORE(*mark, remains == LEAVE_INERT ? MARK_INERT : 0);
    }
    return true;
}

void cct_release(struct cct_block block, enum cct_remains remains) {
    uintptr_t end = block.start + cct_room(block);
    for (uintptr_t from = block.start; from < end; from = page_of(from) + PAGE)
        if (!release_words(from, min_size(end, page_of(from) + PAGE), remains)) {
            (remains == LEAVE_NULL ? rgn_release_and_clear : rgn_release)(from, end - from);
            return;
        }
}

__rc_total cct_own_weight(struct cct_block block) {
    __rc_total weight = 0;
    FOR_EACH_MARK (slot, block.start, block.start + cct_room(block))
        if (cct_contains(block, rgn_load_slot(slot)) &&
            rgn_mark_of(slot) == rgn_tagged_mark(slot, cct_tag(block)))
            weight += cct_weight(slot);
    return weight;
}
