/* mimalloc used as an arena: a heap for each pool, destroyed whole. */
#include <mimalloc.h>

typedef mi_heap_t *pool;

#define NO_POOL NULL
#define pool_new(parent) ((void)(parent), mi_heap_new())
#define pool_delete(p) mi_heap_destroy(p)
#define IS_SMALL(size) (__builtin_constant_p(size) && (size) <= MI_SMALL_SIZE_MAX)
#define pool_objects(p, size)                                                                      \
    (IS_SMALL(size) ? mi_heap_malloc_small(p, size) : mi_heap_malloc(p, size))
#define pool_bytes pool_objects
