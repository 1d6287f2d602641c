/* The functions outside the file that rcc knows to free none of the program's blocks, and to call
 * none of its functions. */
#ifndef RCC_SEMA_HARMLESS_H
#define RCC_SEMA_HARMLESS_H

#include "sema/symbol.h"
#include "support/context.h"

typedef struct Harmless Harmless;

/* Unless `freeing_harms`, only calling back does. */
const Harmless *harmless_new(Context *context, const Unit *unit, bool freeing_harms);

/* `function` is NULL in a call through a pointer, and `call` in the call of a cleanup. */
bool is_harmless(const Harmless *harmless, const Symbol *function, const Expr *call);

#endif
