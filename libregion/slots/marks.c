/* Finds, sets and clears marks, and keeps the counts in step with them. */
#include "slots/marks.h"

#include "os/stop.h"
#include "os/verifier.h"
#include "slots/batch.h"
#include "slots/blocks.h"
#include "threads/window.h"

uintptr_t rgn_next_mark(uintptr_t from, uintptr_t end) {
    struct rgn_piece piece;
    for (uintptr_t at = from; rgn_next_piece(&at, end, PAGE, &piece);)
        FOR_EACH_SET (i, piece.marks, piece.count) {
            uintptr_t slot = rgn_marked_slot(rgn_word_of(piece, i), LOAD(piece.marks[i]));
            if (slot >= from)
                return min_size(slot, end);
        }
    return end;
}

uint64_t rgn_marks_in(uintptr_t start, size_t size) {
    if (!size)
        return 0;
    const unsigned char *before = rgn_marks_from(start - WORD);
    uint64_t seen = before ? LOAD(*before) & __RC_MARK_PACKED : 0;
    struct rgn_piece piece;
    for (uintptr_t at = start; rgn_next_piece(&at, start + size, ZONE, &piece);)
        seen |= rgn_marks_union(piece.marks, piece.count);
    return seen;
}

/* The lowest address at which a pointer that overlaps `start` can begin. */
static uintptr_t overlap_start(uintptr_t start) {
    return start - min_size(start, WORD - 1);
}

