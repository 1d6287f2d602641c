/* The code of one function: a node for each distinct subexpression of each statement. */
#ifndef BENCH_GRAPH_H
#define BENCH_GRAPH_H

#include "trees.h"

struct node {
    enum operation operation;
    unsigned value;
    const struct type *type;
    const struct symbol *symbol;
    struct node *left, *right;
    struct node *older;       /* the node that was made before it */
    struct node *same_bucket; /* while its statement is being added */
    struct location *home;    /* the register that has its value, if any */
};

struct step {
    struct step *next;
    struct node *root;
};

extern struct step *steps;

void graph_add(const struct tree *statement);
void graph_forget(void);

#endif
