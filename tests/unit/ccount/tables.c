/* The hash table, and the table of sites. */
#include "blocks.h"

#include "ccount/index.h"
#include "ccount/sites.h"

/* Returns how many values a key has, and puts the newest few in `values`. */
static size_t look_up(const struct cct_index *index, uintptr_t key, uintptr_t values[3]) {
    size_t count = 0;
    for (size_t name = *cct_bucket(index, key); name; name = cct_entry_named(index, name)->older)
        if (cct_entry_named(index, name)->key == key && count++ < 3)
            values[count - 1] = cct_entry_named(index, name)->value;
    return count;
}

static void a_key_keeps_its_values_in_order_as_the_table_grows(void) {
    const size_t keys = 5000;
    struct cct_index index = {0};
    cct_index_rebuild(&index);
    unsigned first_shift = index.shift;
    for (size_t i = 0; i < 3 * keys; i++)
        cct_index_add(&index, i % keys * GRAIN, i);
    CU_ASSERT(index.shift < first_shift);
    uintptr_t values[3];
    size_t wrong = 0;
    for (size_t i = 0; i < keys; i++)
        wrong += look_up(&index, i * GRAIN, values) != 3 || values[0] != 2 * keys + i ||
                 values[1] != keys + i || values[2] != i;
    CU_ASSERT_EQUAL(wrong, 0);
    CU_ASSERT_EQUAL(look_up(&index, keys * GRAIN, values), 0);
    cct_index_discard(&index);
}

static void entries_are_dropped_newest_first(void) {
    struct cct_index index = {0};
    uintptr_t values[3] = {0};
    cct_index_rebuild(&index);
    cct_index_add(&index, 16, 1);
    cct_index_add(&index, 16, 2);
    CU_ASSERT_EQUAL(cct_index_newest(&index)->value, 2);
    cct_index_drop_newest(&index);
    CU_ASSERT(look_up(&index, 16, values) == 1 && values[0] == 1);
    cct_index_drop_newest(&index);
    CU_ASSERT_EQUAL(*cct_bucket(&index, 16), 0);
    CU_ASSERT_PTR_NULL(cct_index_newest(&index));
    cct_index_discard(&index);
}

CU_TestInfo index_tests[] = {TEST(a_key_keeps_its_values_in_order_as_the_table_grows),
                             TEST(entries_are_dropped_newest_first), CU_TEST_INFO_NULL};

static void a_site_keeps_its_index_and_its_text(void) {
    static const char site[] = "list.c:12";
    char text[SITE_TEXT];
    size_t index = cct_site_index(site, false);
    CU_ASSERT(index != SITE_UNKNOWN && index != cct_site_index(SITE, false));
    CU_ASSERT_EQUAL(cct_allocation_site(site), index);
    CU_ASSERT(cct_site_text(index, text) && strcmp(text, site) == 0);
    CU_ASSERT(!cct_site_text(SITE_UNKNOWN, text) && !*text);
    void *block = __rc_malloc_at(1, site);
    CU_ASSERT_EQUAL(cct_site(block_of(block)), index);
    CU_ASSERT_FALSE(free_is_bad(block));
}

static void a_long_path_keeps_its_end(void) {
    static char site[3 * SITE_TEXT];
    char text[SITE_TEXT];
    memset(site, 'x', sizeof site);
    memcpy(site + sizeof site - sizeof "/a.c:7", "/a.c:7", sizeof "/a.c:7");
    CU_ASSERT(cct_site_text(cct_site_index(site, false), text));
    CU_ASSERT_STRING_EQUAL(text, site + sizeof site - SITE_TEXT);
}

static void a_return_address_is_shown_as_a_number(void) {
    char text[SITE_TEXT];
    CU_ASSERT(cct_site_text(CALLER_INDEX, text) && strstr(text, "0x"));
}

static bool fill_the_table(void) {
    static const char sites[2 * SITES];
    static bool is_taken[SITES];
    size_t named = 0;
    for (size_t i = 0; i < SITES; i++) {
        size_t index = cct_allocation_site(&sites[i]);
        if (index != SITE_UNKNOWN && is_taken[index])
            return false;
        is_taken[index] = true;
        named += index != SITE_UNKNOWN;
    }
    if (named > SITES / 2 || named < SITES / 2 - 16 ||
        cct_site_index(&sites[SITES], false) == SITE_UNKNOWN)
        return false;
    for (size_t i = 0; i < LENGTH(sites); i++)
        cct_site_index(&sites[i], false);
    return cct_site_index("one too many", false) == SITE_UNKNOWN;
}

static void allocations_leave_half_the_table_to_frees(void) {
    CU_ASSERT(holds_in_child(fill_the_table));
}

CU_TestInfo site_tests[] = {TEST(a_site_keeps_its_index_and_its_text),
                            TEST(a_long_path_keeps_its_end),
                            TEST(a_return_address_is_shown_as_a_number),
                            TEST(allocations_leave_half_the_table_to_frees), CU_TEST_INFO_NULL};
