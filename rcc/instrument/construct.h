/* The constructs of OpenMP that other threads run. Each has a frame of its own, on the thread that
 * runs it, and holds what it captures. */
#ifndef RCC_INSTRUMENT_CONSTRUCT_H
#define RCC_INSTRUMENT_CONSTRUCT_H

#include "instrument/rewriter.h"

/* Instruments a statement with its constructs, if any. `do_statement` does the statement itself. */
void instrument_constructs(Rewriter *w, Stmt *stmt, void (*do_statement)(Rewriter *, Stmt *));

/* What to put braces around: the statement with its asides, less the directives that may stay
 * outside. */
Span statement_span(const Stmt *stmt);

#endif
