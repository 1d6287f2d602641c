/* Assignments of numbers that share their storage with a pointer, through a union. */
#ifndef RCC_INSTRUMENT_VARIANT_H
#define RCC_INSTRUMENT_VARIANT_H

#include "instrument/rewriter.h"

/* Gives up the pointer that an assignment takes the place of, if there may be one. */
void instrument_overwrite(Rewriter *w, Expr *assignment);

#endif
