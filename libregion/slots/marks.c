/* Finds, sets and clears marks, and keeps the counts in step with them. */
#include "slots/marks.h"

#include "os/stop.h"
#include "os/verifier.h"
#include "slots/blocks.h"
#include "threads/thread.h"

#include <endian.h>

typedef uint64_t __attribute__((may_alias)) eight_marks;

/* A bit for each mark of an aligned group that is set, with the first mark's in the lowest byte. */
static inline uint64_t set_in_group(const unsigned char *marks) {
    return rgn_marks_set(le64toh(__RC_LOAD(*(const eight_marks *)marks)));
}

static inline uintptr_t next_mark_in_page(const unsigned char *marks, uintptr_t from,
                                          uintptr_t end) {
    size_t first = __RC_MARK_INDEX(from), last = __RC_MARK_INDEX(end - 1);
    uint64_t wanted = UINT64_MAX << first % 8 * 8;
    for (size_t group = first - first % 8; group <= last; group += 8, wanted = UINT64_MAX) {
        if (!__RC_LOAD(*(const eight_marks *)(marks + group)))
            continue;
        for (uint64_t set = set_in_group(marks + group) & wanted; set; set &= set - 1) {
            size_t i = group + (size_t)__builtin_ctzll(set) / 8;
            uintptr_t slot = rgn_marked_slot(page_of(from) + i * WORD, LOAD(marks[i]));
            if (slot >= from)
                return min_size(slot, end);
        }
    }
    return end;
}

uintptr_t rgn_next_mark(uintptr_t from, uintptr_t end) {
    while (from < end) {
        unsigned char *marks = __rc_marks(from);
        size_t unit = marks || rgn_leaf_at(from) ? PAGE : (size_t)1 << 30;
        uintptr_t stop = from + min_size(end - from, unit - (from & (unit - 1)));
        from = marks ? next_mark_in_page(marks, from, stop) : stop;
        if (from < stop)
            return from;
    }
    return end;
}

/* The lowest address at which a pointer that overlaps `start` can begin. */
static uintptr_t overlap_start(uintptr_t start) {
    return start - min_size(start, WORD - 1);
}

bool rgn_has_marks(uintptr_t start, size_t size) {
    return size && rgn_next_mark(overlap_start(start), start + size) < start + size;
}

void rgn_prepare_marks_slow(uintptr_t start, size_t size) {
    rgn_thread_attach();
    if (!rgn_map_reserve_marks(start, size))
        rgn_out_of_memory();
}

static void set_mark(uintptr_t slot, unsigned char mark) {
    unsigned char *marks = __rc_marks(slot);
    if (!marks)
        marks = rgn_map_attach_marks(slot);
    STORE(marks[__RC_MARK_INDEX(slot)], mark);
}

static inline region foreign_target(uintptr_t slot, uintptr_t value) {
    region target = __rc_owner(value);
    return target == __rc_owner(slot) ? NULL : target;
}

static inline void count(uintptr_t slot, region target) {
    __rc_note_slot(target, slot);
    rgn_count_gain(target, &target->stored, __rc_weight(slot));
}

/* These two are for a value in no other region. This one returns the slot's mark, or zero. */
static inline unsigned char count_in_block(uintptr_t slot, uintptr_t value) {
    return __RC_UNLIKELY(rgn_blocks) ? rgn_blocks->count(slot, value) : 0;
}

static inline void uncount_in_block(uintptr_t slot, unsigned char mark, uintptr_t value) {
    if (__RC_UNLIKELY(rgn_blocks))
        rgn_blocks->uncount(slot, mark, value);
}

void rgn_count_slot(uintptr_t slot, uintptr_t value) {
    region target = foreign_target(slot, value);
    if (target) {
        count(slot, target);
        set_mark(slot, rgn_mark_for(slot, target));
        return;
    }
    unsigned char mark = count_in_block(slot, value);
    if (mark || rgn_mark_of(slot))
        set_mark(slot, mark);
}

static inline void uncount(uintptr_t slot, unsigned char mark, uintptr_t value) {
    region target = rgn_counted_target(slot, mark, value);
    if (target)
        rgn_count_lose(target, &target->stored, __rc_weight(slot));
    else
        uncount_in_block(slot, mark, value);
}

void rgn_release_slot(uintptr_t slot, uintptr_t value) {
    unsigned char mark = rgn_mark_of(slot);
    if (mark) {
        uncount(slot, mark, value);
        set_mark(slot, 0);
    }
}

void rgn_make_inert(uintptr_t slot) {
    uncount(slot, rgn_mark_of(slot), rgn_load_slot(slot));
    set_mark(slot, slot % WORD ? rgn_packed_mark(slot, 0) : MARK_INERT);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): it does not see the builtin write */
static inline void release_words(uintptr_t slot, size_t size, unsigned char *marks) {
    for (uintptr_t end = slot + size; marks && slot < end; slot += WORD, marks++) {
        unsigned char mark = LOAD(*marks);
        if (!mark)
            continue;
        if (mark <= LAST_TAG)
            uncount(slot, mark, rgn_load_slot(slot));
        STORE(*marks, 0);
    }
}

