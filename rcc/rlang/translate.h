/* From a function's graph to its rlang statements. */
#ifndef RCC_RLANG_TRANSLATE_H
#define RCC_RLANG_TRANSLATE_H

#include "rlang/program.h"

void translate_routine(region arena, const Unit *unit, const Program *program, Routine *routine);

/* The member that a load or store of one pointer reaches, if any. */
const Member *step_member(const Step *step);

#endif
