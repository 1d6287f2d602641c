/* Three pools in globals, named by how long their objects live. */
#ifndef BENCH_ARENAS_H
#define BENCH_ARENAS_H

#include "../workload.h"

enum lifetime { PROGRAM, FUNCTION, STATEMENT, LIFETIMES };

extern pool arenas[LIFETIMES];

/* Clears the object by hand, as code that was written for another allocator does. */
#define MAKE(lifetime, T) ((T *)memset(NEW(arenas[lifetime], T), 0, sizeof(T)))

void arenas_open(void);
void arenas_clear(enum lifetime lifetime) deletes;
void arenas_close(void) deletes;

#endif
