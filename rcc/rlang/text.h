/* Short renderings of the user's code, for people to read. */
#ifndef RCC_RLANG_TEXT_H
#define RCC_RLANG_TEXT_H

#include "sema/symbol.h"

/* The library's macros appear by their own names. */
const char *expr_text(region arena, const Expr *expr);

/* A pointer's target: a tag, `region`, or `data` for anything else. */
const char *pointee_text(const Type *pointer);

#endif
