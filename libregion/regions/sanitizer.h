/* What AddressSanitizer, LeakSanitizer and Valgrind's memcheck are told about regions. */
#ifndef LIBREGION_SANITIZER_H
#define LIBREGION_SANITIZER_H

#include "regions/alloc.h"

/* Whether a tool is checking each access. If so, threads cache no pages and spans stay empty, so
 * that the fast paths are never taken and need no test of their own. */
extern bool rgn_sanitized;

/* Sets rgn_sanitized. Comes before a thread takes its first page. */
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

/* Takes the first page of a new or reset region out of use, but for the header. */
void rgn_sanitizer_open(struct rgn_header *header);

/* An object with red zones around it. Null if out of memory. */
void *rgn_sanitizer_allocate(struct rgn_header *header, const struct rgn_request *request);

/* Holds freed blocks out of reach, and returns those that have now waited while `limit` more bytes
 * were freed. The caller holds the pool's lock. */
struct rgn_run *rgn_sanitizer_quarantine(struct rgn_run *blocks, size_t limit);

/* Takes part of an object out of reach, or puts it back with unset contents. */
void rgn_sanitizer_forbid(const void *start, size_t size);
void rgn_sanitizer_allow(const void *start, size_t size);

#endif