bool rgn_has_marks(uintptr_t start, size_t size) {
    uint64_t seen = rgn_is_plainly_unmarked(start, size) ? 0 : rgn_marks_in(start, size);
    if (rgn_shows_packed(seen))
        return rgn_next_mark(overlap_start(start), start + size) < start + size;
    return seen;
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
    rgn_window_note_count(slot);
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
    if (__rc_marked_local(slot, true))
        return;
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
    struct rgn_reference old = rgn_reference_of(slot, mark, value);
    if (old.target)
        rgn_count_lose(old.target, &old.target->stored, old.weight);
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

/* For a slot that is packed, or that is not counted in the region that it points into. */
__attribute__((noinline)) static void uncount_odd_slot(uintptr_t word, unsigned char mark) {
    uintptr_t slot = rgn_marked_slot(word, mark), value = rgn_load_slot(slot);
    struct rgn_reference old = rgn_reference_of(slot, mark, value);
    if (old.target)
        rgn_count_lose(old.target, &old.target->stored, old.weight);
    else
        uncount_in_block(slot, mark, value);
}

static inline bool may_be_counted(unsigned char mark) {
    return mark != MARK_INERT && mark != __RC_MARK_LOCAL;
}

/* Lowers the counts for the slots of a piece, and leaves their marks. */
static void uncount_slots(uintptr_t start, size_t count, unsigned char *marks) {
    struct rgn_piece piece = {start, count, marks};
    struct rgn_batch batch = {0};
    FOR_EACH_SET (i, marks, count) {
        unsigned char mark = __RC_LOAD(marks[i]);
        uintptr_t slot = rgn_word_of(piece, i);
        struct rgn_reference old = {0};
        if (__RC_LIKELY(mark <= LAST_TAG)) {
            rgn_batch_aim(&batch, rgn_load_slot(slot));
            if (__RC_LIKELY(batch.target))
                old = rgn_reference_to(batch.target, slot, mark);
        }
        if (__RC_LIKELY(old.target))
            batch.lost += old.weight;
        else if (may_be_counted(mark))
            uncount_odd_slot(slot, mark);
    }
    rgn_batch_apply(&batch);
}

void rgn_clear_slots(struct rgn_piece piece) {
    size_t dense = 0; /* how many words at the start are all slots, as in an array of pointers */
    while (piece.count - dense >= GROUP_MARKS &&
           rgn_marks_set(rgn_first_group(piece.marks + dense, GROUP_MARKS)) == IN_EVERY_MARK(0x80))
        dense += GROUP_MARKS;
    if (dense)
        memset((void *)piece.start, 0, dense * WORD);
    FOR_EACH_SET (i, piece.marks + dense, piece.count - dense)
        memset((void *)rgn_word_of(piece, dense + i), 0, WORD);
    rgn_marks_clear(piece.marks, piece.count);
}

/* For a range with no packed slot in or across it. If `clears`, it must be whole words. */
static void release_aligned(uintptr_t start, size_t size, bool clears) {
    struct rgn_piece piece;
    for (uintptr_t at = start; rgn_next_piece(&at, start + size, ZONE, &piece);) {
        if (!rgn_marks_union(piece.marks, piece.count))
            continue;
        uncount_slots(piece.start, piece.count, piece.marks);
        if (clears)
            rgn_clear_slots(piece);
        else
            rgn_marks_clear(piece.marks, piece.count);
    }
}

/* For a slot that is aligned and marked. */
/* NOLINTNEXTLINE(readability-non-const-parameter): it does not see the builtin write */
OUT_OF_LINE static void release_word(uintptr_t slot, unsigned char *mark) {
    unsigned char old = __RC_LOAD(*mark);
    if (may_be_counted(old))
        uncount(slot, old, rgn_load_slot(slot));
    STORE(*mark, 0);
}

/* A local or a small struct has too few slots to repay a batch. False, with nothing done, unless
 * the range is short, inside a page, and clear of packed slots. */
static inline bool release_short(uintptr_t start, size_t size) {
    if (size - 1 >= SHORT_RANGE || !__rc_same_page(start - WORD, start + size - 1))
        return false;
    struct rgn_piece piece = rgn_piece_of(start, size, rgn_marks_from(start));
    if (!piece.marks || rgn_shows_packed(rgn_short_union(piece.marks - 1, piece.count + 1)))
        return false;
    for (size_t i = 0; i < piece.count; i++)
        if (__RC_LOAD(piece.marks[i]))
            release_word(rgn_word_of(piece, i), &piece.marks[i]);
    return true;
}

/* Apart from rgn_release, so that the usual call, which finds no mark, saves no registers. */
__attribute__((noinline)) static void release_anywhere(uintptr_t start, size_t size) {
    if (size && rgn_window_has(start, size)) {
        struct rgn_piece piece = rgn_piece_of(start, size, rgn_marks_from(start));
        rgn_marks_clear(piece.marks, piece.count);
        return;
    }
    if (release_short(start, size))
        return;
    uint64_t seen = rgn_marks_in(start, size);
    if (rgn_shows_packed(seen)) {
        FOR_EACH_MARK (slot, overlap_start(start), start + size)
            rgn_release_slot(slot, rgn_load_slot(slot));
    } else if (seen) {
        release_aligned(start, size, false);
    }
}

/* Most ranges lie within one word, as a pointer does, or a number that takes its place. */
void rgn_release(uintptr_t start, size_t size) {
    uintptr_t word = start - start % WORD;
    if (size - 1 >= WORD - start % WORD || __RC_UNLIKELY(word % PAGE == 0)) {
        if (!rgn_is_plainly_unmarked(start, size))
            release_anywhere(start, size);
        return;
    }
    unsigned char *mark = rgn_marks_from(word);
    if (!mark)
        return;
    if (__RC_UNLIKELY((__RC_LOAD(mark[-1]) | __RC_LOAD(*mark)) & __RC_MARK_PACKED))
        release_anywhere(start, size);
    else if (__RC_LOAD(*mark) && !__rc_marked_local(word, false))
        release_word(word, mark);
}

void rgn_release_and_clear(uintptr_t start, size_t size) {
    uint64_t seen = rgn_marks_in(start, size);
    if (!seen)
        return;
    if ((start | size) % WORD == 0 && !rgn_shows_packed(seen)) {
        release_aligned(start, size, true);
        return;
    }
    FOR_EACH_MARK (slot, start, start + size) {
        rgn_release_slot(slot, rgn_load_slot(slot));
        memset((void *)slot, 0, min_size(WORD, start + size - slot));
    }
}

void rgn_forget(uintptr_t start, size_t size) {
    if (!rgn_is_plainly_unmarked(start, size) && rgn_marks_in(start, size))
        FOR_EACH_MARK (slot, overlap_start(start), start + size) {
            if (RGN_DEBUG && rgn_mark_of(slot) != __RC_MARK_LOCAL)
                rgn_verify_allow_high_counts();
            set_mark(slot, 0);
        }
}

/* Gives up and unmarks slots while they are of the usual kind, which gains nothing from a batch:
 * aligned, and counted in a region that this thread created. False if it met another kind. */
static inline bool release_own(uintptr_t start, size_t count, unsigned char *marks) {
    for (size_t base = 0; base < count; base += GROUP_MARKS) {
        uint64_t group = rgn_first_group(marks + base, GROUP_MARKS);
        for (uint64_t set = group ? rgn_marks_set(group) : 0; set; set &= set - 1) {
            size_t i = base + (unsigned)__builtin_ctzll(set) / 8;
            uintptr_t slot = start + i * WORD;
            region target = __rc_owner(rgn_load_slot(slot));
            if (__RC_UNLIKELY(!target || target->tag != __RC_LOAD(marks[i]) ||
                              target->thread != __rc_self.id))
                return false;
            rgn_count_lose(target, &target->stored, __rc_weight(slot));
            STORE(marks[i], 0);
        }
    }
    return true;
}

void rgn_release_page(uintptr_t page, unsigned char *marks) {
    enum { STEP = 64 }; /* most of a page tends to be unmarked */
    for (size_t i = 0; i < PAGE_MARKS; i += STEP)
        if (rgn_marks_union(marks + i, STEP) && !release_own(page + i * WORD, STEP, marks + i)) {
            uncount_slots(page + i * WORD, STEP, marks + i);
            rgn_marks_clear(marks + i, STEP);
        }
}

void rgn_clear_page(unsigned char *marks) {
    rgn_marks_clear(marks, PAGE_MARKS);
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
