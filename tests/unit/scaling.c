/* The work of refusals, recounts and deferred deletion, which must grow no faster than the
 * program's own. These tests count pages read and attempts made. */
#include "support.h"

#include "regions/deletion.h"
#include "regions/later.h"
#include "regions/queue.h"
#include "slots/search.h"

#include <pthread.h>

enum { COUNT = 2000, SLOTS_PER_PAGE = PAGE / WORD, BALLAST_PAGES = 200 };

#if defined __RC_THREAD_SANITIZER || defined __SANITIZE_ADDRESS__
enum { IS_SANITIZED = 1 };
#else
enum { IS_SANITIZED = 0 };
#endif

static region regions[COUNT];
static void *globals[COUNT];
static region ballast[2];

/* So many marked pages that a search of the heap cannot go unnoticed. */
static void add_ballast(void) {
    size_t count = BALLAST_PAGES * (size_t)SLOTS_PER_PAGE;
    ballast[0] = newregion();
    ballast[1] = newregion();
    void **slots = rarrayalloc(ballast[0], count, void *);
    for (size_t i = 0; i < count; i += 64)
        store(&slots[i], ballast[1]);
}

static void drop_ballast(void) {
    deleteregion_array(2, ballast);
}

/* Tries to delete a region, asserts the outcome, and returns the pages that this read. It has a
 * frame of its own, since a deletion takes the stack below its caller's frame for dead. */
__attribute__((noinline)) static size_t pages_read(region *handle, bool is_held) {
    struct rgn_deletion deletion = {.frame = CALLER_FRAME, .handles = handle, .handle_count = 1};
    rgn_deletion_claim(&deletion, header_of(*handle));
    REQUIRE((rgn_deletion_obstacle(&deletion) != NULL) == is_held);
    if (is_held)
        rgn_deletion_cancel(&deletion);
    else
        rgn_deletion_finish(&deletion);
    return deletion.pages_read;
}

enum order { UPWARD, DOWNWARD, SCATTERED, ORDERS };

static size_t nth(enum order order, size_t i) {
    return order == UPWARD ? i : order == DOWNWARD ? COUNT - 1 - i : i * 769 % COUNT;
}

/* Makes another slot the last that was counted for a region. */
static void distract(region r) {
    static void *passing[64];
    store(&passing[32], r);
    store(&passing[32], NULL);
}

static void a_lone_holder_is_found_without_a_search(void) {
    add_ballast();
    region home = newregion(), r = newregion();
    void *local = NULL, **block = calloc(1, WORD), **large = calloc(1 << 20, 1);
    REQUIRE(block && large);
    void **places[] = {&globals[7], &local, block, large + 999, ralloc(home, void *)};
    for (size_t i = 0; i < LENGTH(places); i++) {
        store(places[i], r);
        CU_ASSERT(pages_read(&r, true) == 1);
        distract(r);
        /* A sanitizer's heap and stack may be far from anything else. */
        CU_ASSERT(pages_read(&r, true) == 1 || (i > 0 && i < 4 && IS_SANITIZED));
        store(places[i], NULL);
    }
    free(block);
    free(large);
    deleteregion_array(2, (region[]){home, r});
    drop_ballast();
}

/* Each region has two holders on pages of their own, and a counted handle. */
static void first_refusals_share_their_searches(void) {
    for (enum order order = UPWARD; order < ORDERS; order++) {
        region home = newregion();
        size_t stride = SLOTS_PER_PAGE, pages = 0;
        void **slots = rarrayalloc(home, COUNT * stride * 2, void *);
        for (size_t i = 0; i < COUNT; i++) {
            region r = newregion();
            store(&slots[2 * i * stride + order], r);
            store(&slots[(2 * i + 1) * stride + order], r);
            store(&regions[i], r);
        }
        for (size_t i = 0; i < COUNT; i++)
            pages += pages_read(&regions[nth(order, i)], true);
        CU_ASSERT(pages > COUNT && pages < 10 * (size_t)COUNT);
        for (size_t i = 0; i < COUNT; i++)
            REQUIRE(pages_read(&regions[i], true) == 1);
        deleteregion(home);
        deleteregion_array(COUNT, regions);
    }
}

/* The first few are counted at once, and the rest are left pending. */
static void first_stores_leave_a_hint(void) {
    add_ballast();
    for (size_t count = 2; count < 100; count *= 3) {
        region r = newregion(), home = newregion();
        void **slot = NULL;
        for (size_t i = 0; i < count; i++) {
            slot = ralloc(home, void *);
            __rc_store_first(slot, r);
            *slot = r;
        }
        CU_ASSERT(pages_read(&r, true) == 1 && r->last_slot == (uintptr_t)slot);
        deleteregion_array(2, (region[]){home, r});
    }
    drop_ballast();
}

static void holders_that_move_need_no_search(void) {
    add_ballast();
    region r = newregion();
    for (size_t i = 0; i < COUNT; i++) {
        store(&globals[nth(SCATTERED, i)], r);
        if (i >= 3)
            store(&globals[nth(SCATTERED, i - 3)], NULL);
        REQUIRE(pages_read(&r, true) == 1);
    }
    __rc_memset(globals, 0, sizeof globals);
    ASSERT_DELETES(r);
    drop_ballast();
}

