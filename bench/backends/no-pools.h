/* For allocators that know nothing of pools. */
typedef void *pool;

#define NO_POOL NULL
#define pool_new(parent) ((void)(parent), NO_POOL)
#define pool_delete(p) ((void)(p))
