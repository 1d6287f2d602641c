/* Threads and fork. CUnit is not thread-safe, so only the main thread asserts. */
#include "support.h"

#include "slots/locals.h"

#include <pthread.h>
#include <sched.h>

enum { THREADS = 4, ROUNDS = 5000 };

static region shared;
static pthread_t threads[THREADS];
static atomic_bool running;
static atomic_int ready;

static void start(size_t count, void *(*body)(void *)) {
    running = true;
    ready = 0;
    for (size_t i = 0; i < count; i++)
        REQUIRE(pthread_create(&threads[i], NULL, body, (void *)i) == 0);
}

static void await_ready(int count) {
    while (ready < count)
        sched_yield();
}

/* A thread returns null if all went well. */
static void finish(size_t count) {
    running = false;
    for (size_t i = 0; i < count; i++) {
        void *fault = NULL;
        CU_ASSERT(pthread_join(threads[i], &fault) == 0 && !fault);
    }
}

static void *churn(void *index) {
    uint64_t seed = (uintptr_t)index;
    for (int i = 0; i < ROUNDS; i++) {
        region r = i % 2 ? newregion() : newsubregion(shared);
        size_t count = 1 + random_below(&seed, i % 100 ? 500 : 50000);
        void **slots = rarrayalloc(r, count, void *);
        long *permanent = ralloc(traditional_region, long);
        if (slots[count - 1] || (*permanent)++)
            return r;
        store(&slots[count - 1], shared);
        __rc_check_parentptr(slots, i % 2 ? r : shared, "here", "up");
        deleteregion(r);
    }
    return NULL;
}

static void threads_share_a_parent_and_a_target(void) {
    shared = newregion();
    start(THREADS, churn);
    CU_ASSERT(!churn(NULL));
    finish(THREADS);
    CU_ASSERT(count_of(shared) == 0);
    ASSERT_DELETES(shared);
}

static region made[THREADS];
static void **shared_slots;

static void *make_and_store(void *index) {
    region r = made[(size_t)index] = newregion();
    for (size_t i = (size_t)index; i < ROUNDS; i += THREADS)
        store(&shared_slots[i], r);
    return NULL;
}

static void a_region_outlives_its_thread(void) {
    shared = newregion();
    shared_slots = rarrayalloc(shared, ROUNDS, void *);
    start(THREADS, make_and_store);
    finish(THREADS);
    for (size_t i = 0; i < THREADS; i++)
        CU_ASSERT(count_of(made[i]) == ROUNDS / THREADS);
    deleteregion(shared);
    for (size_t i = 0; i < THREADS; i++)
        ASSERT_DELETES(made[i]);
}

static void *make_one(void *index) {
    made[(size_t)index] = newregion();
    ready++;
    await_ready(THREADS);
    return NULL;
}

static void threads_start_on_pages_apart(void) {
    start(THREADS, make_one);
    finish(THREADS);
    for (size_t i = 0; i < THREADS; i++) {
        for (size_t j = 0; j < i; j++)
            CU_ASSERT((uintptr_t)made[i] / PAGE / 16 != (uintptr_t)made[j] / PAGE / 16);
        deleteregion(made[i]);
    }
}

static _Thread_local void *per_thread;
static pthread_key_t key;

static void store_at_the_last_moment(void *value) {
    store(&per_thread, value);
}

static void *end_with_references(void *index) {
    void *local;
    store(&per_thread, shared);
    pthread_setspecific(key, shared);
    if (!index)
        return NULL;
    struct frame frame;
    ENTER(frame, local, "'local' in a thread");
    store(&local, shared);
    PIN(shared, "'shared' in a thread");
    deleteregion(newregion());
    pthread_exit(NULL);
}

static void a_thread_gives_up_its_references_as_it_ends(void) {
    shared = newregion();
    REQUIRE(pthread_key_create(&key, store_at_the_last_moment) == 0);
    start(1, end_with_references);
    finish(1);
    CU_ASSERT(count_of(shared) == 0);
    start(THREADS, end_with_references);
    finish(THREADS);
    ASSERT_DELETES(shared);
    pthread_key_delete(key);
}

/* Enough marked pages lie between slot 0 and this one to keep a recount busy. */
enum { FAR = 20 * PAGE / WORD + 100 };