static void slots_that_foreign_code_cleared_need_no_search(void) {
    add_ballast();
    void **slots = rarrayalloc(ballast[0], 40, void *);
    for (size_t i = 0; i < COUNT; i++) {
        size_t run = i % 40;
        store(&globals[100], newregion());
        for (size_t j = 0; j < run; j++)
            store(&slots[j], globals[100]);
        store(&regions[0], globals[100]);
        if (run)
            store(&slots[run / 2], globals[100]);
        foreign_store(&globals[100], NULL);
        for (size_t j = 0; j < run; j++)
            foreign_store(&slots[j], NULL);
        REQUIRE(pages_read(&regions[0], false) == 1);
        __rc_memset(slots, 0, 40 * WORD);
    }
    store(&globals[100], NULL);
    drop_ballast();
}

static void a_stale_slot_does_not_hide_a_real_one(void) {
    for (size_t i = 0; i < 300; i++) {
        region r = newregion();
        size_t stale = 1000, distance = 1 + i;
        store(&globals[stale - distance], r);
        store(&globals[stale + distance], r);
        store(&globals[stale], r);
        /* The count then looks like three, or two, of the slot in the middle. */
        (i % 2 ? foreign_store : store)(&globals[stale], NULL);
        ASSERT_HELD(r);
        store(&globals[stale - distance], NULL);
        ASSERT_HELD(r);
        store(&globals[stale + distance], NULL);
        ASSERT_DELETES(r);
    }
    store(&globals[1000], NULL);
}

/* Makes each slot of `globals` but the last the one holder of a region, by a move. */
static void hold_by_moved_slots(void) {
    for (size_t i = 0; i < COUNT - 1; i++)
        store(&globals[i + 1], regions[i] = newregion());
    __rc_memmove(globals, globals + 1, (COUNT - 1) * WORD);
    store(&globals[COUNT - 1], NULL);
}

static void holders_in_a_shifting_array_need_few_searches(void) {
    add_ballast();
    hold_by_moved_slots();
    size_t pages = 0;
    for (size_t i = 0; i < COUNT - 1; i++) {
        pages += pages_read(&regions[i], true);
        __rc_memmove(globals, globals + 1, (COUNT - 1 - i) * WORD);
        pages += pages_read(&regions[i], false);
    }
    CU_ASSERT(pages < 6 * (size_t)COUNT);
    drop_ballast();
}

static bool moved_slots_are_cleared_by_foreign_code(void) {
    add_ballast();
    hold_by_moved_slots();
    size_t pages = 0;
    for (size_t i = 0; i < COUNT - 1; i++) {
        foreign_store(&globals[i], NULL);
        pages += pages_read(&regions[i], false);
    }
    return pages < 2 * (size_t)COUNT;
}

/* The two have the same weight, and several hints lead to the stale one. */
static bool a_moved_slot_is_discounted_once(void) {
    region r = newregion(), filler = newregion();
    for (size_t i = 0; i < COUNT; i++)
        store(&globals[i], i == 1 || i == COUNT - 1 ? r : filler);
    __rc_memmove(globals, globals + 1, (COUNT - 1) * WORD);
    store(&globals[COUNT - 1], NULL);
    r->last_slot = 0;
    ASSERT_HELD(r);
    r->last_slot = (uintptr_t)&globals[0];
    foreign_store(&globals[0], NULL);
    return !region_try_delete(&r);
}

static void moved_slots_can_be_stale(void) {
    CU_ASSERT(holds_in_child(moved_slots_are_cleared_by_foreign_code));
    CU_ASSERT(holds_in_child(a_moved_slot_is_discounted_once));
}

static void *shift_and_swap(void *unused) {
    region a = newregion(), b = newregion();
    store(&globals[0], a);
    store(&globals[1], b);
    foreign_store(&globals[0], b);
    foreign_store(&globals[1], NULL);
    bool is_held = !region_try_delete(&b);
    store(&globals[0], a);
    store(&globals[COUNT - 1], b);
    foreign_store(&globals[0], b);
    foreign_store(&globals[COUNT - 1], a);
    is_held = is_held && !region_try_delete(&a) && !region_try_delete(&b);
    __rc_memset(globals, 0, sizeof globals);
    return is_held && region_try_delete(&a) && region_try_delete(&b) ? globals : unused;
}

static void *in_thread(void *(*body)(void *), void *argument) {
    pthread_t thread;
    void *result = NULL;
    REQUIRE(pthread_create(&thread, NULL, body, argument) == 0);
    REQUIRE(pthread_join(thread, &result) == 0);
    return result;
}

/* A new thread has made no fruitless search. */
static void a_pointer_that_foreign_code_moved_still_holds(void) {
    CU_ASSERT(in_thread(shift_and_swap, NULL) != NULL);
}

