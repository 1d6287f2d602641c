/* What only glibc has. */
#include "scenarios.h"

#ifdef __GLIBC__
#include <error.h>
#include <malloc.h>
#include <obstack.h>
#include <sys/mman.h>

#define obstack_chunk_alloc malloc
#define obstack_chunk_free free

static struct node *global;
static bool is_exiting;

static void obstacks(void) {
    struct obstack stack;
    obstack_init(&stack);
    for (int i = 0; i < 10000; i++)
        obstack_grow(&stack, "text", 4);
    CHECK(obstack_object_size(&stack) == 40000);
    obstack_free(&stack, NULL);
    obstack_specify_allocation(&stack, 0, 0, &malloc, &free);
    obstack_free(&stack, NULL);
}

static void trimming_returns_memory(void) {
    enum { SIZE = 100000 };
    CHECK(mallopt(M_TRIM_THRESHOLD, -1));
    char *block = memset(malloc(SIZE), 1, SIZE);
    volatile uintptr_t middle = (uintptr_t)block + SIZE / 2;
    free(block);
    CHECK(malloc_trim(0));
    unsigned char is_resident = 0;
    mincore((void *)(middle - middle % (uintptr_t)getpagesize()), 1, &is_resident);
    CHECK(!(is_resident & 1));
}

static void clean_up(void) {
    ZFREE(global);
    if (is_exiting)
        _exit(0);
}

static void complain(void) {
    if (is_exiting)
        error(EXIT_FAILURE, 0, "leaving");
    error(0, 0, "staying");
    clean_up();
}

static void hold_and_complain(void) {
    struct node *local = global = new_node(NULL, 0);
    CHECK(atexit(clean_up) == 0);
    complain();
    use(local);
}

static void error_that_exits(void) {
    is_exiting = true;
    hold_and_complain();
}

static void error_that_returns(void) {
    hold_and_complain();
}

RUN_SCENARIOS(GOOD(obstacks), GOOD(trimming_returns_memory), GOOD(error_that_exits),
              STOPS(error_that_returns, "'local'"))
#else
int main(void) {
    puts("SKIP: the C library is not glibc");
    return 77;
}
#endif
