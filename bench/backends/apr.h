/* APR pools. Each tree of pools has its own allocator, so that none takes a lock, and a loop clears
 * its pool rather than making a new one. */
#include <apr_general.h>
#include <apr_pools.h>

typedef apr_pool_t *pool;

static inline pool pool_new(pool parent) {
    pool p;
    if (parent ? apr_pool_create(&p, parent) : apr_pool_create_unmanaged(&p))
        abort();
    return p;
}

#define NO_POOL NULL
#define MEMORY_START() apr_initialize()
#define pool_delete(p) apr_pool_destroy(p)
#define POOL_CLEAR(p, parent) ((void)(parent), apr_pool_clear(p), (p))
#define pool_objects(p, size) apr_palloc(p, size)
#define pool_bytes pool_objects
