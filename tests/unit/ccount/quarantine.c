/* Wards, and the quarantine of freed blocks that something still points into. */
#include "blocks.h"

#include "ccount/keep.h"
#include "ccount/thread.h"

static bool is_smallest(struct cct_block block) {
    return block.size == GRAIN;
}

static void a_ward_spends_credit_and_a_sweep_renews_it(void) {
    void *blocks[] = {new_slots(1), new_slots(20), new_slots(1), new_slots(40)};
    size_t larger = block_of(blocks[1]).size + block_of(blocks[3]).size;
    struct cct_ward ward = {0}, other = {0};
    for (size_t i = 0; i < LENGTH(blocks); i++)
        cct_ward_admit(&ward, block_of(blocks[i]));
    CU_ASSERT_EQUAL(ward.credit, -(int64_t)(larger + GRAIN + GRAIN));
    CU_ASSERT_EQUAL(cct_ward_sweep(&ward, is_smallest), larger);
    CU_ASSERT_EQUAL(ward.credit, LEAST_CREDIT + 2 * CREDIT_PER_SURVIVOR);

    cct_ward_transfer(&other, &ward, 1);
    REQUIRE(cct_ward_count(&ward) == 1 && cct_ward_count(&other) == 1);
    CU_ASSERT_EQUAL(cct_ward_block(&ward, 0).start, (uintptr_t)blocks[1]);
    CU_ASSERT_EQUAL(cct_ward_block(&other, 0).start, (uintptr_t)blocks[3]);
    cct_ward_transfer(&other, &ward, 0);
    CU_ASSERT(!ward.blocks.words && cct_ward_count(&other) == 2);
    rgn_words_free(&other.blocks);
    for (size_t i = 0; i < LENGTH(blocks); i++)
        CU_ASSERT_FALSE(free_is_bad(blocks[i]));
}

static void a_block_waits_until_its_holder_lets_go(void) {
    void **slot = new_slots(1), **held = new_slots(7);
    heap_store(slot, held);
    CU_ASSERT(free_is_bad(held));
    sweep();
    CU_ASSERT_EQUAL(state_of(held), STATE_FREED);
    void **next = new_slots(7);
    CU_ASSERT_PTR_NOT_EQUAL(next, held);
    CU_ASSERT(!free_is_bad(next) && !free_is_bad(slot));
    sweep();
    CU_ASSERT_EQUAL(state_of(held), STATE_FREE);
}

static void a_foreign_free_waits_too_but_is_no_fault(void) {
    void **slot = new_slots(1), **held = new_slots(7);
    size_t before = faults();
    heap_store(slot, held);
    __rc_foreign_free(held);
    sweep();
    CU_ASSERT_EQUAL(state_of(held), STATE_FREED);
    __rc_free_at(slot, SITE);
    sweep();
    CU_ASSERT(state_of(held) == STATE_FREE && faults() == before);
}

static void a_second_or_inner_free_is_a_fault_and_does_nothing(void) {
    void **block = new_slots(7);
    size_t before = faults();
    __rc_free_at(block + 1, SITE);
    CU_ASSERT(state_of(block) == STATE_LIVE && faults() == before + 1);
    __rc_free_at(block, SITE);
    __rc_free_at(block, SITE);
    CU_ASSERT_EQUAL(faults(), before + 2);
    void **one = new_slots(7), **other = new_slots(7);
    CU_ASSERT_PTR_NOT_EQUAL(one, other);
    CU_ASSERT(!free_is_bad(one) && !free_is_bad(other));
}

static void a_delayed_scope_frees_a_cycle(void) {
    void **one = new_slots(1), **other = new_slots(1);
    size_t before = faults();
    heap_store(one, other);
    heap_store(other, one);
    __rc_delayed_free_start();
    __rc_delayed_free_start();
    __rc_free_at(one, SITE);
    __rc_free_at(other, SITE);
    __rc_delayed_free_end();
    CU_ASSERT_EQUAL(state_of(one), STATE_FREED);
    __rc_delayed_free_end();
    CU_ASSERT(state_of(one) == STATE_FREE && state_of(other) == STATE_FREE && faults() == before);
}

static void stale_blocks_are_evicted_from_a_growing_heap(void) {
    enum { COUNT = 20000, WORDS = 1000 / WORD };
    void **slots = new_slots(COUNT);
    size_t before = cct_span_bytes(), passed = 0;
    cct_self->peak = 0;
    for (size_t i = 0; i < COUNT; i++) {
        heap_store(&slots[i], new_slots(WORDS));
        passed += !free_is_bad(slots[i]);
    }
    CU_ASSERT_EQUAL(passed, 0);
    CU_ASSERT(cct_span_bytes() < before + (size_t)COUNT * WORDS * WORD / 4);
    CU_ASSERT_FALSE(free_is_bad(slots));
    sweep();
}

static void a_kept_block_keeps_what_it_points_to(void) {
    void **slot = new_slots(1), **first = new_slots(2), **second = new_slots(2);
    heap_store(slot, first);
    heap_store(first, second);
    heap_store(second, first);
    cct_keeps = true;
    CU_ASSERT(free_is_bad(first));
    CU_ASSERT_FALSE(free_is_bad(second));
    sweep();
    CU_ASSERT(state_of(second) == STATE_FREED && *first == second && *second == first);
    heap_store(slot, NULL);
    sweep();
    CU_ASSERT(state_of(first) == STATE_FREE && state_of(second) == STATE_FREE);
    cct_keeps = false;
    CU_ASSERT_FALSE(free_is_bad(slot));
}

/* In a child, since no slot is hot once there has been a region. */
static bool delete_under_a_kept_block(void) {
    void **slot = new_slots(1), **kept = new_slots(1);
    region r = newregion();
    heap_store(slot, kept);
    heap_store(kept, ralloc(r, int));
    cct_keeps = true;
    return !region_try_delete(&r) && free_is_bad(kept) && *kept && region_try_delete(&r) && !*kept;
}

static void a_deletion_clears_the_pointers_of_kept_blocks(void) {
    CU_ASSERT(holds_in_child(delete_under_a_kept_block));
}

CU_TestInfo quarantine_tests[] = {TEST(a_ward_spends_credit_and_a_sweep_renews_it),
                                  TEST(a_block_waits_until_its_holder_lets_go),
                                  TEST(a_foreign_free_waits_too_but_is_no_fault),
                                  TEST(a_second_or_inner_free_is_a_fault_and_does_nothing),
                                  TEST(a_delayed_scope_frees_a_cycle),
                                  TEST(stale_blocks_are_evicted_from_a_growing_heap),
                                  TEST(a_kept_block_keeps_what_it_points_to),
                                  TEST(a_deletion_clears_the_pointers_of_kept_blocks),
                                  CU_TEST_INFO_NULL};
