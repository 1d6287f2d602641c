/* Suggests a qualifier for each unannotated field that every store in the file provably obeys. */
#ifndef RCC_RLANG_SUGGEST_H
#define RCC_RLANG_SUGGEST_H

#include "rlang/program.h"
#include "support/context.h"

/* Solves the program again under its guesses, so its facts are of no other use afterwards. */
void suggest_qualifiers(Context *context, Program *program);

#endif
