/* Guesses which barriers run often enough to be worth their inline forms. Those save some ten
 * instructions each time, but take five times the space and compile time of a call. */
#ifndef RCC_INSTRUMENT_HEAT_H
#define RCC_INSTRUMENT_HEAT_H

#include "instrument/rewriter.h"

/* Call this before a function's body is instrumented. */
void weigh_function(Rewriter *w);

/* Of a store at the statement that is being instrumented. */
bool store_is_hot(const Rewriter *w);

/* Whether it is one among so many that even a test in front of its call would be wasted. */
bool store_is_cold(const Rewriter *w);

/* Of the pushing and popping of the function's roots. */
bool roots_are_hot(const Rewriter *w);

/* Of the test before a call in the statement that is being instrumented. */
bool call_is_hot(const Rewriter *w);

/* What to append to the name of a function that has both forms. */
const char *hot_suffix(bool is_hot);

#endif
