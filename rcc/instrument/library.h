/* Calls of the functions of the C library, and the builtins, that move or destroy pointers. */
#ifndef RCC_INSTRUMENT_LIBRARY_H
#define RCC_INSTRUMENT_LIBRARY_H

#include "instrument/rewriter.h"

/* Fills in `addressed_writers`. */
void find_addressed_writers(Rewriter *w);

/* Whether a function is a system header's inline wrapper of one of them. */
bool is_library_wrapper(const Function *function);

/* Whether a variable is one through which gcc's <stdatomic.h> passes a value. It is never counted,
 * since another thread may rightly free what it points to before the macro has ended. */
bool is_atomic_temporary(const Symbol *variable);

/* Any mention of a function: a call's, or one that takes its address. */
void instrument_function_name(Rewriter *w, const Expr *name);

void instrument_library_call(Rewriter *w, Expr *call);

#endif
