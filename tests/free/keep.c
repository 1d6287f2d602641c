/* Under bad_free=keep, nothing that a stale pointer leads to is reused, and all else is. */
#include "foreign.h"
#include "scenarios.h"

struct __attribute__((packed)) record {
    char kind;
    struct node *node;
};

static struct node *global;

static void kept_for_a_global(void) {
    global = new_node(new_node(new_node(NULL, 3), 2), 1);
    for (struct node *node = global, *next; node; node = next) {
        next = node->next;
        free(node);
    }
    churn();
    CHECK(global->number == 1 && global->next->number == 2 && global->next->next->number == 3);
}

static void kept_for_a_local(void) {
    struct node *local = new_node(NULL, 1), *moved = new_node(NULL, 2);
    free(local);
    use(realloc(moved, 5000));
    churn();
    CHECK(local->number == 1 && moved->number == 2);
}

static void kept_for_a_copied_union(void) {
    static struct value {
        int kind;
        union {
            struct node *node;
            long number;
        };
    } * stale, copy;
    stale = malloc(sizeof *stale);
    stale->node = new_node(NULL, 7);
    free(stale->node);
    free(stale);
    copy = *stale;
    stale = NULL;
    churn();
    CHECK(copy.node->number == 7);
}

static void kept_for_the_block_that_it_moved_to(void) {
    struct node *node = new_node(NULL, 7);
    node->next = node;
    global = realloc(node, 5000);
    churn();
    CHECK(global->next != global && global->next->number == 7);
}

static void a_tail_that_is_cut_off_stays(void) {
    struct node **all = calloc(100, sizeof *all), **late = all + 90;
    *late = new_node(NULL, 7);
    use(realloc(all, 70 * sizeof *all));
    CHECK((*late)->number == 7);
}

static void kept_when_getline_moves_it(void) {
    static char text[] = "a line that is too long for its buffer";
    size_t size = sizeof(struct node);
    struct node *old = new_node(NULL, 7);
    char *line = (char *)old;
    CHECK(getline(&line, &size, fmemopen(text, sizeof text, "r")) > 0);
    churn();
    CHECK(old->number != -1);
}

static void kept_cycles_go_in_the_end(void) {
    for (int i = 0; i < 100000; i++) {
        struct node *ring = global = calloc(1, 500);
        ring->next = calloc(1, 500);
        ring->next->next = ring;
        free(ring->next);
        free(ring);
    }
    CHECK(peak_megabytes() < 30);
}

static void kept_for_a_packed_pointer(void) {
    static struct record *stale;
    for (int i = 0; i < 100000; i++) {
        stale = malloc(sizeof *stale);
        stale->node = calloc(1, 500);
        stale->node->number = 7;
        uintptr_t node = (uintptr_t)stale->node;
        free(stale);
        free((void *)node);
    }
    churn();
    for (int i = 0; i < 1000; i++)
        free(memset(malloc(500), 0, 500));
    CHECK(stale->node->number == 7 && peak_megabytes() < 30);
}

static void kept_for_a_hot_slot(void) {
    global = new_node(NULL, 1);
    uintptr_t second = (uintptr_t)new_node(NULL, 2);
    for (int i = 0; i < 4; i++)
        global->next = i % 2 ? (struct node *)second : global;
    free(global);
    free((void *)second);
    churn();
    CHECK(global->next->number == 2);
}

static void kept_for_a_block_that_foreign_code_freed(void) {
    global = new_node(new_node(NULL, 2), 1);
    foreign_free(global);
    free(global->next);
    churn();
    CHECK(global->next->number == 2);
}

static void kept_for_a_copy_of_a_packed_pointer(void) {
    static struct record *stale, copy;
    stale = malloc(sizeof *stale);
    stale->node = new_node(NULL, 7);
    free(stale);
    copy_bytes(&copy, stale, sizeof copy);
    stale = NULL;
    free(copy.node);
    churn();
    CHECK(copy.node->number == 7);
}

static void packed_cycles_go_in_the_end(void) {
    for (int i = 0; i < 100000; i++) {
        struct record *record = calloc(1, 1000);
        record->node = (void *)record;
        free(record);
    }
    CHECK(peak_megabytes() < 30);
}

