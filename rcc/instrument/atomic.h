/* `#pragma omp atomic`. Its statement must keep its form, so the barriers go around it, and so does
 * the evaluation of any operand that has an effect. */
#ifndef RCC_INSTRUMENT_ATOMIC_H
#define RCC_INSTRUMENT_ATOMIC_H

#include "instrument/rewriter.h"

bool is_atomic_statement(const Stmt *stmt);
void instrument_atomic_statement(Rewriter *w, Stmt *stmt);

#endif
