/* Moves of arrays: wide slots, sorting, realloc, also with foreign code and threads. */
#include "support.h"

#include "slots/exclusion.h"
#include "slots/move.h"

#include <limits.h>
#include <malloc.h>
#include <pthread.h>
#include <sched.h>
#include <unistd.h>

static __rc_total checksum_of(region r) {
    return rgn_balance(rgn_count_read(r).stored);
}

/* The next region that has the tag of this one. */
static region namesake_of(region r) {
    for (;;) {
        region other = newregion();
        if (other->tag == r->tag)
            return other;
        deleteregion(other);
    }
}

static void **filled(size_t count, region target) {
    void **slots = calloc(count, WORD);
    REQUIRE(slots);
    rgn_forget((uintptr_t)slots, count * WORD);
    for (size_t i = 0; i < count; i++)
        store(&slots[i], target);
    return slots;
}

static void a_second_shift_changes_counts_only_at_its_ends(void) {
    enum { COUNT = 3000 };
    region outer = newregion(), inner = newregion();
    void **slots = filled(COUNT, outer);
    for (size_t i = COUNT / 2; i < COUNT / 2 + 100; i++)
        store(&slots[i], inner);
    __rc_memmove(slots, slots + 1, (COUNT - 1) * WORD);
    struct rgn_reading before = rgn_count_read(inner);
    __rc_memmove(slots + 7, slots, (COUNT - 7) * WORD);
    struct rgn_reading after = rgn_count_read(inner);
    CU_ASSERT(memcmp(&before, &after, sizeof before) == 0);
    CU_ASSERT(count_of(inner) == 100 && count_of(outer) == COUNT - 100);
    ASSERT_HELD(inner);
    __rc_free(slots);
    CU_ASSERT(checksum_of(inner) == 0 && checksum_of(outer) == 0);
    deleteregion_array(2, (region[]){outer, inner});
}

/* Both the real reference and the overwritten slot are wide, so neither has a checksum. */
static void a_foreign_pointer_in_a_moved_slot_cancels_nothing(void) {
    for (int is_before_move = 0; is_before_move < 2; is_before_move++) {
        region first = newregion(), r = namesake_of(first);
        void **slots = filled(8, first);
        store(&slots[5], r);
        if (is_before_move)
            foreign_store(&slots[3], r);
        __rc_memmove(slots, slots + 1, 7 * WORD);
        REQUIRE(rgn_mark_of((uintptr_t)&slots[2]) == MARK_WIDE && slots[4] == r);
        foreign_store(&slots[2], r);
        store(&slots[2], NULL);
        ASSERT_HELD(r);
        store(&slots[4], NULL);
        ASSERT_DELETES(r);
        __rc_free(slots);
        ASSERT_DELETES(first);
    }
}

static void wide_slots_are_excused_and_die_with_their_region(void) {
    region holder = newregion(), member = newregion(), outside = newregion();
    void **slots = rarrayalloc(holder, 2000, void *);
    for (size_t i = 0; i < 2000; i++)
        store(&slots[i], i % 2 ? member : outside);
    __rc_memmove(slots + 2, slots, 1998 * WORD);
    deleteregion_array(2, (region[]){holder, member});
    CU_ASSERT(checksum_of(outside) == 0);
    deleteregion(outside);
}

static void pending_slots_are_counted_as_they_move(void) {
    region holder = newregion(), r = newregion();
    void **slots = rarrayalloc(holder, 2000, void *);
    for (size_t i = 0; i < 2000; i++) {
        void *value = i % 2 ? holder : r;
        __rc_store_first(&slots[i], value);
        slots[i] = value;
    }
    REQUIRE(rgn_mark_of((uintptr_t)&slots[1000]) == __RC_MARK_PENDING);
    __rc_memmove(slots, slots + 1, 1999 * WORD);
    CU_ASSERT(rgn_mark_of((uintptr_t)&slots[999]) == MARK_WIDE && count_of(r) == 999);
    __rc_memset(slots, 0, 1997 * WORD);
    ASSERT_HELD(r);
    deleteregion(holder);
    CU_ASSERT(checksum_of(r) == 0);
    deleteregion(r);
}

/* The model: arrays across a zone's end, a region's first page and pages that have no marks. */

enum { TARGETS = 4, ARRAYS = 3, FOREIGN = 0x80 };

static region targets[TARGETS];
static uint64_t seed;

static struct array {
    void **slots;
    size_t count;
    unsigned char held[4 * PAGE_MARKS]; /* 1 + the index of a target, or 0; and perhaps FOREIGN */
} arrays[ARRAYS];

static size_t random_length(size_t most) {
    return 1 + random_below(&seed, max_size(most >> random_below(&seed, 9), 1));
}

