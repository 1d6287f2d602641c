/* Lowers expressions to steps. */
#ifndef RCC_FLOW_LOWER_EXPR_H
#define RCC_FLOW_LOWER_EXPR_H

#include "flow/builder.h"

Value lower_value(Builder *b, Expr *expr);

/* For its effects alone. `expr` may be NULL. */
void lower_discarded(Builder *b, Expr *expr);

/* The value of `expr`, converted to `type`, in cells that outlast its variables. */
Value lower_result(Builder *b, Expr *expr, const Type *type);

#endif
