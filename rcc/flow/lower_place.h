/* Lowers reads and writes of places, whose operands have been lowered. */
#ifndef RCC_FLOW_LOWER_PLACE_H
#define RCC_FLOW_LOWER_PLACE_H

#include "flow/builder.h"

/* `expr` is the place, or `&` applied to it. */
Value lower_address(Builder *b, const Expr *expr, Expr *place);
Value lower_read(Builder *b, Expr *place);

/* `writer` is the assignment or the step operator; NULL for an output of an asm. */
void lower_write(Builder *b, const Expr *writer, Expr *place, Value value);

/* Gives `target` the value of an initializer whose operands have been lowered. */
void lower_initialization(Builder *b, Value target, const Initializer *initializer);

/* An operand's value as a value of `type`: the null pointer constant 0 has no cell of its own. */
Value converted_operand(Builder *b, const Expr *operand, const Type *type);

#endif
