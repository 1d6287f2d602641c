/* Parses one function at a time into a tree, folding constants as it goes. */
#ifndef BENCH_PARSE_H
#define BENCH_PARSE_H

#include "symbols.h"

/* Its kind is a token: an sign, a keyword, '=' to assign, '(' to call, '{' for a function. */
struct node {
    int kind;
    int32_t value;
    struct symbol *parentptr symbol;
    struct node *sameregion left, *sameregion right, *sameregion next;
};

/* Moves *text past a function. The pool is a subpool of that of the symbols. */
struct node *parse_function(pool p, struct symbols *symbols, const char **text);

void dispose_tree(struct node *node);

static inline int32_t operate(int sign, int32_t left, int32_t right) {
    uint32_t a = (uint32_t)left, b = (uint32_t)right;
    switch (sign) {
    case '+':
        return (int32_t)(a + b);
    case '-':
        return (int32_t)(a - b);
    case '*':
        return (int32_t)(a * b);
    case '^':
        return left ^ right;
    default:
        return left < right;
    }
}

#endif
