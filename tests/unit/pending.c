/* Pending slots: a deletion must count those that point into its region, and should count few
 * others. */
#include "support.h"

#include "slots/exclusion.h"
#include "slots/marks.h"
#include "slots/pending.h"

#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SLOTS = 20000 };

static void **new_slot(region home, void *value) {
    void **slot = ralloc(home, void *);
    __rc_store_first(slot, value);
    *slot = value;
    return slot;
}

static bool is_pending(void **slot) {
    return rgn_mark_of((uintptr_t)slot) == __RC_MARK_PENDING;
}

/* Gets past the stores that are counted at once. */
static void **pending_slot(region home, void *value) {
    rgn_log_times.eager = 0;
    void **slot = new_slot(home, value);
    REQUIRE(is_pending(slot));
    return slot;
}

/* Returns a slot from the middle, whose page is closed. */
static void **fill(region home, region target, size_t count) {
    void **middle = NULL;
    for (size_t i = 0; i < count; i++) {
        void **slot = new_slot(home, target);
        middle = i == count / 2 ? slot : middle;
    }
    return middle;
}

static void in_thread(void *(*body)(void *), void *argument) {
    pthread_t thread;
    REQUIRE(!pthread_create(&thread, NULL, body, argument) && !pthread_join(thread, NULL));
}

static void a_batch_dies_uncounted(void) {
    region target = newregion(), home = newregion();
    void **slot = fill(home, target, SLOTS);
    CU_ASSERT(is_pending(slot) && count_of(target) < SLOTS / 100);
    deleteregion(home);
    CU_ASSERT(!rgn_mark_of((uintptr_t)slot) && count_of(target) == 0);
    ASSERT_DELETES(target);
}

static void a_few_stores_are_counted_at_once(void) {
    region target = newregion(), home = newregion();
    fill(home, target, EAGER_STORES);
    CU_ASSERT(count_of(target) == EAGER_STORES);
    deleteregion(home);
    ASSERT_DELETES(target);
}

static void younger_regions_leave_it_pending(void) {
    region target = newregion(), home = newregion();
    void **slot = fill(home, target, SLOTS);
    for (int i = 0; i < 10; i++)
        deleteregion(newregion());
    CU_ASSERT(is_pending(slot));
    ASSERT_HELD(target);
    CU_ASSERT(count_of(target) == SLOTS);
    deleteregion(home);
    CU_ASSERT(count_of(target) == 0);
    ASSERT_DELETES(target);
}

static void a_page_is_passed_over_only_so_often(void) {
    region older[100], target = newregion();
    for (size_t i = 0; i < LENGTH(older); i++)
        older[i] = newregion();
    region home = newregion();
    void **slot = fill(home, target, SLOTS);
    deleteregion(older[0]);
    deleteregion(older[1]);
    CU_ASSERT(is_pending(slot));
    for (size_t i = 2; i < LENGTH(older); i++)
        deleteregion(older[i]);
    CU_ASSERT(count_of(target) == SLOTS);
    deleteregion(home);
    ASSERT_DELETES(target);
}

static void a_filter_shows_every_target(void) {
    region targets[20], other = newregion();
    for (size_t i = 0; i < LENGTH(targets); i++)
        targets[i] = newregion();
    for (size_t i = 0; i < LENGTH(targets); i++) {
        region home = newregion();
        for (size_t j = 0; j < LENGTH(targets); j++)
            pending_slot(home, targets[j]);
        deleteregion(other);
        ASSERT_HELD(targets[i]);
        other = newregion();
        deleteregion(home);
    }
    deleteregion(other);
    for (size_t i = 0; i < LENGTH(targets); i++)
        ASSERT_DELETES(targets[i]);
}

static void an_open_page_may_point_into_a_younger_region(void) {
    region old = newregion(), home = newregion();
    pending_slot(home, old);
    region young = newregion();
    void **slot = pending_slot(home, young);
    fill(home, old, SLOTS);
    ASSERT_HELD(young);
    store(slot, NULL);
    ASSERT_DELETES(young);
    deleteregion(home);
    ASSERT_DELETES(old);
}

static void a_pending_slot_is_overwritten_and_copied(void) {
    region first = newregion(), second = newregion(), home = newregion();
    void **slot = pending_slot(home, first), **copy = ralloc(home, void *);
    __rc_memcpy(copy, slot, WORD);
    store(slot, second);
    CU_ASSERT(count_of(first) == 1 && count_of(second) == 1);
    store(copy, NULL);
    ASSERT_DELETES(first);
    region_reset(&home);
    CU_ASSERT(count_of(second) == 0);
    ASSERT_DELETES(second);
    ASSERT_DELETES(home);
}

static void counting_unmarks_what_needs_no_count(void) {
    region target = newregion(), home = newregion();
    pending_slot(home, target);
    void **inward = new_slot(home, home), **outward = new_slot(home, &target);
    rgn_pending_count_all();
    CU_ASSERT(!rgn_mark_of((uintptr_t)inward) && !rgn_mark_of((uintptr_t)outward));
    CU_ASSERT(count_of(target) == 1 && count_of(home) == 0);
    deleteregion(home);
    ASSERT_DELETES(target);
}

static void a_full_log_is_counted_and_goes_on(void) {
    enum { PAGES = 5000 };
    region target = newregion(), home = newregion();
    for (size_t i = 0; i < PAGES; i++) {
        pending_slot(home, target);
        rarrayalloc(home, PAGE / WORD, void *);
    }
    CU_ASSERT(count_of(target) > 0 && count_of(target) < PAGES);
    rgn_pending_count_all();
    CU_ASSERT(count_of(target) == PAGES);
    deleteregion(home);
    CU_ASSERT(count_of(target) == 0);
    ASSERT_DELETES(target);
}

