/* What the reports say. */
#include "support.h"

static void *table[3], *single;
static _Thread_local void *per_thread;

static region named(region r, const char *name) {
    region_set_name(r, name);
    return r;
}

static void hold_in_every_way(void) {
    static void *remembered;
    region r = named(__rc_newregion("make.rc:1"), "request");
    void *escaping;
    store(&table[2], r);
    store(&remembered, r);
    store(&per_thread, r);
    store(malloc(WORD), r); /* NOLINT(clang-analyzer-unix.Malloc) */
    store(ralloc(named(newregion(), "cache"), void *), r);
    struct frame frame;
    ENTER(frame, escaping, "'escaping' in serve");
    store(&escaping, r);
    PIN(r, "'live' in serve");
    named(__rc_newsubregion(r, "make.rc:2"), "child");
    region_hold(r);
    region_hold(r);
    __rc_deleteregion(r, "end.rc:9");
}

static void every_kind_of_holder_is_named(void) {
    ASSERT_STOPS(hold_in_every_way, "libregion: end.rc:9: cannot delete region 0x",
                 "\"request\" (created at make.rc:1)", "the global 'table', at offset ",
                 "the static local '", "remembered'", "the thread-local 'per_thread'",
                 "in traditional memory", "\"cache\" (created at ", __FILE__,
                 "the local 'escaping' in serve", "the local 'live' in serve", "the subregion 0x",
                 "\"child\" (created at make.rc:2)", "2 calls of region_hold");
}

static void hold_many_times(void) {
    region r = newregion(), *slots = rarrayalloc(newregion(), 1000, region);
    for (int i = 0; i < 1000; i++)
        store(&slots[i], r);
    deleteregion(r);
}

static void a_long_list_is_cut_short(void) {
    ASSERT_STOPS(hold_many_times, __FILE__, "more slots: 1000 in all");
}

static void hold_with_origins(void) {
    region r = newregion();
    store(&table[0], r);
    __rc_note_origin(table, WORD, "store.rc:5");
    __rc_memcpy(&single, table, WORD);
    store(&table[0], ralloc(r, int));
    deleteregion(r);
}

static void an_origin_follows_its_pointer_and_no_other(void) {
    ASSERT_STOPS(hold_with_origins, "'single', stored at store.rc:5\n", "'table'\n");
}

static void store_across_siblings(void) {
    region parent = newregion();
    __rc_check_parentptr(named(newsubregion(parent), "left"), named(newsubregion(parent), "right"),
                         "tree.rc:7", "up");
}

static void store_a_literal_as_sameregion(void) {
    __rc_check_sameregion(newregion(), "text", "tree.rc:8", "next");
}

static void store_into_a_global_as_parentptr(void) {
    __rc_check_parentptr(&single, newregion(), "tree.rc:9", "single");
}

static void a_failed_check_names_the_field_and_both_regions(void) {
    ASSERT_STOPS(store_across_siblings, "tree.rc:7: parentptr", "'up'", "\"left\"", "\"right\"");
    ASSERT_STOPS(store_a_literal_as_sameregion, "tree.rc:8", "points into traditional_region");
    ASSERT_STOPS(store_into_a_global_as_parentptr, "tree.rc:9", "the global 'single'");
}

static region wrong;

static void delete_wrong(void) {
    deleteregion(wrong);
}

static void try_wrong(void) {
    region_try_delete(&wrong);
}

static void delete_through_null(void) {
    deleteregion_ptr(NULL);
}

static void subregion_of_wrong(void) {
    newsubregion(wrong);
}

static void only_a_live_region_can_be_deleted(void) {
    region live = newregion(), dead = newregion();
    deleteregion(dead);
    const struct {
        region r;
        const char *message;
    } cases[] = {{traditional_region, "cannot delete traditional_region"},
                 {NULL, "cannot delete a null region"},
                 {dead, "not a live region"},
                 {(region)ralloc(live, double), "not a live region"},
                 {(region)-8, "not a live region"}};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        wrong = cases[i].r;
        ASSERT_STOPS(delete_wrong, cases[i].message);
        ASSERT_STOPS(try_wrong, cases[i].message);
    }
    ASSERT_STOPS(subregion_of_wrong, "cannot make a subregion of");
    ASSERT_STOPS(delete_through_null, "null pointer");
    deleteregion(live);
}

static void a_name_is_copied_and_bounded(void) {
    region r = newregion();
    CU_ASSERT_STRING_EQUAL(region_name(r), "");
    char *name = rsprintf(r, "%099d", 0);
    region_set_name(r, name);
    name[0] = '\0';
    CU_ASSERT(strlen(region_name(r)) == 39);
    deleteregion(r);
}

CU_TestInfo report_tests[] = {
    TEST(every_kind_of_holder_is_named),
    TEST(a_long_list_is_cut_short),
    TEST(an_origin_follows_its_pointer_and_no_other),
    TEST(a_failed_check_names_the_field_and_both_regions),
    TEST(only_a_live_region_can_be_deleted),
    TEST(a_name_is_copied_and_bounded),
    CU_TEST_INFO_NULL,
};
