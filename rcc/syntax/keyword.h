/* Which words are keywords. That depends on the C compiler and its -std. */
#ifndef RCC_SYNTAX_KEYWORD_H
#define RCC_SYNTAX_KEYWORD_H

#include "support/context.h"
#include "syntax/target.h"

/* Gives each keyword among the identifiers its own kind. */
void keywords_classify(Context *context, const Target *target, Token *tokens, size_t count);

#endif
