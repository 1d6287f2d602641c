/* The numbering of the hierarchy, against a walk up the parents, and at scale. */
#include "support.h"

#include "os/os.h"
#include "slots/hierarchy.h"

#include <pthread.h>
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
    size_t by_number = 0;
    for (size_t branching = 1; branching <= 256; branching *= 4) {
        uint64_t seed = branching;
        size_t newest = ROOT;
        for (int step = 0; step < 5000; step++) {
            newest = change_tree(&seed, newest, branching);
            for (int query = 0; query < 10; query++) {
                size_t inner = random_node(&seed), outer = random_node(&seed);
                if (inner != ROOT && outer != ROOT)
                    by_number += __rc_is_numbered_within(nodes[inner].r, nodes[outer].r);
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
    CU_ASSERT(by_number > 1000);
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
    for (struct rgn_rank *at = rank_of(last); at->depth; at = at->jump)
        jumps++;
    CU_ASSERT(jumps <= 20 && !rgn_is_within(top, last));
    while (last != top) {
        region parent = last->parent;
        deleteregion(last);
        last = parent;
    }
    ASSERT_DELETES(top);
}

/* Returns the lowest of so many new regions, each below the last. */
static region descend(region r, size_t levels) {
    while (levels--)
        r = newsubregion(r);
    return r;
}

static void delete_up_to(region r, region kept) {
    for (region parent; r != kept; r = parent) {
        parent = r->parent;
        deleteregion(r);
    }
}

/* A check that must pass. Returns 1 if it had to walk. */
static size_t check(region inner, region outer) {
    size_t walks = !__rc_is_numbered_within(inner, outer);
    REQUIRE(rgn_is_within(inner, outer));
    return walks;
}

static void checks_in_a_steady_tree_stop_walking(void) {
    enum { BRANCHES = 100, LEVELS = 100, REGIONS = BRANCHES * LEVELS };
    static region tree[BRANCHES][LEVELS];
    region top = newregion();
    for (size_t i = 0; i < BRANCHES; i++)
        for (size_t j = 0; j < LEVELS; j++)
            tree[i][j] = newsubregion(j ? tree[i][j - 1] : top);
    uint64_t seed = 1;
    size_t walks = 0;
    for (size_t i = 0; i < 100 * (size_t)REGIONS; i++) {
        size_t branch = random_below(&seed, BRANCHES), low = 10 + random_below(&seed, LEVELS - 10);
        region outer = tree[branch][random_below(&seed, low - 5)];
        walks += check(tree[branch][low], outer);
        REQUIRE(!__rc_is_numbered_within(tree[(branch + 1) % BRANCHES][low], outer));
    }
    CU_ASSERT(walks < 4 * (size_t)REGIONS);
    for (size_t i = 0; i < BRANCHES; i++)
        delete_up_to(tree[i][LEVELS - 1], top);
    ASSERT_DELETES(top);
}

static void a_new_region_needs_no_walk(void) {
    region top = newregion(), last = descend(top, 10);
    while (check(last, top))
        continue;
    size_t walks = 0;
    for (int i = 0; i < 10000; i++)
        walks += check(last = newsubregion(last), top);
    CU_ASSERT(walks == 0);
    delete_up_to(last, NULL);
}

/* Each check is against an ancestor that is too new to have been numbered. */
static void numbering_is_linear_when_it_alternates_with_creation(void) {
    enum { COUNT = 30000, DISTANCE = 20 };
    region outer = newregion(), recent[DISTANCE], last = outer;
    size_t before = rgn_hierarchy_numbers_used();
    for (size_t i = 0; i < COUNT; i++) {
        if (i >= DISTANCE)
            outer = recent[i % DISTANCE];
        recent[i % DISTANCE] = last = newsubregion(last);
        check(last, outer);
    }
    CU_ASSERT(rgn_hierarchy_numbers_used() - before < 10 * (size_t)COUNT);
    delete_up_to(last, NULL);
}

static void deleted_regions_do_not_make_the_table_grow(void) {
    size_t before = rgn_hierarchy_capacity();
    for (size_t i = 0; i < before; i++) {
        region top = newregion(), last = descend(top, 10);
        check(last, top);
        delete_up_to(last, NULL);
    }
    CU_ASSERT(before > 0 && rgn_hierarchy_capacity() <= 2 * before);
}

enum { TRUNK = 40, BRANCH = 60, THREADS = 4 };
static region trunk[TRUNK];

/* Grows and prunes a branch of the trunk. Returns null if every answer was right. */
static void *use_a_branch(void *first_seed) {
    uint64_t seed = *(uint64_t *)first_seed;
    bool is_right = true;
    for (int round = 0; round < 500; round++) {
        size_t fork = random_below(&seed, TRUNK);
        region branch[BRANCH];
        for (size_t i = 0; i < BRANCH; i++) {
            branch[i] = newsubregion(i ? branch[i - 1] : trunk[fork]);
            for (int query = 0; query < 4; query++) {
                size_t a = random_below(&seed, i + 1), b = random_below(&seed, i + 1);
                size_t c = random_below(&seed, TRUNK), d = random_below(&seed, TRUNK);
                is_right &= rgn_is_within(branch[a], branch[b]) == (a >= b) &&
                            rgn_is_within(branch[a], trunk[c]) == (fork >= c) &&
                            rgn_is_within(trunk[c], trunk[d]) == (c >= d) &&
                            !rgn_is_within(trunk[c], branch[a]);
            }
        }
        delete_up_to(branch[BRANCH - 1], trunk[fork]);
    }
    return is_right ? NULL : first_seed;
}

static void threads_number_a_shared_trunk(void) {
    for (size_t i = 0; i < TRUNK; i++)
        trunk[i] = newsubregion(i ? trunk[i - 1] : traditional_region);
    size_t before = rgn_hierarchy_numbers_used();
    pthread_t threads[THREADS];
    uint64_t seeds[THREADS];
    for (size_t i = 0; i < THREADS; i++) {
        seeds[i] = i + 1;
        REQUIRE(pthread_create(&threads[i], NULL, use_a_branch, &seeds[i]) == 0);
    }
    for (size_t i = 0; i < THREADS; i++) {
        void *failure = NULL;
        CU_ASSERT(pthread_join(threads[i], &failure) == 0 && !failure);
    }
    CU_ASSERT(rgn_hierarchy_numbers_used() > before);
    delete_up_to(trunk[TRUNK - 1], NULL);
}

CU_TestInfo hierarchy_tests[] = {
    TEST(numbering_agrees_with_a_walk_up_the_parents),
    TEST(threads_number_a_shared_trunk),
    TEST(checks_in_a_steady_tree_stop_walking),
    TEST(a_new_region_needs_no_walk),
    TEST(deleted_regions_do_not_make_the_table_grow),
    TEST(numbering_is_linear_when_it_alternates_with_creation),
    TEST(very_many_subregions_side_by_side),
    TEST(very_many_subregions_in_a_chain),
    CU_TEST_INFO_NULL,
};
