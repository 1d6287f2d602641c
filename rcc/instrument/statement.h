/* Walks statements, and closes each scope where control falls out of it. */
#ifndef RCC_INSTRUMENT_STATEMENT_H
#define RCC_INSTRUMENT_STATEMENT_H

#include "instrument/rewriter.h"

void instrument_function(Rewriter *w, const Function *function);
void instrument_statement_expression(Rewriter *w, Stmt *block);

#endif
