/* Builds each function's control-flow graph, and finds what is live on it. See frame.h. */
#ifndef RCC_FLOW_FLOW_H
#define RCC_FLOW_FLOW_H

#include "flow/builder.h"

void analyze_flow(Context *context, const Target *target, const Declaration *declarations);

/* A callee cannot tell which of its variable arguments are pointers, so the caller of a deleting
 * one holds them: unless it is defined here, and is done with them before it deletes. */
bool holds_variable_arguments(const Builder *caller, const Expr *call);

/* By declaration, or because no path through its definition returns. */
bool never_returns(const Builder *caller, const Symbol *function);

/* Whether a call may return with other functions' roots still on the stack. It may, if foreign code
 * within it catches a longjmp. `function` is NULL for a call through a pointer. */
bool may_abandon_roots(const Builder *caller, const Symbol *function);

#endif
