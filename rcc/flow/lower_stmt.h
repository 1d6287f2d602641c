/* Lowers statements to blocks. */
#ifndef RCC_FLOW_LOWER_STMT_H
#define RCC_FLOW_LOWER_STMT_H

#include "flow/builder.h"

void lower_function_body(Builder *b);
Value lower_statement_expression(Builder *b, Stmt *block);

#endif
