/* The heap verifier passes a sound heap, and catches each kind of corruption. Each case builds a
 * small heap in a child process, verifies it, damages it, and verifies it again. */
#include "blocks.h"

#include "ccount/hot.h"
#include "ccount/thread.h"
#include "ccount/verify.h"
#include "memory/pool.h"
#include "regions/header.h"

#include <sys/mman.h>

static region parent, child;
static void **in_parent, **in_child, **holder, **held;

static void verify(bool is_exact) {
    rgn_verify_now(cct_check_heap, is_exact);
}

static void build_blocks(void) {
    holder = new_slots(4);
    held = new_slots(4);
    heap_store(&holder[0], held);
    heap_store((char *)&holder[1] + 1, held);
}

static void build_regions(void) {
    parent = newregion();
    child = newsubregion(parent);
    in_parent = rarrayalloc(parent, 3 * PAGE / WORD, void *);
    in_child = rarrayalloc(child, 4, void *);
    region_hold(parent);
    heap_store(&in_parent[0], in_child);
    heap_store((char *)&in_parent[1] + 1, in_child);
    heap_store(&in_parent[5], held);
    deleteregion(newregion());
}

static unsigned char *mark_at(const void *slot) {
    uintptr_t address = (uintptr_t)slot;
    rgn_prepare_marks(address, WORD);
    unsigned char *marks = __rc_marks(address);
    return &(marks ? marks : rgn_map_attach_marks(address))[__RC_MARK_INDEX(address)];
}

static uintptr_t free_page(void) {
    bool zeroed;
    struct rgn_run *run = rgn_pool_take(1, &zeroed);
    run->next = NULL;
    rgn_pool_give(run);
    return (uintptr_t)run;
}

/* The cases that are faults only if no foreign code stores. */

static void overwrite_region_pointer(void) {
    foreign_store(&in_parent[0], NULL);
}

static void overwrite_block_pointer(void) {
    foreign_store(&holder[0], NULL);
}

static void lose_region_mark(void) {
    *mark_at(&in_parent[0]) = 0;
}

static void lose_block_mark(void) {
    *mark_at(&holder[0]) = 0;
}

static void move_mark_alone(void) {
    holder[3] = held;
    *mark_at(&holder[3]) = *mark_at(&holder[0]);
    lose_block_mark();
}

static void mark_free_block(void) {
    void **gone = new_slots(4);
    __rc_free_at(gone, SITE);
    heap_store(&gone[1], held);
}

/* The cases that are always faults. */

static void lower_region_count(void) {
    rgn_count_lose(child, &child->stored, __rc_weight((uintptr_t)&in_parent[0]));
}

static void lower_block_count(void) {
    *cct_trailer(block_of(held)) -= cct_weight((uintptr_t)&holder[0]);
}

static void lose_anchor(void) {
    rgn_unanchor(parent);
}

static void overlap_slots(void) {
    *mark_at(&in_parent[2]) = child->tag;
}

static void mark_header(void) {
    *mark_at(child) = parent->tag;
}

static void leave_slot_out_of_log(void) {
    *mark_at(&in_child[1]) = __RC_MARK_PENDING;
}

static void log_free_page(void) {
    __rc_open.pages[0] = free_page() / PAGE;
}

static void mark_trailer(void) {
    *mark_at(cct_trailer(block_of(holder))) = MARK_INERT;
}

static void disown_page(void) {
    rgn_map_assign(page_of((uintptr_t)in_parent) + PAGE, 1, NULL, PAGE_OBJECTS);
}

static void miscount_pages(void) {
    header_of(parent)->pages++;
}

static void disown_first_page(void) {
    rgn_map_assign((uintptr_t)parent, 1, NULL, PAGE_OBJECTS);
}

static void own_free_page(void) {
    rgn_map_assign(free_page(), 1, child, PAGE_OBJECTS);
}

static void mark_free_page(void) {
    *mark_at((void *)free_page()) = MARK_INERT;
}

static void shorten_span(void) {
    cct_span_at((uintptr_t)held)->pages--;
}

static void miscount_span(void) {
    cct_span_at((uintptr_t)held)->used++;
}

static void list_live_block(void) {
    cct_cache_put(&cct_self->cache, cct_block_of((uintptr_t)new_slots(4)));
}

static void list_block_twice(void) {
    void **block = new_slots(4);
    __rc_free_at(block, SITE);
    cct_cache_put(&cct_self->cache, cct_block_of((uintptr_t)block));
}

static void overwrite_free_list(void) {
    void **block = new_slots(4);
    __rc_free_at(block, SITE);
    *block = NULL;
}

static void quarantine_live_block(void) {
    cct_ward_admit(&cct_self->stale, block_of(held));
}

static void leave_block_doomed(void) {
    cct_change_state(block_of(held), STATE_LIVE, STATE_DOOMED);
}

static void unlist_hot_slot(void) {
    *mark_at(&holder[3]) = __RC_MARK_HOT;
}

struct damage {
    void (*apply)(void);
    const char *message;
};

