/* Turns the inferred facts into verdicts. */
#ifndef RCC_RLANG_DECIDE_H
#define RCC_RLANG_DECIDE_H

#include "rlang/program.h"
#include "support/context.h"

/* Also warns of stores that can only fail. */
void decide(Context *context, Program *program);

/* Takes back every verdict. */
void withdraw_verdicts(const Program *program);

#endif
