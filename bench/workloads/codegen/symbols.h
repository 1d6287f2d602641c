/* Types and global variables, which last for the program, and the locals of one function. */
#ifndef BENCH_CODEGEN_SYMBOLS_H
#define BENCH_CODEGEN_SYMBOLS_H

#include "arenas.h"

struct type {
    unsigned size;
    char suffix; /* of the instructions that work on it */
};

struct symbol {
    const struct type *type;
    unsigned offset;
    bool is_local;
};

enum { TYPES = 4, GLOBALS = 512, LOCALS = 12 };

extern struct type *types[TYPES];
extern struct symbol *globals[GLOBALS], *locals[LOCALS];

void declare_globals(uint64_t *seed);
void declare_locals(uint64_t *seed);
void forget_globals(void);
void forget_locals(void);

#endif
