/* Objects, strings and growable arrays. */
#include "support.h"

static void objects_are_zeroed_aligned_and_apart(void) {
    uint64_t seed = 1;
    for (int round = 0; round < 100; round++) {
        region r = newregion();
        struct {
            char *start;
            size_t size;
        } made[40];
        for (size_t i = 0; i < LENGTH(made); i++) {
            size_t size = random_below(&seed, (size_t)1 << random_below(&seed, 18));
            size_t alignment = i % 3 ? (size_t)1 << random_below(&seed, 15) : 8;
            char *start = i % 3 ? __rc_alloc(r, 1, size, alignment) : rstralloc0(r, size);
            REQUIRE(start && (uintptr_t)start % alignment == 0 && is_zero(start, size));
            made[i].start = memset(start, (int)i + 1, size);
            made[i].size = size;
        }
        for (size_t i = 0; i < LENGTH(made); i++)
            for (size_t j = 0; j < made[i].size; j += 7)
                REQUIRE(made[i].start[j] == (char)(i + 1));
        deleteregion(r);
    }
}

static void macros_take_any_type_and_evaluate_once(void) {
    region regions[] = {newregion(), NULL}, *next = regions;
    size_t count = 3;
    int(*rows)[3] = rarrayalloc(*next++, count++, int[3]);
    void (**callback)(void) = ralloc(regions[0], void (*)(void));
    CU_ASSERT(next == regions + 1 && count == 4 && rows[2][2] == 0 && !*callback);
    deleteregion_array(1, (region[]){regions[0], NULL});
    CU_ASSERT(!is_live(regions[0]));
}

static void the_ends_of_an_object_are_in_its_region(void) {
    for (size_t size = 0; size < 3 * PAGE; size++) {
        region r = newregion();
        for (int i = 0; i < 3; i++) {
            char *bytes = rstralloc(r, size), *object = rarrayalloc(r, size, char);
            REQUIRE(regionof(bytes - 1) == r && regionof(bytes + size) == r);
            REQUIRE(regionof(object - 1) == r && regionof(object + size) == r);
        }
        deleteregion(r);
    }
}

static void one_element_before_a_large_array_is_in_its_region(void) {
    struct row {
        char cells[1000];
    };
    region r = newregion();
    for (size_t count = 10; count <= 10000; count *= 10) {
        struct row *rows = rarrayalloc(r, count, struct row);
        CU_ASSERT(regionof(rows - 1) == r && regionof(rows + count) == r);
    }
    deleteregion(r);
}

static void any_other_address_is_traditional(void) {
    region r = newregion();
    void *block = malloc(1);
    const void *addresses[] = {NULL, &r, block, "text", (void *)-1, traditional_region};
    for (size_t i = 0; i < LENGTH(addresses); i++)
        CU_ASSERT(regionof(addresses[i]) == traditional_region);
    if (WORD > 4)
        CU_ASSERT(regionof((void *)((uintptr_t)r | ~(UINTPTR_MAX >> 8))) == traditional_region);
    region (*by_address)(const volatile void *) = regionof;
    CU_ASSERT(by_address(r) == r);
    deleteregion(r);
    CU_ASSERT(regionof(r) == traditional_region);
    free(block);
}

static void the_root_allocates_traditional_memory(void) {
    for (size_t count = 0; count < 100000; count = 3 * count + 1) {
        long *numbers = rarrayalloc(traditional_region, count, long);
        CU_ASSERT(numbers && is_zero(numbers, count * sizeof *numbers));
        CU_ASSERT(regionof(numbers) == traditional_region);
    }
    CU_ASSERT_STRING_EQUAL(rstrdup(traditional_region, "for ever"), "for ever");
}

static void strings_are_copied_and_formatted(void) {
    region r = newregion();
    const char unterminated[] = {'a', 'b', 'c'};
    CU_ASSERT_STRING_EQUAL(rstrdup(r, ""), "");
    CU_ASSERT_STRING_EQUAL(rstrndup(r, unterminated, 3), "abc");
    CU_ASSERT_STRING_EQUAL(rstrndup(r, "short", 99), "short");
    CU_ASSERT_STRING_EQUAL(rsprintf(r, "%s-%d", "a", 7), "a-7");
    for (int width = 250; width < 260; width++) {
        char *text = rsprintf(r, "%*d", width, 5);
        CU_ASSERT(strlen(text) == (size_t)width && text[width - 1] == '5' && regionof(text) == r);
    }
    deleteregion(r);
}

static void an_array_keeps_its_items_as_it_grows(void) {
    region r = newregion();
    REGION_ARRAY(int) squares = {0};
    for (int i = 0; i < 10000; i++)
        *rarraypush(r, &squares) = i * i;
    REQUIRE(squares.count == 10000 && regionof(squares.items) == r);
    for (int i = 0; i < 10000; i++)
        REQUIRE(squares.items[i] == i * i);
    squares.count--;
    CU_ASSERT(*rarraypush(r, &squares) == 0);
    ASSERT_DELETES(r);
}

static void an_array_of_pointers_keeps_counts_right(void) {
    region r = newregion(), target = newregion();
    REGION_ARRAY(int *) pointers = {0};
    store(rarraypush(r, &pointers), ralloc(target, int));
    int **first_storage = pointers.items;
    for (int i = 1; i < 1000; i++)
        store(rarraypush(r, &pointers), ralloc(target, int));
    CU_ASSERT(count_of(target) == 1000 && !first_storage[0]);
    pointers.count = 1;
    while (pointers.count < 1000)
        CU_ASSERT(!*rarraypush(r, &pointers));
    ASSERT_HELD(target);
    store(&pointers.items[0], NULL);
    CU_ASSERT(count_of(target) == 0);
    deleteregion(target);
    deleteregion(r);
}

static void under_rcc_an_array_refers_to_its_region(void) {
    static REGION_ARRAY(int) numbers;
    region r = newregion();
    for (int i = 0; i < 100; i++)
        __rc_array_push(r, &numbers, sizeof(int), _Alignof(int), true);
    CU_ASSERT(count_of(r) == 1);
    store(&numbers.items, NULL);
    ASSERT_DELETES(r);
}

static void push_in_two_regions(void) {
    REGION_ARRAY(int) numbers = {0};
    for (int i = 0; i < 100; i++)
        *rarraypush(newregion(), &numbers) = i;
}

static void an_array_stays_in_one_region(void) {
    ASSERT_STOPS(push_in_two_regions, "rarraypush");
}

CU_TestInfo alloc_tests[] = {
    TEST(objects_are_zeroed_aligned_and_apart),
    TEST(macros_take_any_type_and_evaluate_once),
    TEST(the_ends_of_an_object_are_in_its_region),
    TEST(one_element_before_a_large_array_is_in_its_region),
    TEST(any_other_address_is_traditional),
    TEST(the_root_allocates_traditional_memory),
    TEST(strings_are_copied_and_formatted),
    TEST(an_array_keeps_its_items_as_it_grows),
    TEST(an_array_of_pointers_keeps_counts_right),
    TEST(under_rcc_an_array_refers_to_its_region),
    TEST(an_array_stays_in_one_region),
    CU_TEST_INFO_NULL,
};
