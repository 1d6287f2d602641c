/* For programs whose calls of free are checked by `rcc --check-free`. Compiled in any other way,
 * as C or C++, it is all plain code that needs no library. */
#ifndef __RC_CCOUNT_H
#define __RC_CCOUNT_H

#include <stdlib.h>
#include <string.h>

#ifdef __RCC_CHECK_FREE__

/* Stands where `const` can on a pointer: what this one points into may be freed. */
#define norefcount __rcc_norefcount

/* Follows a parameter list: the function never frees, directly or through others. */
#define nofree __rcc_nofree

/* Frees between these are made, and checked, when the outermost scope ends. */
#define delayed_free_start() __rc_delayed_free_start()
#define delayed_free_end() __rc_delayed_free_end()

/* Clears a slot, and returns what it held. */
__RC_INLINE void *__rc_take(volatile void *slot) {
    void *block, *null = 0;
    __builtin_memcpy(&block, __RC_PLAIN(slot), sizeof block);
    __rc_store(slot, null);
    __builtin_memcpy(__RC_PLAIN(slot), &null, sizeof null);
    return block;
}

#else

#define norefcount
#define nofree
#define delayed_free_start() ((void)0)
#define delayed_free_end() ((void)0)

#if defined __GNUC__
#define __RC_ERASED static __inline__ __attribute__((__unused__))
#elif defined __cplusplus || __STDC_VERSION__ >= 199901L
#define __RC_ERASED static inline
#else
#define __RC_ERASED static
#endif

/* The slot may be volatile, and holds any kind of pointer. */
__RC_ERASED void *__rc_exchange(volatile void *slot, void *value) {
    union {
        volatile void *qualified;
        void *plain;
    } address;
    void *old;
    address.qualified = slot;
    memcpy(&old, address.plain, sizeof old);
    memcpy(address.plain, &value, sizeof value);
    return old;
}

#define __rc_take(slot) __rc_exchange(slot, NULL)

__RC_ERASED void *__rc_plain_zrealloc(volatile void *slot, size_t size) {
    void *old = __rc_take(slot), *block = NULL;
    if (size)
        block = realloc(old, size);
    else
        free(old);
    __rc_exchange(slot, block || !size ? block : old);
    return block;
}

#define __rc_zrealloc __rc_plain_zrealloc

#endif

/* The branch that is never taken has the compiler check that `lvalue` is a pointer. */
#ifdef __cplusplus
#define __RC_IS_SLOT(lvalue)                                                                       \
    (0 ? (void)static_cast<const volatile void *>(lvalue), (void)((lvalue) = NULL) : (void)0)
#elif defined __STDC_VERSION__
#define __RC_IS_SLOT(lvalue) (0 ? (void)&*((lvalue) = NULL) : (void)0)
#else /* C89 cannot follow a `void *`, even to take its address */
#define __RC_IS_SLOT(lvalue) (0 ? (void)((lvalue) = NULL) : (void)0)
#endif

/* Sets `lvalue` to NULL, and then frees what it pointed to. */
#define ZFREE(lvalue) (__RC_IS_SLOT(lvalue), free(__rc_take(&(lvalue))))

/* Resizes the block that `lvalue` points to, and stores and gives its new address. If memory runs
 * out, it gives NULL and changes nothing. A size of 0 is ZFREE. */
#define ZREALLOC(lvalue, size) (__RC_IS_SLOT(lvalue), __rc_zrealloc(&(lvalue), (size)))

#endif
