/* Shows a deletion the pointers that only their own function can reach. One that is live across a
 * deleting call is copied to a pin in the function's frame. One that is live only if a longjmp
 * comes back is watched. Functions here return statements, or NULL if none are needed. */
#ifndef RCC_INSTRUMENT_PINS_H
#define RCC_INSTRUMENT_PINS_H

#include "instrument/rewriter.h"

/* Declarations for the start of the function, to follow roots_prologue. */
Code *pins_prologue(Rewriter *w);

/* Before and after a deleting call. */
Code *pins_set(Rewriter *w, const CallSite *site);
Code *pins_clear(Rewriter *w, const CallSite *site);

/* For the watched ones among cells that are about to be read, or have been written. */
Code *pins_check_watched(Rewriter *w, Value cells);
Code *pins_clear_watched(Rewriter *w, Value cells);

/* Keeps the carried ones among a local's cells while it is out of scope, and gives them back. */
Code *pins_carry(Rewriter *w, const Local *local);
Code *pins_restore(Rewriter *w, const Local *local);

void instrument_deleting_call(Rewriter *w, Expr *call);

#endif
