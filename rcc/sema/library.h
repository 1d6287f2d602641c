/* Which of a program's symbols are the functions that libc/table.h describes. */
#ifndef RCC_SEMA_LIBRARY_H
#define RCC_SEMA_LIBRARY_H

#include "libc/table.h"
#include "sema/symbol.h"
#include "support/context.h"

/* Whether `function`, which may be NULL, comes from outside the file, so that its name may say what
 * it does. */
bool may_be_library_function(const Symbol *function);

/* Never NULL: the program's own functions, unknown ones and NULL share a row of zeroes. */
const LibcRow *libc_row(const Symbol *function);

/* The first of a call's arguments that is in the set, or NULL. */
Expr *argument_among(const Expr *call, Arguments set);

/* Whether the file includes region.h. */
bool uses_regions(const Context *context, const Unit *unit);

/* By its attributes, or by its row. */
bool function_never_returns(const Symbol *function);
bool function_returns_twice(const Symbol *function);

/* Whatever its declaration says. */
bool function_returns_nothing(const Symbol *function);

#endif
