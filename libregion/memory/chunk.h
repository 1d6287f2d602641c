/* Runs of pages, cut from aligned chunks of 4 MB. The caller holds the pool's lock. */
#ifndef LIBREGION_CHUNK_H
#define LIBREGION_CHUNK_H

#include "os/interface.h"

#define CHUNK_PAGES ((size_t)1024)
#define CHUNK (CHUNK_PAGES * PAGE)
#define LONGEST_RUN (CHUNK_PAGES / 2)

/* The entries of so many pages fill whole cache lines of the page map. A run of whole groups is
 * aligned if it can be, so that two threads' runs do not share such a line. */
#define PAGE_GROUP ((size_t)16)

/* Adds zeroed memory, of the size and alignment of a chunk. */
void rgn_chunk_add(void *memory);

/* Null if no chunk has such a run. Says whether the pages are known to be zero. */
void *rgn_chunk_take(size_t pages, bool *zeroed);

/* The same, but only of pages that take memory already, and null if it finds none soon. */
void *rgn_chunk_take_dirty(size_t pages);

void rgn_chunk_give(void *run, size_t pages);

/* The free pages that still take memory. */
size_t rgn_chunk_dirty_pages(void);

/* Returns free pages to the system, until at most so many are dirty. */
void rgn_chunk_trim(size_t dirty_pages);

/* Visits each run of free pages. */
void rgn_chunk_visit_free(void (*visit)(uintptr_t start, size_t pages, void *context),
                          void *context);

size_t rgn_chunk_count(void);

#endif
