/* mimalloc, with its quicker entry for small constant sizes. */
#include "no-pools.h"

#include <mimalloc.h>

#define IS_SMALL(size) (__builtin_constant_p(size) && (size) <= MI_SMALL_SIZE_MAX)
#define pool_objects(p, size) ((void)(p), IS_SMALL(size) ? mi_malloc_small(size) : mi_malloc(size))
#define pool_bytes pool_objects
#define DISPOSE(object) mi_free(object)
