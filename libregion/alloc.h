/* What the rest of the library needs to know of the allocators. */
#ifndef LIBREGION_ALLOC_H
#define LIBREGION_ALLOC_H

#include "interface.h"

/* Whether an address in a region came from its allocator of bytes. */
bool rgn_is_pointer_free(region owner, uintptr_t address);

/* The lock of traditional_region, for fork. */
void rgn_alloc_lock(void);
void rgn_alloc_unlock(void);

#endif
