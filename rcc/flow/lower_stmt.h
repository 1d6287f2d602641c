/* Lowers statements to blocks. */
#ifndef RCC_FLOW_LOWER_STMT_H
#define RCC_FLOW_LOWER_STMT_H

#include "flow/builder.h"

void lower_function_body(Builder *b);
Value lower_statement_expression(Builder *b, Stmt *block);

/* Whether it is a loop, other than the `do ... while (0)` of a macro. */
bool may_repeat(const Stmt *stmt);

/* Whether what an item of a block declares, compound literals too, stays in scope after it. */
bool is_open_item(const Stmt *item);

#endif
