/* Lowers conditions to edges, each with what the test has shown about pointers. */
#ifndef RCC_FLOW_LOWER_BRANCH_H
#define RCC_FLOW_LOWER_BRANCH_H

#include "flow/builder.h"

/* Each ends the current block. */
void lower_branch(Builder *b, Expr *condition, Block *if_true, Block *if_false);
void branch_on_value(Builder *b, Value value, Block *if_true, Block *if_false);

#endif
