/* What gcc and clang provide without a declaration. */
#ifndef RCC_SEMA_BUILTIN_H
#define RCC_SEMA_BUILTIN_H

#include "sema/checker.h"

void builtins_declare(Checker *c);

/* A call to a function that has no declaration. Returns the result's type. */
const Type *check_builtin_call(Checker *c, Expr *call);

/* clang's `overloadable`, which rcc accepts where it does not matter which overload is called. */
void check_overload(Checker *c, Symbol *function, const Token *attribute);

/* The name of the C library's function that this is, less any `__builtin_`; else NULL. */
const char *library_name(const Symbol *function);

/* Whether the file includes region.h. */
bool uses_regions(const Context *context, const Unit *unit);

bool is_reserved_builtin(const char *name);
bool function_never_returns(const Symbol *function);
bool function_returns_twice(const Symbol *function);
bool function_is_setjmp(const Symbol *function);

/* Although old C declares it `int`, or not at all: the C compiler or a stand-in knows better. */
bool function_returns_nothing(const Symbol *function);

bool function_is_alloca(const Symbol *function);

#endif
