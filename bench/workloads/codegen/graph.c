#include "graph.h"

enum { BUCKETS = 16 };

struct step *steps;
static struct step **steps_end = &steps;
static struct node *newest, *buckets[BUCKETS];

static bool is_same(const struct node *a, const struct node *b) {
    return a->operation == b->operation && a->value == b->value && a->type == b->type &&
           a->symbol == b->symbol && a->left == b->left && a->right == b->right;
}

static struct node *intern(const struct node *wanted) {
    uintptr_t key = (uintptr_t)wanted->symbol ^ (uintptr_t)wanted->left;
    struct node **bucket = &buckets[(key / 32 + key / 512 + wanted->value) % BUCKETS];
    for (struct node *node = *bucket; node; node = node->same_bucket)
        if (is_same(node, wanted))
            return node;
    struct node *node = NEW(arenas[FUNCTION], struct node);
    *node = *wanted;
    node->same_bucket = *bucket;
    node->older = newest;
    return *bucket = newest = node;
}

static struct node *lower(const struct tree *tree) {
    struct node wanted = {.operation = tree->operation, .type = tree->type};
    if (tree->operation == CONSTANT)
        wanted.value = tree->value;
    else if (tree->operation == VARIABLE || tree->operation == ASSIGN)
        wanted.symbol = tree->symbol;
    if (tree->left)
        wanted.left = lower(tree->left);
    if (tree->right)
        wanted.right = lower(tree->right);
    return intern(&wanted);
}

void graph_add(const struct tree *statement) {
    struct step *step = MAKE(FUNCTION, struct step);
    step->root = lower(statement);
    *steps_end = step;
    steps_end = &step->next;
    memset(buckets, 0, sizeof buckets); /* the assignment may have changed their values */
}

void graph_forget(void) {
    steps_end = &steps;
    while (FREES_OBJECTS && steps) {
        struct step *step = steps;
        steps = step->next;
        DISPOSE(step);
    }
    while (FREES_OBJECTS && newest) {
        struct node *node = newest;
        newest = node->older;
        DISPOSE(node);
    }
    steps = NULL;
    newest = NULL;
}
