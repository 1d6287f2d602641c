/* Checks the solver's result against rlang's typing rules, as a proof is checked: it takes the
 * facts at each node and the signatures as given, and needs no fixed point. It shares no code with
 * the solver, and decides entailment by another method. */
#ifndef RCC_RLANG_VERIFY_H
#define RCC_RLANG_VERIFY_H

#include "rlang/program.h"

typedef struct Objection {
    const char *reason; /* NULL if there is none */
    const Routine *routine;
} Objection;

Objection verify(region arena, const Program *program);

#endif
