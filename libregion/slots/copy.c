/* Copies memory that may hold pointers.
 *
 * Marks tell where the pointers to other regions are. But a region does not mark pointers to itself
 * or its parentptr slots, and a copy out of the region must count those too. A layout says where
 * they are; without one, any word that points into the source's region or an ancestor is one. */
#include "memory/pool.h"
#include "os/sanitizer.h"
#include "slots/blocks.h"
#include "slots/hierarchy.h"
#include "slots/layout.h"
#include "slots/marks.h"
#include "slots/move.h"

/* Whether an address in a region came from its allocator of bytes. */
static bool is_pointer_free(region owner, uintptr_t address) {
    if (page_of(address) == (uintptr_t)owner)
        return address >= LOAD(as_owner(owner)->first_bytes);
    return rgn_page_use(address) == PAGE_BYTES;
}

/* The region whose unmarked pointers a copy takes outside, if there is one. */
static inline region region_left(uintptr_t to, uintptr_t from) {
    region source = __rc_owner(from);
    return source && source != __rc_owner(to) && !is_pointer_free(source, from) ? source : NULL;
}

/* Counts a copied word if it may have been an unmarked pointer of `source`. A null source stands
 * for a temporary, where any pointer is unmarked. */
static void count_if_pointer(uintptr_t slot, region source) {
    uintptr_t value = rgn_load_slot(slot);
    region target = __rc_owner(value);
    if ((!target && (source || !rgn_block_tag(value))) || rgn_has_marks(slot, WORD))
        return;
    if (!source || rgn_is_within(source, target))
        rgn_count_slot(slot, value);
}

static inline void scan(uintptr_t slot, uintptr_t end, size_t step, region source) {
    uintptr_t lowest = LOAD(__rc_map.lowest), span = rgn_pool_highest - lowest;
    for (; slot + WORD <= end; slot += step)
        if (__RC_UNLIKELY(rgn_load_slot(slot) - lowest < span))
            count_if_pointer(slot, source);
}

/* A packed pointer may start at any byte. But the addresses of all regions mostly share their top
 * byte that is not zero, and memchr finds that far faster than each offset can be tried. */
static void scan_packed(uintptr_t start, uintptr_t end, region source) {
    uintptr_t lowest = LOAD(__rc_map.lowest), highest = rgn_pool_highest;
    size_t top = WORD - 1 - (size_t)__builtin_clzl(highest) / 8;
    if ((lowest ^ highest) >> 8 * top || end - start < WORD) {
        scan(start, end, 1, source);
        return;
    }
    size_t place = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? top : WORD - 1 - top;
    const char *at = (const char *)start + place, *stop = (const char *)end - (WORD - 1) + place;
    for (; (at = memchr(at, (int)(highest >> 8 * top), (size_t)(stop - at))); at++)
        count_if_pointer((uintptr_t)at - place, source);
}

/* Words that were aligned go first, so that a chance match across two of them hides neither. */
static void count_escaped(uintptr_t to, uintptr_t from, size_t size, region source) {
    rgn_sanitizer_mute(true);
    scan(to + (ROUND_UP(from, WORD) - from), to + size, WORD, source);
    scan_packed(to, to + size, source);
    rgn_sanitizer_mute(false);
}

__attribute__((noinline)) static void move_untyped(void *to, const void *from, size_t size) {
    region source = size < WORD ? NULL : region_left((uintptr_t)to, (uintptr_t)from);
    if (source)
        rgn_prepare_marks((uintptr_t)to, size);
    rgn_move_marked(to, from, size);
    if (source)
        count_escaped((uintptr_t)to, (uintptr_t)from, size, source);
}

/* Most copies are of text or numbers, and far from any mark. */
void __rc_move_slow(void *to, const void *from, size_t size) {
    uintptr_t target = (uintptr_t)to, source = (uintptr_t)from;
    if (rgn_is_plainly_unmarked(source, size) && rgn_is_plainly_unmarked(target, size) &&
        !region_left(target, source))
        memmove(to, from, size);
    else
        move_untyped(to, from, size);
}

/* An object that has just been written, and whose slots are yet to be checked and counted. */
struct arrival {
    uintptr_t object;
    bool from_value;
    region source; /* that it was copied out of */
    const char *site;
};

static inline void check_slot(const struct __rc_layout *entry, size_t offset, void *context) {
    const struct arrival *arrival = context;
    void *slot = (char *)arrival->object + offset, *value = (void *)rgn_load_slot((uintptr_t)slot);
    if (entry->kind == __RC_SAMEREGION)
        __rc_check_sameregion(slot, value, arrival->site, entry->name);
    else if (entry->kind == __RC_PARENTPTR)
        __rc_check_parentptr(slot, value, arrival->site, entry->name);
    else if (entry->kind == __RC_TRADITIONAL)
        __rc_check_traditional(slot, value, arrival->site, entry->name);
}

