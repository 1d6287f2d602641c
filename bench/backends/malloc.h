/* malloc and free: glibc's, jemalloc's or those of --check-free, as the program is linked. */
#include "no-pools.h"

#define pool_objects(p, size) ((void)(p), malloc(size))
#define pool_bytes pool_objects
#define DISPOSE(object) free(object)
