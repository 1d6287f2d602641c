/* Puts into words why each check was removed or kept, for --explain. */
#ifndef RCC_RLANG_REASONS_H
#define RCC_RLANG_REASONS_H

#include "rlang/program.h"
#include "support/context.h"

/* Sets the `reason` of every check's verdict. */
void give_reasons(Context *context, const Program *program);

#endif