static void *overwrite_often(void *pages) {
    for (size_t i = 0; i < COUNT; i++) {
        region r = newregion();
        store(&globals[0], r);
        foreign_store(&globals[0], ballast[1]);
        if (i % 2)
            store(&globals[0], NULL);
        *(size_t *)pages += pages_read(&r, false);
    }
    store(&globals[0], NULL);
    return NULL;
}

static void doubtful_overwrites_are_searched_for_seldom(void) {
    size_t pages = 0;
    add_ballast();
    in_thread(overwrite_often, &pages);
    CU_ASSERT(pages > COUNT + BALLAST_PAGES && pages < COUNT + 5 * (size_t)BALLAST_PAGES);
    drop_ballast();
}

static void clear_slot(void *slot) {
    store(slot, NULL);
}

enum link { BY_SLOT, BY_PARENT, BY_CLEANUP, LINKS };

/* Makes regions of which each but the first has one holder, or, by parents, is one. */
static void link_regions(enum link link, size_t branches) {
    regions[0] = newregion();
    for (size_t i = 1; i < COUNT; i++) {
        region above = regions[(i - 1) / branches];
        regions[i] = link == BY_PARENT ? newsubregion(above) : newregion();
        if (link == BY_SLOT)
            store(ralloc(above, void *), regions[i]);
        if (link == BY_CLEANUP) {
            store(&globals[i], regions[i]);
            region_add_cleanup(above, clear_slot, &globals[i]);
        }
    }
}

static void chains_and_trees_go_in_linear_time(void) {
    for (enum link link = BY_SLOT; link < LINKS; link++)
        for (size_t branches = 1; branches <= 3; branches++)
            for (enum order order = UPWARD; order < ORDERS; order++) {
                link_regions(link, branches);
                size_t before = rgn_later_attempts();
                for (size_t i = 0; i < COUNT; i++)
                    region_delete_later(regions[nth(order, i)]);
                deleteregion(newregion());
                CU_ASSERT(rgn_later_attempts() - before <= 2 * (size_t)COUNT);
                CU_ASSERT(!is_live(regions[0]) && !is_live(regions[COUNT - 1]));
                REQUIRE(region_collect() == 0);
            }
    memset(regions, 0, sizeof regions);
}

static void leave_a_held_region(void *slot) {
    region r = newregion();
    store(slot, r);
    region_delete_later(r);
    deleteregion(newregion());
}

static void a_region_goes_at_once_from_a_long_queue(void) {
    for (size_t i = 0; i < COUNT; i++)
        leave_a_held_region(&globals[i]);
    size_t before = rgn_later_attempts();
    for (size_t i = 0; i < COUNT; i++) {
        region parent = newregion(), r = globals[nth(SCATTERED, i)];
        region_delete_later(newsubregion(parent));
        store(&globals[nth(SCATTERED, i)], NULL);
        deleteregion(parent);
        REQUIRE(!is_live(r));
    }
    CU_ASSERT(rgn_later_attempts() - before < 40 * (size_t)COUNT && region_collect() == 0);
}

static void *count_adopted(void *slot) {
    leave_a_held_region(slot);
    return (void *)(rgn_waiting.due.length + rgn_waiting.held.length);
}

static void a_thread_adopts_only_a_few_held_orphans(void) {
    enum { THREADS = 200 };
    for (size_t i = 0; i < THREADS; i++)
        REQUIRE((size_t)in_thread(count_adopted, &globals[i]) <= 17);
    region named = globals[THREADS / 2];
    __rc_memset(globals, 0, sizeof globals);
    deleteregion(named);
    CU_ASSERT(!rgn_is_any_waiting());
}

static void *clear_globals(void *unused) {
    __rc_memset(globals, 0, sizeof globals);
    return unused;
}

static void a_holder_may_go_in_another_thread(void) {
    for (size_t i = 0; i < COUNT; i++)
        leave_a_held_region(&globals[i]);
    in_thread(clear_globals, NULL);
    deleteregion(newregion());
    CU_ASSERT(!rgn_is_any_waiting());
}

/* These start no thread. */
CU_TestInfo recount_tests[] = {
    TEST(a_lone_holder_is_found_without_a_search),
    TEST(first_refusals_share_their_searches),
    TEST(first_stores_leave_a_hint),
    TEST(holders_that_move_need_no_search),
    TEST(slots_that_foreign_code_cleared_need_no_search),
    TEST(a_stale_slot_does_not_hide_a_real_one),
    TEST(holders_in_a_shifting_array_need_few_searches),
    TEST(moved_slots_can_be_stale),
    CU_TEST_INFO_NULL,
};

CU_TestInfo scaling_tests[] = {
    TEST(a_pointer_that_foreign_code_moved_still_holds),
    TEST(moved_slots_can_be_stale), /* now that there have been threads */
    TEST(doubtful_overwrites_are_searched_for_seldom),
    TEST(chains_and_trees_go_in_linear_time),
    TEST(a_region_goes_at_once_from_a_long_queue),
    TEST(a_thread_adopts_only_a_few_held_orphans),
    TEST(a_holder_may_go_in_another_thread),
    CU_TEST_INFO_NULL,
};
