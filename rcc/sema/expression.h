/* Gives each expression its type, its constant value if it has one, and its effects. */
#ifndef RCC_SEMA_EXPRESSION_H
#define RCC_SEMA_EXPRESSION_H

#include "sema/checker.h"

/* Returns the type as it stands: for a place, or an operand that does not decay. */
const Type *check_expression(Checker *c, Expr *expr);

/* For an expression whose value is used. Returns the type of that value. */
const Type *check_value(Checker *c, Expr *expr);

const Type *check_unevaluated(Checker *c, Expr *expr);

/* The operand of sizeof or typeof, which is evaluated only if its size is variable. */
const Type *check_type_operand(Checker *c, Expr *expr);

/* Reports a missing field, and then returns NULL. */
const Member *check_field(Checker *c, const Type *record, const Token *name);

#endif
