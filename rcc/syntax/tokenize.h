/* From the preprocessor's output to the token array. */
#ifndef RCC_SYNTAX_TOKENIZE_H
#define RCC_SYNTAX_TOKENIZE_H

#include "support/context.h"
#include "syntax/target.h"

typedef struct TokenizedFile {
    Span tokens; /* the first and the last are empty, and stand at the two ends of the text */
    Target target;
} TokenizedFile;

/* Two NULs must follow `text`, which must outlive the tokens. */
TokenizedFile *tokenize(Context *context, char *text, size_t length);

#endif
