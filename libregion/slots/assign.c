/* The slow halves of region/core/assign.h. They are most of what an unannotated program pays, so
 * each takes the usual cases itself, with no stack frame. __rc_store_slow has the rest. */
#include "slots/blocks.h"
#include "slots/hierarchy.h"
#include "slots/marks.h"
#include "threads/window.h"

#include <string.h>

static inline void put(void *slot, uintptr_t value) {
    memcpy(slot, &value, sizeof value);
}

OUT_OF_LINE static void assign_anywhere(void *slot, uintptr_t value) {
    __rc_store_slow(slot, value);
    put(slot, value);
}

/* Counts an aligned slot, unless that needs more than a word of arithmetic. */
ALWAYS_INLINE bool gains(uintptr_t slot, uintptr_t value, region target) {
    if (__RC_UNLIKELY(__RC_LEAF_INDEX(value) >= __RC_LEAVES || !__rc_self.id))
        return false;
    __rc_note_slot(target, slot);
    rgn_count_gain(target, &target->stored, __rc_weight(slot));
    return true;
}

/* The region that an aligned slot is counted in by its tag; null for any other kind of mark. */
ALWAYS_INLINE region counted_target(uintptr_t slot, unsigned char mark) {
    region target = __rc_quick_owner(rgn_load_slot(slot));
    return target && target->tag == mark ? target : NULL;
}

/* The slot is aligned and marked, and `target` is null or a region other than its home. */
/* NOLINTNEXTLINE(readability-non-const-parameter): it does not see the builtin write */
OUT_OF_LINE static void assign_marked(void *place, uintptr_t value, unsigned char *mark,
                                      region target) {
    uintptr_t slot = (uintptr_t)place;
    region old = counted_target(slot, __RC_LOAD(*mark));
    if (__RC_UNLIKELY(!old)) {
        assign_anywhere(place, value);
        return;
    }
    if (target != old) {
        if (target && !gains(slot, value, target)) {
            assign_anywhere(place, value);
            return;
        }
        rgn_count_lose(old, &old->stored, __rc_weight(slot));
        STORE(*mark, target ? target->tag : 0);
    }
    put(place, value);
}

OUT_OF_LINE static void assign_on_stack(void *slot, uintptr_t value) {
    if (__rc_marked_local((uintptr_t)slot, true))
        put(slot, value);
    else
        assign_anywhere(slot, value);
}

/* The store is not quiet. So the page has marks, or else the value is not in the slot's region. */
ALWAYS_INLINE void assign_rest(void *place, uintptr_t value, region *entry, region target) {
    uintptr_t slot = (uintptr_t)place, marks = __rc_entry_marks(entry);
    if (!marks || __RC_UNLIKELY(slot % WORD)) {
        if (marks || target)
            assign_anywhere(place, value);
        else
            put(place, value);
        return;
    }
    region home = __RC_LOAD(*entry);
    unsigned char *mark = __rc_mark_at(marks, slot);
    bool is_marked = __RC_LOAD(*mark);
    if (!is_marked && (!target || target == home)) {
        put(place, value);
    } else if (rgn_is_stack_page(home, marks)) {
        assign_on_stack(place, value);
    } else if (is_marked) {
        assign_marked(place, value, mark, target == home ? NULL : target);
    } else if (gains(slot, value, target)) {
        STORE(*mark, target->tag);
        put(place, value);
    } else {
        assign_anywhere(place, value);
    }
}

ALWAYS_INLINE void assign_at(void *slot, uintptr_t value, region *entry) {
    region target = __RC_LOAD(*__rc_entry(value));
    if (__RC_LIKELY(__rc_is_quiet(entry, target)))
        put(slot, value);
    else
        assign_rest(slot, value, entry, target);
}

void __rc_assign_rest(void *slot, uintptr_t value, uintptr_t slot_index, uintptr_t value_index) {
    uintptr_t map = __rc_map.empty;
    assign_rest(slot, value, __rc_entry_at(map, slot_index),
                __RC_LOAD(*__rc_entry_at(map, value_index)));
}

