/* Stand-ins for the functions of libc that move or destroy pointers. With nothing to account for,
 * the inline ones leave the compiler its builtin, so that constant sizes still fold. */
#ifndef __RC_LIBC_H
#define __RC_LIBC_H

#include "stores.h"

/* The space at a destination, as _FORTIFY_SOURCE would have it checked. */
#if !defined _FORTIFY_SOURCE || !defined __OPTIMIZE__ || _FORTIFY_SOURCE + 0 < 1
#define __RC_ROOM(to) ((__rc_size)-1)
#elif _FORTIFY_SOURCE > 2 && (__GNUC__ >= 12 || defined __clang__)
#define __RC_ROOM(to) __builtin_dynamic_object_size(to, 0)
#else
#define __RC_ROOM(to) __builtin_object_size(to, 0)
#endif

__RC_BEGIN_DECLS

void __rc_buffer_overflow(void) __attribute__((__noreturn__, __cold__));
void __rc_move_slow(void *to, const void *from, __rc_size size);
void __rc_free_slow(void *block);
void *__rc_realloc_slow(void *block, __rc_size size);

void *__rc_memccpy(void *to, const void *from, int stop, __rc_size size);
void __rc_qsort(void *base, __rc_size count, __rc_size size,
                int (*compare)(const void *, const void *));
void __rc_qsort_r(void *base, __rc_size count, __rc_size size,
                  int (*compare)(const void *, const void *, void *), void *context);
void *__rc_lsearch(const void *key, void *base, __rc_size *count, __rc_size size,
                   int (*compare)(const void *, const void *));
void __rc_insque(void *element, void *previous);
void __rc_remque(void *element);
void *__rc_reallocarray(void *block, __rc_size count, __rc_size size);
int __rc_munmap(void *mapping, __rc_size size);
void *__rc_mremap(void *mapping, __rc_size size, __rc_size new_size, int flags, ...);
int __rc_swapcontext(void *from, const void *to);

/* Wraps the first argument of makecontext. */
void *__rc_reuse_context(void *context);

/* The check of __builtin___memcpy_chk, which would not link with every libc. */
__RC_INLINE void __rc_check_room(__rc_size size, __rc_size room) {
    if (__RC_UNLIKELY(size > room))
        __rc_buffer_overflow();
}

/* Makes a copy that needs accounting and returns true, or leaves the copy to the caller. */
__RC_INLINE int __rc_moved(void *to, const void *from, __rc_size size) {
    __rc_word source = (__rc_word)from;
    if (!__rc_active())
        return 0;
    if (__builtin_constant_p(size) && !__rc_may_hold((__rc_word)to, size) &&
        (size < __RC_WORD || (!__rc_may_hold(source, size) && !__rc_owner(source))))
        return 0;
    __rc_move_slow(to, from, size);
    return 1;
}

__RC_INLINE void *__rc_memcpy_chk(void *to, const void *from, __rc_size size, __rc_size room) {
    __rc_check_room(size, room);
    return __rc_moved(to, from, size) ? to : __builtin_memcpy(to, from, size);
}

__RC_INLINE void *__rc_memmove_chk(void *to, const void *from, __rc_size size, __rc_size room) {
    __rc_check_room(size, room);
    return __rc_moved(to, from, size) ? to : __builtin_memmove(to, from, size);
}

__RC_INLINE void *__rc_mempcpy_chk(void *to, const void *from, __rc_size size, __rc_size room) {
    return (char *)__rc_memcpy_chk(to, from, size, room) + size;
}

__RC_INLINE void *__rc_memset_chk(void *to, int byte, __rc_size size, __rc_size room) {
    __rc_check_room(size, room);
    __rc_release(to, size);
    return __builtin_memset(to, byte, size);
}

__RC_INLINE void *__rc_memcpy(void *to, const void *from, __rc_size size) {
    return __rc_memcpy_chk(to, from, size, __RC_ROOM(to));
}

__RC_INLINE void *__rc_memmove(void *to, const void *from, __rc_size size) {
    return __rc_memmove_chk(to, from, size, __RC_ROOM(to));
}

__RC_INLINE void *__rc_mempcpy(void *to, const void *from, __rc_size size) {
    return __rc_mempcpy_chk(to, from, size, __RC_ROOM(to));
}

__RC_INLINE void *__rc_memset(void *to, int byte, __rc_size size) {
    return __rc_memset_chk(to, byte, size, __RC_ROOM(to));
}

__RC_INLINE void __rc_bcopy(const void *from, void *to, __rc_size size) {
    __rc_memmove(to, from, size);
}

__RC_INLINE void __rc_bzero(void *to, __rc_size size) {
    __rc_memset(to, 0, size);
}

__RC_INLINE void __rc_explicit_bzero(void *to, __rc_size size) {
    __rc_memset(to, 0, size);
    __asm__ __volatile__("" : : "r"(to) : "memory");
}

__RC_INLINE __WCHAR_TYPE__ *__rc_wmemcpy(__WCHAR_TYPE__ *to, const __WCHAR_TYPE__ *from,
                                         __rc_size count) {
    return (__WCHAR_TYPE__ *)__rc_memcpy(to, from, count * sizeof *to);
}

__RC_INLINE __WCHAR_TYPE__ *__rc_wmemmove(__WCHAR_TYPE__ *to, const __WCHAR_TYPE__ *from,
                                          __rc_size count) {
    return (__WCHAR_TYPE__ *)__rc_memmove(to, from, count * sizeof *to);
}

__RC_INLINE __WCHAR_TYPE__ *__rc_wmempcpy(__WCHAR_TYPE__ *to, const __WCHAR_TYPE__ *from,
                                          __rc_size count) {
    return __rc_wmemcpy(to, from, count) + count;
}

__RC_INLINE __WCHAR_TYPE__ *__rc_wmemset(__WCHAR_TYPE__ *to, __WCHAR_TYPE__ wide, __rc_size count) {
    __rc_size i;
    __rc_bzero(to, count * sizeof *to);
    for (i = 0; wide && i < count; i++)
        to[i] = wide;
    return to;
}

__RC_INLINE void __rc_free(void *block) {
    if (__rc_active())
        __rc_free_slow(block);
    else
        __builtin_free(block);
}

__RC_INLINE void *__rc_realloc(void *block, __rc_size size) {
    return __rc_active() ? __rc_realloc_slow(block, size) : __builtin_realloc(block, size);
}

__RC_END_DECLS

#endif
