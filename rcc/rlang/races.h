/* The graph puts the operands of an operator in one order, and the C compiler may take another.
 * This makes the statements hold in every order. */
#ifndef RCC_RLANG_RACES_H
#define RCC_RLANG_RACES_H

#include "rlang/program.h"

/* `statements` has those of each step. A variable that one operand writes and another uses is
 * forgotten throughout, and FORK, NEXT and JOIN are added where one operand could otherwise rely on
 * what another has checked. */
void account_for_races(region arena, const Program *program, Routine *routine,
                       StatementList *statements);

#endif
