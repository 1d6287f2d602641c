/* Counted stores, and what the recount makes of slots that changed behind the library's back. */
#include "support.h"

#include "os/os.h"

#include <sys/mman.h>

static void *global, *other_global;

static void every_kind_of_slot_counts(void) {
    region r = newregion(), holder = newregion();
    void *local = NULL, **block = calloc(1, WORD);
    void *slots[] = {&global,
                     &local,
                     block,
                     ralloc(holder, void *),
                     rarrayalloc(holder, 100000, void *) + 99999,
                     rstralloc(holder, WORD),
                     ralloc(traditional_region, void *)};
    for (size_t i = 0; i < LENGTH(slots); i++) {
        store(slots[i], ralloc(r, int));
        store(slots[i], r);
        CU_ASSERT(count_of(r) == 1);
        ASSERT_HELD(r);
        store(slots[i], &global);
        CU_ASSERT(count_of(r) == 0);
    }
    store(ralloc(r, void *), r);
    ASSERT_DELETES(r);
    deleteregion(holder);
    free(block);
}

static void the_macro_evaluates_each_side_once(void) {
    region r = newregion();
    int *slots[2] = {0}, *numbers = rarrayalloc(r, 2, int), *next = numbers, i = 0;
    REGION_STORE(slots[i++], next++); /* NOLINT(bugprone-macro-repeated-side-effects) */
    CU_ASSERT(i == 1 && next == numbers + 1 && slots[0] == numbers && count_of(r) == 1);
    REGION_STORE(slots[0], NULL);
    ASSERT_DELETES(r);
}

static void a_packed_slot_counts_across_words_and_pages(void) {
    region r = newregion(), holder = newregion();
    char *boundary = (char *)__rc_alloc(holder, 2, PAGE, PAGE) + PAGE;
    for (char *slot = boundary - 2 * WORD; slot < boundary + WORD; slot++) {
        store(slot, r);
        __rc_release(slot - 1, 1);
        __rc_release(slot + WORD, 1);
        ASSERT_HELD(r);
        __rc_release(slot + WORD - 1, 1);
        CU_ASSERT(count_of(r) == 0);
    }
    store(boundary - 3, r);
    deleteregion(holder);
    CU_ASSERT(count_of(r) == 0);
    deleteregion(r);
}

static void a_foreign_overwrite_is_no_obstacle(void) {
    region r = newregion();
    store(&global, r);
    ASSERT_HELD(r);
    foreign_store(&global, NULL);
    ASSERT_DELETES(r);
    store(&global, NULL);
}

/* Enough regions that some share the tag of the slot's first target. */
static void a_foreign_pointer_cannot_cancel_a_real_one(void) {
    region first = newregion();
    for (int i = 0; i < 300; i++) {
        region r = newregion();
        store(&other_global, r);
        store(&global, first);
        foreign_store(&global, r);
        store(&global, NULL);
        ASSERT_HELD(r);
        store(&other_global, NULL);
        ASSERT_DELETES(r);
    }
    ASSERT_DELETES(first);
}

static void a_store_over_a_foreign_pointer_counts(void) {
    region first = newregion(), r = newregion();
    store(&global, first);
    foreign_store(&global, r);
    store(&global, r);
    ASSERT_HELD(r);
    store(&global, NULL);
    ASSERT_DELETES(r);
    ASSERT_DELETES(first);
}

static void slots_that_foreign_code_swapped_still_hold(void) {
    region a = newregion(), b = newregion();
    store(&global, a);
    store(&other_global, b);
    foreign_store(&global, b);
    foreign_store(&other_global, a);
    ASSERT_HELD(a);
    ASSERT_HELD(b);
    store(&global, NULL);
    store(&other_global, NULL);
    ASSERT_DELETES(a);
    ASSERT_DELETES(b);
}

static void the_recount_does_not_fault(void) {
    size_t page = rgn_os_page_size();
    char *pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    REQUIRE(pages != MAP_FAILED);
    region r = newregion();
    store(pages, r);
    store(pages + page, r);
    munmap(pages, page);
    ASSERT_HELD(r);
    mprotect(pages + page, page, PROT_NONE);
    ASSERT_DELETES(r);
    CU_ASSERT(__rc_munmap(pages, 2 * page) == 0);
}

/* The slot is deep enough to keep its value through the calls that follow. */
__attribute__((noinline, no_sanitize_address)) static void abandon_a_slot(region r) {
    void *frame[8192];
    store(&frame[0], r);
}

static void dead_stack_holds_nothing(void) {
    region r = newregion();
    abandon_a_slot(r);
    CU_ASSERT(count_of(r) == 1);
    ASSERT_DELETES(r);
}

static void *hideouts[2][PAGE / WORD];
static int dodges;

/* Does what another thread might: moves the reference off the page that is about to be read. */
static void dodge(uintptr_t address) {
    size_t at = hideouts[1][0] != NULL;
    if (page_of(address) == page_of((uintptr_t)hideouts[at]) && dodges++ < 20) {
        store(hideouts[!at], hideouts[at][0]);
        store(hideouts[at], NULL);
    }
}

static void a_recount_is_repeated_if_the_count_moved(void) {
    region r = newregion();
    store(hideouts[0], r);
    before_peek = dodge;
    bool deleted = region_try_delete(&r);
    before_peek = NULL;
    REQUIRE(!deleted && dodges > 20);
    __rc_memset(hideouts, 0, sizeof hideouts);
    ASSERT_DELETES(r);
}

static void atomic_updates_count_what_changed(void) {
    static void *pair[2];
    region a = newregion(), b = newregion();
    store(&pair[0], a);
    __rc_atomic_begin(pair, sizeof pair);
    pair[1] = b;
    __rc_atomic_end(pair, sizeof pair);
    CU_ASSERT(count_of(a) == 1 && count_of(b) == 1);
    __rc_atomic_begin(pair, sizeof pair);
    pair[0] = b;
    pair[1] = NULL;
    __rc_atomic_end(pair, sizeof pair);
    CU_ASSERT(count_of(a) == 0 && count_of(b) == 1);
    store(&pair[0], NULL);
    ASSERT_DELETES(a);
    ASSERT_DELETES(b);
}

CU_TestInfo count_tests[] = {
    TEST(every_kind_of_slot_counts),
    TEST(the_macro_evaluates_each_side_once),
    TEST(a_packed_slot_counts_across_words_and_pages),
    TEST(a_foreign_overwrite_is_no_obstacle),
    TEST(a_foreign_pointer_cannot_cancel_a_real_one),
    TEST(a_store_over_a_foreign_pointer_counts),
    TEST(slots_that_foreign_code_swapped_still_hold),
    TEST(the_recount_does_not_fault),
    TEST(dead_stack_holds_nothing),
    TEST(a_recount_is_repeated_if_the_count_moved),
    TEST(atomic_updates_count_what_changed),
    CU_TEST_INFO_NULL,
};
