/* The types of C's operators. Each function checks the operands, and returns the result's type. */
#ifndef RCC_SEMA_OPERATOR_H
#define RCC_SEMA_OPERATOR_H

#include "sema/checker.h"

const Type *check_step(Checker *c, Expr *expr);
const Type *check_unary(Checker *c, Expr *expr);
const Type *check_binary(Checker *c, Expr *expr);
const Type *check_logical(Checker *c, Expr *expr);
const Type *check_conditional(Checker *c, Expr *expr);
const Type *check_assignment(Checker *c, Expr *expr);

#endif
