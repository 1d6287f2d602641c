/* Expressions in the model. */
#ifndef ORACLE_EVALUATE_H
#define ORACLE_EVALUATE_H

#include "machine.h"

/* `live` is what the function reads after the expression. */
struct value evaluate(const struct expr *expr, struct cells live);
bool is_true(const struct expr *expr, struct cells live);

/* A pointer to a global, or to a local of the running function. */
struct cell locate_variable(const struct variable *variable);

#endif
