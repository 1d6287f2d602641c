/* A function's part of the thread's stack of roots, through which a deletion sees its locals.
 * include/region/core/frames.h is the other side.
 *
 * By index, it has the frame, then the watched cells, then the escaping locals in scope. If only
 * one call needs the frame, that call pushes it on top instead. Functions here return statements,
 * or NULL if none are needed. */
#ifndef RCC_INSTRUMENT_ROOTS_H
#define RCC_INSTRUMENT_ROOTS_H

#include "instrument/rewriter.h"

/* Call this before a function's body is instrumented. */
void roots_plan(Rewriter *w);

/* Declarations for the start of the function, once its body has been instrumented. */
Code *roots_prologue(Rewriter *w);

/* The same for a part of the function that another thread may run. They hide the function's own. */
Code *roots_inner_prologue(Rewriter *w);

/* The index of the first root above a scope's, and the height that the stack has there. */
size_t roots_above(const Rewriter *w, const Local *scope);
Code *roots_height(Rewriter *w, size_t index);

/* What a report calls a local, or a part of it, as a string literal. NULL is a temporary. */
Code *roots_name(Rewriter *w, const Local *local, const char *path);

/* An escaping local begins. `pointers` are the words that its initializer has given pointers.
 * `is_null`: the local is one pointer, and starts as null. */
Code *roots_enter(Rewriter *w, const Local *local, uint64_t pointers, bool is_null);

Code *roots_push_frame(Rewriter *w, size_t index);

/* Pops the roots from an index up. */
Code *roots_leave(Rewriter *w, size_t index);

/* An expression that drops the roots that a longjmp has left above a scope's. */
Code *roots_unwind(Rewriter *w, const Local *scope);

/* Drops those roots where a longjmp lands, when they may be the function's own. */
Code *roots_land(Rewriter *w, const Local *scope);

/* Whether a longjmp may come back into a local's scope after that has ended; and for such a local,
 * an expression that tells whether it has its root. */
bool roots_may_be_left(const Rewriter *w, const Local *local);
Code *roots_has(Rewriter *w, const Local *local);

/* On the way out of the function. `has_locals` says that escaping ones are in scope. */
Code *roots_epilogue(Rewriter *w, bool has_locals);

void instrument_alloca(Rewriter *w, Expr *call);

#endif
