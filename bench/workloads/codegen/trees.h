/* Parses a statement into a typed tree, which lasts until the next statement. */
#ifndef BENCH_TREES_H
#define BENCH_TREES_H

#include "tokens.h"

enum operation { CONSTANT, VARIABLE, CONVERT, ADD, SUBTRACT, MULTIPLY, AND, ASSIGN };

struct tree {
    enum operation operation;
    const struct type *type;
    struct tree *left, *right;
    union {
        unsigned value;        /* CONSTANT */
        struct symbol *symbol; /* VARIABLE and ASSIGN */
    };
};

/* Sets `*rest` to the token after the statement. */
struct tree *parse_statement(struct token *token, struct token **rest);
void dispose_tree(struct tree *tree);

#endif
