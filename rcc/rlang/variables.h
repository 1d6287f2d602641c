/* Gives a routine's cells their variables. Cells that are never live together share one, so the
 * sets of facts stay small however long a function is. */
#ifndef RCC_RLANG_VARIABLES_H
#define RCC_RLANG_VARIABLES_H

#include "rlang/program.h"

/* The positions between which a cell has its variable to itself. */
typedef struct Tenure {
    size_t first, last;
    Variable variable;
} Tenure;

typedef struct Variables {
    Tenure *tenures;          /* by cell */
    bool *address_stays_live; /* by step */
} Variables;

/* Sets the routine's `variable_count`, once its interface is known. */
Variables assign_variables(region arena, Routine *routine);

/* NO_VARIABLE if `cell` is NULL, or has none at that step. */
Variable variable_at(const Tenure *tenures, const Cell *cell, const Step *step);

#endif
