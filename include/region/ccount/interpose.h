/* Makes libccount the allocator of the whole process, so that a block may be allocated by foreign
 * code and freed by ours, or the reverse. If the library itself defined malloc, the linker would
 * take it into every program; so each file built with --check-free has these weak definitions.
 * rcc drops any whose name the file defines itself. */
#ifndef __RC_INTERPOSE_H
#define __RC_INTERPOSE_H

#include "heap.h"

/* A sanitizer must keep its own allocator. */
#ifndef __RC_SANITIZED

#define __RC_INTERPOSE(type, name, parameters, body)                                               \
    type __rc_interposed_##name parameters __asm__(#name);                                         \
    __RC_TRUSTED __attribute__((__weak__, __used__, __visibility__("default")))                    \
    type __rc_interposed_##name parameters {                                                       \
        body;                                                                                      \
    }

__RC_INTERPOSE(void *, malloc, (__rc_size size), return __rc_foreign_malloc(size))
__RC_INTERPOSE(void *, calloc, (__rc_size count, __rc_size size),
               return __rc_foreign_calloc(count, size))
__RC_INTERPOSE(void *, realloc, (void *block, __rc_size size),
               return __rc_foreign_realloc(block, size))
__RC_INTERPOSE(void, free, (void *block), __rc_foreign_free(block))
__RC_INTERPOSE(void *, memalign, (__rc_size alignment, __rc_size size),
               return __rc_foreign_memalign(alignment, size))
__RC_INTERPOSE(void *, aligned_alloc, (__rc_size alignment, __rc_size size),
               return __rc_foreign_memalign(alignment, size))
__RC_INTERPOSE(int, posix_memalign, (void **result, __rc_size alignment, __rc_size size),
               return __rc_foreign_posix_memalign(result, alignment, size))
__RC_INTERPOSE(void *, valloc, (__rc_size size), return __rc_foreign_valloc(size))
__RC_INTERPOSE(void *, pvalloc, (__rc_size size), return __rc_foreign_pvalloc(size))
__RC_INTERPOSE(__rc_size, malloc_usable_size, (void *block),
               return __rc_foreign_malloc_usable_size(block))
__RC_INTERPOSE(int, malloc_trim, (__rc_size pad), return __rc_foreign_malloc_trim(pad))

/* It has no such settings. But in a static link, glibc's function would bring its malloc along. */
__RC_INTERPOSE(int, mallopt, (int setting, int value), return ((void)setting, (void)value, 1))

#endif

#endif
