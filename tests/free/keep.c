/* Under bad_free=keep, nothing that a stale pointer leads to is reused, and all else is. */
#include "scenarios.h"

#include <pthread.h>

static struct node *global;

/* As foreign code calls it. */
void libc_free(void *block) __asm__("free");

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

static void in_a_thread(void *(*body)(void *), void *argument) {
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, body, argument) == 0 && pthread_join(thread, NULL) == 0);
}

static void *free_and_churn(void *hidden) {
    free((void *)~(uintptr_t)hidden);
    churn();
    return NULL;
}

static void free_in_a_thread(uintptr_t block) {
    in_a_thread(free_and_churn, (void *)~block);
}

static void kept_for_a_block_of_another_thread(void) {
    global = new_node(new_node(new_node(NULL, 3), 2), 1);
    free(global);
    free_in_a_thread((uintptr_t)global->next);
    free_in_a_thread((uintptr_t)global->next->next);
    churn();
    CHECK(global->next->number == 2 && global->next->next->number == 3);
}

static void kept_for_a_delayed_block_of_another_thread(void) {
    global = new_node(new_node(NULL, 2), 1);
    delayed_free_start();
    free(global);
    free_in_a_thread((uintptr_t)global->next);
    delayed_free_end();
    CHECK(global->next->number == 2);
}

static void *keep_rings(void *unused) {
    for (int i = 0; i < 50000; i++) {
        struct node *ring = calloc(1, 500);
        ring->next = calloc(1, 500);
        ring->next->next = ring;
        free(ring->next);
        free(ring);
    }
    return unused;
}

static void cycles_go_among_threads(void) {
    in_a_thread(keep_rings, NULL);
    keep_rings(NULL);
    CHECK(peak_megabytes() < 30);
}

static void kept_for_a_packed_pointer(void) {
    static struct __attribute__((packed)) record {
        char kind;
        struct node *node;
    } * stale;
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
    libc_free(global);
    free(global->next);
    churn();
    CHECK(global->next->number == 2);
}

/* The deletion goes ahead, as it would under bad_free=log. */
static void a_pointer_into_a_region_lasts_as_the_region_does(void) deletes {
    for (int i = 0; i < 1000; i++) {
        region r = newregion(), other = newregion();
        global = new_node(ralloc(r, struct node), 1);
        global->next->number = 2;
        free(global);
        deleteregion(other);
        CHECK(global->next->number == 2);
        deleteregion(r);
        CHECK(global->number == 1 && !global->next);
    }
}

static void a_live_block_still_holds_the_region(void) deletes {
    region r = newregion();
    struct node *live = new_node(ralloc(r, struct node), 0);
    free(global = new_node(live->next, 0));
    deleteregion(r);
}

RUN_SCENARIOS(KEEPS(kept_for_a_global, "1 bad free "), KEEPS(kept_for_a_local, "2 bad frees"),
              KEEPS(kept_for_a_copied_union, "2 bad frees"),
              KEEPS(kept_for_the_block_that_it_moved_to, "!libregion"),
              KEEPS(a_tail_that_is_cut_off_stays, "1 bad free "),
              LOGS(a_tail_that_is_cut_off_stays, "1 bad free "),
              KEEPS(kept_when_getline_moves_it, "!libregion"),
              KEEPS(kept_cycles_go_in_the_end, "200000 bad frees"),
              KEEPS(kept_for_a_block_of_another_thread, "1 bad free "),
              KEEPS(kept_for_a_delayed_block_of_another_thread, "1 bad free "),

              KEEPS(cycles_go_among_threads, "100000 bad frees"),
              KEEPS(kept_for_a_packed_pointer, "100000 bad frees"),
              KEEPS(kept_for_a_hot_slot, "1 bad free "),
              KEEPS(kept_for_a_block_that_foreign_code_freed, "!libregion"),
              KEEPS(a_pointer_into_a_region_lasts_as_the_region_does, "1000 bad frees",
                    "!cannot delete"),
              {"a_live_block_still_holds_the_region",
               a_live_block_still_holds_the_region,
               "bad_free=keep",
               true,
               {"cannot delete region"}})