static const struct damage foreign_damage[] = {
    {overwrite_region_pointer, "does not fit its mark"},
    {overwrite_block_pointer, "does not fit its mark"},
    {lose_region_mark, "too high: it is 2, and 1 marked"},
    {lose_block_mark, "too high: it is 3, and 2 marked"},
    {move_mark_alone, "is for other slots"},
    {mark_free_block, "is free, but holds a marked slot"},
};

static const struct damage corruption[] = {
    {lower_region_count, "too low: it is 1, and 2 marked"},
    {lower_block_count, "too low: it is 2, and 3 marked"},
    {lose_anchor, "fewer anchors"},
    {overlap_slots, "overlaps the next"},
    {mark_header, "the header of region"},
    {leave_slot_out_of_log, "is not in the log"},
    {log_free_page, "is in the log, but"},
    {mark_trailer, "the trailer of block"},
    {disown_page, "which the map does not give it"},
    {miscount_pages, "but the map gives it"},
    {disown_first_page, "live"},
    {own_free_page, "has an owner"},
    {mark_free_page, "its page is free"},
    {shorten_span, "outside its span"},
    {miscount_span, "miscounts its blocks"},
    {list_live_block, "its trailer says otherwise"},
    {list_block_twice, "as free twice"},
    {overwrite_free_list, "is no such block"},
    {quarantine_live_block, "is not a freed block"},
    {leave_block_doomed, "doomed outside a sweep"},
    {unlist_hot_slot, "is not listed"},
};

static const struct damage *damage;

static bool damage_and_verify(void) {
    build_blocks();
    build_regions();
    verify(true);
    damage->apply();
    verify(false);
    return true;
}

static void verify_loosely(void) {
    damage_and_verify();
}

static void verify_exactly(void) {
    damage_and_verify();
    verify(true);
}

static void corruption_is_caught(void) {
    for (damage = corruption; damage < corruption + LENGTH(corruption); damage++)
        ASSERT_STOPS(verify_loosely, "heap verifier", damage->message);
}

static void only_an_exact_pass_objects_to_foreign_stores(void) {
    for (damage = foreign_damage; damage < foreign_damage + LENGTH(foreign_damage); damage++) {
        CU_ASSERT(holds_in_child(damage_and_verify));
        ASSERT_STOPS(verify_exactly, "heap verifier", damage->message);
    }
}

static bool verify_hot_and_freed_blocks(void) {
    build_blocks();
    heap_store(&holder[0], holder);
    __rc_foreign_free(held);
    size_t hot_slots = cct_hot.count;
    verify(true);
    return state_of(held) == STATE_FREED && cct_hot.count == hot_slots;
}

static bool verify_unreadable_holder(void) {
    void **mapped = rgn_os_map(PAGE, 0);
    build_blocks();
    heap_store(mapped, held);
    if (mprotect(mapped, PAGE, PROT_NONE) != 0)
        return false;
    verify(true);
    return true;
}

static void a_sound_heap_passes(void) {
    CU_ASSERT(holds_in_child(verify_hot_and_freed_blocks));
    CU_ASSERT(holds_in_child(verify_unreadable_holder));
}

static void corrupt_quietly(void) {
    unsetenv("REGION_VERIFY");
    build_blocks();
    build_regions();
    lower_region_count();
}

static void corrupt_and_delete(void) {
    corrupt_quietly();
    deleteregion(newregion());
}

static void corrupt_and_try_to_delete(void) {
    corrupt_quietly();
    region_try_delete(&parent);
}

static void corrupt_and_free(void) {
    corrupt_quietly();
    __rc_free_at(new_slots(1), SITE);
}

static bool survive_corruption(void) {
    corrupt_and_delete();
    corrupt_and_try_to_delete();
    corrupt_and_free();
    return true;
}

static void only_a_debug_build_verifies_by_itself(void) {
    if (RGN_DEBUG && IS_SINGLE_THREADED) {
        ASSERT_STOPS(corrupt_and_delete, "heap verifier", "too low");
        ASSERT_STOPS(corrupt_and_try_to_delete, "heap verifier", "too low");
        ASSERT_STOPS(corrupt_and_free, "heap verifier", "too low");
    } else {
        CU_ASSERT(holds_in_child(survive_corruption));
    }
}

static size_t passes;

static void count_costly_pass(struct rgn_pass *pass) {
    pass->work += 1 << 20;
    passes++;
}

static bool call_many_times(void) {
    unsetenv("REGION_VERIFY");
    for (size_t i = 0; i < 5; i++)
        rgn_verify_if_due(count_costly_pass);
    size_t early = passes;
    for (size_t i = 0; i < 1 << 20; i++)
        rgn_verify_if_due(count_costly_pass);
    return IS_SINGLE_THREADED ? early == 5 && passes > 16 && passes < 32 : !passes;
}

static void passes_thin_out_but_never_end(void) {
    CU_ASSERT(holds_in_child(call_many_times));
}

CU_TestInfo verifier_tests[] = {TEST(a_sound_heap_passes),
                                TEST(corruption_is_caught),
                                TEST(only_an_exact_pass_objects_to_foreign_stores),
                                TEST(only_a_debug_build_verifies_by_itself),
                                TEST(passes_thin_out_but_never_end),
                                CU_TEST_INFO_NULL};
