/* Marks, which say where the counted pointers are.
 *
 * The mark of an aligned slot is its target's tag, from 1 to LAST_TAG. That of a packed slot has
 * the top bit set, then the slot's offset in its word, then the tag reduced to between 1 and 15. If
 * foreign code changes a slot, the tag will probably differ from the new target's, whose count is
 * then left alone.
 *
 * An inert mark, which has no tag, is for a pointer in a block that is freed but kept. It holds
 * nothing, but a copy of it is counted.
 *
 * A count is raised before its mark is set, and lowered before its mark is cleared. So a recount
 * that finds no mark, and sees no change in the count, has missed nothing. */
#ifndef LIBREGION_MARKS_H
#define LIBREGION_MARKS_H

#include "slots/count.h"

#include <string.h>

/* The one mark above these is that of libccount's hot slots. */
enum { LAST_TAG = 125, MARK_INERT, PACKED_TAGS = 15 };

/* Marks are scanned a word of them at a time. */
typedef uintptr_t __attribute__((may_alias)) mark_group;

/* The top bit of each of eight marks that is set. */
static inline uint64_t rgn_marks_set(uint64_t marks) {
    const uint64_t low_bits = 0x7f7f7f7f7f7f7f7f;
    return (((marks & low_bits) + low_bits) | marks) & ~low_bits;
}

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

/* The region whose count a marked slot is part of, if its value still agrees with its mark. */
static inline region rgn_counted_target(uintptr_t slot, unsigned char mark, uintptr_t value) {
    region target = __rc_owner(value);
    return target && rgn_mark_for(slot, target) == mark ? target : NULL;
}

/* The mark of a slot, or zero, given the marks of its page. */
static inline unsigned char rgn_mark_in(const unsigned char *marks, uintptr_t slot) {
    unsigned char mark = marks ? LOAD(marks[__RC_MARK_INDEX(slot)]) : 0;
    return rgn_marked_slot(slot - slot % WORD, mark) == slot ? mark : 0;
}

static inline unsigned char rgn_mark_of(uintptr_t slot) {
    return rgn_mark_in(__rc_marks(slot), slot);
}

/* The most words for which rgn_short_marks answers. */
enum { SHORT_RANGE = 32 };

/* Looks at a range with the shape that most have: a few whole words, within one page, and no packed
 * pointer in or across them. If so, sets *marks to that of the first word, or to null if none is
 * set. */
static inline bool rgn_short_marks(uintptr_t start, size_t size, unsigned char **marks) {
    if (!size || (start | size) % WORD || size > SHORT_RANGE * WORD ||
        !__rc_same_page(start - WORD, start + size - 1))
        return false;
    *marks = __rc_marks(start);
    if (!*marks)
        return true;
    unsigned char *first = *marks + __RC_MARK_INDEX(start), any = 0;
    for (size_t i = 0; i < size / WORD; i++)
        any |= LOAD(first[i]);
    *marks = any ? first : NULL;
    return !((any | LOAD(first[-1])) & __RC_MARK_PACKED);
}

/* The first marked slot that starts in [from, end), or `end`. */
RGN_SHARED uintptr_t rgn_next_mark(uintptr_t from, uintptr_t end);

/* The same, after a marked slot. In an array the next is near, and the processor can guess how
 * near. */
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

/* The same for a whole page of a dying region, but faster. */
void rgn_release_page(uintptr_t page, unsigned char *marks);

/* Clears the marks of a page whose pointers have been given up by other means. */
void rgn_clear_page(unsigned char *marks);

/* Clears marks without reading the slots. Counts stay too high, which a recount will discover. */
RGN_SHARED void rgn_forget(uintptr_t start, size_t size);

#endif
