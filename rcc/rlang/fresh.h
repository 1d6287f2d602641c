/* Finds stores to slots that have never held a counted pointer, and so have nothing to release:
 * those of an object just allocated, while one cell is the only way to reach it. */
#ifndef RCC_RLANG_FRESH_H
#define RCC_RLANG_FRESH_H

#include "rlang/program.h"

/* Sets `is_unmarked` and `may_wait` in the routine's verdicts, once `is_uncounted` is known. */
void find_unmarked_slots(region arena, const Routine *routine);

#endif
