/* The barriers that rcc puts on plain assignments, a word at a time.
 *
 * Each is used as `if (BARRIER(&slot, ...)) slot = ...;`. When it calls the library, that makes the
 * assignment too, so that the caller has nothing to preserve across the call.
 *
 * Most are only a call, which keeps code small and quick to compile. rcc picks a form ending in
 * _hot for code that seems to run often. */
#ifndef __RC_ASSIGN_H
#define __RC_ASSIGN_H

#include "stores.h"
#include "window.h"

/* A sanitizer checks only the stores that the program itself makes. */
#ifdef __RC_SANITIZED
#define __RC_STORES_AGAIN 1
#else
#define __RC_STORES_AGAIN (!__RC_COUNTS)
#endif

__RC_BEGIN_DECLS

void __rc_assign_slow(void *slot, __rc_word value) __RC_DIRECT;
void __rc_assign_unset_slow(void *slot, __rc_word value) __RC_DIRECT;
void __rc_assign_variant_slow(void *to, void *from) __RC_DIRECT;
void __rc_assign_local_variant_slow(void *to, void *from) __RC_DIRECT;
void __rc_vacate_slow(void *member, __rc_size size) __RC_DIRECT;
void __rc_vacate_narrow_slow(void *member, __rc_size size) __RC_DIRECT;

/* The slot comes second, as an out-parameter seldom is a function's first. */
void __rc_assign_local_slow(__rc_word value, void *slot) __RC_DIRECT;

/* As __rc_assign_slow, given the indexes of the two entries in the page map. */
void __rc_assign_rest(void *slot, __rc_word value, __rc_word slot_index,
                      __rc_word value_index) __RC_DIRECT;

int __rc_store_outlier_slow(void *place, __rc_word value, __rc_word base) __RC_RARE;

/* Accounts for a copy of the words whose bits are set, which the caller then performs. */
void __rc_copy_words_slow(void *to, void *from, __rc_word pointers, __rc_word variants) __RC_DIRECT;

/* Whether a page has no marks and belongs to `target`. An entry for marks is odd, so it cannot
 * turn one region's handle into another's. */
__RC_INLINE int __rc_is_quiet(struct __rc_region **entry, struct __rc_region *target) {
    return ((__rc_word)__RC_LOAD(*entry) | __rc_entry_marks(entry)) == (__rc_word)target;
}

/* Whether two pages have no marks and one owner, so that any word may be copied between them. */
__RC_INLINE int __rc_is_quiet_copy(struct __rc_region **to, struct __rc_region **from) {
    return !(((__rc_word)__RC_LOAD(*to) ^ (__rc_word)__RC_LOAD(*from)) | __rc_entry_marks(to) |
             __rc_entry_marks(from));
}

/* A pointer. */

__RC_UNREAD(1)
__RC_UNREAD(2)
__RC_INLINE int __rc_assign(const volatile void *slot, const volatile void *value) {
    if (__RC_COUNTS)
        __rc_assign_slow(__RC_PLAIN(slot), (__rc_word)value);
    return __RC_STORES_AGAIN;
}

__RC_UNREAD(1)
__RC_UNREAD(2)
__RC_INLINE int __rc_assign_hot(const volatile void *slot, const volatile void *value) {
    __rc_word map = __RC_LOAD(__rc_map.active), home, target;
    if (!__RC_COUNTS || !map)
        return 1;
    home = __rc_entry_index(map, (__rc_word)slot);
    target = __rc_entry_index(map, (__rc_word)value);
    if (__RC_NEARLY_ALWAYS(
            __builtin_constant_p(!value) && !value
                ? !__rc_entry_marks(__rc_entry_at(map, home))
                : __rc_is_quiet(__rc_entry_at(map, home), __RC_LOAD(*__rc_entry_at(map, target)))))
        return 1;
    __rc_assign_rest(__RC_PLAIN(slot), (__rc_word)value, home, target);
    return __RC_STORES_AGAIN;
}

/* A pointer in a static variable. Its page often has marks, but mostly the old value and the new
 * are null, static or from malloc, all of which tend to lie below every region. */
__RC_UNREAD(2)
__RC_INLINE int __rc_assign_static(const volatile void *slot, const volatile void *value) {
    __rc_word both = *(const __rc_any_word *)__RC_PLAIN(slot) | (__rc_word)value;
    return !__RC_COUNTS || __RC_LIKELY(both < __RC_LOAD(__rc_map.lowest)) ||
           __rc_assign(slot, value);
}

/* A pointer, in a slot that is likely to be on this thread's stack. */

