/* A program that has no region yet. */
#include "support.h"

static void barriers_ask_nothing_of_the_system(void) {
    REQUIRE(!__rc_active());
    long before = requests_to_grant;
    char *block = __rc_realloc(NULL, 64), *slots[2] = {0};
    store(&slots[0], block);
    __rc_check_sameregion(&slots[1], block, "here", "slot");
    __rc_memcpy(block, slots, sizeof slots);
    __rc_atomic_begin(slots, WORD);
    __rc_atomic_end(slots, WORD);
    CU_ASSERT(memcmp(block, slots, sizeof slots) == 0 && regionof(block) == traditional_region);
    __rc_free(block);
    CU_ASSERT(requests_to_grant == before && __rc_roots() == 0 && !__rc_active());
}

static void local_entered_first(void) {
    int *early = NULL;
    struct frame frame;
    ENTER(frame, early, "'early' in main");
    region r = newregion();
    store(&early, ralloc(r, int));
    deleteregion(r);
}

static void a_local_older_than_every_region_counts(void) {
    ASSERT_STOPS(local_entered_first, "the local 'early' in main");
}

static bool allocate_for_ever(void) {
    int *numbers = rarrayalloc(traditional_region, 100, int);
    return is_zero(numbers, 100 * sizeof *numbers) && !__rc_active();
}

static void the_root_needs_no_other_region(void) {
    CU_ASSERT(holds_in_child(allocate_for_ever));
}

CU_TestInfo idle_tests[] = {
    TEST(barriers_ask_nothing_of_the_system),
    TEST(a_local_older_than_every_region_counts),
    TEST(the_root_needs_no_other_region),
    CU_TEST_INFO_NULL,
};