/* The one reference to `shared` never rests, and now and then is only a hold. */
static void *juggle(void *unused) {
    (void)unused;
    region target = shared;
    ready++;
    for (unsigned round = 0; running; round++) {
        store(&shared_slots[FAR], shared_slots[0]);
        store(&shared_slots[0], NULL);
        __rc_memmove(&shared_slots[FAR - 8], &shared_slots[FAR - 7], 9 * WORD);
        if (round % 64 == 0) {
            region_hold(target);
            store(&shared_slots[FAR - 1], NULL);
            store(&shared_slots[FAR - 1], target);
            region_release(target);
        }
        store(&shared_slots[0], shared_slots[FAR - 1]);
        store(&shared_slots[FAR - 1], NULL);
    }
    return NULL;
}

static void a_recount_does_not_miss_a_moving_reference(void) {
    region holder = newregion(), filler = newregion(), r = shared = newregion();
    shared_slots = rarrayalloc(holder, FAR + 2, void *);
    for (size_t i = 0; i < FAR - 8; i++)
        store(&shared_slots[i], i ? filler : r);
    start(1, juggle);
    await_ready(1);
    for (int i = 0; i < ROUNDS; i++)
        ASSERT_HELD(r);
    finish(1);
    deleteregion(holder);
    deleteregion(filler);
    ASSERT_DELETES(r);
}

static void *churn_until_told(void *unused) {
    (void)unused;
    ready++;
    while (running) {
        region r = newregion();
        store(ralloc(r, void *), shared);
        store(rarrayalloc(r, 30000, void *), shared);
        deleteregion(r);
    }
    return NULL;
}

static void a_recount_ends_while_other_regions_come_and_go(void) {
    static void *stale;
    shared = newregion();
    start(2, churn_until_told);
    await_ready(2);
    for (int i = 0; i < 100; i++) {
        region r = newregion();
        store(&stale, r);
        foreign_store(&stale, NULL);
        ASSERT_DELETES(r);
    }
    finish(2);
    store(&stale, NULL);
    ASSERT_DELETES(shared);
}

static void *_Atomic mailbox;

static void *exchange(void *value) {
    __rc_atomic_begin(&mailbox, WORD);
    void *old = atomic_exchange(&mailbox, value);
    __rc_atomic_end(&mailbox, WORD);
    return old;
}

/* Each thread deletes the region that it takes out, whoever made it. */
static void *trade(void *unused) {
    (void)unused;
    for (int i = 0; i < ROUNDS; i++) {
        region taken = exchange(newregion());
        if (taken && count_of(taken) != 0)
            return taken;
        if (taken)
            deleteregion(taken);
    }
    return NULL;
}

static void regions_pass_through_an_atomic_slot(void) {
    start(THREADS, trade);
    finish(THREADS);
    region last = mailbox;
    ASSERT_HELD(last);
    exchange(NULL);
    ASSERT_DELETES(last);
}

static void *defer(void *unused) {
    (void)unused;
    region_delete_later(newsubregion(shared));
    return NULL;
}

static void deferred_regions_are_adopted(void) {
    shared = newregion();
    start(THREADS, defer);
    finish(THREADS);
    ASSERT_DELETES(shared);
}

static void *hold_in_locals(void *unused) {
    (void)unused;
    void *local;
    struct frame frame;
    ENTER(frame, local, "'local' in a thread");
    store(&local, made[0]);
    PIN(made[0], "'made' in a thread");
    rgn_locals_count();
    churn_until_told(NULL);
    LEAVE(frame);
    return NULL;
}

static bool child_has_regions_to_itself(void) {
    region r = newregion();
    rstralloc(r, 1 << 20)[0] = *rstrdup(traditional_region, "x");
    exchange(NULL);
    return region_try_delete(&r) && region_try_delete(&made[0]);
}

static void a_child_of_fork_lacks_the_other_threads(void) {
    shared = newregion();
    made[0] = newregion();
    start(2, hold_in_locals);
    await_ready(2);
    for (int i = 0; i < 20; i++)
        CU_ASSERT(holds_in_child(child_has_regions_to_itself));
    ASSERT_HELD(made[0]);
    finish(2);
    ASSERT_DELETES(made[0]);
    ASSERT_DELETES(shared);
}

CU_TestInfo thread_tests[] = {
    TEST(threads_share_a_parent_and_a_target),
    TEST(a_region_outlives_its_thread),
    TEST(threads_start_on_pages_apart),
    TEST(a_thread_gives_up_its_references_as_it_ends),
    TEST(a_recount_does_not_miss_a_moving_reference),
    TEST(a_recount_ends_while_other_regions_come_and_go),
    TEST(regions_pass_through_an_atomic_slot),
    TEST(deferred_regions_are_adopted),
    TEST(a_child_of_fork_lacks_the_other_threads),
    CU_TEST_INFO_NULL,
};