__RC_UNREAD(1)
__RC_UNREAD(2)
__RC_INLINE int __rc_assign_local(const volatile void *slot, const volatile void *value) {
    if (__RC_COUNTS)
        __rc_assign_local_slow((__rc_word)value, __RC_PLAIN(slot));
    return __RC_STORES_AGAIN;
}

__RC_UNREAD(1)
__RC_UNREAD(2)
__RC_INLINE int __rc_assign_local_hot(const volatile void *slot, const volatile void *value) {
    return !__RC_COUNTS || __RC_NEARLY_ALWAYS(__rc_marked_local((__rc_word)slot, 1)) ||
           __rc_assign_local(slot, value);
}

/* A word of an aggregate, which may be a pointer, a number, or not set at all. */
__RC_INLINE int __rc_assign_unset(const volatile void *slot, const volatile void *from) {
    if (__RC_COUNTS)
        __rc_assign_unset_slow(__RC_PLAIN(slot), *(const __rc_any_word *)__RC_PLAIN(from));
    return __RC_STORES_AGAIN;
}

__RC_INLINE int __rc_assign_unset_hot(const volatile void *slot, const volatile void *from) {
    return !__RC_COUNTS || __RC_NEARLY_ALWAYS(__rc_marked_local((__rc_word)slot, 1)) ||
           __rc_assign_unset(slot, from);
}

/* A word of a union in memory, where the marks tell whether it is a pointer. */

__RC_UNREAD(1)
__RC_UNREAD(2)
__RC_INLINE int __rc_assign_variant(const volatile void *to, const volatile void *from) {
    if (__RC_COUNTS)
        __rc_assign_variant_slow(__RC_PLAIN(to), __RC_PLAIN(from));
    return __RC_STORES_AGAIN;
}

__RC_UNREAD(1)
__RC_UNREAD(2)
__RC_INLINE int __rc_assign_variant_hot(const volatile void *to, const volatile void *from) {
    __rc_word map = __RC_LOAD(__rc_map.active);
    return !__RC_COUNTS || !map ||
           __RC_NEARLY_ALWAYS(__rc_is_quiet_copy(__rc_entry_in(map, (__rc_word)to),
                                                 __rc_entry_in(map, (__rc_word)from))) ||
           __rc_assign_variant(to, from);
}

/* The same, where one side or both are likely to be on this thread's stack. */
__RC_UNREAD(1)
__RC_UNREAD(2)
__RC_INLINE int __rc_assign_local_variant(const volatile void *to, const volatile void *from) {
    if (__RC_COUNTS)
        __rc_assign_local_variant_slow(__RC_PLAIN(to), __RC_PLAIN(from));
    return __RC_STORES_AGAIN;
}

/* The rest only account for what the caller then does. */

/* For a value that an index has moved away from `base`, unless that is null. True if it has left
 * the region of `base`, and needs no other barrier. */
__RC_UNREAD(1)
__RC_UNREAD(2)
__RC_INLINE int __rc_store_outlier(const volatile void *slot, const volatile void *value,
                                   __rc_word base) {
    return __rc_active() && !__RC_NEARLY_ALWAYS(__rc_same_page(base, (__rc_word)value)) && base &&
           __rc_store_outlier_slow(__RC_PLAIN(slot), (__rc_word)value, base);
}

__RC_UNREAD(1)
__RC_INLINE void __rc_copy_words(const volatile void *to, const volatile void *from,
                                 __rc_word pointers, __rc_word variants) {
    if (__rc_active())
        __rc_copy_words_slow(__RC_PLAIN(to), __RC_PLAIN(from), pointers, variants);
}

/* A number is about to take the place of a union's pointer. */

__RC_UNREAD(1) __RC_INLINE void __rc_vacate(const volatile void *member, __rc_size size) {
    if (__RC_COUNTS)
        __rc_vacate_slow(__RC_PLAIN(member), size);
}

__RC_UNREAD(1) __RC_INLINE void __rc_vacate_hot(const volatile void *member, __rc_size size) {
    __rc_word map = __RC_LOAD(__rc_map.active);
    if (map && !__RC_NEARLY_ALWAYS(!__rc_entry_marks(__rc_entry_in(map, (__rc_word)member))))
        __rc_vacate(member, size);
}

/* The same for a number that is narrower than the pointer. C leaves the rest of the word
 * unspecified, and it is cleared if a copy of it could be taken for a reference. */
__RC_UNREAD(1) __RC_INLINE void __rc_vacate_narrow(const volatile void *member, __rc_size size) {
    if (__RC_COUNTS)
        __rc_vacate_narrow_slow(__RC_PLAIN(member), size);
}

__RC_END_DECLS

#endif
