/* Holds the pointers that an outlined construct of OpenMP captures, where every thread sees them.
 */
#ifndef RCC_INSTRUMENT_CAPTURE_H
#define RCC_INSTRUMENT_CAPTURE_H

#include "instrument/rewriter.h"
#include "sema/construct.h"

typedef struct Captures {
    Code *declarations; /* which take the holds, before the directive */
    Code *releases;
    const char *clauses; /* to add to the directive */
} Captures;

/* Of the locals that are live after the construct, for as long as their thread is in it. */
Captures capture_across(Rewriter *w, const Construct *construct);

/* Of those that a task is given, until it ends. */
Captures capture_for_task(Rewriter *w, const Construct *task, const Local *scope);

/* Statements before a deleting call. A task may delete what it was given and is done with. */
Code *capture_drop_dead(Rewriter *w, const CallSite *site);

#endif
