/* Guesses which barriers run often enough to be worth their inline forms. Those save some ten
 * instructions each time, but take five times the space of a call, and as much longer to compile.
 */
#ifndef RCC_INSTRUMENT_HEAT_H
#define RCC_INSTRUMENT_HEAT_H

#include "instrument/rewriter.h"

/* Call this before a function's body is instrumented. */
void weigh_function(Rewriter *w);

typedef enum {
    HEAT_COLD, /* a call */
    HEAT_WARM, /* a call, made only if the program has a region */
    HEAT_HOT,
} Heat;

/* Of a store at the statement that is being instrumented. */
Heat store_heat(const Rewriter *w);

/* What to append to the names of the functions that push and pop roots: "_hot", or nothing. */
const char *roots_heat(const Rewriter *w);

#endif
