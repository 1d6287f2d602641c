/* Blocks cross to and from foreign code, and the allocator does what the C library's would. */
#define _GNU_SOURCE
#include "foreign.h"
#include "scenarios.h"

#include <dirent.h>
#include <errno.h>
#include <malloc.h>
#include <search.h>
#include <wchar.h>

static void *global;
static FILE *stream;

static FILE *open_lines(void) {
    static char text[3000] = "short\n";
    memset(text + 6, 'x', sizeof text - 6);
    return fmemopen(text, sizeof text, "r");
}

static void *from_getline(void) {
    static char *line;
    size_t size = 1;
    line = malloc(size);
    stream = open_lines();
    CHECK(getline(&line, &size, stream) == 6);
    CHECK(getline(&line, &size, stream) == 2994);
    fclose(stream);
    char *block = line;
    line = NULL;
    return block;
}

static void *from_asprintf(void) {
    char *text;
    CHECK(asprintf(&text, "%500d", 1) == 500);
    return text;
}

static void *from_a_stream(void) {
    char *text;
    size_t size;
    FILE *output = open_memstream(&text, &size);
    CHECK(fprintf(output, "%20000d", 1) == 20000 && fclose(output) == 0);
    return text;
}

static void *from_posix_memalign(void) {
    void *block;
    CHECK(posix_memalign(&block, 24, 1) == EINVAL && posix_memalign(&block, 256, 1) == 0);
    return block;
}

enum { ORIGINS = 13 };

static void *allocate(int origin) {
    char *(*volatile duplicate)(const char *) = strdup;
    void *blocks[ORIGINS] = {from_getline(),
                             from_asprintf(),
                             from_a_stream(),
                             from_posix_memalign(),
                             duplicate("text"),
                             strndup("text", 2),
                             wcsdup(L"text"),
                             realpath("/", NULL),
                             aligned_alloc(64, 128),
                             memalign(8192, 1),
                             valloc(1),
                             reallocarray(NULL, 3, 5),
                             foreign_realloc(malloc(1), 5000)};
    return blocks[origin];
}

static void we_free_theirs(void) {
    for (int origin = 0; origin < ORIGINS; origin++) {
        free(allocate(origin));
        free(realloc(allocate(origin), 70000));
        foreign_free(allocate(origin));
    }
}

static void theirs_are_checked(void) {
    for (int origin = 0; origin < ORIGINS; origin++)
        free(global = allocate(origin));
}

static void they_free_what_we_point_to(void) {
    for (int i = 0; i < 200000; i++) {
        foreign_free(global = memset(malloc(500), 1, 500));
        free(malloc(500));
    }
    CHECK(peak_megabytes() < 30);
}

static void they_free_a_holder(void) {
    struct node *inner = new_node(NULL, 0);
    foreign_free(new_node(inner, 0));
    free(inner);
}

static void they_move_a_holder(void) {
    struct node *outer = foreign_realloc(new_node(new_node(NULL, 0), 0), 5000);
    free(outer->next);
}

static void they_free_twice(void) {
    foreign_free(global = malloc(1));
    foreign_free(global);
}

static void they_overwrite_a_slot(void) {
    void *block = global = malloc(1);
    foreign_store(&global, NULL);
    free(realloc(block, 2));
}

/* The slot was never counted for the second block, so clearing it must take nothing away. */
static void an_overwrite_hides_no_holder(void) {
    static void *real;
    global = malloc(1);
    foreign_store(&global, real = malloc(1));
    global = NULL;
    free(real);
}

static void hold_and_throw(void) {
    void *abandoned = global, *pinned = global;
    use(&abandoned);
    foreign_throw();
    use(pinned);
}

static void they_jump_over_our_locals(void) {
    global = malloc(1);
    CHECK(foreign_catch(hold_and_throw));
    ZFREE(global);
}

static int by_text(const void *left, const void *right) {
    return strcmp(left, right);
}

static void they_call_our_free(void) {
    void *tree = NULL;
    tsearch(strdup("good"), &tree, by_text);
    tsearch(global = strdup("bad"), &tree, by_text);
    tdestroy(tree, free);
}

