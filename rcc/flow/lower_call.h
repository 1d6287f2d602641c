/* Lowers calls, whose operands have been lowered. */
#ifndef RCC_FLOW_LOWER_CALL_H
#define RCC_FLOW_LOWER_CALL_H

#include "flow/builder.h"

Value lower_call(Builder *b, Expr *expr);

/* If the operand is a va_list, the function's variable arguments are still needed. */
void use_variable_arguments(Builder *b, const Expr *va_list_value);

#endif
