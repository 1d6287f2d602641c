/* Running out of memory. Each test runs in a child, so that it meets a library with no tables. */
#include "support.h"

#include <limits.h>
#include <setjmp.h>
#include <stdio.h>

enum { MEGABYTE = 1 << 20, SPREAD = 3 * MEGABYTE, SLOTS = 200 };

static jmp_buf recovery;
static long granted;
static size_t failures, step;

static region target, holder;
static void *global;
static void **source, **block;
static char *spread; /* wide enough that slots in it need new tables of marks */
static REGION_ARRAY(void *) array;

static void recover(void) {
    failures++;
    requests_to_grant = LONG_MAX;
    longjmp(recovery, 1);
}

static int by_address(const void *left, const void *right) {
    return memcmp(left, right, WORD);
}

static void create_target(void) {
    target = newregion();
}

static void create_holder(void) {
    holder = newsubregion(target);
}

static void allocate_much(void) {
    for (int i = 0; i < 6; i++)
        rstralloc(holder, MEGABYTE);
    spread = rarrayalloc(holder, (size_t)4 * SPREAD, char);
    source = rarrayalloc(holder, SLOTS, void *);
}

static void store_around(void) {
    store(&global, target);
    store(spread, target);
    for (int i = 0; i < SLOTS; i++)
        store(&source[i], target);
}

static void copy_around(void) {
    __rc_memcpy(spread + SPREAD, source, SLOTS * WORD);
    __rc_memmove(source + 1, source, (SLOTS - 1) * WORD);
    __rc_memmove(source + 1, source, 2 * WORD);
    __rc_qsort(source, SLOTS, WORD, by_address);
}

static void update_atomically(void) {
    void **slot = (void **)(spread + (size_t)2 * SPREAD);
    __rc_atomic_begin(slot, WORD);
    *slot = target;
    __rc_atomic_end(slot, WORD);
}

static void grow_a_block(void) {
    if (!block)
        block = calloc(1, WORD);
    store(block, target);
    void **larger = __rc_realloc(block, SPREAD);
    if (!larger)
        recover();
    block = larger;
}

static void grow_an_array(void) {
    if (!array.count)
        *rarraypush(holder, &array) = NULL;
    store(&array.items[0], target);
    while (array.count < MEGABYTE / 2)
        *rarraypush(holder, &array) = NULL;
}

static void push_roots(void) {
    while (__rc_roots() < 8000)
        PIN(target, "'target' in here");
    __rc_alloca(spread + WORD, WORD);
}

/* A step that fails is run again, and so may have done any part of its work before. */
static void (*const steps[])(void) = {create_target, create_holder, allocate_much,
                                      store_around,  copy_around,   update_atomically,
                                      grow_a_block,  grow_an_array, push_roots};

static void run_steps(void) {
    region_set_nomem_handler(recover);
    requests_to_grant = granted;
    setjmp(recovery);
    for (; step < LENGTH(steps); step++)
        steps[step]();
}

static bool needs_more_requests(void) {
    run_steps();
    return failures;
}

static bool recovers(void) {
    run_steps();
    bool counted = count_of(target) == 2 * SLOTS + 5 && count_of(holder) == 0;
    /* Deletion needs no memory. */
    requests_to_grant = 0;
    deleteregion(holder);
    __rc_unwind(0);
    __rc_free(block);
    bool held = !region_try_delete(&target);
    store(&global, NULL);
    return failures == 1 && counted && held && count_of(target) == 0 && region_try_delete(&target);
}

static void each_request_may_fail_in_turn(void) {
    for (granted = 0; holds_in_child(needs_more_requests); granted++)
        CU_ASSERT(holds_in_child(recovers));
    printf("(%ld requests) ", granted);
    CU_ASSERT(granted >= 15);
}

static volatile size_t huge_count, huge_size;

static void allocate_too_much(void) {
    if (huge_size)
        __rc_alloc(target, huge_count, huge_size, 1);
    else
        rstralloc(target, huge_count);
}

static bool survives_overflows(void) {
    static const size_t sizes[][2] = {
        {SIZE_MAX / 8 + 2, 8}, {SIZE_MAX, 1}, {1, SIZE_MAX - 7}, {SIZE_MAX, 0}, {SIZE_MAX - 99, 0}};
    target = newregion();
    if (region_set_nomem_handler(recover) || region_set_nomem_handler(recover) != recover)
        return false;
    setjmp(recovery);
    if (failures < LENGTH(sizes)) {
        huge_count = sizes[failures][0];
        huge_size = sizes[failures][1];
        allocate_too_much();
        return false;
    }
    return strcmp(rstrdup(target, "usable"), "usable") == 0 && region_try_delete(&target);
}

static void an_overflow_calls_the_handler(void) {
    CU_ASSERT(holds_in_child(survives_overflows));
}

static void do_nothing(void) {}

static void fail_with_no_handler(void) {
    requests_to_grant = 0;
    rstralloc(newregion(), SPREAD);
}

static void fail_with_a_handler_that_returns(void) {
    region_set_nomem_handler(do_nothing);
    fail_with_no_handler();
}

static void without_a_way_out_the_program_stops(void) {
    ASSERT_STOPS(fail_with_no_handler, "out of memory");
    ASSERT_STOPS(fail_with_a_handler_that_returns, "out of memory");
}

CU_TestInfo nomem_tests[] = {
    TEST(each_request_may_fail_in_turn),
    TEST(an_overflow_calls_the_handler),
    TEST(without_a_way_out_the_program_stops),
    CU_TEST_INFO_NULL,
};
