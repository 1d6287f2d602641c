/* Frames, escaping locals, the window, watches and alloca blocks. */
#include "support.h"

#include "threads/window.h"

#include <pthread.h>

enum { NO_PIN, BOTH_PINS, SECOND_PIN };

static void push_frame(struct frame *frame, const void *first, const void *second) {
    static const unsigned live[] = {0, 1, 2, 0};
    static const struct __rc_frame_shape shape = {
        {__RC_ROOT_FRAME, "'first' in here\0'second' in here"}, 0, 2, LENGTH(live), live};
    frame->head = (struct __rc_frame){.base = __rc_roots(), .call = BOTH_PINS};
    __rc_pin(&frame->pins[0], first);
    __rc_pin(&frame->pins[1], second);
    __rc_push_frame(&frame->head, 0, &shape);
}

static void assign(void **slot, void *value) {
    if (__rc_assign(slot, value))
        *slot = value;
}

/* Sanitizers may keep locals elsewhere, and memcheck forbids windows. */
static bool is_in_window(const void *local) {
    return rgn_window_has((uintptr_t)local, WORD);
}

static void a_pin_holds_while_its_call_is_under_way(void) {
    region first = newregion(), second = newregion();
    struct frame frame;
    push_frame(&frame, ralloc(first, int), second);
    ASSERT_HELD(first);
    frame.head.call = SECOND_PIN;
    ASSERT_DELETES(first);
    ASSERT_HELD(second);
    frame.head.call = NO_PIN;
    ASSERT_DELETES(second);
    LEAVE(frame);
}

static void a_frame_may_change_once_its_callee_has_returned(void) {
    region before = newregion(), after = newregion();
    struct frame caller, callee;
    push_frame(&caller, before, NULL);
    push_frame(&callee, NULL, NULL);
    ASSERT_HELD(before);
    LEAVE(callee);
    __rc_pin(&caller.pins[0], after);
    push_frame(&callee, NULL, NULL);
    ASSERT_DELETES(before);
    ASSERT_HELD(after);
    LEAVE(caller);
    ASSERT_DELETES(after);
}

static void a_frame_that_was_overwritten_does_no_harm(void) {
    region r = newregion();
    struct frame frame;
    push_frame(&frame, r, r);
    frame.head.call = ~0U;
    ASSERT_DELETES(r);
    LEAVE(frame);
}

static void pins_hold_when_there_is_no_memory_to_list_them(void) {
    enum { DEPTH = 3000 };
    region r = newregion(), other = newregion(), unheld = newregion();
    struct frame frames[DEPTH];
    for (size_t i = 0; i < DEPTH; i++)
        push_frame(&frames[i], other, i == DEPTH - 2 ? r : other);
    long before = atomic_exchange(&requests_to_grant, 0);
    bool is_held = !region_try_delete(&r), is_deleted = region_try_delete(&unheld);
    requests_to_grant = before;
    CU_ASSERT(is_held && is_deleted && rgn_self.pins.closed < __rc_roots());
    LEAVE(frames[0]);
    ASSERT_DELETES(r);
    ASSERT_DELETES(other);
}

static void a_pinned_object_holds_pointers_of_every_kind(void) {
    static const struct __rc_shape shape = {__RC_ROOT_VALUE, "'pairs' in here"};
    size_t base = __rc_roots();
    for (int kind = __RC_COUNTED; kind <= __RC_UNCHECKED; kind++) {
        const struct __rc_layout layout[] = {{__RC_GROUP, 0, 1, 2 * WORD, 1, NULL},
                                             {kind, WORD, 1, WORD, 0, "second"}};
        region r = newregion(), hidden = newregion();
        void *pairs[] = {hidden, NULL, hidden, r};
        __rc_pin_object(pairs, sizeof pairs, layout, &shape);
        ASSERT_HELD(r);
        ASSERT_DELETES(hidden);
        __rc_unwind(base);
        ASSERT_DELETES(r);
    }
}

static void each_deletion_looks_at_only_the_newest_frames(void) {
    enum { DEPTH = 10000 };
    region r = newregion();
    struct frame frames[DEPTH];
    for (size_t i = 0; i < DEPTH; i++) {
        push_frame(&frames[i], i ? NULL : r, NULL);
        ASSERT_HELD(r);
        REQUIRE(rgn_self.pins.closed == __rc_roots() && rgn_self.pins.open == __rc_roots());
    }
    for (size_t i = DEPTH; --i;) {
        LEAVE(frames[i]);
        REQUIRE(rgn_self.pins.closed == __rc_roots() && rgn_self.pins.open == __rc_roots());
        ASSERT_HELD(r);
    }
    LEAVE(frames[0]);
    ASSERT_DELETES(r);
}

static void an_escaping_local_is_counted_when_a_deletion_comes(void) {
    size_t base = __rc_roots();
    region r = newregion(), next = newregion();
    void *local[3];
    struct frame frame;
    ENTER(frame, local, "'local' in here");
    assign(&local[2], r);
    CU_ASSERT(count_of(r) == !is_in_window(local));
    ASSERT_HELD(r);
    CU_ASSERT(count_of(r) == 1 && !is_in_window(local));
    assign(&local[2], next);
    CU_ASSERT(count_of(r) == 0 && count_of(next) == 1);
    LEAVE(frame);
    CU_ASSERT(count_of(next) == 0 && __rc_roots() == base);
    deleteregion(r);
    deleteregion(next);
}

