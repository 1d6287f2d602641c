/* What the library asks of the operating system. None of these changes errno. */
#ifndef LIBREGION_OS_H
#define LIBREGION_OS_H

#include "os/interface.h"

#include <pthread.h>

struct rgn_range {
    uintptr_t start, end;
};

RGN_SHARED size_t rgn_os_page_size(void);

/* Zeroed memory, or null. The alignment is a power of two, or zero for a page's. */
RGN_SHARED void *rgn_os_map(size_t size, size_t alignment);
RGN_SHARED void rgn_os_unmap(void *start, size_t size);

/* Zeroed memory for a vast, sparse table, or null. It reserves no swap and is in no core dump. */
void *rgn_os_reserve(size_t size);

/* Frees the memory behind those of the system's pages that lie wholly in a range. Returns that
 * part, which stays mapped and now reads as zero. */
struct rgn_range rgn_os_purge(void *start, size_t size);

void rgn_os_use_huge_pages(void *start, size_t size, bool wanted);

/* Copies memory that may be unmapped, protected or in another thread's use. False if unreadable. */
RGN_SHARED bool rgn_os_peek(void *to, uintptr_t from, size_t size);

/* The stack of a thread; empty if it is unknown. */
struct rgn_range rgn_os_stack(pthread_t thread);

/* The top of the main thread's stack, found without malloc. No other mapping comes near it. */
RGN_SHARED struct rgn_range rgn_os_main_stack(void);

bool rgn_os_is_mapped(struct rgn_range range);
bool rgn_os_is_main_thread(void);

/* False only if this thread is in no signal handler. */
bool rgn_os_may_be_in_handler(void);

#endif
