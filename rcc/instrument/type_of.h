/* rctypeof(T), of regions.h: the address of a constant that describes T to the library. */
#ifndef RCC_INSTRUMENT_TYPE_OF_H
#define RCC_INSTRUMENT_TYPE_OF_H

#include "instrument/rewriter.h"

/* False if this is some other call. */
bool instrument_type_of(Rewriter *w, Expr *call);

/* The constants that static initializers have needed since the last call, or NULL. They must be
 * declared before those. */
Code *take_type_constants(Rewriter *w);

#endif
