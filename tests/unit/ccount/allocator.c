/* The allocator alone: size classes, spans, caches, and finding the block around an address. */
#include "blocks.h"

#include "malloc/cache.h"

#include <limits.h>

static void each_request_gets_the_smallest_class_that_fits(void) {
    size_t wrong = 0;
    for (size_t request = 0; request <= LARGEST_CLASSED_REQUEST; request++) {
        size_t size_class = cct_class_for(request);
        wrong += size_class == CLASS_LARGE || size_class >= CLASSES ||
                 cct_class_size(size_class) < request + TRAILER ||
                 cct_class_size(size_class - 1) >= request + TRAILER;
    }
    CU_ASSERT_EQUAL(wrong, 0);
    CU_ASSERT_EQUAL(cct_class_for(LARGEST_CLASSED_REQUEST), CLASSES - 1);
    CU_ASSERT_EQUAL(cct_class_for(LARGEST_CLASSED_REQUEST + 1), CLASS_LARGE);
    CU_ASSERT_EQUAL(cct_class_for(SIZE_MAX), CLASS_LARGE);
}

static void classes_are_aligned_and_close_together(void) {
    for (size_t size_class = CLASS_LARGE + 2; size_class < CLASSES; size_class++) {
        size_t size = cct_class_size(size_class), smaller = cct_class_size(size_class - 1);
        CU_ASSERT(size % GRAIN == 0 && size > smaller);
        CU_ASSERT(size - smaller <= max_size(GRAIN, smaller / STEPS));
    }
}

static void a_power_of_two_wastes_one_grain(void) {
    for (size_t request = GRAIN; request <= LARGEST_CLASSED_REQUEST; request *= 2)
        CU_ASSERT_EQUAL(cct_class_size(cct_class_for(request)), request + GRAIN);
}

CU_TestInfo class_tests[] = {TEST(each_request_gets_the_smallest_class_that_fits),
                             TEST(classes_are_aligned_and_close_together),
                             TEST(a_power_of_two_wastes_one_grain), CU_TEST_INFO_NULL};

static struct cct_block take(struct cct_cache *cache, size_t request, size_t alignment) {
    /* Lookups need the page map, which the first allocation of checked free turns on. */
    __rc_free_at(new_slots(1), SITE);
    bool zeroed;
    struct cct_block block = cct_cache_fetch(cache, request, alignment, &zeroed);
    REQUIRE(block.size && cct_room(block) >= request);
    return block;
}

static void give(struct cct_cache *cache, struct cct_block block) {
    if (!cache || !cct_cache_put(cache, block))
        cct_cache_spill(cache, block);
}

static bool is_found_throughout(struct cct_block block) {
    for (uintptr_t address = block.start; address < block.start + block.size; address++) {
        struct cct_block found = cct_block_at(address);
        if (found.start != block.start || found.size != block.size)
            return false;
    }
    return cct_block_at(block.start - 1).start != block.start &&
           cct_block_at(block.start + block.size).start != block.start &&
           cct_block_of(block.start).size == block.size;
}

/* The lookup divides by multiplying, so its error is greatest at the far end of a span. */
static void every_byte_of_a_full_span_finds_its_block(void) {
    static struct cct_block blocks[(64 << 10) / GRAIN];
    for (size_t size_class = CLASS_LARGE + 1; size_class < CLASSES; size_class++) {
        size_t size = cct_class_size(size_class), count = max_size((64 << 10) / size, 8), lost = 0;
        for (size_t i = 0; i < count; i++)
            blocks[i] = take(NULL, size - TRAILER, GRAIN);
        for (size_t i = 0; i < count; i++)
            lost += blocks[i].size != size || !is_found_throughout(blocks[i]);
        CU_ASSERT_EQUAL(lost, 0);
        for (size_t i = 0; i < count; i++)
            give(NULL, blocks[i]);
    }
}

