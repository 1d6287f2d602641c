#include "arenas.h"

pool arenas[LIFETIMES];

/* The global would otherwise keep its own pool from being deleted. */
static pool take(int lifetime) {
    pool p = arenas[lifetime];
    arenas[lifetime] = NO_POOL;
    return p;
}

void arenas_open(void) {
    for (int i = 0; i < LIFETIMES; i++)
        arenas[i] = pool_new(NO_POOL);
}

void arenas_clear(enum lifetime lifetime) deletes {
    pool p = take(lifetime);
    arenas[lifetime] = POOL_CLEAR(p, NO_POOL);
}

void arenas_close(void) deletes {
    for (int i = LIFETIMES - 1; i >= 0; i--)
        pool_delete(take(i));
}
