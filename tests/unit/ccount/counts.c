/* The counts in trailers, and the hot slots that are left out of them. */
#include "blocks.h"

#include "ccount/contents.h"
#include "ccount/hot.h"
#include "ccount/report.h"
#include "ccount/sites.h"
#include "ccount/thread.h"

static void stores_raise_and_lower_counts(void) {
    void **slots = new_slots(4), **one = new_slots(3), **other = new_slots(3);
    heap_store(&slots[0], one);
    heap_store(&slots[1], one + 3);
    heap_store((char *)&slots[2] + 1, one + 1);
    CU_ASSERT(holders_of(one) == 3 && holders_of(other) == 0);
    heap_store(&slots[0], other);
    heap_store((char *)&slots[2] + 1, NULL);
    CU_ASSERT(holders_of(one) == 1 && holders_of(other) == 1);
    CU_ASSERT_FALSE(free_is_bad(slots));
    CU_ASSERT(!cct_count(block_of(one)) && !cct_count(block_of(other)));
    CU_ASSERT(!free_is_bad(one) && !free_is_bad(other));
}

static void a_large_count_leaves_the_other_fields_alone(void) {
    enum { COUNT = 200000 };
    void **slots = new_slots(COUNT), **target = new_slots(1);
    __rc_total before = cct_read(block_of(target));
    for (size_t i = 0; i < COUNT; i++)
        heap_store(&slots[i], target);
    CU_ASSERT_EQUAL(holders_of(target), COUNT);
    CU_ASSERT_EQUAL(state_of(target), STATE_LIVE);
    CU_ASSERT_EQUAL(cct_site(block_of(target)), cct_site_index(SITE, false));
    CU_ASSERT_FALSE(free_is_bad(slots));
    CU_ASSERT_EQUAL(cct_read(block_of(target)), before);
    CU_ASSERT_FALSE(free_is_bad(target));
}

static void one_slot_cannot_cancel_another(void) {
    void **slots = new_slots(2), **target = new_slots(1);
    cct_gain(block_of(target), (uintptr_t)&slots[0], true);
    cct_lose(block_of(target), (uintptr_t)&slots[1], true);
    CU_ASSERT_NOT_EQUAL(cct_count(block_of(target)), 0);
    cct_gain(block_of(target), (uintptr_t)&slots[1], false);
    cct_lose(block_of(target), (uintptr_t)&slots[0], false);
    CU_ASSERT_FALSE(cct_count(block_of(target)));
    CU_ASSERT(!free_is_bad(target) && !free_is_bad(slots));
}

static void a_pointer_into_a_free_block_is_not_counted(void) {
    void **slot = new_slots(1), **gone = new_slots(5);
    CU_ASSERT_FALSE(free_is_bad(gone));
    heap_store(slot, gone);
    CU_ASSERT(holders_of(gone) == 0 && state_of(gone) == STATE_FREE);
    CU_ASSERT_FALSE(free_is_bad(slot));
}

static void a_block_does_not_hold_itself(void) {
    void **ring = new_slots(2);
    heap_store(&ring[0], ring);
    heap_store(&ring[1], ring + 1);
    CU_ASSERT_EQUAL(holders_of(ring), 2);
    CU_ASSERT_EQUAL(cct_own_weight(block_of(ring)), cct_count(block_of(ring)));
    CU_ASSERT_FALSE(free_is_bad(ring));
    CU_ASSERT_EQUAL(state_of(ring), STATE_FREE);
}

/* A site that has been reported trusts the counts, so this free has one of its own. */
static void a_count_left_high_by_foreign_code_is_no_fault(void) {
    static const char site[] = "unit.c:2";
    void **slot = new_slots(1), **target = new_slots(1);
    heap_store(slot, target);
    CU_ASSERT_EQUAL(holders_of(target), 1);
    foreign_store(slot, NULL);
    __rc_free_at(target, site);
    CU_ASSERT_PTR_NULL(cct_tallies[FAULT_HELD][cct_site_index(site, false)]);
    CU_ASSERT_FALSE(free_is_bad(slot));
}

