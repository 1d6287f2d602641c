/* realloc, in place and moving. */
#include "blocks.h"

#include <errno.h>

static void **resize(void **block, size_t count) {
    void **resized = __rc_realloc_at(block, count * WORD, SITE);
    REQUIRE(resized);
    return resized;
}

static void shrinking_in_place_gives_up_the_tail(void) {
    const size_t counts[] = {20, 20000};
    for (size_t i = 0; i < LENGTH(counts); i++) {
        void **slots = new_slots(counts[i]), **target = new_slots(1);
        size_t last = counts[i] - 1;
        heap_store(&slots[0], target);
        heap_store(&slots[last], target);
        REQUIRE(resize(slots, last) == slots);
        CU_ASSERT_EQUAL(holders_of(target), 1);
        REQUIRE(resize(slots, last + 1) == slots);
        CU_ASSERT_PTR_NULL(slots[last]);
        CU_ASSERT(!free_is_bad(slots) && !free_is_bad(target));
    }
}

/* The last of these sizes moves in slices. */
static void a_move_carries_the_references(void) {
    const size_t counts[] = {4, 100, 20000, (5 << 20) / WORD};
    for (size_t i = 0; i < LENGTH(counts); i++) {
        void **slots = new_slots(counts[i]), **target = new_slots(1);
        size_t last = counts[i] - 1, before = faults();
        heap_store(&slots[last], target);
        heap_store((char *)slots + 1, target);
        void **moved = resize(slots, 3 * counts[i]);
        CU_ASSERT(moved != slots && moved[last] == target);
        CU_ASSERT_EQUAL(rgn_load_slot((uintptr_t)moved + 1), (uintptr_t)target);
        CU_ASSERT(holders_of(target) == 2 && faults() == before);
        CU_ASSERT_FALSE(free_is_bad(moved));
        CU_ASSERT_FALSE(cct_count(block_of(target)));
        CU_ASSERT_FALSE(free_is_bad(target));
    }
}

static void shrinking_by_half_moves_and_drops_the_rest(void) {
    void **slots = new_slots(100), **target = new_slots(1);
    heap_store(&slots[0], target);
    heap_store(&slots[99], target);
    void **moved = resize(slots, 10);
    CU_ASSERT(moved != slots && state_of(slots) == STATE_FREE && holders_of(target) == 1);
    CU_ASSERT(!free_is_bad(moved) && !free_is_bad(target));
}

static void a_held_block_is_a_fault_even_if_it_stays(void) {
    void **slot = new_slots(1), **held = new_slots(20);
    size_t before = faults();
    heap_store(slot, held);
    CU_ASSERT(resize(held, 19) == held && faults() == before + 1);
    void **moved = resize(held, 200);
    CU_ASSERT(moved != held && faults() == before + 2 && state_of(held) == STATE_FREED);
    CU_ASSERT(!free_is_bad(slot) && !free_is_bad(moved));
}

static void zrealloc_excuses_its_own_slot(void) {
    void **slot = new_slots(1), **old = new_slots(2);
    size_t before = faults();
    heap_store(slot, old);
    void *moved = __rc_zrealloc_at(slot, 1000, SITE);
    CU_ASSERT(moved != old && *slot == moved && holders_of(moved) == 1 && faults() == before);
    CU_ASSERT_PTR_NULL(__rc_zrealloc_at(slot, SIZE_MAX, SITE));
    CU_ASSERT(*slot == moved && holders_of(moved) == 1);
    CU_ASSERT(!free_is_bad(slot) && !free_is_bad(moved));
}

static void small_steps_seldom_move_a_large_block(void) {
    void **block = new_slots(10000);
    size_t moves = 0;
    for (size_t count = 10000; count < 200000; count += 100) {
        void **next = resize(block, count);
        moves += next != block;
        block = next;
    }
    CU_ASSERT(moves > 0 && moves <= 14);
    CU_ASSERT_FALSE(free_is_bad(block));
}

static void a_failure_leaves_the_block_and_a_size_of_zero_frees_it(void) {
    void **slots = new_slots(2), **target = new_slots(1);
    heap_store(slots, target);
    volatile size_t half = SIZE_MAX / 2; /* or the compiler objects */
    errno = 0;
    CU_ASSERT_PTR_NULL(__rc_reallocarray_at(slots, half, 4, SITE));
    CU_ASSERT(errno == ENOMEM && state_of(slots) == STATE_LIVE && holders_of(target) == 1);
    CU_ASSERT_PTR_NULL(__rc_realloc_at(slots, 0, SITE));
    CU_ASSERT(state_of(slots) == STATE_FREE && !free_is_bad(target));
}

CU_TestInfo realloc_tests[] = {TEST(shrinking_in_place_gives_up_the_tail),
                               TEST(a_move_carries_the_references),
                               TEST(shrinking_by_half_moves_and_drops_the_rest),
                               TEST(a_held_block_is_a_fault_even_if_it_stays),
                               TEST(zrealloc_excuses_its_own_slot),
                               TEST(small_steps_seldom_move_a_large_block),
                               TEST(a_failure_leaves_the_block_and_a_size_of_zero_frees_it),
                               CU_TEST_INFO_NULL};
