/* Keeps a function's part of the thread's root stack, through which deletion sees locals.
 *
 * From the height at entry it holds the watched cells, then the tracked locals in scope, then the
 * pins of a deleting call in progress. All but the pins have positions known in advance.
 * Functions here return statements, or NULL if none are needed. */
#ifndef RCC_INSTRUMENT_ROOTS_H
#define RCC_INSTRUMENT_ROOTS_H

#include "instrument/rewriter.h"

/* Declarations for the start of the function. */
Code *roots_prologue(Rewriter *w);
Code *roots_epilogue(Rewriter *w);

Code *roots_enter(Rewriter *w, const Local *local);
Code *roots_leave(Rewriter *w, const Local *local);

/* Before and after a deleting call. */
Code *roots_pin(Rewriter *w, const CallSite *site);
Code *roots_unpin(Rewriter *w, const CallSite *site);

/* For the watched ones among cells that are about to be read, or have been written. */
Code *roots_check_watched(Rewriter *w, Value cells);
Code *roots_clear_watched(Rewriter *w, Value cells);

/* Keeps the carried ones among a local's cells while it is out of scope, and gives them back. */
Code *roots_carry(Rewriter *w, const Local *local);
Code *roots_restore(Rewriter *w, const Local *local);

void instrument_deleting_call(Rewriter *w, Expr *call);
void instrument_setjmp(Rewriter *w, Expr *call);
void instrument_alloca(Rewriter *w, Expr *call);

#endif
