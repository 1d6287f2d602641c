/* Delayed scopes nest, and longjmp closes those that it leaves. */
#include "scenarios.h"

#include <setjmp.h>

static struct node *global;
static jmp_buf landing;

static struct node *new_ring(int length) {
    struct node *last = new_node(NULL, 0), *first = last;
    while (--length)
        first = new_node(first, length);
    return last->next = first;
}

static void free_ring(struct node *start) {
    struct node *node = start;
    delayed_free_start();
    do {
        struct node *next = node->next;
        free(node);
        node = next;
    } while (node != start);
    delayed_free_end();
}

static void rings(void) {
    for (int i = 0; i < 30; i++)
        free_ring(new_ring(100000));
    CHECK(peak_megabytes() < 30);
}

static void nested(void) {
    delayed_free_start();
    free_ring(global = new_ring(3));
    global = NULL;
    delayed_free_end();
}

static void still_held_at_the_end(void) {
    free_ring(global = new_ring(3));
}

static void the_rest_of_a_ring_is_kept(void) {
    still_held_at_the_end();
    rings();
    CHECK(global->next->number == 2 && global->next->next->next == global);
}

static void twice_in_a_scope(void) {
    delayed_free_start();
    free(global = new_node(NULL, 0));
    free(global);
}

static void realloc_in_a_scope(void) {
    global = new_node(NULL, 7);
    delayed_free_start();
    for (size_t size = sizeof *global; size < 100000; size += size / 4)
        global = realloc(global, size);
    delayed_free_end();
    CHECK(global->number == 7);
}

static void a_freed_block_holds_no_region(void) deletes {
    region r = newregion();
    struct node *node = new_node(ralloc(r, struct node), 0);
    delayed_free_start();
    free(node);
    CHECK(region_try_delete(&r));
    delayed_free_end();
}

static void free_and_jump(bool clears) {
    delayed_free_start();
    delayed_free_start();
    free(global = new_node(NULL, 0));
    if (clears)
        global = NULL;
    longjmp(landing, 1);
}

static void checked_where_the_jump_lands(void) {
    if (!setjmp(landing))
        free_and_jump(false);
    global = NULL;
}

static void closed_by_the_jump(void) {
    if (!setjmp(landing))
        free_and_jump(true);
    free(global = new_node(NULL, 0));
    global = NULL;
}

static void an_outer_scope_stays_open(void) {
    delayed_free_start();
    if (!setjmp(landing))
        free_and_jump(false);
    global = NULL;
    delayed_free_end();
}

static void one_end_too_many(void) {
    an_outer_scope_stays_open();
    delayed_free_end();
}

static void zrealloc_grows_and_fails(void) {
    volatile size_t too_much = SIZE_MAX - 8;
    for (size_t size = sizeof *global; size < 3000000; size *= 2)
        CHECK(ZREALLOC(global, size));
    global->number = 7;
    CHECK(!ZREALLOC(global, too_much) && global->number == 7);
    CHECK(!ZREALLOC(global, 0) && !global);
}

static void zrealloc_counts_its_slot(void) {
    ZREALLOC(global, 100);
    ZREALLOC(global, 1000);
    free(global);
}

static void zrealloc_sees_other_slots(void) {
    struct node *copy = global = new_node(NULL, 0);
    ZREALLOC(copy, 1000);
}

static void never_ended(void) {
    delayed_free_start();
    free(global = new_node(NULL, 0));
}

RUN_SCENARIOS(
    {"never_ended", never_ended, "bad_free=abort", false, {"delayed.c:", "scope never ended"}},
    GOOD(rings), GOOD(nested),
    STOPS(still_held_at_the_end, "delayed.c:21: bad free", "'global'", "!slot at"),
    KEEPS(the_rest_of_a_ring_is_kept, "1 bad free "),
    STOPS(twice_in_a_scope, "delayed.c:53: double free"), GOOD(realloc_in_a_scope),
    GOOD(a_freed_block_holds_no_region),
    STOPS(checked_where_the_jump_lands, "delayed.c:77: bad free"),
    STOPS(closed_by_the_jump, "delayed.c:92: bad free"), GOOD(an_outer_scope_stays_open),
    STOPS(one_end_too_many, "delayed.c:106: delayed_free_end has no"),
    GOOD(zrealloc_grows_and_fails), STOPS(zrealloc_counts_its_slot, "bad free"),
    STOPS(zrealloc_sees_other_slots, "bad realloc", "'global'"))
