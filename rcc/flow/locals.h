/* Brings locals into scope, and decides how each one's pointers are kept. */
#ifndef RCC_FLOW_LOCALS_H
#define RCC_FLOW_LOCALS_H

#include "flow/builder.h"

void declare_parameter(Builder *b, Symbol *parameter);

/* Compound literals are in scope from the start of their statement. */
void declare_literals(Builder *b, const ExprVector *literals);

void lower_declaration(Builder *b, const Declaration *declaration);

bool scope_includes(const Local *scope, const Local *local);

#endif
