/* Numbers the tree of regions, so that two comparisons tell whether one is within another.
 *
 * Numbered in depth-first order, a region and its descendants have an interval to themselves. A new
 * region borrows its parent's number, and so is in the intervals of all its ancestors. No number is
 * ever given out twice, so old numbers never mislead: at worst they fail to show an ancestor, and
 * the check walks up the tree instead.
 *
 * It is those walks that do the numbering. One that succeeds enters the ancestors of its region in
 * a table, numbers the table if walks have paid for that, and copies the numbers that it needed to
 * the headers. It touches only regions that its own keeps alive, so creation and deletion need not
 * know of it. The nodes of deleted regions stay until the table is full; then all are dropped. */
#include "slots/hierarchy.h"

#include "os/os.h"

enum {
    NEAR = 4,           /* an ancestor within so many levels is not worth numbering */
    NODES_PER_WALK = 8, /* the numbering of so many nodes costs about as much as a walk */
    FIRST_CAPACITY = 4096
};

/* A parent comes before its children. Node 0 is the root. */
struct node {
    size_t parent;
    size_t size;   /* of its interval; zero if it was entered after the last numbering */
    size_t number; /* until then, its parent's */
};

static struct table {
    struct node *nodes;
    size_t count, capacity;
    size_t returns; /* the nodes of regions that had been in an earlier table */
    size_t walks;   /* since the last numbering */
} table;

/* A region's `node` is its index plus the first. Raising this drops every region from the table. */
static __rc_total first_node, next_node;
static size_t numbers_used;

/* The one thread that may use all of the above, or null. No other waits for it. */
static void *_Atomic writer;

static bool is_entered(region r) {
    return !r || rank_of(r)->node > first_node;
}

static size_t index_of(region r) {
    return r ? (size_t)(rank_of(r)->node - first_node) : 0;
}

/* Empties the table. It grows if a path needs that, or if it has been dropping regions that are
 * still in use. False if out of memory. */
static bool start_table(size_t path) {
    size_t capacity = max_size(table.capacity, FIRST_CAPACITY);
    if (table.returns > capacity / 4)
        capacity *= 2;
    while (capacity / 2 < path)
        capacity *= 2;
    struct node *nodes = table.nodes;
    if (!nodes || capacity != table.capacity) {
        nodes = rgn_os_map(capacity * sizeof *nodes, 0);
        if (!nodes)
            return false;
        rgn_os_unmap(table.nodes, table.capacity * sizeof *nodes);
    }
    first_node = next_node;
    next_node += capacity;
    table = (struct table){.nodes = nodes, .count = 1, .capacity = capacity};
    nodes[0] = (struct node){0};
    return true;
}

/* Sees to it that a region and its ancestors are in the table. False if out of memory. */
static bool enter(region r) {
    size_t missing = 0;
    region above = r;
    for (; !is_entered(above) && missing < table.capacity - table.count; above = above->parent)
        missing++;
    if (!table.nodes || !is_entered(above)) {
        missing = rank_of(r)->depth + 1;
        above = NULL;
        if (!start_table(missing))
            return false;
    }
    size_t top = index_of(above);
    for (size_t i = table.count + missing; i-- > table.count; r = r->parent) {
        table.nodes[i] = (struct node){i > table.count ? i - 1 : top, 0, table.nodes[top].number};
        table.returns += rank_of(r)->node != 0;
        rank_of(r)->node = first_node + i;
    }
    table.count += missing;
    return true;
}

/* Going backwards meets each node after its children, and so finds its size and its offset in its
 * parent's interval. Going forwards turns the offsets into numbers. */
static void number_table(void) {
    /* With 32 bits they can run out. Regions that have none by then are found by walking. */
    if (table.count > SIZE_MAX - numbers_used)
        return;
    struct node *nodes = table.nodes;
    for (size_t i = 0; i < table.count; i++)
        nodes[i].size = 1;
    for (size_t i = table.count; --i;) {
        nodes[i].number = nodes[nodes[i].parent].size;
        nodes[nodes[i].parent].size += nodes[i].size;
    }
    nodes[0].number = numbers_used;
    numbers_used += table.count;
    for (size_t i = 1; i < table.count; i++)
        nodes[i].number += nodes[nodes[i].parent].number;
    table.walks = 0;
}

/* Numbers only rise, which empties any interval that the region had from an older numbering. */
static void publish(region r, size_t number, size_t size) {
    if (number <= r->number)
        return;
    STORE(r->number, number);
    if (size)
        STORE(r->end, number + size);
}

static void publish_node(region r) {
    const struct node *node = &table.nodes[index_of(r)];
    publish(r, node->number, node->size);
}

/* Leaves are many and short-lived, so `inner` is not entered: it can borrow a number. */
static void learn(region inner, region ancestor) {
    void *none = NULL;
    if (writer || !atomic_compare_exchange_strong(&writer, &none, &__rc_self))
        return;
    region parent = inner->parent;
    if (enter(parent)) {
        /* A renumbering makes every header out of date, so it must have something to add. */
        if (!table.nodes[index_of(ancestor)].size && ++table.walks >= table.count / NODES_PER_WALK)
            number_table();
        publish_node(ancestor);
        publish_node(parent);
        if (is_entered(inner))
            publish_node(inner);
        else
            publish(inner, parent->number, 0);
    }
    atomic_store_explicit(&writer, NULL, memory_order_release);
}

static region region_of(struct rgn_rank *rank) {
    return (region)((char *)rank - offsetof(struct rgn_owner, rank));
}

bool rgn_hierarchy_walk(region inner, region outer) {
    struct rgn_rank *at = rank_of(inner);
    size_t depth = rank_of(outer)->depth;
    while (at->depth > depth)
        at = at->jump->depth >= depth ? at->jump : rank_of(region_of(at)->parent);
    if (at != rank_of(outer))
        return false;
    if (rank_of(inner)->depth - depth > NEAR)
        learn(inner, outer);
    return true;
}

size_t rgn_hierarchy_numbers_used(void) {
    return numbers_used;
}

size_t rgn_hierarchy_capacity(void) {
    return table.capacity;
}

/* The child lacks the thread that was writing, whose table may be half done. */
static void after_fork_in_child(void) {
    if (!writer || writer == &__rc_self)
        return;
    table = (struct table){0};
    first_node = next_node;
    writer = NULL;
}

__attribute__((constructor)) static void watch_forks(void) {
    pthread_atfork(NULL, NULL, after_fork_in_child);
}
