/* Hides the bodies of the library's inline functions from debuggers. A store would otherwise take
 * a dozen steps through headers. */
#ifndef RCC_EMIT_LINE_ZERO_H
#define RCC_EMIT_LINE_ZERO_H

#include "instrument/code.h"
#include "sema/symbol.h"

void hide_library_lines(Edits *edits, const Unit *unit);

#endif
