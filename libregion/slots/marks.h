/* Marks, which say where the counted pointers are. Each word of memory has one.
 *
 *   0                       no counted pointer starts in this word
 *   MARK_WIDE               an aligned slot whose tag is kept elsewhere; see wide.h
 *   FIRST_TAG to LAST_TAG   an aligned slot; the mark is the tag of its target
 *   MARK_OUTLIER            an aligned slot that holds a region which its value lies outside of
 *   __RC_MARK_LOCAL         a pointer in a window, or one that a dead local has left: not counted
 *   MARK_INERT              a pointer that is in no count, though a copy of it will be: it is
 *                           pending (see pending.h), or lies in a block that is freed but kept
 *   __RC_MARK_HOT           a slot that libccount counts only when a block is freed
 *   top bit set             a packed slot: three bits give its offset in the word, and four give
 *                           the tag reduced to between 1 and 15, or 0 if the slot is inert
 *
 * If foreign code changes a slot, the tag will probably differ from that of the new target, whose
 * count is then left alone when the slot is given up.
 *
 * A recount in another thread finds the marked slots, then checks that the count stood still. So a
 * count must be lowered before the mark is cleared, and while a reference is on its way to a slot,
 * another marked slot must hold it or its count must have been raised. */
#ifndef LIBREGION_MARKS_H
#define LIBREGION_MARKS_H

#include "slots/outlier.h"
#include "slots/scan.h"
#include "slots/wide.h"

/* MARK_WIDE is one bit, so that a union of marks shows whether any of them is of another kind. */
enum { MARK_WIDE = 1, FIRST_TAG, LAST_TAG = 123, MARK_OUTLIER, MARK_INERT = 126, PACKED_TAGS = 15 };

/* Marks are scanned a word of them at a time. */
typedef uintptr_t __attribute__((may_alias)) mark_group;

static inline uintptr_t rgn_load_slot(uintptr_t slot) {
    uintptr_t value;
    memcpy(&value, (const void *)slot, sizeof value);
    return value;
}

static inline unsigned char rgn_packed_mark(uintptr_t slot, unsigned reduced_tag) {
    return (unsigned char)(__RC_MARK_PACKED | slot % WORD << 4 | reduced_tag);
}

static inline unsigned char rgn_tagged_mark(uintptr_t slot, unsigned char tag) {
    return slot % WORD ? rgn_packed_mark(slot, 1U + tag % PACKED_TAGS) : tag;
}

static inline bool rgn_is_inert(unsigned char mark) {
    return mark == MARK_INERT || (mark & (__RC_MARK_PACKED | PACKED_TAGS)) == __RC_MARK_PACKED;
}

static inline unsigned char rgn_mark_for(uintptr_t slot, region target) {
    return rgn_tagged_mark(slot, target->tag);
}

/* The slot that a mark stands for, given the word that it belongs to. */
static inline uintptr_t rgn_marked_slot(uintptr_t word, unsigned char mark) {
    return mark & __RC_MARK_PACKED ? word + (mark >> 4 & 7) : word;
}

/* What a slot adds to the count of a region. */
struct rgn_reference {
    region target;
    __rc_total weight;
};

/* The reference that a marked slot stands for, given the region that it points into now. It has no
 * target and no weight if the slot is not counted in that region. */
static inline struct rgn_reference rgn_reference_to(region target, uintptr_t slot,
                                                    unsigned char mark) {
    if (rgn_mark_for(slot, target) == mark)
        return (struct rgn_reference){target, __rc_weight(slot)};
    if (mark == MARK_WIDE && *rgn_wide_tags_from(slot) == rgn_wide_tag_for(target))
        return (struct rgn_reference){target, WIDE_WEIGHT};
    return (struct rgn_reference){NULL, 0};
}

/* The same, given the slot's value. */
static inline struct rgn_reference rgn_reference_of(uintptr_t slot, unsigned char mark,
                                                    uintptr_t value) {
    if (__RC_UNLIKELY(mark == MARK_OUTLIER)) {
        region base = rgn_outlier_target(slot, value);
        return (struct rgn_reference){base, base ? __rc_weight(slot) : 0};
    }
    region target = __rc_owner(value);
    return target ? rgn_reference_to(target, slot, mark) : (struct rgn_reference){NULL, 0};
}

/* The mark of a slot, or zero, given the marks of its page. */
static inline unsigned char rgn_mark_in(const unsigned char *marks, uintptr_t slot) {
    unsigned char mark = marks ? LOAD(marks[__RC_MARK_INDEX(slot)]) : 0;
    return rgn_marked_slot(slot - slot % WORD, mark) == slot ? mark : 0;
}

static inline unsigned char rgn_mark_of(uintptr_t slot) {
    return rgn_mark_in(__rc_marks(slot), slot);
}