CU_TestInfo trailer_tests[] = {TEST(stores_raise_and_lower_counts),
                               TEST(a_large_count_leaves_the_other_fields_alone),
                               TEST(one_slot_cannot_cancel_another),
                               TEST(a_pointer_into_a_free_block_is_not_counted),
                               TEST(a_block_does_not_hold_itself),
                               TEST(a_count_left_high_by_foreign_code_is_no_fault),
                               CU_TEST_INFO_NULL};

/* Stores twice, and returns whether that made the slot hot. It must, wherever slots can be. */
static bool heat(void **slot, void *value) {
    heap_store(slot, value);
    CU_ASSERT_NOT_EQUAL(rgn_mark_of((uintptr_t)slot), __RC_MARK_HOT);
    heap_store(slot, value);
    bool is_hot = rgn_mark_of((uintptr_t)slot) == __RC_MARK_HOT;
    CU_ASSERT_EQUAL(is_hot, IS_SINGLE_THREADED && __rc_is_flat((uintptr_t)slot));
    return is_hot;
}

static void a_hot_slot_is_counted_only_on_demand(void) {
    void **slot = new_slots(1), **one = new_slots(1), **other = new_slots(1);
    bool is_hot = heat(slot, one);
    heap_store(slot, other);
    CU_ASSERT_EQUAL(cct_is_listed((uintptr_t)slot), is_hot);
    CU_ASSERT_EQUAL(!cct_count(block_of(other)), is_hot);
    CU_ASSERT(holders_of(one) == 0 && holders_of(other) == 1);
    CU_ASSERT_EQUAL(cct_hot.count, 0);
    CU_ASSERT_EQUAL(rgn_mark_of((uintptr_t)slot), cct_tag(block_of(other)));
    CU_ASSERT(!free_is_bad(slot) && !free_is_bad(one) && !free_is_bad(other));
}

static void a_hot_slot_holds_only_its_present_target(void) {
    static void *global;
    void **one = new_slots(1), **other = new_slots(1);
    heat(&global, one);
    heap_store(&global, other);
    CU_ASSERT_FALSE(free_is_bad(one));
    CU_ASSERT(free_is_bad(other));
    heap_store(&global, NULL);
}

static void slots_beyond_the_list_are_counted(void) {
    enum { COUNT = MOST_HOT + 100 };
    void **slots = new_slots(COUNT), **target = new_slots(1);
    for (size_t i = 0; i < (size_t)2 * COUNT; i++)
        heap_store(&slots[i / 2], target);
    CU_ASSERT(cct_hot.count <= MOST_HOT && cct_count(block_of(target)));
    CU_ASSERT_EQUAL(holders_of(target), COUNT);
    CU_ASSERT(!free_is_bad(slots) && !free_is_bad(target));
}

static void no_slot_stays_listed_when_its_memory_goes(void) {
    void **large = new_slots(1 << 20), **target = new_slots(1);
    cct_self->patience = 2;
    heat(&large[1000], target);
    CU_ASSERT_FALSE(free_is_bad(large));
    CU_ASSERT_FALSE(cct_is_listed((uintptr_t)&large[1000]));
    CU_ASSERT_FALSE(free_is_bad(target));
}

static void a_slot_that_foreign_code_could_unmap_is_never_hot(void) {
    void **mapped = rgn_os_map(PAGE, 0), **target = new_slots(1);
    REQUIRE(mapped);
    heap_store(mapped, target);
    heap_store(mapped, target);
    CU_ASSERT_EQUAL(rgn_mark_of((uintptr_t)mapped), cct_tag(block_of(target)));
    heap_store(mapped, NULL);
    rgn_os_unmap(mapped, PAGE);
    CU_ASSERT_FALSE(free_is_bad(target));
}

CU_TestInfo hot_tests[] = {TEST(a_hot_slot_is_counted_only_on_demand),
                           TEST(a_hot_slot_holds_only_its_present_target),
                           TEST(slots_beyond_the_list_are_counted),
                           TEST(no_slot_stays_listed_when_its_memory_goes),
                           TEST(a_slot_that_foreign_code_could_unmap_is_never_hot),
                           CU_TEST_INFO_NULL};