void __rc_assign_slow(void *slot, uintptr_t value) {
    assign_at(slot, value, __rc_entry((uintptr_t)slot));
}

void __rc_assign_local_slow(uintptr_t value, void *slot) {
    if (__rc_marked_local((uintptr_t)slot, true))
        put(slot, value);
    else
        assign_at(slot, value, __rc_entry((uintptr_t)slot));
}

/* Under memcheck or --check-free. The slot gets the word itself, as unset as it was. */
OUT_OF_LINE static void assign_with_care(void *slot, uintptr_t word, bool is_pointer) {
    __rc_store_slow(slot, is_pointer ? __rc_as_if_set(word) : 0);
    put(slot, word);
}

static inline bool needs_care(void) {
    return __RC_UNLIKELY(__rc_under_memcheck || rgn_blocks);
}

void __rc_assign_unset_slow(void *slot, uintptr_t value) {
    if (__rc_marked_local((uintptr_t)slot, true))
        put(slot, value);
    else if (needs_care())
        assign_with_care(slot, value, true);
    else
        assign_at(slot, value, __rc_entry((uintptr_t)slot));
}

/* A region does not mark its pointers to itself, nor always those to its ancestors. A copy that
 * leaves the region must take any such word for a pointer. */
OUT_OF_LINE static void assign_variant_anywhere(void *to, const void *from) {
    uintptr_t source = (uintptr_t)from, word = rgn_load_slot(source);
    region home = __rc_owner(source), target = __rc_owner(__rc_as_if_set(word));
    bool leaves_home = home && home != __rc_owner((uintptr_t)to);
    bool is_pointer = rgn_mark_of(source) || (leaves_home && target && rgn_is_within(home, target));
    if (__rc_marked_local((uintptr_t)to, is_pointer))
        put(to, word);
    else
        assign_with_care(to, word, is_pointer);
}

ALWAYS_INLINE void assign_number(void *slot, uintptr_t word, region *entry) {
    uintptr_t marks = __rc_entry_marks(entry);
    if (marks && __RC_UNLIKELY(__RC_LOAD(*__rc_mark_at(marks, (uintptr_t)slot))))
        assign_with_care(slot, word, false);
    else
        put(slot, word);
}

OUT_OF_LINE static void assign_variant_rest(void *to, const void *from, region *entry,
                                            region *source_entry) {
    uintptr_t slot = (uintptr_t)to, source = (uintptr_t)from, word = rgn_load_slot(source);
    uintptr_t source_marks = __rc_entry_marks(source_entry);
    unsigned char mark = source_marks ? __RC_LOAD(*__rc_mark_at(source_marks, source)) : 0;
    if (needs_care() || __RC_UNLIKELY((slot | source) % WORD || mark & __RC_MARK_PACKED)) {
        assign_variant_anywhere(to, from);
        return;
    }
    region home = __RC_LOAD(*source_entry);
    if (!mark && home) {
        region target = __RC_LOAD(*__rc_entry(word));
        if (__RC_UNLIKELY(target && target != home)) {
            assign_variant_anywhere(to, from);
            return;
        }
        mark = target != NULL;
    }
    if (__rc_marked_local(slot, mark))
        put(to, word);
    else if (mark)
        assign_at(to, word, entry);
    else
        assign_number(to, word, entry);
}

void __rc_assign_variant_slow(void *to, void *from) {
    region *entry = __rc_entry((uintptr_t)to), *source_entry = __rc_entry((uintptr_t)from);
    if (__rc_is_quiet_copy(entry, source_entry))
        put(to, rgn_load_slot((uintptr_t)from));
    else
        assign_variant_rest(to, from, entry, source_entry);
}

