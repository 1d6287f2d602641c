/* Finds, sets and clears marks, and keeps the counts in step with them. */
#include "marks.h"

#include "stop.h"
#include "thread.h"

/* Marks are scanned a word of them at a time. */
typedef uintptr_t __attribute__((may_alias)) mark_group;

/* The index of the first mark that is set in [index, end), or at least `end`. */
static size_t skip_clear(unsigned char *marks, size_t index, size_t end) {
    while (index < end) {
        if (index % WORD == 0 && end - index >= WORD && !__RC_LOAD(*(mark_group *)&marks[index]))
            index += WORD;
        else if (!LOAD(marks[index]))
            index++;
        else
            break;
    }
    return index;
}

static uintptr_t next_mark_in_page(unsigned char *marks, uintptr_t from, uintptr_t end) {
    size_t limit = __RC_MARK_INDEX(end - 1) + 1;
    for (size_t i = __RC_MARK_INDEX(from); (i = skip_clear(marks, i, limit)) < limit; i++) {
        uintptr_t slot = rgn_marked_slot(page_of(from) + i * WORD, LOAD(marks[i]));
        if (slot >= from && slot < end)
            return slot;
    }
    return end;
}

uintptr_t rgn_next_mark(uintptr_t from, uintptr_t end) {
    while (from < end) {
        struct __rc_leaf *leaf = __rc_leaf_at(from);
        size_t unit = leaf ? PAGE : LEAF_SPAN;
        uintptr_t stop = from + min_size(end - from, unit - (from & (unit - 1)));
        unsigned char *marks = leaf ? LOAD(leaf->marks[__RC_PAGE_INDEX(from)]) : NULL;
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

void rgn_prepare_marks(uintptr_t start, size_t size) {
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

static region foreign_target(uintptr_t slot, uintptr_t value) {
    region target = __rc_owner(value);
    return target == __rc_owner(slot) ? NULL : target;
}

void rgn_count_slot(uintptr_t slot, uintptr_t value) {
    region target = foreign_target(slot, value);
    if (target) {
        rgn_count_gain(target, &target->stored, __rc_weight(slot));
        set_mark(slot, rgn_mark_for(slot, target));
    } else if (rgn_mark_of(slot)) {
        set_mark(slot, 0);
    }
}

static void uncount(uintptr_t slot, unsigned char mark, uintptr_t value) {
    region target = rgn_counted_target(slot, mark, value);
    if (target)
        rgn_count_lose(target, &target->stored, __rc_weight(slot));
}

void rgn_release_slot(uintptr_t slot, uintptr_t value) {
    unsigned char mark = rgn_mark_of(slot);
    if (mark) {
        uncount(slot, mark, value);
        set_mark(slot, 0);
    }
}

void rgn_release(uintptr_t start, size_t size) {
    if (size)
        FOR_EACH_MARK (slot, overlap_start(start), start + size)
            rgn_release_slot(slot, rgn_load_slot(slot));
}

void rgn_forget(uintptr_t start, size_t size) {
    if (size)
        FOR_EACH_MARK (slot, overlap_start(start), start + size)
            set_mark(slot, 0);
}

/* Neighbouring slots mostly share a target, so its count is lowered once for the whole run. */
struct run {
    region target;
    __rc_total weight;
};

static inline void end_run(struct run run) {
    if (run.target)
        rgn_count_lose(run.target, &run.target->stored, run.weight);
}

static inline void release_group(struct run *run, uintptr_t word, mark_group group) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    group = WORD > 4 ? __builtin_bswap64(group) : __builtin_bswap32(group);
#endif
    while (group) {
        unsigned shift = (unsigned)__builtin_ctzl(group) / 8 * 8;
        unsigned char mark = (unsigned char)(group >> shift);
        group ^= (mark_group)mark << shift;
        uintptr_t slot = word + shift / 8 * WORD;
        if (__RC_UNLIKELY(mark & __RC_MARK_PACKED)) {
            slot = rgn_marked_slot(slot, mark);
            uncount(slot, mark, rgn_load_slot(slot));
            continue;
        }
        region target = __rc_owner(rgn_load_slot(slot));
        if (__RC_UNLIKELY(!target || target->tag != mark))
            continue;
        if (target != run->target) {
            end_run(*run);
            *run = (struct run){target, 0};
        }
        run->weight += __rc_weight(slot);
    }
}

void rgn_release_page(uintptr_t page, unsigned char *marks) {
    enum { GROUPS = PAGE_MARKS / WORD, STRIDE = 8 };
    mark_group *groups = (mark_group *)marks;
    struct run run = {0};
    size_t first = GROUPS, end = 0;
    for (size_t i = 0; i < GROUPS; i += STRIDE) {
        mark_group any = 0;
        for (size_t j = 0; j < STRIDE; j++)
            any |= groups[i + j];
        if (!any)
            continue;
        first = min_size(first, i);
        end = i + STRIDE;
        for (size_t j = i; j < end; j++)
            release_group(&run, page + j * WORD * WORD, groups[j]);
    }
    end_run(run);
    for (size_t i = first; i < end; i++)
        STORE(groups[i], 0);
}

void __rc_store_slow(void *place, uintptr_t value) {
    uintptr_t slot = (uintptr_t)place;
    region target = foreign_target(slot, value);
    if (target) {
        rgn_prepare_marks(slot, 1);
        rgn_count_gain(target, &target->stored, __rc_weight(slot));
    }
    /* A slot that keeps its target stays marked throughout, for a recount in another thread. */
    unsigned char mark = rgn_mark_of(slot);
    if (mark)
        uncount(slot, mark, rgn_load_slot(slot));
    else if (__rc_may_hold(slot, WORD))
        rgn_release(slot, WORD);
    if (target || mark)
        set_mark(slot, target ? rgn_mark_for(slot, target) : 0);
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