static void a_local_that_has_ended_holds_nothing(void) {
    region r = newregion();
    void *local;
    struct frame frame;
    ENTER(frame, local, "'local' in here");
    assign(&local, r);
    LEAVE(frame);
    ENTER(frame, local, "'local' in here");
    ASSERT_DELETES(r);
    LEAVE(frame);
}

static void a_store_by_hand_is_counted_and_given_up(void) {
    region r = newregion();
    void *local;
    struct frame frame;
    ENTER(frame, local, "'local' in here");
    store(&local, r);
    CU_ASSERT(count_of(r) == 1);
    LEAVE(frame);
    CU_ASSERT(count_of(r) == 0);
    deleteregion(r);
}

static void *store_new_region(void *slot) {
    assign(slot, newregion());
    return NULL;
}

static void a_store_by_another_thread_is_counted_and_given_up(void) {
    deleteregion(newregion());
    void *local;
    struct frame frame;
    ENTER(frame, local, "'local' in here");
    pthread_t thread;
    REQUIRE(pthread_create(&thread, NULL, store_new_region, &local) == 0);
    pthread_join(thread, NULL);
    region r = local;
    CU_ASSERT(count_of(r) == 1);
    LEAVE(frame);
    CU_ASSERT(count_of(r) == 0);
    deleteregion(r);
}

static void a_local_left_by_longjmp_holds_nothing(void) {
    size_t base = __rc_roots(), allocas = __rc_allocas();
    region r = newregion();
    void *local, *block;
    struct frame frame;
    ENTER(frame, local, "'local' in here");
    assign(&local, r);
    assign(__rc_alloca(&block, WORD), r);
    __rc_unwind(base);
    ASSERT_HELD(r);
    __rc_unwind_allocas(allocas);
    ASSERT_DELETES(r);
}

static void entering_forgets_what_was_there(void) {
    region r = newregion();
    void *local;
    struct frame frame;
    store(&local, r);
    ENTER(frame, local, "'local' in here");
    ASSERT_DELETES(r);
    LEAVE(frame);
}

static void alloca_blocks_are_released_on_return(void) {
    size_t height = __rc_allocas();
    region r = newregion();
    void *blocks[1000];
    assign(__rc_alloca(&blocks[0], WORD), r);
    size_t above_first = __rc_allocas();
    for (size_t i = 1; i < LENGTH(blocks); i++)
        assign(__rc_alloca(&blocks[i], WORD), r);
    __rc_free_allocas(above_first);
    CU_ASSERT(count_of(r) == 1);
    __rc_free_allocas(height);
    CU_ASSERT(count_of(r) == 0 && __rc_allocas() == height);
    deleteregion(r);
}

/* Coroutines share one stack of roots, and pop each other's. */
static void a_local_on_another_stack_is_released_without_its_root(void) {
    size_t base = __rc_roots();
    region r = newregion();
    static void *local;
    static struct frame frame;
    PIN(r, "'r' in another coroutine");
    ENTER(frame, local, "'local' in a coroutine");
    __rc_unwind(base);
    assign(&local, r);
    LEAVE(frame);
    CU_ASSERT(count_of(r) == 0 && __rc_roots() == base + __RC_ROOT_WORDS);
    ASSERT_DELETES(r);
    __rc_unwind(base);
}

static void watch(size_t position, const void *value) {
    static const struct __rc_shape shape = {__RC_ROOT_WATCH, "'r' in retry"};
    __rc_watch(position, value, &shape);
}

static void come_back_to_a_lost_value(void) {
    size_t base = __rc_roots();
    region r = newregion();
    watch(base, r);
    deleteregion(r);
    /* The same address again, in another region. */
    watch(base, newregion());
    __rc_check_watch(base);
}

static void a_watch_matters_only_if_a_jump_comes_back(void) {
    ASSERT_STOPS(come_back_to_a_lost_value, "longjmp", "'r' in retry");
    size_t base = __rc_roots();
    region lost = newregion(), kept = newregion();
    watch(base, lost);
    PIN(kept, "'kept' in here");
    ASSERT_DELETES(lost);
    watch(base, kept);
    __rc_check_watch(base);
    ASSERT_HELD(kept);
    __rc_unwind(base);
    ASSERT_DELETES(kept);
}

CU_TestInfo root_tests[] = {
    TEST(a_pin_holds_while_its_call_is_under_way),
    TEST(a_frame_may_change_once_its_callee_has_returned),
    TEST(a_frame_that_was_overwritten_does_no_harm),
    TEST(pins_hold_when_there_is_no_memory_to_list_them),
    TEST(a_pinned_object_holds_pointers_of_every_kind),
    TEST(each_deletion_looks_at_only_the_newest_frames),
    TEST(an_escaping_local_is_counted_when_a_deletion_comes),
    TEST(a_local_that_has_ended_holds_nothing),
    TEST(a_store_by_hand_is_counted_and_given_up),
    TEST(a_store_by_another_thread_is_counted_and_given_up),
    TEST(a_local_left_by_longjmp_holds_nothing),
    TEST(entering_forgets_what_was_there),
    TEST(alloca_blocks_are_released_on_return),
    TEST(a_local_on_another_stack_is_released_without_its_root),
    TEST(a_watch_matters_only_if_a_jump_comes_back),
    CU_TEST_INFO_NULL,
};
