/* Globals that inference follows, and what may change them. */
#ifndef RCC_RLANG_GLOBALS_H
#define RCC_RLANG_GLOBALS_H

#include "rlang/program.h"

/* Chooses the program's globals, and finds which of them each routine may change. */
void find_globals(region arena, Program *program);

/* NO_VARIABLE unless the place is one of them. */
Variable global_at(const Program *program, const Expr *place);

/* Those that a step may change, other than the one that it assigns by name. */
VariableSet globals_changed_by(const Program *program, const Step *step);

#endif
