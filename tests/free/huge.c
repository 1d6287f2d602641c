/* realloc moves a huge block a slice at a time. */
#include "scenarios.h"

enum { MEGABYTE = 1 << 20 };

static void untouched_pages_take_no_memory(void) {
    char *block = calloc(200, MEGABYTE);
    block[(size_t)100 * MEGABYTE] = 7;
    block = realloc(block, (size_t)300 * MEGABYTE);
    CHECK(block && block[(size_t)100 * MEGABYTE] == 7 && peak_megabytes() < 30);
    free(block);
}

static void it_is_never_there_twice(void) {
    size_t size = (size_t)64 * MEGABYTE;
    char *block = realloc(memset(malloc(size), 7, size), 2 * size);
    CHECK(block && block[0] == 7 && memcmp(block, block + 1, size - 1) == 0);
    CHECK(peak_megabytes() < 90);
    free(block);
}

static void zeros_replace_an_old_tenant(void) {
    size_t size = (size_t)5 * MEGABYTE;
    char *zeros = calloc(1, size);
    void *(*volatile fill)(void *, int, size_t) = memset;
    free(fill(malloc(2 * size), 7, 2 * size));
    zeros = realloc(zeros, 2 * size);
    CHECK(zeros && zeros[0] == 0 && memcmp(zeros, zeros + 1, size - 1) == 0);
    free(zeros);
}

/* Nine bytes each, so that they lie across the ends of slices in every way. */
struct __attribute__((packed)) entry {
    char kind;
    struct node *node;
};

static void every_pointer_moves_with_its_count(void) {
    enum { COUNT = 500000 };
    struct entry *entries = calloc(COUNT, sizeof *entries);
    for (int i = 0; i < COUNT; i++)
        entries[i].node = new_node(NULL, i);
    entries = realloc(entries, (size_t)2 * COUNT * sizeof *entries);
    for (int i = 0; i < COUNT; i++) {
        CHECK(entries[i].node->number == i);
        free(entries[i].node);
    }
}

static void it_stays_for_its_own_pointers(void) {
    struct node *block = calloc(5, MEGABYTE);
    *block = (struct node){block, 7};
    block = realloc(block, (size_t)10 * MEGABYTE);
    CHECK(block->next != block && block->next->number == 7);
}

static void it_stays_for_a_stale_pointer(void) {
    struct node *block = calloc(5, MEGABYTE);
    block->number = 7;
    use(realloc(block, (size_t)10 * MEGABYTE));
    CHECK(block->number == 7);
}

RUN_SCENARIOS(GOOD(untouched_pages_take_no_memory), GOOD(it_is_never_there_twice),
              KEEPS(it_is_never_there_twice, "!libregion"), GOOD(zeros_replace_an_old_tenant),
              LOGS(every_pointer_moves_with_its_count, "500000 bad frees"),
              KEEPS(it_stays_for_its_own_pointers, "!libregion"),
              KEEPS(it_stays_for_a_stale_pointer, "1 bad free "))
