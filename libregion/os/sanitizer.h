/* What the library can tell AddressSanitizer, LeakSanitizer and Valgrind's memcheck. */
#ifndef LIBREGION_SANITIZER_H
#define LIBREGION_SANITIZER_H

#include "os/interface.h"

/* Whether a tool is checking each access. If so, threads cache no pages and spans stay empty, so
 * that the fast paths are never taken and need no test of their own. */
extern bool rgn_sanitized;

/* Sets rgn_sanitized. Call it before a thread takes its first page. */
void rgn_sanitizer_detect(void);

/* The pool has mapped memory, or is about to unmap it. These are called with or without a tool. */
void rgn_sanitizer_mapped(void *start, size_t size);
void rgn_sanitizer_unmapping(void *start, size_t size);

void rgn_sanitizer_mute_slow(bool muted);

/* Two calls enclose a search for pointers among bytes that the program may never have set. */
static inline void rgn_sanitizer_mute(bool muted) {
    if (__RC_UNLIKELY(rgn_sanitized))
        rgn_sanitizer_mute_slow(muted);
}

/* The rest are for use only if rgn_sanitized. */

/* Takes memory out of the program's reach. */
void rgn_sanitizer_forbid(const void *start, size_t size);

/* Puts it back: with contents that count as unset, or with those that it had. */
void rgn_sanitizer_allow(const void *start, size_t size);
void rgn_sanitizer_restore(const void *start, size_t size);

/* Tells of one object, so that a report can say where it was allocated and freed. At least
 * LEAST_RED_ZONE bytes on each side of it are forbidden. */
enum { LEAST_RED_ZONE = 32 };
void rgn_sanitizer_allocated(const void *object, size_t size, bool zeroed);
void rgn_sanitizer_freed(const void *object);

#endif
