/* The discipline of --check-free: what it adds to the region barriers, and its stand-ins for malloc
 * and free. include/region/ccount/heap.h is the other side. */
#ifndef RCC_INSTRUMENT_HEAP_H
#define RCC_INSTRUMENT_HEAP_H

#include "instrument/rewriter.h"

/* What counts of the value of a pointer of this type. */
Code *heap_held(Rewriter *w, const Type *pointer, Code *value);

/* Each returns whether the name or the call is one that it stands in for. */
bool heap_instrument_name(Rewriter *w, const Expr *name);
bool heap_instrument_call(Rewriter *w, Expr *call);

/* Whether this is the prelude's definition of a function that the file defines too. */
bool heap_is_displaced(Rewriter *w, const Declaration *declaration);

#endif
