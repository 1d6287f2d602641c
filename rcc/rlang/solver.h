/* Infers the facts at every node, and each routine's input and output sets, as a greatest fixed
 * point: all start as the set of all facts, and only lose facts from there. */
#ifndef RCC_RLANG_SOLVER_H
#define RCC_RLANG_SOLVER_H

#include "rlang/program.h"

/* Past this many passes over its body, a routine is abandoned, and nothing is known in it. */
enum { MOST_PASSES = 200 };

void solve(region arena, Program *program);

typedef void StatementVisitor(void *context, Routine *routine, Statement *statement,
                              const Facts *before);

/* Goes over a solved routine, with what is known before each statement. */
void replay(Routine *routine, StatementVisitor *visit, void *context);

#endif
