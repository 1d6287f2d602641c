/* The instructions of a made-up machine. */
#ifndef BENCH_PATTERNS_H
#define BENCH_PATTERNS_H

#include "graph.h"

enum { MOST_OPERANDS = 3 };

/* Fills `operands` with the nodes that the best instruction for `node` needs in registers, and then
 * a null pointer. Returns its text, where %0 to %2 are those registers, %r is the result's,
 * %t the type's suffix, %s the symbol's place, %v the node's value and %i its right child's. */
const char *match(struct node *node, struct node *operands[MOST_OPERANDS + 1]);

#endif
