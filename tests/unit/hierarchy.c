/* The numbering of the hierarchy, against a walk up the parents, and at scale. */
#include "support.h"

#include "os/os.h"
#include "regions/hierarchy.h"

#include <stdio.h>
#include <unistd.h>

enum { MODEL_SIZE = 600, ROOT = MODEL_SIZE };

static struct node {
    region r; /* null if the node is unused */
    size_t parent, children;
} nodes[MODEL_SIZE + 1];

static bool model_is_within(size_t inner, size_t outer) {
    while (inner != outer && inner != ROOT)
        inner = nodes[inner].parent;
    return inner == outer;
}

static size_t random_node(uint64_t *seed) {
    size_t index = random_below(seed, MODEL_SIZE);
    return nodes[index].r ? index : ROOT;
}

/* Creates or deletes one region. Returns the newest node, which a deep tree will build on. */
static size_t change_tree(uint64_t *seed, size_t newest, size_t branching) {
    size_t index = random_below(seed, MODEL_SIZE);
    struct node *node = &nodes[index];
    if (node->r) {
        REQUIRE(region_try_delete(&node->r) == !node->children);
        nodes[node->parent].children -= !node->r;
        return node->r || index != newest ? newest : node->parent;
    }
    size_t parent = random_below(seed, branching) ? newest : random_node(seed);
    *node = (struct node){newsubregion(parent == ROOT ? traditional_region : nodes[parent].r),
                          parent, 0};
    nodes[parent].children++;
    return index;
}

static void numbering_agrees_with_a_walk_up_the_parents(void) {
    for (size_t branching = 1; branching <= 256; branching *= 4) {
        uint64_t seed = branching;
        size_t newest = ROOT;
        for (int step = 0; step < 5000; step++) {
            newest = change_tree(&seed, newest, branching);
            for (int query = 0; query < 10; query++) {
                size_t inner = random_node(&seed), outer = random_node(&seed);
                REQUIRE(rgn_is_within(nodes[inner].r, nodes[outer].r) ==
                        model_is_within(inner, outer));
            }
        }
        region all[MODEL_SIZE];
        size_t count = 0;
        for (size_t i = 0; i < MODEL_SIZE; i++)
            if (nodes[i].r)
                all[count++] = nodes[i].r;
        deleteregion_array(count, all);
        memset(nodes, 0, sizeof nodes);
    }
}

/* A million regions take 4 GB, which a small machine or a sanitizer cannot spare. */
static size_t large_count(void) {
    uint64_t memory = (uint64_t)sysconf(_SC_PHYS_PAGES) * rgn_os_page_size();
#if defined __RC_THREAD_SANITIZER || defined __SANITIZE_ADDRESS__
    memory = 0;
#endif
    size_t count = WORD > 4 && memory >> 30 >= 12 ? 1000000 : 50000;
    printf("(%zu regions) ", count);
    return count;
}

/* These two would take hours if any step were linear in the size of the tree. */
static void very_many_subregions_side_by_side(void) {
    size_t count = large_count();
    region parent = newregion(), *children = rarrayalloc(parent, count, region);
    for (size_t i = 0; i < count; i++)
        store(&children[i], newsubregion(parent));
    for (size_t i = 1; i < count; i++) {
        REQUIRE(rgn_is_within(children[i], parent) && !rgn_is_within(children[i], children[i - 1]));
        deleteregion_ptr(&children[i - 1]);
    }
    ASSERT_HELD(parent);
    deleteregion_ptr(&children[count - 1]);
    ASSERT_DELETES(parent);
}

static void very_many_subregions_in_a_chain(void) {
    size_t count = large_count();
    region top = newregion(), last = top;
    for (size_t i = 0; i < count; i++) {
        last = newsubregion(last);
        __rc_check_parentptr(last, top, "here", "top");
    }
    size_t jumps = 0;
    for (struct rgn_header *at = header_of(last); at->depth; at = at->jump)
        jumps++;
    CU_ASSERT(jumps <= 20 && !rgn_is_within(top, last));
    while (last != top) {
        region parent = last->parent;
        deleteregion(last);
        last = parent;
    }
    ASSERT_DELETES(top);
}

CU_TestInfo hierarchy_tests[] = {
    TEST(numbering_agrees_with_a_walk_up_the_parents),
    TEST(very_many_subregions_side_by_side),
    TEST(very_many_subregions_in_a_chain),
    CU_TEST_INFO_NULL,
};