static void other_memory_is_in_no_block(void) {
    int local = 0;
    struct cct_block large = take(NULL, 100000, GRAIN);
    CU_ASSERT(is_found_throughout(large));
    const uintptr_t outside[] = {0, UINTPTR_MAX, (uintptr_t)&local, (uintptr_t)SITE,
                                 page_of(large.start)};
    for (size_t i = 0; i < LENGTH(outside); i++)
        CU_ASSERT_EQUAL(cct_block_at(outside[i]).size, 0);
    give(NULL, large);
    CU_ASSERT_EQUAL(cct_block_at(large.start).size, 0);
}

static void blocks_are_aligned_as_asked(void) {
    const size_t requests[] = {0, 1, 100, 1000, 1020, 5000, 50000};
    for (size_t alignment = GRAIN; alignment <= 1 << 20; alignment *= 2)
        for (size_t i = 0; i < LENGTH(requests); i++) {
            struct cct_block first = take(NULL, requests[i], alignment);
            struct cct_block second = take(NULL, requests[i], alignment);
            CU_ASSERT_EQUAL((first.start | second.start) % alignment, 0);
            give(NULL, first);
            give(NULL, second);
        }
}

static void a_cache_reuses_the_last_block_freed(void) {
    struct cct_cache cache = {0};
    CU_ASSERT_PTR_NULL(cct_ready_bin(&cache, 40));
    struct cct_block block = take(NULL, 40, GRAIN);
    CU_ASSERT_FALSE(cct_cache_put_small(&cache, block));
    cct_cache_reset(&cache);
    REQUIRE(cct_cache_put_small(&cache, block));
    CU_ASSERT_PTR_NULL(cct_ready_bin(&cache, 41));
    struct cct_bin *bin = cct_ready_bin(&cache, 40);
    REQUIRE(bin);
    CU_ASSERT_EQUAL(cct_take_from(bin, block.size).start, block.start);
    give(NULL, block);
}

static void empty_spans_are_given_back_but_for_one(void) {
    enum { COUNT = 4000, REQUEST = 500, SPAN = 32 << 10 };
    static struct cct_block blocks[COUNT];
    struct cct_cache cache = {0};
    cct_cache_reset(&cache);
    give(NULL, take(NULL, REQUEST, GRAIN));
    size_t before = cct_span_bytes(), overwritten = 0;
    for (size_t i = 0; i < COUNT; i++) {
        blocks[i] = take(&cache, REQUEST, GRAIN);
        *(size_t *)blocks[i].start = i;
    }
    CU_ASSERT(cct_span_bytes() >= before + (size_t)COUNT * REQUEST - SPAN);
    for (size_t i = 0; i < COUNT; i++) {
        overwritten += *(size_t *)blocks[i].start != i;
        give(&cache, blocks[i]);
    }
    cct_cache_reset(&cache);
    CU_ASSERT_EQUAL(overwritten, 0);
    CU_ASSERT_EQUAL(cct_span_bytes(), before);
}

static void a_request_that_cannot_be_met_gets_no_block(void) {
    bool zeroed;
    size_t before = cct_span_bytes();
    CU_ASSERT_EQUAL(cct_cache_fetch(NULL, SIZE_MAX, GRAIN, &zeroed).size, 0);
    CU_ASSERT_EQUAL(cct_cache_fetch(NULL, 1, SIZE_MAX / 2 + 1, &zeroed).size, 0);
    requests_to_grant = 0;
    CU_ASSERT_EQUAL(cct_cache_fetch(NULL, 200 << 20, GRAIN, &zeroed).size, 0);
    requests_to_grant = LONG_MAX;
    CU_ASSERT_EQUAL(cct_span_bytes(), before);
}

CU_TestInfo span_tests[] = {TEST(every_byte_of_a_full_span_finds_its_block),
                            TEST(other_memory_is_in_no_block),
                            TEST(blocks_are_aligned_as_asked),
                            TEST(a_cache_reuses_the_last_block_freed),
                            TEST(empty_spans_are_given_back_but_for_one),
                            TEST(a_request_that_cannot_be_met_gets_no_block),
                            CU_TEST_INFO_NULL};
