/* For gcc, glibc's fortified headers pass variable arguments on with a builtin that clang lacks.
 * Their bodies are only inline copies of library functions, so clang can do without them. */
#ifndef RCC_EMIT_ARGUMENT_PACKS_H
#define RCC_EMIT_ARGUMENT_PACKS_H

#include "instrument/code.h"
#include "sema/symbol.h"

void hide_argument_packs_from_clang(Edits *edits, const Unit *unit);

#endif
