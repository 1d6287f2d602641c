/* Brings in the public header, so that what it declares is exported and nothing else is. Every file
 * includes this before any header of libc. Names that the library's own files share begin with
 * rgn_, to stay out of a static link's way. */
#ifndef LIBREGION_INTERFACE_H
#define LIBREGION_INTERFACE_H

#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif

/* The static library asks for the model that the linker would otherwise rewrite its thread-local
 * accesses into. The rewritten instruction does not set the flags that gcc's -fsanitize=null tests
 * next, which causes false reports. */
#if !defined __PIC__ || defined __PIE__
#define __RC_THREAD_LOCAL __thread __attribute__((__tls_model__("local-exec")))
#endif

#define REGION_NO_KEYWORDS
#pragma GCC visibility push(default)
#include <region.h>
#pragma GCC visibility pop

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* True only if the process has never had a second thread. Only glibc can tell. */
#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#define IS_SINGLE_THREADED __libc_single_threaded
#else
#define IS_SINGLE_THREADED false
#endif

/* For what libccount needs too. It is exported, but is no part of the interface. */
#define RGN_SHARED __attribute__((visibility("default")))

/* For the slow half of a function, so that the fast half need save no registers. */
#define OUT_OF_LINE __attribute__((noinline))

/* For a function that is compiled anew for each caller's constant arguments. */
#define ALWAYS_INLINE __attribute__((always_inline)) static inline

#define WORD sizeof(void *)
#define PAGE __RC_PAGE_SIZE
#define ROUND_UP(value, unit) __RC_ROUND_UP(value, unit)

/* For fields that the public headers declare, which therefore cannot be _Atomic. */
#define LOAD(place) __atomic_load_n(&(place), __ATOMIC_ACQUIRE)
#define STORE(place, value) __atomic_store_n(&(place), value, __ATOMIC_RELEASE)

static inline size_t min_size(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t max_size(size_t a, size_t b) {
    return a > b ? a : b;
}

static inline uintptr_t page_of(uintptr_t address) {
    return address - address % PAGE;
}

#endif
