/* Totals by target: a dying region must give up exactly what it holds, with or without them. */
#include "support.h"

#include <pthread.h>

enum { SLOTS = 2000 };

static void **fill(region holder, region *targets, size_t count) {
    void **slots = rarrayalloc(holder, SLOTS, void *);
    for (size_t i = 0; i < SLOTS; i++)
        store(&slots[i], targets[i % count]);
    return slots;
}

static void any_number_of_targets_is_given_up(void) {
    for (size_t count = 1; count <= (size_t)2 * __RC_EDGES; count *= 2) {
        region holder = newregion(), targets[2 * __RC_EDGES];
        for (size_t i = 0; i < count; i++)
            targets[i] = newregion();
        fill(holder, targets, count);
        CU_ASSERT(count_of(targets[0]) == SLOTS / count);
        CU_ASSERT(count > 1 || !holder->is_irregular);
        CU_ASSERT(count <= __RC_EDGES || holder->is_irregular);
        deleteregion(holder);
        for (size_t i = 0; i < count; i++) {
            CU_ASSERT(count_of(targets[i]) == 0);
            ASSERT_DELETES(targets[i]);
        }
    }
}

static void a_changed_slot_is_given_up_once(void) {
    region holder = newregion(), first = newregion(), second = newregion();
    void **slots = fill(holder, &first, 1);
    store(&slots[1], second);
    store(&slots[2], NULL);
    __rc_memcpy(&slots[3], &slots[1], WORD);
    store(&slots[2], first);
    region_reset(&holder);
    CU_ASSERT(count_of(first) == 0 && count_of(second) == 0);

    fill(holder, &second, 1);
    CU_ASSERT(!holder->is_irregular);
    ASSERT_DELETES(holder);
    CU_ASSERT(count_of(first) == 0 && count_of(second) == 0);
    ASSERT_DELETES(first);
    ASSERT_DELETES(second);
}

static void an_edge_may_outlive_its_target(void) {
    for (int is_replaced = 0; is_replaced < 2; is_replaced++) {
        region holder = newregion(), target = newregion(), address = target;
        void **slot = ralloc(holder, void *), *other = NULL;
        store(slot, target);
        foreign_store(slot, NULL);
        ASSERT_DELETES(target);
        if (is_replaced) {
            target = newregion();
            store(&other, target);
        }
        deleteregion(holder);
        if (is_replaced) {
            CU_ASSERT(count_of(target) == 1);
            store(&other, NULL);
            ASSERT_DELETES(target);
        }
        CU_ASSERT(!is_live(address));
    }
}

static void *store_own_region(void *slot) {
    region own = newregion();
    store(slot, own);
    return own;
}

static void another_thread_may_store_into_a_region(void) {
    region holder = newregion(), target = newregion();
    void **slot = ralloc(holder, void *), *result = NULL;
    fill(holder, &target, 1);
    pthread_t thread;
    REQUIRE(!pthread_create(&thread, NULL, store_own_region, slot));
    REQUIRE(!pthread_join(thread, &result));
    region theirs = result;
    ASSERT_HELD(theirs);
    deleteregion(holder);
    CU_ASSERT(count_of(target) == 0 && count_of(theirs) == 0);
    ASSERT_DELETES(target);
    ASSERT_DELETES(theirs);
}

CU_TestInfo edge_tests[] = {
    TEST(any_number_of_targets_is_given_up),
    TEST(a_changed_slot_is_given_up_once),
    TEST(an_edge_may_outlive_its_target),
    TEST(another_thread_may_store_into_a_region),
    CU_TEST_INFO_NULL,
};