static inline void settle_slot(const struct __rc_layout *entry, size_t offset, void *context) {
    const struct arrival *arrival = context;
    uintptr_t slot = arrival->object + offset, value = rgn_load_slot(slot);
    int kind = entry->kind;
    if (kind == __RC_VARIANT || kind == __RC_UNCHECKED_VARIANT) {
        if ((arrival->from_value || arrival->source) && (kind == __RC_VARIANT || __rc_owner(value)))
            count_if_pointer(slot, arrival->source);
        return;
    }
    check_slot(entry, offset, context);
    bool counts = kind == __RC_COUNTED ||
                  (kind == __RC_UNCHECKED ? __rc_owner(value) != NULL : rgn_block_tag(value) != 0);
    /* An annotated store would not clear a mark that came with the bytes. */
    if (!counts)
        rgn_release_slot(slot, value);
    else if (arrival->from_value || !rgn_mark_of(slot))
        rgn_count_slot(slot, value);
}

/* How many of the bytes that were copied the layout describes. */
static inline size_t typed_size(size_t size, const struct __rc_layout *layout, int flags) {
    size_t stride = layout->stride;
    bool has_tail = size > stride && (flags & __RC_FIRST_ONLY || !stride || size % stride);
    return has_tail && !rgn_layout_is_flexible(layout) ? stride : size;
}

void __rc_check_object_slow(void *object, size_t size, const struct __rc_layout *layout, int flags,
                            const char *site) {
    struct arrival arrival = {.object = (uintptr_t)object, .site = site};
    rgn_layout_walk(layout, typed_size(size, layout, flags), check_slot, &arrival);
}

/* A program may copy a struct whose pointers it has not all set. */
static inline void settle(struct arrival *arrival, const struct __rc_layout *layout, size_t size) {
    rgn_sanitizer_mute(true);
    rgn_layout_walk(layout, size, settle_slot, arrival);
    rgn_sanitizer_mute(false);
}

/* Whether all the pointers of an element are unannotated, and in no union, array or group. */
static bool has_only_counted(const struct __rc_layout *layout) {
    for (size_t i = 1; i <= layout->nested; i++)
        if (layout[i].kind != __RC_COUNTED || layout[i].count != 1)
            return false;
    return true;
}

/* Copies several elements without a walk of their layout, or is false. */
static inline bool copy_array(uintptr_t to, uintptr_t from, size_t size,
                              const struct __rc_layout *layout, int flags) {
    size_t stride = layout->stride;
    if (size <= stride || !stride || size % stride || flags & (__RC_FROM_VALUE | __RC_FIRST_ONLY))
        return false;
    /* Elements that stay in their array were checked and counted when they entered it. */
    if (rgn_ranges_overlap(to, from, size) &&
        (max_size(to, from) - min_size(to, from)) % stride == 0) {
        rgn_move_marked((void *)to, (void *)from, size);
        return true;
    }
    if (rgn_blocks || __rc_owner(to) != __rc_owner(from) || !has_only_counted(layout))
        return false;
    rgn_prepare_marks(to, size);
    rgn_move_marked((void *)to, (void *)from, size);
    /* The source may have parentptr slots, or pointers that foreign code stored. */
    for (size_t i = 1; i <= layout->nested; i++)
        rgn_count_unmarked(to + layout[i].offset, to + size, stride);
    return true;
}

void __rc_copy_slow(void *to, void *from, size_t size, const struct __rc_layout *layout, int flags,
                    const char *site) {
    if (copy_array((uintptr_t)to, (uintptr_t)from, size, layout, flags))
        return;
    struct arrival arrival = {(uintptr_t)to, flags & __RC_FROM_VALUE, NULL, site};
    rgn_prepare_marks(arrival.object, size);
    if (arrival.from_value) {
        rgn_move_unmarked(to, from, size);
    } else {
        arrival.source = region_left(arrival.object, (uintptr_t)from);
        rgn_move_marked(to, from, size);
    }
    if (arrival.source && flags & __RC_SCAN)
        count_escaped(arrival.object, (uintptr_t)from, size, arrival.source);
    size_t typed = typed_size(size, layout, flags);
    settle(&arrival, layout, typed);
    if (arrival.source && typed < size && !(flags & __RC_SCAN))
        count_escaped(arrival.object + typed, (uintptr_t)from + typed, size - typed,
                      arrival.source);
}

void __rc_adopt_slow(void *object, size_t size, const struct __rc_layout *layout,
                     const char *site) {
    struct arrival arrival = {(uintptr_t)object, true, NULL, site};
    rgn_prepare_marks(arrival.object, size);
    settle(&arrival, layout, size);
}

void *__rc_memccpy(void *to, const void *from, int stop, size_t size) {
    const char *last = memchr(from, stop, size);
    char *end = __rc_mempcpy(to, from, last ? (size_t)(last - (const char *)from) + 1 : size);
    return last ? end : NULL;
}
