/* The barriers around stores: counting for unannotated pointers, checks for annotated ones, and
 * both for whole objects whose layout is known. A site is "file:line". */
#ifndef __RC_STORES_H
#define __RC_STORES_H

#include "count.h"
#include "map.h"

enum {
    __RC_GROUP,
    __RC_COUNTED,
    __RC_SAMEREGION,
    __RC_PARENTPTR,
    __RC_TRADITIONAL,
    __RC_VARIANT,
    __RC_UNCHECKED, /* norefcount: counted only if it points into a region */
    __RC_UNCHECKED_VARIANT
};

/* A layout is an array of these. An entry stands for `count` pointers, `stride` bytes apart, from
 * `offset` in the enclosing element; a group, for `count` elements that the `nested` entries after
 * it describe. Entry 0 is a group that repeats over the object, unless some other entry has the
 * count (__rc_size)-1: a flexible array. A variant is a pointer in a union. */
struct __rc_layout {
    int kind;
    __rc_size offset, count, stride, nested;
    const char *name;
};

enum {
    __RC_FROM_VALUE = 1, /* the source is a temporary, which has no marks */
    __RC_FIRST_ONLY = 2, /* the layout describes only the first element */
    __RC_SCAN = 4        /* there may be pointers that the layout does not show */
};

typedef __rc_word __attribute__((__may_alias__, __aligned__(1))) __rc_any_word;

__RC_BEGIN_DECLS

void __rc_store_slow(void *place, __rc_word value) __RC_DIRECT;
void __rc_check_slow(int kind, __rc_word slot, __rc_word value, const char *site, const char *name);
void __rc_release_slow(void *object, __rc_size size) __RC_DIRECT;
void __rc_copy_slow(void *to, void *from, __rc_size size, const struct __rc_layout *layout,
                    int flags, const char *site);
void __rc_adopt_slow(void *object, __rc_size size, const struct __rc_layout *layout,
                     const char *site);
void __rc_check_object_slow(void *object, __rc_size size, const struct __rc_layout *layout,
                            int flags, const char *site);
void __rc_adopt_slot_slow(void *place);
void __rc_atomic_begin_slow(void *object, __rc_size size);
void __rc_atomic_end_slow(void *object, __rc_size size);
void __rc_note_origin_slow(void *object, __rc_size size, const char *site);

/* Memcheck objects to any test of a word that may never have been set, unless it is told. */
extern int __rc_under_memcheck;
__rc_word __rc_as_if_set(__rc_word word) __attribute__((__cold__));

/* Accounts for `*slot = value`, which the caller then performs. Unlike the barriers of assign.h,
 * it counts a slot on the stack too, so it serves for the locals of plain C. */
__RC_UNREAD(1)
__RC_UNREAD(2)
__RC_INLINE void __rc_store(const volatile void *slot, const volatile void *value) {
    if (__rc_active())
        __rc_store_slow(__RC_PLAIN(slot), (__rc_word)value);
}

__RC_UNREAD(1)
__RC_UNREAD(2)
__RC_INLINE void __rc_check_sameregion(const volatile void *slot, const volatile void *value,
                                       const char *site, const char *name) {
    __rc_word at = (__rc_word)slot, to = (__rc_word)value;
    if (to && !__rc_same_page(at, to) &&
        __RC_UNLIKELY(__rc_quick_owner(at) != __rc_quick_owner(to)))
        __rc_check_slow(__RC_SAMEREGION, at, to, site, name);
}

/* Whether the regions' numbers show that `inner` is within `outer`. If not, it may still be.
 * Renumbering sets `number` before `end`, and this reads them in the other order. So it never pairs
 * an old start with a new end, and the opposite pair is an empty interval. */
__RC_INLINE int __rc_is_numbered_within(struct __rc_region *inner, struct __rc_region *outer) {
    __rc_word end = __atomic_load_n(&outer->end, __ATOMIC_ACQUIRE);
    __rc_word number = __RC_LOAD(inner->number);
    return number < end && number >= __RC_LOAD(outer->number);
}

