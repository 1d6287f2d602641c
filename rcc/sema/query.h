/* Expressions that ask about types. Each function returns the result's type. */
#ifndef RCC_SEMA_QUERY_H
#define RCC_SEMA_QUERY_H

#include "sema/checker.h"

const Type *check_sizeof(Checker *c, Expr *expr, const Type *operand);
const Type *check_offsetof(Checker *c, Expr *expr, const Type *record);
const Type *check_compatible(Checker *c, Expr *expr);

/* Where rcc cannot tell which alternative the C compiler will take, `chosen` stays NULL and
 * `arguments` lists the possible ones, each in the `left` of an EXPR_ASSOCIATION. */
const Type *check_generic(Checker *c, Expr *expr);
const Type *check_choose(Checker *c, Expr *expr);

#endif