static void random_stores(struct array *array) {
    size_t count = random_length(array->count / 8), at = random_below(&seed, array->count - count);
    size_t kinds = 1 + random_below(&seed, TARGETS + 1), first = random_below(&seed, TARGETS + 1);
    for (size_t i = at; i < at + count; i++) {
        if (array->held[i] & FOREIGN)
            store(&array->slots[i], NULL);
        size_t held = (first + random_below(&seed, kinds)) % (TARGETS + 1);
        store(&array->slots[i], held ? targets[held - 1] : NULL);
        array->held[i] = (unsigned char)held;
    }
}

static void random_move(struct array *to, struct array *from) {
    size_t count = min_size(to->count, from->count);
    count -= to == from ? random_length(count - 1) : count - random_length(count);
    size_t source = random_below(&seed, from->count - count + 1);
    size_t place = random_below(&seed, to->count - count + 1);
    __rc_memmove(to->slots + place, from->slots + source, count * WORD);
    memmove(to->held + place, from->held + source, count);
}

static int by_first_word(const void *left, const void *right) {
    uintptr_t a = *(const uintptr_t *)left, b = *(const uintptr_t *)right;
    return (a > b) - (a < b);
}

static unsigned char held_by(const void *value) {
    for (size_t i = 0; i < TARGETS; i++)
        if (value == targets[i])
            return (unsigned char)(i + 1);
    return 0;
}

static void random_sort(struct array *array) {
    size_t width = 1 + random_below(&seed, 3), count = random_length(array->count / width);
    __rc_qsort(array->slots, count, width * WORD, by_first_word);
    for (size_t i = 1; i < count; i++)
        REQUIRE(by_first_word(&array->slots[(i - 1) * width], &array->slots[i * width]) <= 0);
    for (size_t i = 0; i < count * width; i++)
        array->held[i] = held_by(array->slots[i]);
}

/* The target's other slots must be all that decides whether it can be deleted. */
static void clear_all_but_one(size_t index) {
    void **spared = NULL;
    for (struct array *array = arrays; array < arrays + ARRAYS; array++)
        for (size_t i = 0; i < array->count; i++) {
            if ((array->held[i] & ~FOREIGN) != (int)index + 1)
                continue;
            if (!spared && !(array->held[i] & FOREIGN))
                spared = &array->slots[i];
            else
                store(&array->slots[i], NULL);
            array->held[i] = 0;
        }
    if (spared) {
        ASSERT_HELD(targets[index]);
        store(spared, NULL);
    }
    REQUIRE(region_try_delete(&targets[index]));
    targets[index] = namesake_of(targets[!index]);
}

static void check_arrays(bool counts_are_exact) {
    size_t counts[TARGETS + 1] = {0};
    for (struct array *array = arrays; array < arrays + ARRAYS; array++)
        for (size_t i = 0; i < array->count; i++) {
            unsigned char held = array->held[i] & ~FOREIGN;
            REQUIRE(array->slots[i] == (held ? targets[held - 1] : NULL));
            REQUIRE(array->held[i] & FOREIGN || !rgn_mark_of((uintptr_t)&array->slots[i]) == !held);
            counts[held]++;
        }
    for (size_t i = 0; counts_are_exact && i < TARGETS; i++)
        REQUIRE(count_of(targets[i]) == counts[i + 1]);
}

static void random_step(bool with_foreign_code) {
    struct array *array = &arrays[random_below(&seed, ARRAYS)];
    size_t choice = random_below(&seed, 100), at = random_below(&seed, array->count);
    if (choice < 25) {
        random_stores(array);
    } else if (choice < 70) {
        random_move(array, array);
    } else if (choice < 80) {
        random_move(array, &arrays[random_below(&seed, ARRAYS)]);
    } else if (choice < 85) {
        size_t count = random_length(array->count - at);
        __rc_memset(array->slots + at, 0, count * WORD);
        memset(array->held + at, 0, count);
    } else if (choice < 88) {
        clear_all_but_one(random_below(&seed, TARGETS));
    } else if (!with_foreign_code) {
        random_sort(array);
    } else {
        size_t index = random_below(&seed, TARGETS);
        foreign_store(&array->slots[at], targets[index]);
        array->held[at] = (unsigned char)(FOREIGN | (index + 1));
    }
}

