/* Lowers the constructs of OpenMP. A statement is lowered as if one thread ran it at once. A second
 * path goes around it, for the variables that it only has copies of. */
#ifndef RCC_FLOW_LOWER_CONSTRUCT_H
#define RCC_FLOW_LOWER_CONSTRUCT_H

#include "flow/builder.h"
#include "sema/construct.h"

/* For `construct` and those after it, if any. `lower` lowers the statement itself. */
void lower_constructs(Builder *b, Stmt *stmt, Construct *construct,
                      void (*lower)(Builder *, Stmt *));

/* Whether code at a call can name a cell. In an outlined construct, it can name only what the
 * construct does. */
bool is_within_reach(const CallSite *site, const Cell *cell);

#endif
