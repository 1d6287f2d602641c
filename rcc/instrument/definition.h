/* Tags and enumerators that an expression defines, as in `p = (struct s { int i; } *)q`. An edit
 * may put the expression in a block of its own, after its neighbour, or in two places, so such a
 * definition is lifted out ahead of its statement, and only its tag stays behind. */
#ifndef RCC_INSTRUMENT_DEFINITION_H
#define RCC_INSTRUMENT_DEFINITION_H

#include "instrument/rewriter.h"

/* For a statement or a declarator, once its expressions are instrumented. Returns what must be
 * declared before it, which is NULL if no edit has touched a definition. */
Code *lift_definitions(Rewriter *w, const Definitions *definitions, Span owner,
                       const Symbol *declared);

#endif