/* The region that a marked slot holds, if its value is really there, with or without a tag in
 * its high bits. */
static inline region rgn_slot_target(uintptr_t slot, uintptr_t value) {
    bool is_outlier = __RC_UNLIKELY(rgn_has_outliers) && rgn_mark_of(slot) == MARK_OUTLIER;
    return is_outlier ? rgn_outlier_target(slot, value) : __rc_quick_owner(value);
}

/* The union of the marks of the words that a range touches. It also shows a packed slot in the word
 * before. So it is zero only if no marked slot overlaps the range. */
uint64_t rgn_marks_in(uintptr_t start, size_t size);

enum { SHORT_RANGE = 32 * WORD };

/* A test with no call and no loop, for the usual range: one that is short, and inside a page. True
 * only if no marked slot overlaps it. */
__attribute__((always_inline)) static inline bool rgn_is_plainly_unmarked(uintptr_t start,
                                                                          size_t size) {
    if (__RC_UNLIKELY(!__rc_same_page(start - WORD, start + size - 1)))
        return false;
    uintptr_t page_marks = __rc_entry_marks(__rc_entry(start));
    if (!page_marks)
        return true;
    if (size - 1 >= SHORT_RANGE || __RC_LEAF_INDEX(start) >= __RC_LEAVES)
        return false;
    const unsigned char *marks = __rc_mark_at(page_marks, start);
    size_t count = (start % WORD + size + WORD - 1) / WORD;
    return !(__RC_LOAD(marks[-1]) & __RC_MARK_PACKED) && !rgn_short_union(marks, count);
}

static inline bool rgn_shows_packed(uint64_t marks) {
    return marks & IN_EVERY_MARK(__RC_MARK_PACKED);
}

/* The first marked slot that starts in [from, end), or `end`. */
RGN_SHARED uintptr_t rgn_next_mark(uintptr_t from, uintptr_t end);

/* The first marked slot after this one, or `end`. In an array it is mostly a few words on, so
 * those are tried before a search is started. */
static inline uintptr_t rgn_mark_after(uintptr_t slot, uintptr_t end) {
    enum { NEAR = 4 };
    const unsigned char *marks = __rc_marks(slot);
    uintptr_t word = slot - slot % WORD + WORD;
    for (int i = 0; i < NEAR && marks && word < end && word % PAGE; i++, word += WORD) {
        unsigned char mark = LOAD(marks[__RC_MARK_INDEX(word)]);
        if (__RC_UNLIKELY(mark & __RC_MARK_PACKED))
            break;
        if (mark)
            return word;
    }
    return word < end ? rgn_next_mark(word, end) : end;
}

#define FOR_EACH_MARK(slot, from, end)                                                             \
    for (uintptr_t slot = rgn_next_mark(from, end); (slot) < (end);                                \
         (slot) = rgn_mark_after(slot, end))

/* Whether a counted pointer overlaps a range. */
bool rgn_has_marks(uintptr_t start, size_t size);

RGN_SHARED void rgn_prepare_marks_slow(uintptr_t start, size_t size);

/* Makes sure that counting slots in a range cannot fail, or reports a lack of memory. */
static inline void rgn_prepare_marks(uintptr_t start, size_t size) {
    struct rgn_leaf *leaf = rgn_leaf_at(start);
    if (!leaf || size > ZONE - start % ZONE || !LOAD(rgn_zone_in(leaf, start)->marks) ||
        !__rc_self.id)
        rgn_prepare_marks_slow(start, size);
}

/* Counts a value for a prepared slot, if it points into another region or a checked block. Any mark
 * that the slot had is dropped, as if forgotten. */
void rgn_count_slot(uintptr_t slot, uintptr_t value);

/* Gives up a slot that held `value`, if it is marked. */
void rgn_release_slot(uintptr_t slot, uintptr_t value);

/* Gives up a marked slot, and leaves it inert. */
RGN_SHARED void rgn_make_inert(uintptr_t slot);

/* Gives up the pointers that overlap a range. */
RGN_SHARED void rgn_release(uintptr_t start, size_t size);

/* Gives up the pointers that start in a range, and makes them null. */
RGN_SHARED void rgn_release_and_clear(uintptr_t start, size_t size);

/* Makes the slots of a piece null and unmarked. They are aligned, and no longer counted. */
void rgn_clear_slots(struct rgn_piece piece);

/* Gives up the pointers that start in a page of a dying region. */
void rgn_release_page(uintptr_t page, unsigned char *marks);

/* Clears the marks of a page whose pointers have been given up by other means. */
void rgn_clear_page(unsigned char *marks);

/* Clears marks without reading the slots. Counts stay too high, which a recount will discover. */
RGN_SHARED void rgn_forget(uintptr_t start, size_t size);

#endif
