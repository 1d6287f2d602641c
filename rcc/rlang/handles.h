/* Finds a handle of the region that a slot lies in, which spares its check a lookup. */
#ifndef RCC_RLANG_HANDLES_H
#define RCC_RLANG_HANDLES_H

#include "rlang/program.h"

/* The interface variables of the parameters that are handles, and that hold what they were given
 * throughout the body. */
VariableSet steady_handles(const Routine *routine);

/* One of those parameters that is the region of `base`, or NULL. */
const Symbol *handle_of(const Routine *routine, VariableSet handles, const Facts *facts,
                        Variable base);

#endif
