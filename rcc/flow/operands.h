/* The operands of one operator, whose order of evaluation C leaves open.
 *
 * A value that the C compiler holds in a register while a sibling deletes a region would be a
 * reference that nobody counts. So operands that delete are hoisted: evaluated first, into
 * temporaries that can be pinned. A place is no operand itself; the values along its path are:
 * those of `p->items[i].next` are `p` and `i`. */
#ifndef RCC_FLOW_OPERANDS_H
#define RCC_FLOW_OPERANDS_H

#include "flow/builder.h"

bool is_place(const Expr *expr);

/* Lowers the operands of `expr`, leaving the value of each in its `cells`. */
void lower_operands(Builder *b, Expr *expr);

/* The same for a list in braces. Returns the operands that must be hoisted, or NULL. */
ExprVector *lower_initializer_operands(Builder *b, const Initializer *initializer);

#endif
