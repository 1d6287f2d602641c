/* The reuse of pages, their return to the system, and the settings that govern both. */
#include "support.h"

#include "memory/chunk.h"
#include "os/options.h"
#include "os/os.h"
#include "regions/header.h"
#include "threads/thread.h"

#include <sys/mman.h>

#define MEGABYTE ((size_t)1 << 20)

static void empty_thread_cache(void) {
    rgn_thread_attach();
    rgn_pages_close(&rgn_self.cache);
    rgn_pages_open(&rgn_self.cache);
}

static void free_all_cached(void) {
    empty_thread_cache();
    rgn_pool_drain();
}

static bool is_resident(const void *address) {
    unsigned char state = 0;
    uintptr_t page = (uintptr_t)address / rgn_os_page_size() * rgn_os_page_size();
    return mincore((void *)page, 1, &state) == 0 && state & 1;
}

static void a_small_region_takes_one_page(void) {
    region other = newregion(), r = newregion();
    for (int i = 0; i < 20; i++) {
        void **object = rarrayalloc(r, 8, void *);
        store(&object[0], rsprintf(r, "the name of object number %d", i));
        store(&object[1], other);
    }
    CU_ASSERT(header_of(r)->pages == 1 && regionof(__rc_marks((uintptr_t)r)) == r);
    deleteregion(r);
    deleteregion(other);
}

static void live_once(size_t size) {
    region r = newregion();
    for (int i = 0; i < 10; i++)
        rstralloc(r, size)[0] = 1;
    deleteregion(r);
}

static void steady_use_asks_nothing_of_the_system(void) {
    for (size_t size = 10; size < 4 * MEGABYTE; size *= 8) {
        live_once(size);
        long before = requests_to_grant;
        for (int i = 0; i < 200; i++)
            live_once(size);
        CU_ASSERT(requests_to_grant == before);
    }
}

/* The best fit would be the fresh pages that two long runs leave of a chunk. */
static void malloc_takes_used_pages_before_fresh_ones(void) {
    bool zeroed;
    free_all_cached();
    struct rgn_run *runs[4];
    for (size_t i = 0; i < LENGTH(runs); i++)
        runs[i] = rgn_pool_take_plain(LONGEST_RUN - 20, &zeroed, false);
    runs[0]->next = NULL;
    rgn_pool_give_plain(runs[0]);
    runs[0] = rgn_pool_take_plain(8, &zeroed, false);
    CU_ASSERT(!zeroed);
    for (size_t i = 0; i < LENGTH(runs); i++) {
        runs[i]->next = NULL;
        rgn_pool_give_plain(runs[i]);
    }
}

static void freed_pages_merge_into_longer_runs(void) {
    static region small[4 * CHUNK_PAGES];
    free_all_cached();
    for (size_t i = 0; i < LENGTH(small); i++)
        small[i] = newregion();
    for (size_t i = 0; i < LENGTH(small); i++)
        deleteregion(small[i * 7 % LENGTH(small)]);
    empty_thread_cache();
    size_t chunks = rgn_chunk_count();
    live_once(MEGABYTE / 2);
    CU_ASSERT(rgn_chunk_count() == chunks);
}

/* With `pinned`, a live page in each chunk keeps the chunk mapped. */
static void check_return(size_t size, bool pinned) {
    static char *pieces[2048];
    size_t cache = rgn_options()->cache, count = (cache + 32 * MEGABYTE) / size, resident = 0;
    REQUIRE(count <= LENGTH(pieces));
    region r = newregion(), pins = newregion();
    for (size_t i = 0; i < count; i++) {
        pieces[i] = rstralloc(r, size) + size / 2;
        *pieces[i] = 1;
        if (pinned)
            rstralloc(pins, size / 16);
    }
    deleteregion(r);
    for (size_t i = 0; i < count; i++)
        resident += is_resident(pieces[i]) ? size : 0;
    CU_ASSERT(resident > 0 && resident <= cache + 2 * MEGABYTE);

    r = newregion();
    for (size_t i = 0; i < count; i++)
        REQUIRE(rstralloc0(r, size)[size / 2] == 0);
    deleteregion(r);
    deleteregion(pins);
    free_all_cached();
}

static void memory_beyond_the_cache_is_returned(void) {
    free_all_cached();
    check_return(MEGABYTE / 4, false);
    check_return(MEGABYTE / 4, true);
    check_return(8 * MEGABYTE, false);
}

static void settings_are_parsed(void) {
    struct rgn_options options = {.cache = 1, .huge_pages = 1};
    rgn_parse_options(&options, ",cache=3M,,huge_pages=0");
    CU_ASSERT(options.cache == 3 * MEGABYTE && !options.huge_pages);
    rgn_parse_options(&options, "cache=0");
    CU_ASSERT(options.cache == 0);
}

static const char *setting;

static void parse_setting(void) {
    rgn_parse_options(&(struct rgn_options){0}, setting);
}

static void a_bad_setting_is_named(void) {
    const char *bad[] = {"cache",     "cache=",       "cache=-1",
                         "cache=1MB", "huge_pages=2", "cache=99999999999999999999"};
    for (size_t i = 0; i < LENGTH(bad); i++) {
        setting = bad[i];
        ASSERT_STOPS(parse_setting, "REGION_OPTIONS", setting, "takes");
    }
}

CU_TestInfo page_tests[] = {
    TEST(a_small_region_takes_one_page),
    TEST(steady_use_asks_nothing_of_the_system),
    TEST(malloc_takes_used_pages_before_fresh_ones),
    TEST(freed_pages_merge_into_longer_runs),
    TEST(memory_beyond_the_cache_is_returned),
    TEST(settings_are_parsed),
    TEST(a_bad_setting_is_named),
    CU_TEST_INFO_NULL,
};
