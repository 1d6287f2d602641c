/* The contract between rcc --check-free and libccount, which counts the pointers to each block
 * from malloc. A site is "file:line". */
#ifndef __RC_HEAP_H
#define __RC_HEAP_H

#include "../core/flat.h"
#include "../core/stores.h"

#define __RC_ALLOCATES(sizes) __attribute__((__malloc__, __alloc_size__ sizes))

/* The mark of a hot slot, which is not counted but read by each free. Nothing has this tag. */
#define __RC_MARK_HOT 127

__RC_BEGIN_DECLS

/* Where libc lacks this, no slot is ever hot. */
extern char __rc_has_one_thread __asm__("__libc_single_threaded") __attribute__((__weak__));

/* What the program's own calls become. */
void *__rc_malloc_at(__rc_size size, const char *site) __RC_DIRECT __RC_ALLOCATES((1));
void *__rc_calloc_at(__rc_size count, __rc_size size, const char *site) __RC_ALLOCATES((1, 2));
char *__rc_strdup_at(const char *text, const char *site) __attribute__((__malloc__));
char *__rc_strndup_at(const char *text, __rc_size limit, const char *site)
    __attribute__((__malloc__));
void __rc_free_at(void *block, const char *site) __RC_DIRECT;
void *__rc_realloc_at(void *block, __rc_size size, const char *site)
    __attribute__((__alloc_size__(2)));
void *__rc_reallocarray_at(void *block, __rc_size count, __rc_size size, const char *site)
    __attribute__((__alloc_size__(2, 3)));
void __rc_delayed_free_end_at(const char *site);

/* As realloc of the pointer in a slot, which does not count and is given the result. If there is no
 * memory, it returns null and changes nothing. */
void *__rc_zrealloc_at(volatile void *slot, __rc_size size, const char *site);

/* The same, for calls through a pointer. */
void __rc_checked_free(void *block);
void *__rc_checked_realloc(void *block, __rc_size size);
void *__rc_checked_reallocarray(void *block, __rc_size count, __rc_size size);
void *__rc_zrealloc(volatile void *slot, __rc_size size);
void __rc_delayed_free_start(void);
void __rc_delayed_free_end(void);

/* Counts the hot slots first, since a free could no longer read them. */
int __rc_checked_mprotect(void *start, __rc_size size, int protection);

/* A return from setjmp closes the delayed scopes that have been opened since its call. */
__rc_size __rc_delay_depth(void);
void __rc_unwind_delays(__rc_size depth);

void __rc_heap_store_slow(void *slot, __rc_word value) __RC_DIRECT;
void __rc_heap_clear_slow(void *place) __RC_DIRECT;
void __rc_heap_copy_slow(void *to, void *from) __RC_DIRECT;

/* Whether a slot with this mark may be given any pointer without more ado. */
__RC_INLINE int __rc_stays_hot(unsigned char mark) {
    return __RC_LIKELY(mark == __RC_MARK_HOT && __rc_has_one_thread) != 0;
}

/* Accounts for the overwriting of a whole slot by anything that is not counted. */
__RC_UNREAD(1) __RC_INLINE void __rc_heap_clear(const volatile void *slot) {
    if (__rc_is_flat((__rc_word)slot)) {
        unsigned char *mark = __rc_flat_mark((__rc_word)slot);
        if (__RC_LIKELY(!*mark))
            return;
        if (__rc_stays_hot(*mark)) {
            *mark = 0;
            return;
        }
    }
    __rc_heap_clear_slow(__RC_PLAIN(slot));
}

/* As __rc_store, for a value that may point into a block. */
__RC_UNREAD(1)
__RC_UNREAD(2)
__RC_INLINE void __rc_heap_store(const volatile void *slot, const volatile void *value) {
    __rc_word at = (__rc_word)slot;
    if (__builtin_constant_p(!value) && !value)
        __rc_heap_clear(slot);
    else if (!__rc_is_flat_slot(at) || !__rc_stays_hot(__rc_flat.marks[__rc_word_index(at)]))
        __rc_heap_store_slow(__RC_PLAIN(slot), (__rc_word)value);
}

int __rc_is_in_block(__rc_word address);

/* What a norefcount pointer holds: its region, if it has one, but no block. */
__RC_UNREAD(1) __RC_INLINE const volatile void *__rc_unless_block(const volatile void *value) {
    return !__rc_is_flat((__rc_word)value) && __rc_owner((__rc_word)value) ? value : 0;
}

/* As __rc_heap_store, for a norefcount slot, which must never be hot. */
__RC_UNREAD(1)
__RC_UNREAD(2)
__RC_INLINE void __rc_heap_store_unchecked(const volatile void *slot, const volatile void *value) {
    if (__rc_unless_block(value))
        __rc_store(slot, value);
    else
        __rc_heap_clear(slot);
}

/* As __rc_atomic_end, for a norefcount pointer. */
void __rc_atomic_end_unchecked(const volatile void *slot, __rc_size size);

/* Accounts for the assignment of a union that is one word long, which the caller then performs. */
__RC_UNREAD(1)
__RC_UNREAD(2)
__RC_INLINE void __rc_heap_copy(const volatile void *to, const volatile void *from) {
    __rc_word target = (__rc_word)to, source = (__rc_word)from;
    /* The length is a power of two. */
    if (__rc_is_flat(target | source)) {
        unsigned char *mark = __rc_flat_mark(target), carried = *__rc_flat_mark(source);
        if (__RC_LIKELY(!(*mark | carried)))
            return;
        if (__rc_stays_hot(*mark)) {
            *mark = carried ? __RC_MARK_HOT : 0;
            return;
        }
    }
    __rc_heap_copy_slow(__RC_PLAIN(to), __RC_PLAIN(from));
}

/* The same from a temporary, which has no mark to tell whether it holds a pointer. */
__RC_UNREAD(1) __RC_INLINE void __rc_heap_copy_value(const volatile void *to, const void *from) {
    void *value;
    __builtin_memcpy(&value, from, sizeof value);
    __rc_heap_store(to, value);
}

/* Counts an unmarked slot that was just written. */
__RC_UNREAD(1) __RC_INLINE void __rc_heap_adopt(const volatile void *slot) {
    __rc_heap_copy_value(slot, __RC_PLAIN(slot));
}

/* What code that rcc never saw calls, by way of interpose.h. */
void *__rc_foreign_malloc(__rc_size size);
void *__rc_foreign_calloc(__rc_size count, __rc_size size);
void *__rc_foreign_realloc(void *block, __rc_size size);
void __rc_foreign_free(void *block);
void *__rc_foreign_memalign(__rc_size alignment, __rc_size size);
int __rc_foreign_posix_memalign(void **result, __rc_size alignment, __rc_size size);
void *__rc_foreign_valloc(__rc_size size);
void *__rc_foreign_pvalloc(__rc_size size);
__rc_size __rc_foreign_malloc_usable_size(void *block);
int __rc_foreign_malloc_trim(__rc_size pad);

__RC_END_DECLS

#endif
