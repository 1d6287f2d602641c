/* The static side of the model: blocks, jumps, scopes and liveness. */
#ifndef ORACLE_FLOW_H
#define ORACLE_FLOW_H

#include "program.h"

/* Fills in all of those. False if the function is not valid C. */
bool analyse(struct function *function);

/* Whether the name of a local means that local, in a statement inserted at `position`. */
bool is_visible(const struct function *function, const struct variable *variable, int position);

/* The innermost opener of that kind around a statement, or -1. */
int enclosing(const struct function *function, int position, enum statement_kind kind);

/* What is live once a statement has its value, but has not yet stored it. */
struct cells live_during(const struct statement *statement);

/* The place in a plain local that a statement assigns or initialises. */
struct cells overwritten_by(const struct statement *statement);

#endif