static void follow_the_model(bool with_foreign_code) {
    const size_t count = LENGTH(arrays->held);
    for (seed = 0; seed < TARGETS; seed++)
        targets[seed] = seed ? namesake_of(targets[0]) : newregion();
    for (int round = 0; round < 12; round++) {
        region small = newregion(), large = newregion();
        char *block = calloc(2, ZONE);
        REQUIRE(block);
        rgn_forget((uintptr_t)block, 2 * ZONE);
        void **zone_end = (void **)ROUND_UP((uintptr_t)block + count * WORD, ZONE);
        arrays[0] = (struct array){zone_end - count / 3, count, {0}};
        arrays[1] = (struct array){rarrayalloc(small, 100, void *), 100, {0}};
        arrays[2] = (struct array){rarrayalloc(large, count, void *), count, {0}};
        for (int step = 0; step < 150; step++) {
            random_step(with_foreign_code);
            check_arrays(!with_foreign_code);
        }
        __rc_free(block);
        deleteregion(small);
        deleteregion(large);
        for (size_t i = 0; !with_foreign_code && i < TARGETS; i++)
            REQUIRE(checksum_of(targets[i]) == 0);
    }
    deleteregion_array(TARGETS, targets);
}

static void random_moves_keep_counts_exact(void) {
    follow_the_model(false);
}

static void random_moves_outlast_foreign_stores(void) {
    follow_the_model(true);
}

static void a_move_without_room_for_wide_tags_counts_each_slot(void) {
    region r = newregion();
    char *block = calloc(40, ZONE);
    REQUIRE(block);
    void **slots = (void **)ROUND_UP((uintptr_t)block, ZONE);
    while (rgn_zone_in(rgn_leaf_or_empty((uintptr_t)slots), (uintptr_t)slots)->wide_tags)
        slots += ZONE / WORD;
    for (size_t i = 0; i < 10; i += 2)
        store(&slots[i], r);
    requests_to_grant = 0;
    __rc_memmove(slots + 1, slots, 9 * WORD);
    requests_to_grant = LONG_MAX;
    CU_ASSERT(count_of(r) == 6 && rgn_mark_of((uintptr_t)&slots[5]) == r->tag);
    __rc_free(block);
    CU_ASSERT(checksum_of(r) == 0);
    deleteregion(r);
}

static void a_typed_copy_of_an_array_counts_unmarked_pointers(void) {
    static const struct __rc_layout layout[] = {
        {__RC_GROUP, 0, 1, 2 * WORD, 1, NULL},
        {__RC_COUNTED, WORD, 1, WORD, 0, "pointer"},
    };
    region parent = newregion(), child = newsubregion(parent);
    void **from = rarrayalloc(child, 8, void *), **to = rarrayalloc(child, 8, void *);
    memcpy(from, (void *[]){parent, child, parent, parent, NULL, NULL, NULL, parent}, 8 * WORD);
    __rc_copy(to, from, 8 * WORD, layout, 0, "here");
    CU_ASSERT(count_of(parent) == 2 && count_of(child) == 0);
    deleteregion(child);
    CU_ASSERT(checksum_of(parent) == 0);
    deleteregion(parent);
}

static void realloc_hands_wide_slots_over(void) {
    region r = newregion();
    void **slots = filled(1000, r);
    __rc_memmove(slots + 1, slots, 499 * WORD);
    slots = __rc_realloc(slots, 5000 * WORD);
    CU_ASSERT(count_of(r) == 1000 && slots[0] == r && slots[250] == r && slots[999] == r);
    __rc_free(slots);
    CU_ASSERT(checksum_of(r) == 0);
    deleteregion(r);
}

static void realloc_cuts_off_pointers_after_any_steps(void) {
    region r = newregion();
    void **slots = NULL;
    seed = 1;
    for (size_t step = 0, count = 0; step < 3000; step++) {
        size_t wanted = max_size(count + random_below(&seed, 44), 21) - 20;
        slots = __rc_realloc(slots, wanted * WORD);
        REQUIRE(slots);
        for (; count < wanted; count++)
            store(&slots[count], r);
        count = wanted;
        REQUIRE(count_of(r) == count);
        /* A program may use all of the room that it asks malloc about. */
        for (; step % 100 == 0 && count < malloc_usable_size(slots) / WORD && count < 3000; count++)
            store(&slots[count], r);
    }
    __rc_free(slots);
    CU_ASSERT(checksum_of(r) == 0);
    deleteregion(r);
}

/* Threads. One reference runs back and forth across the pages that a search reads in turn. */

enum { TRACK = 8 * PAGE_MARKS, LEAP = PAGE_MARKS + 1 };

static atomic_bool is_running;
static atomic_size_t laps;

static void *run_laps(void *track) {
    void **slots = track;
    for (; is_running; laps++) {
        for (int i = 0; i < 5; i++)
            __rc_memmove(slots + LEAP, slots, (TRACK - LEAP) * WORD);
        for (int i = 0; i < 5; i++)
            __rc_memmove(slots, slots + LEAP, (TRACK - LEAP) * WORD);
    }
    return NULL;
}

