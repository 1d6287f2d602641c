/* Handles, groups, holds, deferred deletion, cleanups and reset. */
#include "support.h"

static region handle;
static void *global;
static char calls[16];

static void note(void *letter) {
    strncat(calls, letter, 1);
}

static void add_note(region r, const char *letter) {
    region_add_cleanup(r, note, rstrdup(r, letter));
}

/* Whether these were the notes since the last time. */
static bool noted(const char *letters) {
    bool same = strcmp(calls, letters) == 0;
    calls[0] = '\0';
    return same;
}

static void a_handle_is_cleared_wherever_it_lies(void) {
    region holder = newregion(), unmarked = newregion(), r = newregion();
    deleteregion_ptr(&unmarked);
    region *inside = ralloc(r, region), *outside = ralloc(holder, region);
    store(inside, r);
    deleteregion_ptr(inside);
    CU_ASSERT(!unmarked && !is_live(r));
    store(outside, newregion());
    (deleteregion_ptr)(outside);
    CU_ASSERT(!*outside);
    (deleteregion)(holder);
}

static void a_refusal_changes_nothing(void) {
    region other = newregion();
    store(&handle, newregion());
    store(&global, handle);
    store(ralloc(handle, void *), other);
    add_note(handle, "a");
    ASSERT_HELD(handle);
    CU_ASSERT(handle == global && count_of(handle) == 2 && count_of(other) == 1 && noted(""));
    store(&global, NULL);
    ASSERT_DELETES(handle);
    CU_ASSERT(!handle && count_of(other) == 0 && noted("a"));
    deleteregion(other);
}

static void a_group_may_hold_itself_in_any_way(void) {
    region outer = newregion(), parent = newsubregion(outer), child = newsubregion(parent);
    region *group = rarrayalloc(child, 4, region), loose = newregion();
    region members[] = {child, parent, loose, child};
    for (size_t i = 0; i < LENGTH(members); i++) {
        store(&group[i], members[i]);
        store(rarrayalloc(members[i], 2000, void *) + 1999, members[(i + 1) % 3]);
    }
    store(ralloc(loose, void *), outer);
    /* A count that is too high makes the recount tell members from outsiders. */
    store(&global, loose);
    foreign_store(&global, NULL);
    add_note(parent, "p");
    add_note(child, "c");
    deleteregion_array(4, group);
    CU_ASSERT(!is_live(parent) && !is_live(child) && !is_live(loose) && noted("cp"));
    CU_ASSERT(count_of(outer) == 0);
    ASSERT_DELETES(outer);
    deleteregion_array(0, NULL);
    store(&global, NULL);
}

static void delete_part_of_a_cycle(void) {
    region cycle[] = {newregion(), newregion(), newregion()};
    for (size_t i = 0; i < 3; i++)
        store(ralloc(cycle[i], void *), cycle[(i + 1) % 3]);
    deleteregion_array(2, cycle);
}

static void a_group_is_held_from_outside(void) {
    ASSERT_STOPS(delete_part_of_a_cycle, "held by the slot at");
}

static void release_too_often(void) {
    region_release(newregion());
}

static void holds_nest(void) {
    region r = newregion();
    region_hold(r);
    region_hold(r);
    region_release(r);
    ASSERT_HELD(r);
    region_release(r);
    ASSERT_DELETES(r);
    region_hold(traditional_region);
    region_release(traditional_region);
    ASSERT_STOPS(release_too_often, "not held");
}

static void a_deferred_region_goes_at_a_later_deletion(void) {
    region first = newregion(), second = newregion();
    store(&global, first);
    store(ralloc(first, void *), second);
    add_note(first, "1");
    add_note(second, "2");
    region_delete_later(second);
    region_delete_later(first);
    region_delete_later(first);
    deleteregion(newregion());
    CU_ASSERT(noted("") && region_collect() == 2);
    store(&global, NULL);
    CU_ASSERT(noted(""));
    deleteregion(newregion());
    CU_ASSERT(noted("12") && region_collect() == 0);
}

static void a_deferred_region_is_no_obstacle(void) {
    region parent = newregion(), direct = newregion();
    region_delete_later(newsubregion(parent));
    deleteregion(parent);
    region_delete_later(direct);
    deleteregion(direct);
    CU_ASSERT(!is_live(parent) && !is_live(direct) && region_collect() == 0);
}

