/* Calls that end the program. A handler that exit runs may delete or free, and no caller's local is
 * ever read again, so those cease to count. */
#ifndef RCC_INSTRUMENT_EXIT_H
#define RCC_INSTRUMENT_EXIT_H

#include "instrument/rewriter.h"

/* Does nothing to any other call. */
void instrument_exit(Rewriter *w, Expr *call);

#endif
