/* The instruction set, and the script that is run. */
#ifndef BENCH_INTERPRETER_SCRIPT_H
#define BENCH_INTERPRETER_SCRIPT_H

#include "../workload.h"

/* Operands are registers of the current call, unless they are said to be numbers. */
enum opcode {
    LOAD,        /* a = the number b */
    MOVE,        /* a = b */
    ADD,         /* a = b + c */
    MULTIPLY,    /* a = b * c */
    DIVIDE,      /* a = b / c, as a real */
    MODULO,      /* a = b % c */
    CONCATENATE, /* a = the text of b and c */
    MAKE_ARRAY,  /* a = [] */
    GET,         /* a = b[c] */
    SET,         /* a[b] = c */
    APPEND,      /* puts b at the end of a */
    INSERT,      /* puts c before a[b] */
    REMOVE,      /* a = b[c], which is taken out */
    SORT,        /* sorts a */
    FUNCTION,    /* starts the function with the number a */
    CALL,        /* a = function number b, whose registers start at a */
    RETURN,      /* returns a */
    IF_LESS,     /* if a < b, up to END_IF */
    END_IF,
    FOR, /* for a from 0 to b - 1, up to END_FOR; at least once */
    END_FOR,
};

struct instruction {
    enum opcode opcode;
    int a, b, c;
    const struct instruction *target; /* of a jump or a call */
};

enum { MOST_REGISTERS = 16 };

/* Returns a copy with its targets filled in. It starts with the main function, of one integer. */
struct instruction *load_script(pool p);

#endif
