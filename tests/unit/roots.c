/* Pins, escaping locals, watches and alloca blocks. */
#include "support.h"

static void a_pin_holds_until_it_is_popped(void) {
    size_t base = __rc_roots();
    region r = newregion();
    PIN(NULL, "'nothing' in here");
    PIN(ralloc(r, int), "'p' in here");
    ASSERT_HELD(r);
    __rc_unwind(base + 4);
    ASSERT_HELD(r);
    __rc_unwind(base);
    ASSERT_DELETES(r);
}

static void a_pinned_object_holds_pointers_of_every_kind(void) {
    size_t base = __rc_roots();
    for (int kind = __RC_COUNTED; kind <= __RC_UNCHECKED; kind++) {
        const struct __rc_layout layout[] = {{__RC_GROUP, 0, 1, 2 * WORD, 1, NULL},
                                             {kind, WORD, 1, WORD, 0, "second"}};
        region r = newregion(), hidden = newregion();
        void *pairs[] = {hidden, NULL, hidden, r};
        __rc_pin_object(pairs, sizeof pairs, layout, "\1pins\1'pairs' in here\0");
        ASSERT_HELD(r);
        ASSERT_DELETES(hidden);
        __rc_unwind(base);
        ASSERT_DELETES(r);
    }
}

/* This would take hours if each deletion looked at every pin. */
static void deleting_at_each_level_counts_each_pin_once(void) {
    size_t base = __rc_roots(), depth = 1000000;
    region r = newregion();
    for (size_t i = 0; i < depth; i++) {
        PIN(r, "'r' in descend");
        deleteregion(newregion());
    }
    while (--depth) {
        __rc_unwind(base + 2 * depth);
        REQUIRE(__rc_self.counted == base + 2 * depth);
        ASSERT_HELD(r);
    }
    __rc_unwind(base);
    ASSERT_DELETES(r);
}

static void an_escaping_local_holds_until_it_leaves(void) {
    size_t base = __rc_roots();
    region r = newregion();
    void *local[3];
    __rc_enter(base, local, sizeof local, "'local' in here");
    store(&local[2], r);
    ASSERT_HELD(r);
    __rc_leave(base, local, sizeof local);
    CU_ASSERT(count_of(r) == 0 && __rc_roots() == base);
    deleteregion(r);
}

static void a_range_left_by_longjmp_holds_nothing(void) {
    size_t base = __rc_roots(), allocas = __rc_allocas();
    region r = newregion();
    void *local, *block;
    __rc_enter(base, &local, WORD, "'local' in here");
    store(&local, r);
    store(__rc_alloca(&block, WORD), r);
    __rc_unwind(base);
    ASSERT_HELD(r);
    __rc_unwind_allocas(allocas);
    ASSERT_DELETES(r);
}

static void entering_forgets_what_was_there(void) {
    size_t base = __rc_roots();
    region r = newregion();
    void *local;
    store(&local, r);
    __rc_enter(base, &local, WORD, "'local' in here");
    ASSERT_DELETES(r);
    __rc_leave(base, &local, WORD);
}

static void alloca_blocks_are_released_on_return(void) {
    size_t height = __rc_allocas();
    region r = newregion();
    void *blocks[1000];
    for (size_t i = 0; i < LENGTH(blocks); i++)
        store(__rc_alloca(&blocks[i], WORD), r);
    __rc_free_allocas(height + 2);
    CU_ASSERT(count_of(r) == 1);
    __rc_free_allocas(height);
    CU_ASSERT(count_of(r) == 0 && __rc_allocas() == height);
    deleteregion(r);
}

static void positions_above_the_height_are_tolerated(void) {
    size_t base = __rc_roots();
    void *local = NULL;
    __rc_unwind(base + 5);
    __rc_leave(base + 5, &local, WORD);
    __rc_check_watch(base + 5);
    __rc_free_allocas(__rc_allocas() + 5);
    CU_ASSERT(__rc_roots() == base);
    __rc_enter(base + 5000, &local, WORD, "'local' in here");
    CU_ASSERT(__rc_roots() == base + 5000 + __RC_RECORD);
    __rc_unwind(base);
}

/* Coroutines share one stack, and pop each other's words. */
static void half_a_record_holds_nothing(void) {
    size_t base = __rc_roots();
    region r = newregion(), kept = newregion();
    __rc_watch(base, r, "'r' in here");
    deleteregion(newregion());
    __rc_unwind(base + 2);
    PIN(kept, "'kept' in here");
    ASSERT_DELETES(r);
    ASSERT_HELD(kept);
    __rc_unwind(base);
    ASSERT_DELETES(kept);
}

static void come_back_to_a_lost_value(void) {
    size_t base = __rc_roots();
    region r = newregion();
    __rc_watch(base, r, "'r' in retry");
    deleteregion(r);
    /* The same address again, in another region. */
    __rc_watch(base, newregion(), "'r' in retry");
    __rc_check_watch(base);
}

static void a_watch_matters_only_if_a_jump_comes_back(void) {
    ASSERT_STOPS(come_back_to_a_lost_value, "longjmp", "'r' in retry");
    size_t base = __rc_roots();
    region lost = newregion(), kept = newregion();
    __rc_watch(base, lost, "'p' in here");
    PIN(kept, "'kept' in here");
    ASSERT_DELETES(lost);
    __rc_watch(base, kept, "'p' in here");
    __rc_check_watch(base);
    ASSERT_HELD(kept);
    __rc_unwind(base);
    ASSERT_DELETES(kept);
}

CU_TestInfo root_tests[] = {
    TEST(a_pin_holds_until_it_is_popped),
    TEST(a_pinned_object_holds_pointers_of_every_kind),
    TEST(deleting_at_each_level_counts_each_pin_once),
    TEST(an_escaping_local_holds_until_it_leaves),
    TEST(a_range_left_by_longjmp_holds_nothing),
    TEST(entering_forgets_what_was_there),
    TEST(alloca_blocks_are_released_on_return),
    TEST(positions_above_the_height_are_tolerated),
    TEST(half_a_record_holds_nothing),
    TEST(a_watch_matters_only_if_a_jump_comes_back),
    CU_TEST_INFO_NULL,
};
