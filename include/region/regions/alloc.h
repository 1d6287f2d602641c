/* The inline paths of a region's two bump allocators: one for objects, which are zeroed and may
 * hold pointers, and one for bytes. */
#ifndef __RC_ALLOC_H
#define __RC_ALLOC_H

#include "../core/base.h"

#define __RC_ROUND_UP(value, unit) (((value) + ((unit)-1)) & ~(__rc_word)((unit)-1))

/* Up to this size, a constant size is zeroed where the caller's own stores can replace it. */
#define __RC_SMALL_OBJECT 128

__RC_BEGIN_DECLS

void *__rc_alloc_slow(struct __rc_region *r, __rc_size count, __rc_size size, __rc_size alignment)
    __RC_NUMBERED(__rc_alloc_slow) __attribute__((__returns_nonnull__));
char *__rc_alloc_bytes_slow(struct __rc_region *r, __rc_size size, int zeroed)
    __RC_NUMBERED(__rc_alloc_bytes_slow) __attribute__((__returns_nonnull__));

/* A small constant size cannot make the sum wrap, which saves an instruction or two. */
__RC_INLINE int __rc_fits(__rc_word start, __rc_size size, __rc_word limit) {
    if (__builtin_constant_p(size) && size <= __RC_SMALL_OBJECT)
        return start + size < limit;
    return size < limit - start;
}

__RC_INLINE void *__rc_alloc(struct __rc_region *r, __rc_size count, __rc_size size,
                             __rc_size alignment) {
    __rc_word start = r->objects.next, limit = r->objects.limit;
    __rc_size total;
    int overflows = __builtin_mul_overflow(count, size, &total);
    if (alignment > __RC_WORD)
        start = __RC_ROUND_UP(start, alignment);
    if (__RC_LIKELY(!overflows && (alignment <= __RC_WORD || start < limit) &&
                    __rc_fits(start, total, limit))) {
        r->objects.next = start + __RC_ROUND_UP(total, __RC_WORD);
    } else {
        start = (__rc_word)__rc_alloc_slow(r, count, size, alignment);
        if (!__builtin_constant_p(total) || total > __RC_SMALL_OBJECT)
            return (void *)start;
    }
    /* Knowing the alignment spares the barriers a test. */
    return __builtin_memset(__builtin_assume_aligned((void *)start, __RC_WORD), 0, total);
}

/* The alignment is at most that of a span's limit, which is 8. */
__RC_INLINE char *__rc_alloc_bytes(struct __rc_region *r, __rc_size size, __rc_size alignment,
                                   int zeroed) {
    __rc_word start = __RC_ROUND_UP(r->bytes.next, alignment);
    if (__RC_UNLIKELY(!__rc_fits(start, size, r->bytes.limit) || size > (__rc_size)__PTRDIFF_MAX__))
        return __rc_alloc_bytes_slow(r, size, zeroed);
    r->bytes.next = start + size;
    if (zeroed)
        __builtin_memset((void *)start, 0, size);
    return (char *)start;
}

__RC_END_DECLS

#endif