/* Every page of it has marks. */
static void **new_track(region r) {
    void **track = filled(TRACK, r);
    for (size_t i = 0; i < TRACK; i++)
        store(&track[i], i == LEAP + 1 ? r : NULL);
    return track;
}

static void **start_laps(region r, pthread_t *thread) {
    void **track = new_track(r);
    is_running = true;
    laps = 0;
    REQUIRE(pthread_create(thread, NULL, run_laps, track) == 0);
    while (!laps)
        sched_yield();
    return track;
}

static void stop_laps(void **track, pthread_t thread) {
    is_running = false;
    pthread_join(thread, NULL);
    __rc_free(track);
}

static void a_recount_does_not_miss_a_shifting_reference(void) {
    region r = newregion();
    pthread_t thread;
    void **track = start_laps(r, &thread);
    bool is_deleted = false;
    for (int i = 0; i < 300 && !is_deleted; i++)
        is_deleted = region_try_delete(&r);
    stop_laps(track, thread);
    REQUIRE(!is_deleted);
    CU_ASSERT(checksum_of(r) == 0);
    deleteregion(r);
}

/* The rest rely on the process having had a second thread. */

static void **dodger;
static int dodges;

/* Does what another thread might: shifts the reference off the page that is about to be read. */
static void dodge(uintptr_t address) {
    bool is_low = dodger[LEAP + 1];
    void **slot = &dodger[is_low ? LEAP + 1 : 2 * LEAP + 1];
    if (__rc_same_page(address, (uintptr_t)slot) && dodges++ < 100)
        __rc_memmove(dodger + (is_low ? LEAP : 0), dodger + (is_low ? 0 : LEAP),
                     (TRACK - LEAP) * WORD);
}

static void a_recount_is_repeated_if_a_wide_slot_moved(void) {
    region r = newregion();
    dodger = new_track(r);
    dodge((uintptr_t)&dodger[LEAP + 1]);
    before_peek = dodge;
    bool is_deleted = region_try_delete(&r);
    before_peek = NULL;
    REQUIRE(!is_deleted && dodges > 100);
    __rc_free(dodger);
    ASSERT_DELETES(r);
}

static void a_move_during_a_search_changes_counts(void) {
    region r = newregion();
    void **slots = filled(100, NULL);
    store(&slots[50], r);
    __rc_memmove(slots + 1, slots, 99 * WORD);
    struct rgn_reading before = rgn_count_read(r);
    rgn_exclude_uncounted_moves();
    __rc_memmove(slots + 1, slots, 99 * WORD);
    struct rgn_reading moved = rgn_count_read(r);
    __rc_qsort(slots, 100, WORD, by_first_word);
    struct rgn_reading sorted = rgn_count_read(r);
    rgn_admit_uncounted_moves();
    CU_ASSERT(before.stored.lost != moved.stored.lost && moved.stored.lost != sorted.stored.lost);
    CU_ASSERT(slots[99] == r && count_of(r) == 1);
    __rc_free(slots);
    ASSERT_DELETES(r);
}

static bool recounts(void) {
    static void *slot;
    alarm(60);
    region r = newregion();
    store(&slot, r);
    foreign_store(&slot, NULL);
    return region_try_delete(&r);
}

static void a_child_of_fork_does_not_wait_for_a_move(void) {
    REQUIRE(rgn_uncounted_move_begin());
    CU_ASSERT(holds_in_child(recounts));
    rgn_uncounted_move_end();
}

CU_TestInfo move_tests[] = {
    TEST(a_second_shift_changes_counts_only_at_its_ends),
    TEST(a_foreign_pointer_in_a_moved_slot_cancels_nothing),
    TEST(wide_slots_are_excused_and_die_with_their_region),
    TEST(pending_slots_are_counted_as_they_move),
    TEST(random_moves_keep_counts_exact),
    TEST(random_moves_outlast_foreign_stores),
    TEST(a_move_without_room_for_wide_tags_counts_each_slot),
    TEST(a_typed_copy_of_an_array_counts_unmarked_pointers),
    TEST(realloc_hands_wide_slots_over),
    TEST(realloc_cuts_off_pointers_after_any_steps),
    CU_TEST_INFO_NULL,
};

CU_TestInfo move_thread_tests[] = {
    TEST(a_recount_does_not_miss_a_shifting_reference),
    TEST(a_recount_is_repeated_if_a_wide_slot_moved),
    TEST(a_move_during_a_search_changes_counts),
    TEST(a_child_of_fork_does_not_wait_for_a_move),
    CU_TEST_INFO_NULL,
};