static void cycles_made_after_the_free_go_too(void) {
    for (int i = 0; i < 100000; i++) {
        struct node *node = calloc(1, 1000);
        free(node);
        node->next = node;
    }
    CHECK(peak_megabytes() < 30);
}

static void kept_for_a_pointer_stored_after_the_free(void) {
    free(global = new_node(NULL, 1));
    uintptr_t second = (uintptr_t)(global->next = new_node(NULL, 2));
    free((void *)second);
    for (int i = 0; i < 10000; i++) {
        struct node *node = new_node(NULL, -1);
        free(node);
        use(node);
    }
    churn();
    CHECK(global->next->number == 2);
}

static void a_tail_that_a_kept_block_leads_to_stays(void) {
    struct node *all = calloc(100, sizeof *all);
    all[90].next = new_node(NULL, 7);
    free(global = new_node(&all[90], 0));
    use(realloc(all, 70 * sizeof *all));
    churn();
    CHECK(global->next->next->number == 7);
}

static void foreign_frees_alone_let_blocks_go(void) {
    static struct node *first;
    first = new_node(new_node(NULL, 7), 0);
    foreign_free(first);
    foreign_free(first->next);
    for (int i = 0; i < 100000; i++) {
        global = new_node(calloc(1, 1000), -1);
        foreign_free(global);
        foreign_free(global->next);
        global = NULL;
    }
    CHECK(first->next->number == 7 && peak_megabytes() < 30);
}

static void a_large_block_goes_at_once(void) {
    enum { SIZE = 40 << 20 };
    for (int i = 0; i < 3; i++) {
        struct node *large = memset(malloc(SIZE), 1, SIZE), *ring = calloc(2, sizeof *ring);
        ring[0].next = ring;
        ring[1].next = large;
        free(ring);
        free(large);
    }
    CHECK(peak_megabytes() < 70);
}

/* A count that is too high starts a search, which meets the pointers of the scope's other blocks.
 */
static void an_inert_pointer_is_no_holder(void) {
    struct node *last = new_node(NULL, 0), *middle = new_node(last, 0),
                *first = new_node(middle, 0);
    global = last;
    foreign_store(&global, NULL);
    delayed_free_start();
    free(first);
    free(middle);
    free(last);
    delayed_free_end();
}

static void kept_for_the_operand_of_realloc(void) {
    for (long i = 0; i < 10000; i++) {
        struct node *node = new_node(NULL, i);
        free(node);
        node = realloc(node, 100);
        CHECK(node->number == i);
        free(node);
    }
}

RUN_SCENARIOS(KEEPS(kept_for_the_operand_of_realloc, "20000 bad frees"),
              KEEPS(kept_for_a_global, "1 bad free "), KEEPS(kept_for_a_local, "2 bad frees"),
              KEEPS(kept_for_a_copied_union, "2 bad frees"),
              KEEPS(kept_for_the_block_that_it_moved_to, "!libregion"),
              KEEPS(a_tail_that_is_cut_off_stays, "1 bad free "),
              LOGS(a_tail_that_is_cut_off_stays, "1 bad free "),
              KEEPS(kept_when_getline_moves_it, "!libregion"),
              KEEPS(kept_cycles_go_in_the_end, "200000 bad frees"),
              KEEPS(kept_for_a_packed_pointer, "100000 bad frees"),
              KEEPS(kept_for_a_hot_slot, "1 bad free "),
              KEEPS(kept_for_a_block_that_foreign_code_freed, "!libregion"),
              KEEPS(kept_for_a_copy_of_a_packed_pointer, "2 bad frees"),
              KEEPS(packed_cycles_go_in_the_end, "!libregion"),
              KEEPS(cycles_made_after_the_free_go_too, "100000 bad frees"),
              KEEPS(kept_for_a_pointer_stored_after_the_free, "10000 at "),
              KEEPS(a_tail_that_a_kept_block_leads_to_stays, "1 bad free "),
              KEEPS(foreign_frees_alone_let_blocks_go, "!libregion"),
              KEEPS(a_large_block_goes_at_once, "!libregion"),
              KEEPS(an_inert_pointer_is_no_holder, "!libregion"))
