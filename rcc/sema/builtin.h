/* What gcc and clang provide without a declaration. */
#ifndef RCC_SEMA_BUILTIN_H
#define RCC_SEMA_BUILTIN_H

#include "sema/checker.h"

void builtins_declare(Checker *c);

/* A call to a function that has no declaration. Returns the result's type. */
const Type *check_builtin_call(Checker *c, Expr *call);

/* clang's `overloadable`, which rcc accepts where it does not matter which overload is called. */
void check_overload(Checker *c, Symbol *function, const Token *attribute);

#endif