static void lists_from_scandir(void) {
    struct dirent **entries;
    int count = scandir("/", &entries, NULL, alphasort);
    CHECK(count > 0);
    while (count--)
        ZFREE(entries[count]);
    ZFREE(entries);
}

static void every_size_and_alignment(void) {
    for (size_t size = 0; size < 70000; size += 1 + size / 200) {
        size_t alignment = (size_t)1 << size % 15;
        char *aligned = memalign(alignment, size), *zeroed = calloc(size, 1);
        size_t room = malloc_usable_size(zeroed);
        CHECK((uintptr_t)aligned % alignment == 0 && (uintptr_t)zeroed % 16 == 0);
        CHECK(malloc_usable_size(aligned) >= size && room >= size && room <= size + size / 8 + 16);
        CHECK(!size || (!*zeroed && memcmp(zeroed, zeroed + 1, size - 1) == 0));
        free(memset(aligned, -1, malloc_usable_size(aligned)));
        free(memset(zeroed, -1, room));
    }
}

static void contents_survive_realloc(void) {
    unsigned char *bytes = NULL;
    for (size_t size = 1; size < 300000; size++) {
        bytes = realloc(bytes, size);
        bytes[size - 1] = size % 251;
    }
    for (size_t size = 299999; size; size--) {
        bytes = realloc(bytes, size);
        CHECK(bytes[size - 1] == size % 251);
    }
}

/* These two would be very slow if each call looked at all the marks. */
static void pointers_added_one_by_one(void) {
    void **all = NULL, *block = malloc(1);
    for (size_t count = 0; count < 1500000; count++) {
        all = realloc(all, (count + 1) * sizeof *all);
        all[count] = block;
    }
    for (size_t count = 1500000; --count;)
        all = realloc(all, count * sizeof *all);
    all[0] = NULL;
    free(block);
}

static void pointers_swapped_unseen(void) {
    enum { COUNT = 200000 };
    void **all = malloc(COUNT * sizeof *all);
    for (size_t i = 0; i < COUNT; i++)
        all[i] = malloc(1);
    for (size_t i = 0; i < COUNT; i += 2) {
        void *first = all[i];
        foreign_store(&all[i], all[i + 1]);
        foreign_store(&all[i + 1], first);
    }
    for (size_t i = 1; i < COUNT; i++)
        ZFREE(all[i]);
    free(all[0]);
}

static void too_much_is_refused(void) {
    volatile size_t huge = SIZE_MAX / 2 + 2;
    void *volatile block; /* or clang would drop the calls, and take them to succeed */
    block = malloc(huge);
    CHECK(!block && *(volatile int *)&errno == ENOMEM);
    block = calloc(huge, 2);
    CHECK(!block);
    block = memalign(64, huge);
    CHECK(!block);
    CHECK(!reallocarray(malloc(1), huge, 2) && !realloc(malloc(1), huge - 4096));
}

static void memory_passes_between_sizes(void) {
    for (size_t size = 32; size < 3000000; size += size / 2) {
        struct node *list = NULL;
        for (size_t total = 0; total < 8 << 20; total += size) {
            struct node *node = memset(malloc(size), 1, size);
            node->next = list;
            list = node;
        }
        for (struct node *next; list; list = next) {
            next = list->next;
            free(list);
        }
    }
    CHECK(peak_megabytes() < 40);
}

RUN_SCENARIOS(GOOD(we_free_theirs), LOGS(theirs_are_checked, "13 bad frees at 1 site\n"),
              GOOD(they_free_what_we_point_to), GOOD(they_free_a_holder),
              STOPS(they_move_a_holder, "bad free"),
              STOPS(they_free_twice, "foreign code: double free"), GOOD(they_overwrite_a_slot),
              STOPS(an_overwrite_hides_no_holder, "real'"), GOOD(they_jump_over_our_locals),
              LOGS(they_call_our_free, "'global'", "1 bad free "), GOOD(lists_from_scandir),
              GOOD(every_size_and_alignment), GOOD(contents_survive_realloc),
              GOOD(pointers_added_one_by_one), LOGS(pointers_swapped_unseen, "1 bad free "),
              GOOD(too_much_is_refused), GOOD(memory_passes_between_sizes))
