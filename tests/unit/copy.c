/* Copies with a layout and without one. */
#include "support.h"

struct cell {
    uintptr_t number;
    void *counted;
    union {
        void *pointer;
        uintptr_t number;
    } either;
};

static const struct __rc_layout cell_layout[] = {
    {__RC_GROUP, 0, 1, sizeof(struct cell), 2, NULL},
    {__RC_COUNTED, offsetof(struct cell, counted), 1, WORD, 0, "counted"},
    {__RC_VARIANT, offsetof(struct cell, either), 1, WORD, 0, "pointer"},
};

struct link {
    void *next, *up, *name;
};

static const struct __rc_layout link_layout[] = {
    {__RC_GROUP, 0, 1, sizeof(struct link), 3, NULL},
    {__RC_SAMEREGION, offsetof(struct link, next), 1, WORD, 0, "next"},
    {__RC_PARENTPTR, offsetof(struct link, up), 1, WORD, 0, "up"},
    {__RC_TRADITIONAL, offsetof(struct link, name), 1, WORD, 0, "name"},
};

static struct cell saved[4];

static void clear_and_delete(region r) {
    __rc_memset(saved, 0, sizeof saved);
    CU_ASSERT(count_of(r) == 0);
    deleteregion(r);
}

static void a_typed_copy_counts_pointers_and_not_integers(void) {
    region r = newregion();
    struct cell *cells = rarrayalloc(r, 2, struct cell);
    cells[0] = (struct cell){(uintptr_t)r, r, {NULL}};
    cells[1] = (struct cell){(uintptr_t)r, NULL, {r}};
    for (int i = 0; i < 2; i++) {
        CU_ASSERT(__rc_copy(saved, cells, 2 * sizeof *cells, cell_layout, 0, "here") == saved);
        CU_ASSERT(count_of(r) == 2 && memcmp(saved, cells, 2 * sizeof *cells) == 0);
    }
    __rc_copy(&saved[1], saved, 2 * sizeof *saved, cell_layout, 0, "here");
    CU_ASSERT(count_of(r) == 3);
    __rc_copy(cells, saved, 2 * sizeof *cells, cell_layout, 0, "here");
    CU_ASSERT(count_of(r) == 3);
    clear_and_delete(r);
}

static void a_variant_counts_by_its_mark_unless_it_is_a_value(void) {
    region r = newregion();
    struct cell source = {.either.number = (uintptr_t)r};
    __rc_copy(saved, &source, sizeof source, cell_layout, 0, "here");
    CU_ASSERT(count_of(r) == 0);
    __rc_copy(saved, &source, sizeof source, cell_layout, __RC_FROM_VALUE, "here");
    CU_ASSERT(count_of(r) == 1);
    clear_and_delete(r);
}

static void what_follows_the_typed_part_is_an_untyped_copy(void) {
    region r = newregion();
    struct cell *cells = rarrayalloc(r, 2, struct cell);
    cells[0].number = cells[1].number = (uintptr_t)r;
    __rc_copy(saved, cells, 2 * sizeof *cells, cell_layout, __RC_FIRST_ONLY, "here");
    CU_ASSERT(count_of(r) == 1);
    __rc_memset(saved, 0, sizeof saved);
    __rc_copy(saved, cells, sizeof *cells + WORD, cell_layout, 0, "here");
    CU_ASSERT(count_of(r) == 1);
    clear_and_delete(r);
}

static void groups_nest_and_a_flexible_array_runs_to_the_end(void) {
    static const struct __rc_layout layout[] = {
        {__RC_GROUP, 0, 1, 5 * WORD, 4, NULL},
        {__RC_GROUP, 0, 2, 2 * WORD, 1, NULL},
        {__RC_COUNTED, WORD, 1, WORD, 0, "second"},
        {__RC_COUNTED, 4 * WORD, 0, WORD, 0, "none"},
        {__RC_COUNTED, 5 * WORD, SIZE_MAX, 2 * WORD, 0, "rest"},
    };
    region r = newregion();
    void *words[12];
    for (size_t i = 0; i < LENGTH(words); i++)
        words[i] = r;
    __rc_release(words, sizeof words);
    __rc_adopt(words, sizeof words - 1, layout, "here");
    CU_ASSERT(count_of(r) == 5);
    for (size_t i = 1; i <= 9; i += 2)
        store(&words[i], NULL);
    clear_and_delete(r);
}

static void an_out_parameter_is_adopted(void) {
    region r = newregion();
    char *end = NULL, *text = rstrdup(r, "12x");
    CU_ASSERT(strtol(text, &end, 10) == 12);
    __rc_adopt_slot(&end);
    ASSERT_HELD(r);
    __rc_release(&end, sizeof end);
    clear_and_delete(r);
}

static void annotated_slots_stay_unmarked(void) {
    region parent = newregion(), child = newsubregion(parent), leaf = newsubregion(child);
    struct link source = {leaf, NULL, saved}, *link = ralloc(leaf, struct link);
    store(&source.up, parent);
    __rc_copy(link, &source, sizeof source, link_layout, 0, "here");
    store(&source.up, NULL);
    CU_ASSERT(link->up == parent && count_of(parent) == 0);
    deleteregion_array(3, (region[]){parent, leaf, child});
}

static size_t wrong_field;

static void copy_a_wrong_link(void) {
    void *fields[3] = {0};
    fields[wrong_field] = newregion();
    __rc_copy(ralloc(newregion(), struct link), fields, sizeof fields, link_layout, 0, "copy.rc:4");
}

static void a_typed_copy_checks_annotated_slots(void) {
    const char *checks[] = {"sameregion check failed: 'next'", "parentptr check failed: 'up'",
                            "traditional check failed: 'name'"};
    for (wrong_field = 0; wrong_field < LENGTH(checks); wrong_field++)
        ASSERT_STOPS(copy_a_wrong_link, "copy.rc:4", checks[wrong_field]);
}

static void an_untyped_copy_finds_the_unmarked_pointers_of_a_region(void) {
    region parent = newregion(), child = newsubregion(parent), stranger = newregion();
    void **words = rarrayalloc(child, 3, void *);
    memcpy(words, (void *[]){child, parent, stranger}, 3 * WORD);
    __rc_memcpy(saved, words, 3 * WORD);
    CU_ASSERT(count_of(child) == 1 && count_of(parent) == 1 && count_of(stranger) == 0);
    clear_and_delete(child);
    clear_and_delete(parent);
    clear_and_delete(stranger);
}

static void bytes_are_not_taken_for_pointers(void) {
    region r = newregion();
    for (size_t size = WORD; size < 10 * PAGE; size *= 4) {
        char *bytes = rstralloc(r, size);
        foreign_store(bytes, r);
        __rc_memcpy(saved, bytes, WORD);
        CU_ASSERT(count_of(r) == 0);
    }
    clear_and_delete(r);
}

CU_TestInfo copy_tests[] = {
    TEST(a_typed_copy_counts_pointers_and_not_integers),
    TEST(a_variant_counts_by_its_mark_unless_it_is_a_value),
    TEST(what_follows_the_typed_part_is_an_untyped_copy),
    TEST(groups_nest_and_a_flexible_array_runs_to_the_end),
    TEST(an_out_parameter_is_adopted),
    TEST(annotated_slots_stay_unmarked),
    TEST(a_typed_copy_checks_annotated_slots),
    TEST(an_untyped_copy_finds_the_unmarked_pointers_of_a_region),
    TEST(bytes_are_not_taken_for_pointers),
    CU_TEST_INFO_NULL,
};
