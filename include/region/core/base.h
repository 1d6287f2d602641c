/* Types and declaration macros that the inline paths share. Like every header in this folder it is
 * forced into files that know nothing of regions, so it defines only reserved names. */
#ifndef __RC_BASE_H
#define __RC_BASE_H

#ifdef __RCC__
#define __RC_TRUSTED __rcc_trusted
#define __RC_DELETES __rcc_deletes
#else
#define __RC_TRUSTED
#define __RC_DELETES
#endif

/* Not static, because users' extern inline functions call these. The library redefines the macro
 * to emit one addressable copy of each. */
#ifndef __RC_INLINE
#define __RC_INLINE                                                                                \
    extern __inline__ __RC_TRUSTED                                                                 \
        __attribute__((__gnu_inline__, __always_inline__, __artificial__))
#endif

/* Reached without a call, from a shared object too. */
#ifndef __RC_THREAD_LOCAL
#define __RC_THREAD_LOCAL __thread __attribute__((__tls_model__("initial-exec")))
#endif

/* Links a name under the number of the library's interface. Inline code reaches the library's data
 * through such names, so code from a release with another layout fails to link. */
#define __RC_NUMBERED(name) __asm__(#name "_v2")

#ifdef __cplusplus
#define __RC_BEGIN_DECLS extern "C" {
#define __RC_END_DECLS }
#else
#define __RC_BEGIN_DECLS
#define __RC_END_DECLS
#endif

/* gcc assumes that a pointer to const is read, and warns if its target is uninitialised. */
#if __GNUC__ >= 11 && !defined __clang__
#define __RC_UNREAD(index) __attribute__((__access__(__none__, index)))
#else
#define __RC_UNREAD(index)
#endif

/* Zero under rcc's --no-counts, where the C compiler then drops the code that counts. */
#ifdef __RCC_NO_COUNTS__
#define __RC_COUNTS 0
#else
#define __RC_COUNTS 1
#endif

/* For a function that is called so often that the jump through the PLT would show. */
#if defined __clang__ || __GNUC__ < 6
#define __RC_DIRECT
#else
#define __RC_DIRECT __attribute__((__noplt__))
#endif

/* For one whose calls belong out of the way. The library does not optimise it for size. */
#ifdef __RCC__
#define __RC_RARE __attribute__((__cold__))
#else
#define __RC_RARE
#endif

#define __RC_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define __RC_UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* For the test before a slow call. gcc takes "likely" for nine times in ten, and at those odds it
 * saves registers for the call on every path. */
#if __GNUC__ >= 9 && !defined __clang__
#define __RC_NEARLY_ALWAYS(condition) __builtin_expect_with_probability(!!(condition), 1, 0.999)
#else
#define __RC_NEARLY_ALWAYS(condition) __RC_LIKELY(condition)
#endif

#if defined __SANITIZE_THREAD__
#define __RC_THREAD_SANITIZER
#elif defined __has_feature
#if __has_feature(thread_sanitizer)
#define __RC_THREAD_SANITIZER
#endif
#endif

#if defined __SANITIZE_ADDRESS__ || defined __RC_THREAD_SANITIZER
#define __RC_SANITIZED
#elif defined __has_feature
#if __has_feature(address_sanitizer) || __has_feature(memory_sanitizer) ||                         \
    __has_feature(hwaddress_sanitizer)
#define __RC_SANITIZED
#endif
#endif

/* Reads a word that another thread may be setting, where the old and the new value are both right.
 * Compilers optimise poorly around atomic loads, so only the race detector is given one. */
#ifdef __RC_THREAD_SANITIZER
#define __RC_LOAD(place) __atomic_load_n(&(place), __ATOMIC_ACQUIRE)
#else
#define __RC_LOAD(place) (place)
#endif

typedef __SIZE_TYPE__ __rc_size;
typedef __UINTPTR_TYPE__ __rc_word;
__extension__ typedef __UINT64_TYPE__ __rc_total __attribute__((__aligned__(8)));

#define __RC_WORD sizeof(void *)

/* Slow paths take plain pointers; this drops qualifiers without a warning. */
#define __RC_PLAIN(pointer) ((void *)(__rc_word)(pointer))

/* The free part of a run. An allocation ends before `limit`, so that a pointer just past it still
 * lies in the run. */
struct __rc_span {
    __rc_word next, limit;
};

/* A count kept as two totals that only grow, so that another thread can tell whether it changed. */
struct __rc_tally {
    __rc_total gained, lost;
};

/* A region's creator counts in `own`, without atomic updates; other threads in `shared`. */
struct __rc_count {
    struct __rc_tally own, shared;
};

/* The part of a region's header that inline code uses. */
struct __rc_region {
    struct __rc_span objects, bytes;
    struct __rc_region *parent; /* null at the top of the hierarchy */
    __rc_word number, end;      /* regions with numbers from its own up to `end` are within it */
    __rc_word thread;           /* the creator's id */
    unsigned char tag;          /* the mark of an aligned slot that points here */
    unsigned char is_shared;    /* other threads may have pending slots in it, or to it */
    __rc_word last_slot;        /* the last that was counted, as a hint for a recount */
    struct __rc_count stored;   /* the sum of the weights of the slots that point here */
};

struct __rc_words {
    __rc_word *words;
    __rc_size height, capacity;
};

/* See window.h. */
struct __rc_window {
    __rc_word start, length; /* the length is in words */
    unsigned char *marks;
};

struct __rc_thread {
    __rc_word id; /* zero until the library has met the thread */
    struct __rc_window window;
    struct __rc_words roots; /* see frames.h */
    __rc_size guard;         /* only the library may pop a root below this */
    struct __rc_words allocas;
    int is_away; /* its own context is suspended, and it runs on some other stack */
};

__RC_BEGIN_DECLS
extern __RC_THREAD_LOCAL struct __rc_thread __rc_self __RC_NUMBERED(__rc_self);
extern struct __rc_region __rc_traditional_region;
__RC_END_DECLS

#endif
