/* The output has been preprocessed once, and may be again. These lines make up for that. */
#ifndef RCC_EMIT_PREAMBLE_H
#define RCC_EMIT_PREAMBLE_H

#include "syntax/tokenize.h"

#include <stdio.h>

/* A standalone file is the user's to compile, perhaps with the other compiler. */
void emit_preamble(FILE *output, const TokenizedFile *file, bool is_standalone);

#endif
