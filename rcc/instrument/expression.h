/* Walks expressions from the inside out, and rewrites the ones that the library must know of. */
#ifndef RCC_INSTRUMENT_EXPRESSION_H
#define RCC_INSTRUMENT_EXPRESSION_H

#include "instrument/rewriter.h"

/* `expr` may be NULL. */
void instrument_value(Rewriter *w, Expr *expr);
void instrument_values(Rewriter *w, const ExprVector *exprs);
void instrument_place(Rewriter *w, Expr *place);
void instrument_initializer(Rewriter *w, const Initializer *initializer);

/* Declarations that evaluate hoisted operands, which have been instrumented. */
Code *declare_hoisted(Rewriter *w, const ExprVector *hoisted);

#endif
