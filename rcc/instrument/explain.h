/* --explain: a remark for each check as it is generated or left out, and then the totals. */
#ifndef RCC_INSTRUMENT_EXPLAIN_H
#define RCC_INSTRUMENT_EXPLAIN_H

#include "instrument/rewriter.h"
#include "rlang/verdict.h"

void explain_check(Rewriter *w, const Token *site, Annotation annotation, const Verdict *verdict);
void explain_store(Rewriter *w, const Verdict *verdict);

/* The library checks every annotated slot in an object of this type. */
void explain_object(Rewriter *w, const Token *site, const Type *type, const char *reason);

/* Before a call that proves checks in its callee. */
void explain_call(Rewriter *w, const Expr *call);

void explain_totals(Rewriter *w, const Token *last);

#endif
