/* Leaves out the library's inline functions that the output never names. The prelude puts them
 * all before every file, and the C compiler would take longer over them than over a small file. */
#ifndef RCC_EMIT_UNUSED_H
#define RCC_EMIT_UNUSED_H

#include "instrument/code.h"
#include "sema/symbol.h"
#include "support/context.h"

/* Must follow every other edit. */
void drop_unused_inlines(Context *context, Edits *edits, Span file, const Unit *unit);

#endif
