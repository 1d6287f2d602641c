/* What happens when a local's scope begins and ends, by whatever path.
 * Functions here return statements, or NULL if none are needed. */
#ifndef RCC_INSTRUMENT_LIFETIME_H
#define RCC_INSTRUMENT_LIFETIME_H

#include "instrument/rewriter.h"

/* Whether the pointers of a local with no initializer must be made null, lest what the stack held
 * before be taken for a reference. */
bool needs_zeroing(const Local *local);

/* On entry, and after a declaration, whose initializer may be NULL. */
Code *begin_parameter(Rewriter *w, const Local *local);
Code *begin_lifetime(Rewriter *w, const Local *local, const Initializer *initializer);

/* At the source of a jump, which may be NULL. */
bool has_departure(const Jump *jump);
Code *depart(Rewriter *w, const Jump *jump);

/* The same for one that leaves the function. */
Code *depart_function(Rewriter *w, const Jump *jump);

/* At its target, for the declarations that it passed over. */
bool has_arrival(const Jump *jump);
Code *arrive(Rewriter *w, const Jump *jump);

/* After a setjmp in this scope: ends the locals that a longjmp has left, and begins again those
 * that it has come back to. */
Code *land(Rewriter *w, const Local *scope);

#endif
