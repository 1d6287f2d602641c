/* The one interface through which every workload gets memory. -DBACKEND='"NAME.h"' chooses what
 * stands behind it.
 *
 * A workload allocates in pools, and also disposes of each object where a malloc programmer would
 * free it. A back end ignores the half that it does not need. Walks that do nothing but dispose are
 * guarded by FREES_OBJECTS. Only NEW_ZEROED is sure to be zeroed. */
#ifndef BENCH_POOL_H
#define BENCH_POOL_H

#include <region.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#ifndef BACKEND
#define BACKEND "rc.h"
#endif
#include BACKEND

#ifndef NEW_ARRAY
#define NEW_ARRAY(p, count, T) ((T *)pool_objects((p), (count) * sizeof(T)))
#endif
#ifndef NEW_ZEROED
#define NEW_ZEROED(p, count, T) ((T *)memset(NEW_ARRAY(p, count, T), 0, (count) * sizeof(T)))
#endif
#define NEW(p, T) NEW_ARRAY(p, 1, T)

#ifdef DISPOSE
enum { FREES_OBJECTS = true };
#else
enum { FREES_OBJECTS = false };
#define DISPOSE(object) ((void)(object))
#endif

#ifndef MEMORY_START
#define MEMORY_START() ((void)0)
#endif

/* Empties a pool for the next turn of a loop: `p = POOL_CLEAR(p, parent)`. */
#ifndef POOL_CLEAR
#define POOL_CLEAR(p, parent) (pool_delete(p), pool_new(parent))
#endif

#ifndef pool_string
static inline char *pool_string(pool p, const char *text, size_t length) {
    char *copy = pool_bytes(p, length + 1);
    copy[length] = '\0';
    return memcpy(copy, text, length);
}
#endif

#endif
