#include "patterns.h"

static const char *const general[] = {
    [CONSTANT] = "set.%t %r, %v\n",     [VARIABLE] = "load.%t %r, [%s]\n",
    [CONVERT] = "resize.%t %r, %0\n",   [ADD] = "add.%t %r, %0, %1\n",
    [SUBTRACT] = "sub.%t %r, %0, %1\n", [MULTIPLY] = "mul.%t %r, %0, %1\n",
    [AND] = "and.%t %r, %0, %1\n",      [ASSIGN] = "store.%t [%s], %0\n",
};

static const char *const immediate[] = {
    [ADD] = "add.%t %r, %0, %i\n",
    [SUBTRACT] = "sub.%t %r, %0, %i\n",
    [MULTIPLY] = "mul.%t %r, %0, %i\n",
    [AND] = "and.%t %r, %0, %i\n",
};

const char *match(struct node *node, struct node *operands[MOST_OPERANDS + 1]) {
    struct node *right = node->right;
    operands[0] = node->left;
    if (right && right->operation == CONSTANT) {
        operands[1] = NULL;
        return immediate[node->operation];
    }
    if (right && right->operation == MULTIPLY && node->operation == ADD) {
        operands[1] = right->left;
        operands[2] = right->right;
        operands[3] = NULL;
        return "muladd.%t %r, %0, %1, %2\n";
    }
    operands[1] = right;
    operands[2] = NULL;
    return general[node->operation];
}