void rgn_release(uintptr_t start, size_t size) {
    unsigned char *marks;
    if (rgn_short_marks(start, size, &marks))
        release_words(start, size, marks);
    else if (size)
        FOR_EACH_MARK (slot, overlap_start(start), start + size)
            rgn_release_slot(slot, rgn_load_slot(slot));
}

void rgn_forget(uintptr_t start, size_t size) {
    if (size)
        FOR_EACH_MARK (slot, overlap_start(start), start + size) {
            set_mark(slot, 0);
            if (RGN_DEBUG)
                rgn_verify_allow_high_counts();
        }
}

/* A bit for each of 64 marks that is set. */
static inline uint64_t marked_among(const unsigned char *marks) {
    const uint64_t gather = 0x0002040810204081;
    const eight_marks *groups = (const eight_marks *)marks;
    uint64_t any = 0, bits = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < 8; i++)
        any |= __RC_LOAD(groups[i]);
    if (!any)
        return 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < 8; i++)
        bits |= set_in_group(marks + 8 * i) * gather >> 56 << 8 * i;
    return bits;
}

/* Lowering the count of another thread's region is atomic, so it is done once for a run of slots.
 */
struct run {
    region target;
    __rc_total weight;
};

static inline void end_run(struct run *run) {
    if (run->target)
        rgn_count_lose(run->target, &run->target->stored, run->weight);
}

static inline void release_in_run(struct run *run, uintptr_t word, unsigned char mark) {
    uintptr_t slot = __RC_LIKELY(!(mark & __RC_MARK_PACKED)) ? word : rgn_marked_slot(word, mark);
    uintptr_t value = rgn_load_slot(slot);
    region target = rgn_counted_target(slot, mark, value);
    if (__RC_UNLIKELY(!target)) {
        uncount_in_block(slot, mark, value);
    } else if (__RC_LIKELY(target->thread == __rc_self.id)) {
        rgn_count_lose(target, &target->stored, __rc_weight(slot));
    } else if (target == run->target) {
        run->weight += __rc_weight(slot);
    } else {
        end_run(run);
        *run = (struct run){target, __rc_weight(slot)};
    }
}

void rgn_release_page(uintptr_t page, unsigned char *marks) {
    struct run run = {0};
    for (size_t base = 0; base < PAGE_MARKS; base += 64)
        for (uint64_t bits = marked_among(marks + base); bits; bits &= bits - 1) {
            size_t index = base + (size_t)__builtin_ctzll(bits);
            release_in_run(&run, page + index * WORD, __RC_LOAD(marks[index]));
        }
    end_run(&run);
    rgn_clear_page(marks);
}

void rgn_clear_page(unsigned char *marks) {
#ifdef __RC_THREAD_SANITIZER
    /* A neighbouring page's search for a packed pointer reads the last one. */
    STORE(marks[PAGE_MARKS - 1], 0);
    memset(marks, 0, PAGE_MARKS - 1);
#else
    memset(marks, 0, PAGE_MARKS);
#endif
}

__attribute__((noinline)) static void store_anywhere(void *place, uintptr_t value) {
    uintptr_t slot = (uintptr_t)place;
    region target = foreign_target(slot, value);
    unsigned char *marks = __rc_marks(slot);
    if (target) {
        rgn_thread_attach();
        if (!marks) {
            rgn_prepare_marks(slot, 1);
            marks = rgn_map_attach_marks(slot);
        }
        count(slot, target);
    }
    unsigned char new_mark = target ? rgn_mark_for(slot, target) : count_in_block(slot, value);
    if (new_mark && !marks)
        marks = rgn_map_attach_marks(slot);
    /* A slot that keeps its target stays marked throughout, for a recount in another thread. */
    unsigned char mark = rgn_mark_in(marks, slot);
    if (mark)
        uncount(slot, mark, rgn_load_slot(slot));
    else
        __rc_release(place, WORD);
    if (new_mark || mark)
        STORE(marks[__RC_MARK_INDEX(slot)], new_mark);
}

/* Most calls replace a pointer to a region in an aligned slot, which needs no preparation. */
void __rc_store_slow(void *place, uintptr_t value) {
    uintptr_t slot = (uintptr_t)place;
    unsigned char *marks = slot % WORD == 0 ? __rc_marks(slot) : NULL;
    unsigned char mark = marks ? LOAD(marks[__RC_MARK_INDEX(slot)]) : 0;
    region old = mark ? __rc_owner(rgn_load_slot(slot)) : NULL;
    if (!old || old->tag != mark || rgn_blocks) {
        store_anywhere(place, value);
        return;
    }
    region home = __rc_owner(slot), target = value ? __rc_owner(value) : NULL;
    if (target == home)
        target = NULL;
    if (target)
        count(slot, target);
    rgn_count_lose(old, &old->stored, __rc_weight(slot));
    STORE(marks[__RC_MARK_INDEX(slot)], target ? target->tag : 0);
}

void __rc_release_slow(void *object, size_t size) {
    rgn_release((uintptr_t)object, size);
}

void __rc_adopt_slot_slow(void *place) {
    uintptr_t slot = (uintptr_t)place, value = rgn_load_slot(slot);
    if (foreign_target(slot, value))
        rgn_prepare_marks(slot, 1);
    rgn_count_slot(slot, value);
}
