/* The page map: a two-level table from an address to its region and to the marks of its page.
 * A mark is a byte for each word, and is not zero where a counted pointer starts. */
#ifndef __RC_MAP_H
#define __RC_MAP_H

#include "flat.h"
#include "pending.h"

#define __RC_PAGE_BITS 12
#define __RC_PAGE_SIZE ((__rc_size)1 << __RC_PAGE_BITS)
#define __RC_LEAF_BITS (__SIZEOF_POINTER__ > 4 ? 18 : 12)
#define __RC_LEAF_PAGES ((__rc_size)1 << __RC_LEAF_BITS)
#define __RC_PAGE_INDEX(address) (((address) >> __RC_PAGE_BITS) % __RC_LEAF_PAGES)
#define __RC_MARK_INDEX(address) ((address) % __RC_PAGE_SIZE / __RC_WORD)

/* Set in the mark of a pointer that is not aligned, and so runs on into the next word. */
#define __RC_MARK_PACKED 0x80

struct __rc_leaf {
    struct __rc_region *owner[__RC_LEAF_PAGES]; /* null for traditional memory */
    unsigned char *marks[__RC_LEAF_PAGES];      /* null until the page holds a counted pointer */
};

struct __rc_map {
    __rc_word length; /* of `leaves`; zero until there is a region, which turns every barrier off */
    struct __rc_leaf **leaves;
};

__RC_BEGIN_DECLS

extern struct __rc_map __rc_map __RC_NUMBERED(__rc_map);

__RC_OUTLINED int __rc_may_hold_outlined(__rc_word start, __rc_size size);

__RC_INLINE int __rc_active(void) {
    if (!__RC_INLINES)
        return __RC_COUNTS && __RC_UNLIKELY(__RC_LOAD(__rc_map.length));
    return __RC_COUNTS && __RC_LOAD(__rc_map.length) != 0;
}

__RC_INLINE struct __rc_leaf *__rc_leaf_at(__rc_word address) {
    __rc_word index = address >> (__RC_PAGE_BITS + __RC_LEAF_BITS);
    return __RC_LIKELY(index < __RC_LOAD(__rc_map.length)) ? __RC_LOAD(__rc_map.leaves[index]) : 0;
}

__RC_INLINE struct __rc_region *__rc_owner(__rc_word address) {
    struct __rc_leaf *leaf = __builtin_constant_p(address) && !address ? 0 : __rc_leaf_at(address);
    return __RC_LIKELY(leaf) ? __RC_LOAD(leaf->owner[__RC_PAGE_INDEX(address)]) : 0;
}

__RC_INLINE unsigned char *__rc_marks(__rc_word address) {
    struct __rc_leaf *leaf = __rc_leaf_at(address);
    return leaf ? __RC_LOAD(leaf->marks[__RC_PAGE_INDEX(address)]) : 0;
}

__RC_INLINE int __rc_same_page(__rc_word one, __rc_word other) {
    return (one ^ other) < __RC_PAGE_SIZE;
}

/* False only if no counted pointer overlaps the range. */
__RC_INLINE int __rc_may_hold(__rc_word start, __rc_size size) {
    __rc_word before = start - (__RC_WORD - 1), last = start + size - 1;
    unsigned char *marks;
#ifdef __RCC_CHECK_FREE__
    if (__builtin_constant_p(size) && size - 1 < 8 * __RC_WORD) {
        __rc_size i;
        int any;
        if (!__rc_is_flat(last))
            return __rc_may_hold_outlined(start, size);
        any = (*__rc_flat_mark(before) & __RC_MARK_PACKED) | *__rc_flat_mark(last);
        for (i = 0; i * __RC_WORD < size; i++)
            any |= __rc_flat_mark(start)[i];
        return any;
    }
#endif
    if (!__rc_active())
        return 0;
    if (!__RC_INLINES)
        return __rc_may_hold_outlined(start, size);
    if (!__rc_same_page(before, last))
        return 1;
    /* What would be left of a pending pointer must not be counted. */
    if ((start | size) % __RC_WORD && __rc_has_pending())
        return 1;
    marks = __rc_marks(last);
    if (!marks)
        return 0;
    if (!__builtin_constant_p(size) || size == 0 || size > 2 * __RC_WORD)
        return 1;
    return (__RC_LOAD(marks[__RC_MARK_INDEX(before)]) & __RC_MARK_PACKED) |
           __RC_LOAD(marks[__RC_MARK_INDEX(start)]) |
           __RC_LOAD(marks[__RC_MARK_INDEX(size > __RC_WORD ? start + __RC_WORD : last)]) |
           __RC_LOAD(marks[__RC_MARK_INDEX(last)]);
}

__RC_END_DECLS

#endif
