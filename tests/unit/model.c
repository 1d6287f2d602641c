/* Random stores, copies and deletions, against a model that knows where each pointer is. Every
 * count must be exact at every step, and a deletion must succeed just when the model says so. */
#include "support.h"

enum { REGIONS = 4, AREAS = REGIONS + 2, AREA_SIZE = 1536, NONE = 0 };

/* One area lies in each region, across a page boundary; the last two are traditional. */
static struct area {
    char *bytes;
    unsigned char target[AREA_SIZE]; /* where a pointer starts: 1 + the index of its region */
} areas[AREAS];

static region regions[REGIONS];
static uint64_t seed;
static size_t unit; /* of offsets and sizes: a word, or a byte for packed pointers */

static void create(size_t index) {
    regions[index] = newregion();
    areas[index] = (struct area){.bytes = (char *)__rc_alloc(regions[index], 2, PAGE, PAGE) + PAGE -
                                          AREA_SIZE / 2};
}

static size_t random_offset(size_t size) {
    return random_below(&seed, (AREA_SIZE - size) / unit + 1) * unit;
}

static void model_clear(struct area *area, size_t start, size_t size) {
    size_t first = start - min_size(start, WORD - 1);
    if (size)
        memset(&area->target[first], NONE, start + size - first);
}

/* The pieces of a cut pointer could join up as a new one that the model does not know of. */
static void wipe_debris(struct area *area) {
    for (size_t i = 0; i < AREA_SIZE; i += area->target[i] ? WORD : 1)
        if (!area->target[i])
            area->bytes[i] = 0;
}

static void random_store(struct area *area) {
    size_t offset = random_offset(WORD), index = random_below(&seed, REGIONS);
    /* As rcc does before it writes another member of a union. */
    if (unit != WORD && !area->target[offset])
        __rc_release(area->bytes + offset, WORD);
    store(area->bytes + offset, regions[index]);
    model_clear(area, offset, WORD);
    area->target[offset] = (unsigned char)(index + 1);
}

static void random_copy(struct area *to, size_t size) {
    struct area *from = &areas[random_below(&seed, AREAS)];
    size_t source = random_offset(size), offset = random_offset(size);
    __rc_memmove(to->bytes + offset, from->bytes + source, size);
    if (to == from && source == offset)
        return;
    unsigned char moved[AREA_SIZE];
    memcpy(moved, &from->target[source], size);
    model_clear(to, offset, size);
    memcpy(&to->target[offset], moved, size - min_size(size, WORD - 1));
}

static size_t model_count(size_t index) {
    size_t count = 0;
    for (size_t i = 0; i < AREAS; i++)
        for (size_t offset = 0; i != index && offset < AREA_SIZE; offset += unit)
            count += areas[i].target[offset] == index + 1;
    return count;
}

static void clear(struct area *area, size_t offset, size_t size) {
    __rc_memset(area->bytes + offset, 0, size);
    model_clear(area, offset, size);
}

/* Leaves at most one pointer to the region, which is the hardest case to get right. */
static bool random_deletion(size_t index) {
    size_t spared = random_below(&seed, 2);
    for (size_t i = 0; i < AREAS; i++)
        for (size_t offset = 0; i != index && offset < AREA_SIZE; offset++) {
            if (areas[i].target[offset] != index + 1)
                continue;
            if (spared)
                spared--;
            else
                clear(&areas[i], offset, WORD);
        }
    bool deleted = region_try_delete(&regions[index]);
    REQUIRE(deleted == (model_count(index) == 0));
    if (deleted)
        create(index);
    return deleted;
}

static void run(size_t granularity) {
    static _Alignas(void *) char global[AREA_SIZE];
    seed = unit = granularity;
    for (size_t i = 0; i < REGIONS; i++)
        create(i);
    areas[REGIONS] = (struct area){.bytes = global};
    areas[REGIONS + 1] = (struct area){.bytes = calloc(AREA_SIZE, 1)};

    size_t deletions = 0;
    for (int step = 0; step < 6000; step++) {
        struct area *area = &areas[random_below(&seed, AREAS)];
        size_t size = random_below(&seed, AREA_SIZE >> random_below(&seed, 7)) / unit * unit;
        size_t choice = random_below(&seed, 100);
        if (choice < 60)
            random_store(area);
        else if (choice < 93)
            random_copy(area, size);
        else if (choice < 98)
            clear(area, random_offset(size), size);
        else
            deletions += random_deletion(random_below(&seed, REGIONS));
        wipe_debris(area);
        for (size_t i = 0; i < REGIONS; i++)
            REQUIRE(count_of(regions[i]) == model_count(i));
    }
    CU_ASSERT(deletions > 20);
    __rc_memset(global, 0, sizeof global);
    __rc_free(areas[REGIONS + 1].bytes);
    deleteregion_array(REGIONS, regions);
}

static void aligned_pointers_follow_the_model(void) {
    run(WORD);
}

/* With 32 bits, two halves of neighbouring pointers too often make a third. */
static void packed_pointers_follow_the_model(void) {
    run(WORD > 4 ? 1 : WORD);
}

CU_TestInfo model_tests[] = {
    TEST(aligned_pointers_follow_the_model),
    TEST(packed_pointers_follow_the_model),
    CU_TEST_INFO_NULL,
};
