/* Calls the cleanup functions that may delete, in place of the C compiler, so that the caller's
 * locals are pinned. Functions here return NULL for a local that has no such function. */
#ifndef RCC_INSTRUMENT_CLEANUP_H
#define RCC_INSTRUMENT_CLEANUP_H

#include "instrument/rewriter.h"

/* Takes the attribute away. Returns declarations to precede the local's. */
Code *cleanup_take_over(Rewriter *w, const Local *local);

/* Statements for when the local's scope begins, and for when it ends. */
Code *cleanup_begin(Rewriter *w, const Local *local);
Code *cleanup_call(Rewriter *w, Departure departure);

#endif
