/* Tells the numbers that are indexes from those that may carry a pointer to another object. */
#ifndef RCC_SEMA_INDEXING_H
#define RCC_SEMA_INDEXING_H

#include "sema/symbol.h"

/* For the checker: a variable is given a value, or a function its arguments. */
void note_value_given(Symbol *variable, const Expr *value);
void note_arguments_given(Symbol *function, const Expr *arguments);

/* Of a number in `function`, once the file has been checked. */
Indexing indexing_of(const Function *function, const Expr *number);

#endif
