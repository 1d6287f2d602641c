/* The page map gives each page its region and its marks. A mark is a byte for each word of memory,
 * and is not zero where a pointer that holds something starts.
 *
 * A leaf has the entries of 4 GB, and a directory gives each leaf as its distance, in words,
 * from an empty one. So a lookup has no branch, and a directory of zeros is a map with nothing in
 * it. */
#ifndef __RC_MAP_H
#define __RC_MAP_H

#include "flat.h"

#define __RC_PAGE_BITS 12
#define __RC_PAGE_SIZE ((__rc_size)1 << __RC_PAGE_BITS)
#define __RC_LEAF_PAGES ((__rc_size)1 << (32 - __RC_PAGE_BITS))
#define __RC_LEAVES ((__rc_size)(__SIZEOF_POINTER__ > 4 ? 1 << 16 : 1))
#define __RC_PAGE_INDEX(address) ((__UINT32_TYPE__)(address) >> __RC_PAGE_BITS)
#define __RC_LEAF_INDEX(address) ((address) >> 16 >> 16)
#define __RC_MARK_INDEX(address) ((address) % __RC_PAGE_SIZE / __RC_WORD)

/* Set in the mark of a pointer that is not aligned, and so runs on into the next word. */
#define __RC_MARK_PACKED 0x80

struct __rc_leaf {
    struct __rc_region *owner[__RC_LEAF_PAGES]; /* null for traditional memory */

    /* Zero until the page has marks. Then it is odd, and the mark of an address lies at
     * `marks - 1 + address / __RC_WORD`. */
    __rc_word marks[__RC_LEAF_PAGES];
};

struct __rc_map {
    __rc_word empty;  /* the address of the empty leaf, where the directory ends */
    __rc_word active; /* the same, but zero until there is a region: no barrier has work */
    __rc_word lowest; /* no region has ever had memory below this */
};

__RC_BEGIN_DECLS

extern struct __rc_map __rc_map __RC_NUMBERED(__rc_map);

__RC_INLINE int __rc_active(void) {
    return __RC_COUNTS && __RC_LOAD(__rc_map.active) != 0;
}

/* How many words from the empty leaf the entry of an address lies. Only its low 48 bits are looked
 * at. With its halves swapped, each of the two indexes takes one instruction. */
__RC_INLINE __rc_word __rc_entry_index(__rc_word empty, __rc_word address) {
#if __SIZEOF_POINTER__ > 4
    __rc_word swapped = address << 32 | address >> 32;
    const __rc_word *link = (const __rc_word *)(empty + swapped % __RC_LEAVES * __RC_WORD);
    return (swapped >> (32 + __RC_PAGE_BITS)) + __RC_LOAD(link[-(__PTRDIFF_TYPE__)__RC_LEAVES]);
#else
    (void)empty;
    return __RC_PAGE_INDEX(address);
#endif
}

__RC_INLINE struct __rc_region **__rc_entry_at(__rc_word empty, __rc_word index) {
    return (struct __rc_region **)(empty + index * __RC_WORD);
}

__RC_INLINE struct __rc_region **__rc_entry_in(__rc_word empty, __rc_word address) {
    return __rc_entry_at(empty, __rc_entry_index(empty, address));
}

/* Where a leaf has the owner of a page. */
__RC_INLINE struct __rc_region **__rc_entry(__rc_word address) {
    return __rc_entry_in(__rc_map.empty, address);
}

__RC_INLINE __rc_word __rc_entry_marks(struct __rc_region **entry) {
    return __RC_LOAD(((__rc_word *)(void *)entry)[__RC_LEAF_PAGES]);
}

/* The mark of an address, given the entry of a page that has marks. */
__RC_INLINE unsigned char *__rc_mark_at(__rc_word marks, __rc_word address) {
    return (unsigned char *)(marks + address / __RC_WORD) - 1;
}

/* The region that any word points into, or null. */
__RC_INLINE struct __rc_region *__rc_owner(__rc_word address) {
    if ((__builtin_constant_p(address) && !address) ||
        __RC_UNLIKELY(__RC_LEAF_INDEX(address) >= __RC_LEAVES))
        return 0;
    return __RC_LOAD(*__rc_entry(address));
}

/* The same, but a word that is too wide for an address may be taken for its low bits. */
__RC_INLINE struct __rc_region *__rc_quick_owner(__rc_word address) {
    return __builtin_constant_p(address) && !address ? 0 : __RC_LOAD(*__rc_entry(address));
}

/* The marks of the page that holds an address, or null. */
__RC_INLINE unsigned char *__rc_marks(__rc_word address) {
    __rc_word marks = __rc_entry_marks(__rc_entry(address));
    if (!marks || __RC_UNLIKELY(__RC_LEAF_INDEX(address) >= __RC_LEAVES))
        return 0;
    return __rc_mark_at(marks, address - address % __RC_PAGE_SIZE);
}

__RC_INLINE int __rc_same_page(__rc_word one, __rc_word other) {
    return (one ^ other) < __RC_PAGE_SIZE;
}

/* False only if no marked pointer overlaps the range. */
__RC_INLINE int __rc_may_hold(__rc_word start, __rc_size size) {
    __rc_word before = start - (__RC_WORD - 1), last = start + size - 1;
#ifdef __RCC_CHECK_FREE__
    if (__builtin_constant_p(size) && size - 1 < 8 * __RC_WORD && __rc_is_flat(last)) {
        __rc_size i;
        int any = (*__rc_flat_mark(before) & __RC_MARK_PACKED) | *__rc_flat_mark(last);
        for (i = 0; i * __RC_WORD < size; i++)
            any |= __rc_flat_mark(start)[i];
        return any;
    }
#endif
    return __rc_active() && (!__rc_same_page(before, last) || __rc_entry_marks(__rc_entry(last)));
}

__RC_END_DECLS

#endif
