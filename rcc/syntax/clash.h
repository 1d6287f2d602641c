/* The dialect's keywords are macros, so they also replace the same words in headers that know
 * nothing of RC. This gives such words back their ordinary meaning. */
#ifndef RCC_SYNTAX_CLASH_H
#define RCC_SYNTAX_CLASH_H

#include "support/context.h"

/* Turns keywords into identifiers, in the tokens and in their text. Asides have been marked. */
void clashes_resolve(Context *context, Token *tokens, size_t count);

/* After an error: gives the fix, if a keyword on that line may have been meant as a name. */
void note_clash(Diagnostics *diagnostics, const Token *at);

#endif