/* This would take hours if each deletion tried every waiting region, or recounted for each. */
static void many_deferred_regions_do_not_slow_deletion(void) {
    enum { COUNT = 20000 };
    region holder = newregion(), *waiting = rarrayalloc(holder, COUNT, region);
    for (size_t i = 0; i < COUNT; i++) {
        store(&waiting[i], newregion());
        region_delete_later(waiting[i]);
    }
    for (int i = 0; i < 100000; i++)
        deleteregion(newregion());
    CU_ASSERT(region_collect() == COUNT);

    /* A count that is too high delays a region, but not for ever. */
    region stale = waiting[0];
    foreign_store(&waiting[0], NULL);
    __rc_memset(waiting + 1, 0, (COUNT - 1) * WORD);
    add_note(stale, "s");
    for (int i = 0; i < 100000 && !calls[0]; i++)
        deleteregion(newregion());
    CU_ASSERT(noted("s") && region_collect() == 0);
    deleteregion(holder);
}

static void delete_region(void *r) {
    deleteregion(r);
}

static void add_another_note(void *r) {
    add_note(r, "x");
}

static void cleanups_run_last_in_first_out(void) {
    region r = newregion(), owned = newregion();
    add_note(owned, "o");
    add_note(r, "a");
    region_add_cleanup(r, delete_region, owned);
    region_add_cleanup(r, add_another_note, r);
    add_note(r, "b");
    ASSERT_HELD(owned);
    deleteregion(r);
    CU_ASSERT(noted("bxoa") && !is_live(owned));
}

static void keep(void *data) {
    store(&global, data);
}

static void (*wrong_cleanup)(void *);

static void delete_with_the_wrong_cleanup(void) {
    region r = newregion();
    region_add_cleanup(r, wrong_cleanup, r);
    region_try_delete(&r);
}

static void a_cleanup_cannot_save_or_redelete_its_region(void) {
    wrong_cleanup = keep;
    ASSERT_STOPS(delete_with_the_wrong_cleanup, "after its cleanups", "'global'");
    wrong_cleanup = delete_region;
    ASSERT_STOPS(delete_with_the_wrong_cleanup, "already being deleted");
}

static void reset_keeps_the_region_and_its_first_page(void) {
    region parent = newregion(), other = newregion(), r = newsubregion(parent);
    store(&handle, r);
    region_set_name(r, "scratch");
    void **first = ralloc(r, void *), **large = rarrayalloc(r, 100000, void *);
    store(first, other);
    store(&large[99999], other);
    add_note(r, "a");
    region_reset(&handle);
    CU_ASSERT(handle == r && count_of(r) == 1 && count_of(other) == 0 && noted("a"));
    CU_ASSERT(regionof(large) != r && ralloc(r, void *) == first && !*first);
    CU_ASSERT_STRING_EQUAL(region_name(r), "scratch");
    ASSERT_HELD(parent);
    deleteregion_ptr(&handle);
    CU_ASSERT(noted(""));
    ASSERT_DELETES(parent);
    ASSERT_DELETES(other);
}

static void reset_while_referenced(void) {
    region r = newregion();
    store(&global, ralloc(r, int));
    region_reset(&r);
}

static void reset_from_inside(void) {
    region r = newregion(), *inside = ralloc(r, region);
    *inside = r;
    region_reset(inside);
}

static void reset_is_checked(void) {
    ASSERT_STOPS(reset_while_referenced, "cannot reset", "'global'");
    ASSERT_STOPS(reset_from_inside, "a handle that lies in it");
}

CU_TestInfo delete_tests[] = {
    TEST(a_handle_is_cleared_wherever_it_lies),
    TEST(a_refusal_changes_nothing),
    TEST(a_group_may_hold_itself_in_any_way),
    TEST(a_group_is_held_from_outside),
    TEST(holds_nest),
    TEST(a_deferred_region_goes_at_a_later_deletion),
    TEST(a_deferred_region_is_no_obstacle),
    TEST(many_deferred_regions_do_not_slow_deletion),
    TEST(cleanups_run_last_in_first_out),
    TEST(a_cleanup_cannot_save_or_redelete_its_region),
    TEST(reset_keeps_the_region_and_its_first_page),
    TEST(reset_is_checked),
    CU_TEST_INFO_NULL,
};
