/* Makes up the tokens of a function's body: assignments such as `a = (b + 3) * g - a;`. */
#ifndef BENCH_TOKENS_H
#define BENCH_TOKENS_H

#include "symbols.h"

/* Other tokens are their own character. */
enum { NAME = 256, NUMBER };

struct token {
    struct token *next;
    struct symbol *symbol;
    int kind;
    unsigned value;
};

struct token *draw_body(uint64_t *seed);
void dispose_tokens(struct token *tokens);

#endif
