/* The one pass over a syntax tree: it hashes each node and disposes of it. */
#ifndef BENCH_DIGEST_H
#define BENCH_DIGEST_H

#include "syntax.h"

uint64_t digest_script(struct list *statements);

#endif