__RC_UNREAD(1)
__RC_UNREAD(2)
__RC_INLINE void __rc_check_parentptr(const volatile void *slot, const volatile void *value,
                                      const char *site, const char *name) {
    struct __rc_region *target = __rc_quick_owner((__rc_word)value), *home;
    if (!target)
        return;
    home = __rc_quick_owner((__rc_word)slot);
    if (home != target &&
        __RC_UNLIKELY(!home || (home->parent != target && !__rc_is_numbered_within(home, target))))
        __rc_check_slow(__RC_PARENTPTR, (__rc_word)slot, (__rc_word)value, site, name);
}

__RC_UNREAD(1)
__RC_UNREAD(2)
__RC_INLINE void __rc_check_traditional(const volatile void *slot, const volatile void *value,
                                        const char *site, const char *name) {
    if (__RC_UNLIKELY(__rc_quick_owner((__rc_word)value)))
        __rc_check_slow(__RC_TRADITIONAL, (__rc_word)slot, (__rc_word)value, site, name);
}

/* Gives up the counted pointers that overlap a range, before it is overwritten or dies. */
__RC_UNREAD(1) __RC_INLINE void __rc_release(const volatile void *object, __rc_size size) {
#ifdef __RCC_CHECK_FREE__
    if (__RC_UNLIKELY(__rc_may_hold((__rc_word)object, size)))
#else
    if (__rc_active())
#endif
        __rc_release_slow(__RC_PLAIN(object), size);
}

/* The checks that counting would have made in passing. Returns the object. */
__RC_INLINE void *__rc_check_uncounted(void *object, __rc_size size,
                                       const struct __rc_layout *layout, int flags,
                                       const char *site) {
#if defined __RCC_NO_COUNTS__ && !defined __RCC_NO_CHECKS__
    __rc_check_object_slow(object, size, layout, flags, site);
#endif
    (void)size, (void)layout, (void)flags, (void)site;
    return object;
}

/* memmove for a known type: checks the annotated slots and counts the others. */
__RC_UNREAD(2)
__RC_INLINE void *__rc_copy(void *to, const void *from, __rc_size size,
                            const struct __rc_layout *layout, int flags, const char *site) {
    if (!__rc_active())
        return __rc_check_uncounted(__builtin_memmove(to, from, size), size, layout, flags, site);
    __rc_copy_slow(to, __RC_PLAIN(from), size, layout, flags, site);
    return to;
}

/* Checks and counts an object that was just written without barriers. */
__RC_UNREAD(1)
__RC_INLINE void __rc_adopt(const volatile void *object, __rc_size size,
                            const struct __rc_layout *layout, const char *site) {
    if (__rc_active())
        __rc_adopt_slow(__RC_PLAIN(object), size, layout, site);
    else
        __rc_check_uncounted(__RC_PLAIN(object), size, layout, 0, site);
}

__RC_UNREAD(1) __RC_INLINE void __rc_adopt_slot(const volatile void *slot) {
    if (__rc_active())
        __rc_adopt_slot_slow(__RC_PLAIN(slot));
}

/* These enclose an atomic update of at most 64 bytes, and account for the words that it changes. */
__RC_UNREAD(1) __RC_INLINE void __rc_atomic_begin(const volatile void *object, __rc_size size) {
    if (__rc_active())
        __rc_atomic_begin_slow(__RC_PLAIN(object), size);
}

__RC_UNREAD(1) __RC_INLINE void __rc_atomic_end(const volatile void *object, __rc_size size) {
    if (__rc_active())
        __rc_atomic_end_slow(__RC_PLAIN(object), size);
}

/* Records, for reports, where the counted pointers in a range were stored. */
__RC_UNREAD(1)
__RC_INLINE void __rc_note_origin(const volatile void *object, __rc_size size, const char *site) {
    if (__rc_may_hold((__rc_word)object, size))
        __rc_note_origin_slow(__RC_PLAIN(object), size, site);
}

__RC_END_DECLS

#endif
