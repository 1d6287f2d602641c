/* A routine for each function, with its interface and its place in the call graph. */
#ifndef RCC_RLANG_ROUTINES_H
#define RCC_RLANG_ROUTINES_H

#include "rlang/program.h"

/* The routines have no statements yet. */
Program *program_new(region arena, const Unit *unit);

#endif
