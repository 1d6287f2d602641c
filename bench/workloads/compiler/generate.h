/* Turns a function's tree into code for a stack machine. */
#ifndef BENCH_GENERATE_H
#define BENCH_GENERATE_H

#include "parse.h"

/* An instruction is an operation and one operand. Arithmetic operations are their own signs. */
enum { PUSH, LOAD, STORE, CALL, RETURN, JUMP, JUMP_IF_ZERO, COUNT_DOWN };

/* Sets the code of the function's symbol. `scratch` is the tree's pool. */
void generate(pool scratch, struct symbols *symbols, const struct node *function, int32_t number);

#endif
