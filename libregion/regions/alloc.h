/* What the rest of the library needs to know of the allocators. */
#ifndef LIBREGION_ALLOC_H
#define LIBREGION_ALLOC_H

#include "memory/pool.h"
#include "regions/header.h"

/* Bytes are cut from the end of the first page in pieces of this size. A region starts with one. */
enum { FIRST_PAGE_PIECE = 256 };

struct rgn_request {
    size_t size, alignment;
    size_t margin; /* of the block's own memory, to lie before it */
    bool pointer_free, zeroed;
};

/* Gives a region a block that can serve a request. Null if out of memory. */
struct rgn_run *rgn_add_run(struct rgn_header *header, const struct rgn_request *request,
                            bool *is_zero);

/* Whether an address in a region came from its allocator of bytes. */
bool rgn_is_pointer_free(region owner, uintptr_t address);

/* What holds the memory of traditional_region. */
const struct rgn_header *rgn_alloc_permanent(void);

/* The lock of traditional_region, for fork. */
void rgn_alloc_lock(void);
void rgn_alloc_unlock(void);

#endif