/* A thread that has a window is neither under memcheck nor checking frees. */
void __rc_assign_local_variant_slow(void *to, void *from) {
    uintptr_t index = __rc_window_index((uintptr_t)to), word = rgn_load_slot((uintptr_t)from);
    uintptr_t source_index = __rc_window_index((uintptr_t)from);
    unsigned char *marks = __rc_self.window.marks;
    if (__rc_is_in_window(source_index)) {
        if (__rc_is_in_window(index)) {
            marks[index] = marks[source_index] ? __RC_MARK_LOCAL : 0;
            put(to, word);
        } else if (marks[source_index]) {
            __rc_assign_slow(to, word);
        } else {
            __rc_assign_variant_slow(to, from);
        }
        return;
    }
    region home = __rc_quick_owner((uintptr_t)from);
    if (__rc_is_in_window(index) && home && __rc_quick_owner(word) == home) {
        marks[index] = __RC_MARK_LOCAL;
        put(to, word);
    } else {
        __rc_assign_variant_slow(to, from);
    }
}

void __rc_copy_words_slow(void *to, void *from, uintptr_t pointers, uintptr_t variants) {
    for (uintptr_t words = pointers | variants; words; words &= words - 1) {
        size_t word = (size_t)__builtin_ctzl(words);
        uintptr_t source = (uintptr_t)from + word * WORD;
        if (variants >> word & 1)
            __rc_assign_variant_slow((char *)to + word * WORD, (void *)source);
        else
            __rc_assign_unset_slow((char *)to + word * WORD, rgn_load_slot(source));
    }
}

void __rc_vacate_slow(void *member, size_t size) {
    uintptr_t start = (uintptr_t)member, marks = __rc_entry_marks(__rc_entry(start));
    if (!marks)
        return;
    uintptr_t word = start - start % WORD;
    if (start % WORD + size <= WORD && start % PAGE >= WORD) {
        unsigned char *mark = __rc_mark_at(marks, start);
        unsigned char seen = __RC_LOAD(*mark) | (__RC_LOAD(mark[-1]) & __RC_MARK_PACKED);
        if (!seen || __rc_marked_local(word, false))
            return;
        region old = seen <= LAST_TAG ? counted_target(word, seen) : NULL;
        if (old) {
            rgn_count_lose(old, &old->stored, __rc_weight(word));
            STORE(*mark, 0);
            return;
        }
    }
    rgn_release(start, size);
}

void __rc_vacate_narrow_slow(void *member, size_t size) {
    __rc_vacate_slow(member, size);
    uintptr_t word = rgn_load_slot((uintptr_t)member);
    if (__rc_owner(__RC_UNLIKELY(__rc_under_memcheck) ? __rc_as_if_set(word) : word))
        put(member, 0);
}

/* A slot that cannot be an outlier is counted by its value, like any other. */
int __rc_store_outlier_slow(void *place, uintptr_t value, uintptr_t base) {
    uintptr_t slot = (uintptr_t)place;
    region target = __rc_owner(base);
    if (target == __rc_owner(value) || slot % WORD || (!target && rgn_block_tag(value)))
        return false;
    if (!target || target == __rc_owner(slot)) {
        rgn_release(slot, WORD);
        return true;
    }
    uint32_t low_bits = (uint32_t)((uintptr_t)target / PAGE);
    rgn_prepare_marks(slot, WORD);
    rgn_wide_tag *tag = rgn_wide_tags_reserve(slot);
    if (!tag || rgn_region_near(value, low_bits) != target)
        return false;
    rgn_has_outliers = true;
    __rc_note_slot(target, slot);
    rgn_count_gain(target, &target->stored, __rc_weight(slot));
    rgn_release(slot, WORD);
    rgn_window_note_count(slot);
    *tag = low_bits;
    unsigned char *marks = __rc_marks(slot);
    STORE((marks ? marks : rgn_map_attach_marks(slot))[__RC_MARK_INDEX(slot)], MARK_OUTLIER);
    return true;
}
