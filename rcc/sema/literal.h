/* The types and values of numbers, character constants and strings. */
#ifndef RCC_SEMA_LITERAL_H
#define RCC_SEMA_LITERAL_H

#include "sema/checker.h"

const Type *check_constant(Checker *c, Expr *expr);
const Type *check_string(Checker *c, Expr *expr);

#endif
