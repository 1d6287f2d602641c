/* The grammar's LR(0) automaton. A state shifts if it can, and otherwise reduces by its one
 * complete rule, which is enough for this grammar. */
#ifndef BENCH_TABLES_H
#define BENCH_TABLES_H

#include "grammar.h"

enum { MOST_STATES = 256, NO_RULE = -1 };

struct state {
    int reduction;
    uint8_t next[MOST_SYMBOLS]; /* 0 for none: nothing leads back to the first state */
};

extern struct state states[MOST_STATES];

void tables_build(void);

#endif