static struct {
    region home, target;
    void **slot;
    pthread_barrier_t turn;
} scene;

/* Leaves a slot pending, and stays alive while the main thread has its turn. */
static void *store_and_wait(void *unused) {
    if (!scene.home)
        scene.home = newregion();
    if (!scene.target)
        scene.target = newregion();
    rgn_log_times.eager = 0;
    scene.slot = new_slot(scene.home, scene.target);
    pthread_barrier_wait(&scene.turn);
    pthread_barrier_wait(&scene.turn);
    return unused;
}

/* For each choice of which thread creates the home, and which the target. */
static void beside_a_thread(void (*body)(void)) {
    for (int choice = 0; choice < 4; choice++) {
        pthread_t thread;
        scene.home = choice & 1 ? newregion() : NULL;
        scene.target = choice & 2 ? newregion() : NULL;
        pthread_barrier_init(&scene.turn, NULL, 2);
        REQUIRE(!pthread_create(&thread, NULL, store_and_wait, NULL));
        pthread_barrier_wait(&scene.turn);
        CU_ASSERT(is_pending(scene.slot));
        body();
        pthread_barrier_wait(&scene.turn);
        REQUIRE(!pthread_join(thread, NULL));
        pthread_barrier_destroy(&scene.turn);
    }
}

static void delete_home_then_target(void) {
    deleteregion(scene.home);
    CU_ASSERT(!rgn_mark_of((uintptr_t)scene.slot) && count_of(scene.target) == 0);
    ASSERT_DELETES(scene.target);
}

static void try_target(void) {
    CU_ASSERT(!region_try_delete(&scene.target));
    delete_home_then_target();
}

static void try_target_in_child(void) {
    fflush(stdout);
    pid_t child = fork();
    if (child == 0)
        _exit(__rc_thread_count != 1 || count_of(scene.target) != 1);
    int status = 1;
    CU_ASSERT(waitpid(child, &status, 0) == child && status == 0);
    delete_home_then_target();
}

static void another_threads_slot_holds(void) {
    beside_a_thread(try_target);
}

static void another_threads_page_is_dropped(void) {
    beside_a_thread(delete_home_then_target);
}

static void fork_counts_the_lost_threads_slots(void) {
    beside_a_thread(try_target_in_child);
}

static void leave_other_logs_alone(void) {
    region target = newregion(), home = newregion();
    CU_ASSERT(is_pending(fill(home, target, SLOTS)));
    deleteregion(home);
    deleteregion(target);
    CU_ASSERT(is_pending(scene.slot));
    delete_home_then_target();
}

static void private_regions_concern_one_log(void) {
    beside_a_thread(leave_other_logs_alone);
}

static void *fill_scene(void *unused) {
    fill(scene.home, scene.target, SLOTS);
    return unused;
}

static void an_ending_thread_counts_its_slots(void) {
    scene.home = newregion();
    scene.target = newregion();
    unsigned threads = __rc_thread_count;
    in_thread(fill_scene, NULL);
    CU_ASSERT(count_of(scene.target) == SLOTS && __rc_thread_count == threads);
    deleteregion(scene.home);
    CU_ASSERT(count_of(scene.target) == 0);
    ASSERT_DELETES(scene.target);
}

static void *try_scene(void *unused) {
    region_try_delete(&scene.target);
    return unused;
}

/* A recount waits for a move to end, which lets this thread store in the middle of it. */
static void a_slot_that_becomes_pending_during_a_recount_holds(void) {
    region target = scene.target = newregion(), home = newregion();
    pthread_t thread;
    store(pending_slot(home, target), NULL);
    rgn_count_gain(target, &target->stored, 2);
    REQUIRE(rgn_uncounted_move_begin_slow() && !pthread_create(&thread, NULL, try_scene, NULL));
    while (rgn_uncounted_move_begin_slow()) {
        rgn_uncounted_move_end_slow();
        sched_yield();
    }
    pending_slot(home, target);
    rgn_uncounted_move_end_slow();
    REQUIRE(!pthread_join(thread, NULL) && scene.target);
    deleteregion(home);
    ASSERT_DELETES(scene.target);
}

static void traditional_slots_are_counted_at_once(void) {
    region target = newregion(), home = newregion();
    rgn_log_times.eager = 0;
    void **slot = new_slot(traditional_region, target);
    CU_ASSERT(count_of(target) == 1);
    pending_slot(home, target);
    store(slot, NULL);
    deleteregion(home);
    ASSERT_DELETES(target);
}

CU_TestInfo pending_tests[] = {
    TEST(a_batch_dies_uncounted),
    TEST(a_few_stores_are_counted_at_once),
    TEST(younger_regions_leave_it_pending),
    TEST(a_page_is_passed_over_only_so_often),
    TEST(a_filter_shows_every_target),
    TEST(an_open_page_may_point_into_a_younger_region),
    TEST(a_pending_slot_is_overwritten_and_copied),
    TEST(counting_unmarks_what_needs_no_count),
    TEST(a_full_log_is_counted_and_goes_on),
    TEST(another_threads_slot_holds),
    TEST(another_threads_page_is_dropped),
    TEST(fork_counts_the_lost_threads_slots),
    TEST(private_regions_concern_one_log),
    TEST(an_ending_thread_counts_its_slots),
    TEST(a_slot_that_becomes_pending_during_a_recount_holds),
    TEST(traditional_slots_are_counted_at_once),
    CU_TEST_INFO_NULL,
};
