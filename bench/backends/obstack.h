/* GNU obstacks, tuned: large chunks, word alignment, a malloc that keeps what it is given back, and
 * obstacks that are rewound and used again rather than made anew. */
#include <malloc.h>
#include <obstack.h>

#define obstack_chunk_alloc malloc
#define obstack_chunk_free free

typedef struct pool {
    struct obstack stack;
    void *bottom;
    struct pool *next_spare;
} * pool;

static _Thread_local pool spare_pools;

static inline pool pool_new(pool parent) {
    (void)parent;
    pool p = spare_pools;
    if (p) {
        spare_pools = p->next_spare;
        return p;
    }
    p = malloc(sizeof *p);
    obstack_specify_allocation(&p->stack, 64 << 10, sizeof(void *), malloc, free);
    p->bottom = obstack_alloc(&p->stack, 1);
    return p;
}

static inline void pool_delete(pool p) {
    obstack_free(&p->stack, p->bottom);
    p->bottom = obstack_alloc(&p->stack, 1);
    p->next_spare = spare_pools;
    spare_pools = p;
}

#define NO_POOL NULL
#define MEMORY_START() mallopt(M_TRIM_THRESHOLD, 64 << 20)
#define pool_objects(p, size) obstack_alloc(&(p)->stack, size)
#define pool_bytes pool_objects
