/* Prints the edited file. Untouched text is copied byte for byte; around the rest, line markers
 * keep the C compiler and the debugger pointing at the user's files. */
#ifndef RCC_EMIT_EMIT_H
#define RCC_EMIT_EMIT_H

#include "instrument/code.h"
#include "sema/symbol.h"

#include <stdio.h>

void emit_file(region arena, FILE *output, Edits *edits, Span tokens, const Unit *unit);

#endif
