/* Gives registers to a function's nodes and writes its instructions. */
#ifndef BENCH_EMIT_H
#define BENCH_EMIT_H

#include "graph.h"

void emit_open(void);

/* Returns a hash of the text for `steps`. */
uint64_t emit_function(void);

void emit_close(void);

#endif
