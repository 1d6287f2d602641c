/* rcc puts this header before every file that it translates. */
#ifndef __RC_PRELUDE_H
#define __RC_PRELUDE_H
#pragma GCC system_header

#include "runtime.h"

#ifdef __RCC_CHECK_FREE__
#include "ccount/heap.h"
#include "ccount/interpose.h"
#endif

typedef const volatile void *__rcc_any;

/* memmove for a known type, with _FORTIFY_SOURCE's check. */
__RC_INLINE void *__rcc_copy(void *to, const void *from, __rc_size size, __rc_size room,
                             const struct __rc_layout *layout, int flags, const char *site) {
    __rc_check_room(size, __RC_ROOM(to) < room ? __RC_ROOM(to) : room);
    return __rc_copy(to, from, size, layout, flags, site);
}

/* Whether a local's root is still there, when a longjmp has come back into its scope. */
__RC_UNREAD(2)
__RC_INLINE int __rcc_has_root(__rc_size position, const volatile void *object, const char *name) {
    const struct __rc_root *root;
    if (!__RC_COUNTS || position >= __rc_roots())
        return !__RC_COUNTS;
    root = (const struct __rc_root *)(void *)(__rc_self.roots.words + position);
    return root->address == (__rc_word)object && root->shape->name == name;
}

/* Before a narrow member of a union is assigned. C leaves the union's other bytes unspecified; if
 * they stayed, a copy of it could be taken for a reference. */
__RC_INLINE void __rcc_scrub(const volatile void *member) {
    __rc_word word;
    if (!__rc_active())
        return;
    __builtin_memcpy(&word, __RC_PLAIN(member), sizeof word);
    if (__rc_owner(__RC_UNLIKELY(__rc_under_memcheck) ? __rc_as_if_set(word) : word))
        __builtin_memset(__RC_PLAIN(member), 0, sizeof word);
#ifdef __RCC_CHECK_FREE__
    else if (__rc_is_in_block(word))
        __builtin_memset(__RC_PLAIN(member), 0, sizeof word);
#endif
}

/* What stands for a pointer that may be out of bounds: its base, if it has one. */
__RC_UNREAD(2) __RC_INLINE __rc_word __rcc_base_or(__rc_word base, const volatile void *value) {
    return base ? base : (__rc_word)value;
}

/* What rcc must know of the C compiler, its target and its flags, in that compiler's own words. */
typedef __SIZE_TYPE__ __rcc_size_type;
typedef __PTRDIFF_TYPE__ __rcc_ptrdiff_type;
typedef __WCHAR_TYPE__ __rcc_wchar_type;
enum {
#ifdef __STDC_VERSION__
    __rcc_standard = __STDC_VERSION__,
#endif
#ifdef __STRICT_ANSI__
    __rcc_strict = 1,
#endif
#ifdef __clang__
    __rcc_clang = __clang_major__,
#else
    __rcc_gcc = __GNUC__,
#endif
#ifdef __CHAR_UNSIGNED__
    __rcc_unsigned_char = 1,
#endif
#if defined __RCC_SHORT_ENUMS__ ||                                                                 \
    (defined __ARM_SIZEOF_MINIMAL_ENUM && __ARM_SIZEOF_MINIMAL_ENUM < 4)
    __rcc_short_enums = 1,
#endif
#ifdef __RCC_PACKED_RECORDS__
    __rcc_packed_records = 1,
#endif
#ifdef __RCC_EMBEDDED_RECORDS__
    __rcc_embedded_records = 1,
#endif
#ifdef __RCC_ODD_LITERALS__
    __rcc_odd_literals = 1,
#endif
#ifdef __RCC_CHECK_FREE__
    __rcc_checks_free = 1,
#endif
#if !defined __clang__ && (defined __x86_64__ || defined __i386__)
    __rcc_reverses_arguments = 1,
#endif
#if defined __PIC__ && !defined __PIE__
    __rcc_interposable = 1,
#endif
#ifdef __EXCEPTIONS
    __rcc_unwinds = 1,
#endif
#ifdef _OPENMP
    __rcc_openmp = 1,
#endif
    __rcc_long_size = __SIZEOF_LONG__,
    __rcc_long_double_size = __SIZEOF_LONG_DOUBLE__,
    __rcc_pointer_size = __SIZEOF_POINTER__
};

#endif
