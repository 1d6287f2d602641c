/* A compound literal lives to the end of its block, and a temporary to the end of its expression.
 * If its address is taken inside a statement expression that rcc adds, that would be too soon; and
 * if it holds references, they must be released then. So it is housed: copied to a variable that
 * is declared before its statement. */
#ifndef RCC_INSTRUMENT_HOME_H
#define RCC_INSTRUMENT_HOME_H

#include "instrument/rewriter.h"

void house_literal(Rewriter *w, Expr *literal);

/* Houses those that `expr` contains. */
void house_literals_within(Rewriter *w, const Expr *expr);

/* Declarations for the homes of those that were housed; NULL if none was. `declared` is the
 * variable whose initializer they are in, or NULL. */
Code *declare_homes(Rewriter *w, const ExprVector *literals, const Symbol *declared);

/* Statements for the end of the full expression, where temporaries die; NULL if none holds a
 * reference. */
Code *release_temporaries(Rewriter *w, const ExprVector *literals);

/* Adds those to an expression in the head of a statement, whose body may go on to delete. */
void end_full_expression(Rewriter *w, Expr *expr);

/* Refuses to move `span` before the declaration of a variable that it mentions. */
void refuse_self_reference(Rewriter *w, Span span, const Symbol *declared);

#endif
