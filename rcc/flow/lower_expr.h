/* Lowers expressions to steps. */
#ifndef RCC_FLOW_LOWER_EXPR_H
#define RCC_FLOW_LOWER_EXPR_H

#include "flow/builder.h"

Value lower_value(Builder *b, Expr *expr);

/* For its effects alone. `expr` may be NULL. */
void lower_discarded(Builder *b, Expr *expr);

/* Ends the current block with a branch on `condition`. */
void lower_branch(Builder *b, Expr *condition, Block *if_true, Block *if_false);

/* The value of `expr`, converted to `type`, in cells that outlast its variables. */
Value lower_result(Builder *b, Expr *expr, const Type *type);

#endif
