/* The tools that check memory, behind one file. They are found at run time, so the same library
 * serves programs with and without them. */
#include "os/sanitizer.h"

#include "os/options.h"

#include <pthread.h>

#if __has_include(<valgrind/memcheck.h>)
#include <valgrind/memcheck.h>
#define MEMCHECK(request) request
#else
#define MEMCHECK(request)
#endif

#define IF_LINKED __attribute__((weak, visibility("default")))
IF_LINKED void __asan_poison_memory_region(const volatile void *start, size_t size);
IF_LINKED void __asan_unpoison_memory_region(const volatile void *start, size_t size);
IF_LINKED void __lsan_register_root_region(const void *start, size_t size);
IF_LINKED void __lsan_unregister_root_region(const void *start, size_t size);

bool rgn_sanitized;
int __rc_under_memcheck;

/* Only memcheck answers this request. Under callgrind and the like, the usual fast paths run. */
static bool runs_under_memcheck(void) {
    bool answered = false;
    MEMCHECK(answered = VALGRIND_MAKE_MEM_DEFINED(&rgn_sanitized, sizeof rgn_sanitized) != 0);
    return answered;
}

static void detect(void) {
    if (runs_under_memcheck())
        __rc_under_memcheck = true;
    if (rgn_options()->sanitize && (__asan_poison_memory_region || __rc_under_memcheck))
        rgn_sanitized = true;
}

void rgn_sanitizer_detect(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, detect);
}

/* LeakSanitizer must search our pages for pointers to blocks from malloc. It skips forbidden bytes,
 * so a block that only a deleted region pointed at is still reported. */
void rgn_sanitizer_mapped(void *start, size_t size) {
    if (__lsan_register_root_region)
        __lsan_register_root_region(start, size);
}

void rgn_sanitizer_unmapping(void *start, size_t size) {
    if (__lsan_unregister_root_region)
        __lsan_unregister_root_region(start, size);
}

void rgn_sanitizer_forbid(const void *start, size_t size) {
    if (__asan_poison_memory_region)
        __asan_poison_memory_region(start, size);
    MEMCHECK(VALGRIND_MAKE_MEM_NOACCESS(start, size));
}

void rgn_sanitizer_allow(const void *start, size_t size) {
    if (__asan_unpoison_memory_region)
        __asan_unpoison_memory_region(start, size);
    MEMCHECK(VALGRIND_MAKE_MEM_UNDEFINED(start, size));
}

void rgn_sanitizer_restore(const void *start, size_t size) {
    rgn_sanitizer_allow(start, size);
    MEMCHECK(VALGRIND_MAKE_MEM_DEFINED(start, size));
}

void rgn_sanitizer_allocated(const void *object, size_t size, bool zeroed) {
    (void)zeroed;
    rgn_sanitizer_allow(object, size);
    MEMCHECK(VALGRIND_MALLOCLIKE_BLOCK(object, size, LEAST_RED_ZONE, zeroed));
}

void rgn_sanitizer_freed(const void *object) {
    (void)object;
    MEMCHECK(VALGRIND_FREELIKE_BLOCK(object, LEAST_RED_ZONE));
}

uintptr_t __rc_as_if_set(uintptr_t word) {
    MEMCHECK(VALGRIND_MAKE_MEM_DEFINED(&word, sizeof word));
    return word;
}

void rgn_sanitizer_mute_slow(bool muted) {
    if (muted) {
        MEMCHECK(VALGRIND_DISABLE_ERROR_REPORTING);
        return;
    }
    MEMCHECK(VALGRIND_ENABLE_ERROR_REPORTING);
}
