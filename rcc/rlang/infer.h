/* The stage as a whole: translates to rlang, infers, decides, and has the result verified.
 * Verdicts are left in the syntax tree. */
#ifndef RCC_RLANG_INFER_H
#define RCC_RLANG_INFER_H

#include "sema/symbol.h"
#include "support/context.h"

#include <stdio.h>

typedef struct InferOptions {
    bool explains; /* gives each verdict a reason */
    bool suggests;
    FILE *listing; /* for the rlang program, or NULL */
} InferOptions;

void infer(Context *context, const InferOptions *options, const Unit *unit);

#endif
