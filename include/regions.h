/* region.h, and the further names that programs for the original RC use. Link with -lregion. */
#ifndef __RC_REGIONS_H
#define __RC_REGIONS_H

#include "region.h"

#include <stddef.h>

/* RC_ADJUST stays undefined: the helpers for unions that it would select are not needed. */

/* These names are too ordinary for the library to export, so each is linked under another. */
#define __RC_LINKED_AS(name) __asm__(#name)

/* Under rcc, a type_t points to one of these. In plain C it is odd, and holds the alignment. */
struct __rc_type {
    __rc_size alignment;
    const struct __rc_layout *layout;
    int flags;    /* for __rc_copy */
    int is_array; /* so the layout is that of its elements */
};

__RC_BEGIN_DECLS

/* Does nothing: the library needs no initialising. */
void region_init(void) __RC_LINKED_AS(__rc_region_init);

/* A region that is never deleted. It is traditional_region. */
extern region permanent __RC_LINKED_AS(__rc_permanent);

typedef region_nomem_handler nomem_handler;
nomem_handler set_nomem_handler(nomem_handler handler) __RC_LINKED_AS(region_set_nomem_handler);

/* A type's alignment and pointers. Null stands for an unknown type. */
typedef const struct __rc_type *type_t;

#ifdef __RCC__
type_t __rc_type_of(const volatile void *sample) __attribute__((__const__));
#define rctypeof(T) __rc_type_of((__typeof__(T) *)0)
#else
#define rctypeof(T) ((type_t)(2 * __alignof__(T) + 1))
#endif

/* Zeroed objects, as from ralloc and rarrayalloc. */
#define typed_ralloc __rc_typed_ralloc
#define typed_rarrayalloc __rc_typed_rarrayalloc

/* These resize `old`, which is null or came from one of them, and return it or its replacement in
 * r. The contents are kept, and all but rstrextend zero what is new. */
#define rarrayextend(r, old, n, T)                                                                 \
    ((__typeof__(T) *)typed_rarrayextend((r), (old), (n), sizeof(T), rctypeof(T)))
void *typed_rarrayextend(region r, void *old, size_t count, size_t size, type_t type)
    __RC_LINKED_AS(__rc_typed_rarrayextend);
char *rstrextend(region r, const char *old, size_t size) __RC_LINKED_AS(__rc_rstrextend);
char *rstrextend0(region r, const char *old, size_t size) __RC_LINKED_AS(__rc_rstrextend0);

/* Assigns each element. The two arrays may overlap. */
#define rarraycopy(to, from, n, T) typed_rarraycopy((to), (from), (n), sizeof(T), rctypeof(T))
void typed_rarraycopy(void *to, const void *from, size_t count, size_t size, type_t type)
    __RC_LINKED_AS(__rc_typed_rarraycopy);

/* These list on standard error the references to r from globals, from another region, and from the
 * addresses that start at `from` and end before `to`. */
void findgrefs(region r) __RC_LINKED_AS(__rc_findgrefs);
void findrrefs(region r, region from) __RC_LINKED_AS(__rc_findrrefs);
void findrefs(region r, const void *from, const void *to) __RC_LINKED_AS(__rc_findrefs);

/* What the macros call. These tell a failed check where it was. */

#define typed_rarrayextend(r, old, count, size, type)                                              \
    __rc_extend((r), (old), (count), (size), (type), __RC_SITE)
#define typed_rarraycopy(to, from, count, size, type)                                              \
    __rc_typed_copy((to), (from), (count), (size), (type), __RC_SITE)

void *__rc_extend(region r, const void *old, size_t count, size_t size, type_t type,
                  const char *site) __attribute__((__returns_nonnull__));
void __rc_typed_copy(void *to, const void *from, size_t count, size_t size, type_t type,
                     const char *site);

/* An unknown type gets what malloc would give it, as far as its size allows. */
__RC_INLINE size_t __rc_alignment_of(type_t type, size_t size) {
    if (!type)
        return size % 16 ? 8 : 16;
    return (__rc_word)type % 2 ? (__rc_word)type / 2 : type->alignment;
}

__RC_INLINE void *typed_rarrayalloc(region r, size_t count, size_t size, type_t type) {
    return __rc_alloc(r, count, size, __rc_alignment_of(type, size));
}

__RC_INLINE void *typed_ralloc(region r, size_t size, type_t type) {
    return typed_rarrayalloc(r, 1, size, type);
}

__RC_END_DECLS

#endif
