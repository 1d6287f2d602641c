/* Guesses which barriers run often enough to be worth their inline forms. Those save some ten
 * instructions each time, but take five times the space of a call, and as much longer to compile.
 */
#ifndef RCC_INSTRUMENT_HEAT_H
#define RCC_INSTRUMENT_HEAT_H

#include "instrument/rewriter.h"

/* Call this before a function's body is instrumented. */
void weigh_function(Rewriter *w);

/* Of a store at the statement that is being instrumented. */
bool store_is_hot(const Rewriter *w);

/* Of the pushing and popping of the function's roots. */
bool roots_are_hot(const Rewriter *w);

/* Whether the function is so large that even the shortest inline test is too much at each call. */
bool has_many_calls(const Rewriter *w);

/* What to append to the name of a function that has both forms. */
const char *hot_suffix(bool is_hot);

#endif
