/* A register machine, whose stack and calls are in the same pool as its heap. */
#ifndef BENCH_MACHINE_H
#define BENCH_MACHINE_H

#include "script.h"
#include "values.h"

/* Returns the result of the script's main function. */
struct value run(struct heap *heap, const struct instruction *code, struct value argument);

#endif
