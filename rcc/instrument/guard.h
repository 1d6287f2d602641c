/* A static function with checks that only some callers can prove gets one more parameter, with a
 * bit for each such check. Its arguments are constants, so inlining folds the tests away. */
#ifndef RCC_INSTRUMENT_GUARD_H
#define RCC_INSTRUMENT_GUARD_H

#include "instrument/rewriter.h"

void add_guard_parameter(Rewriter *w, const Function *function);
void add_guard_argument(Rewriter *w, const Expr *call);

/* True when the caller has proved the check. */
Code *guard_condition(Rewriter *w, size_t guard);

#endif
