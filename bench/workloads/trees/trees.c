/* Binary trees: builds, walks and drops trees of several depths beside a long-lived one. */
#include "../workload.h"

struct tree {
    struct tree *sameregion left, *sameregion right;
};

static struct tree *build(pool p, int depth) {
    struct tree *tree = NEW(p, struct tree);
    tree->left = depth ? build(p, depth - 1) : NULL;
    tree->right = depth ? build(p, depth - 1) : NULL;
    return tree;
}

static uint64_t count(const struct tree *tree) {
    return tree->left ? 1 + count(tree->left) + count(tree->right) : 1;
}

static void dispose(struct tree *tree) {
    if (FREES_OBJECTS && tree) {
        struct tree *left = tree->left, *right = tree->right;
        DISPOSE(tree);
        dispose(left);
        dispose(right);
    }
}

uint64_t workload(size_t size) deletes {
    int deepest = 13;
    while (size >> (deepest - 12))
        deepest++;
    pool lasting = pool_new(NO_POOL), passing = pool_new(NO_POOL);
    struct tree *long_lived = build(lasting, deepest);
    uint64_t checksum = 0;
    for (int depth = 4; depth <= deepest; depth += 4)
        for (size_t nodes = 0; nodes < size << 17; nodes += (size_t)2 << depth) {
            struct tree *tree = build(passing, depth);
            checksum = mix(checksum, count(tree));
            dispose(tree);
            passing = POOL_CLEAR(passing, NO_POOL);
        }
    checksum = mix(checksum, count(long_lived));
    dispose(long_lived);
    pool_delete(passing);
    pool_delete(lasting);
    return checksum;
}
