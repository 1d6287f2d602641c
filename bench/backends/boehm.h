/* The Boehm collector, which is told what holds no pointer. */
#include "no-pools.h"

#define GC_THREADS
#include <gc.h>

#define MEMORY_START() GC_INIT()
#define pool_objects(p, size) ((void)(p), GC_MALLOC(size))
#define NEW_ZEROED(p, count, T) NEW_ARRAY(p, count, T)
#define pool_bytes(p, size) ((void)(p), GC_MALLOC_ATOMIC(size))
