/* Code for a stack machine. It keeps no pointer into the syntax tree that it came from. */
#ifndef CALC_CODE_H
#define CALC_CODE_H

#include <region.h>
#include <stdbool.h>

struct node;

enum opcode {
    OP_PUSH,         /* the operand is a number */
    OP_LOAD,         /* a variable's index */
    OP_STORE,        /* a variable's index */
    OP_BINARY,       /* the operator's symbol */
    OP_PRINT,        /* none */
    OP_JUMP,         /* an instruction's index */
    OP_JUMP_IF_ZERO, /* an instruction's index */
};

struct instruction {
    enum opcode opcode;
    long operand;
};

struct program {
    REGION_ARRAY(struct instruction) code;
    long variable_count;
};

struct program *compile(region r, const struct node *tree) deletes;

/* Returns false after reporting an arithmetic error. */
bool run(const struct program *program) deletes;

#endif
