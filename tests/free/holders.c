/* A free is bad while anything points into its block, and good once nothing does. */
#include "scenarios.h"

#include <alloca.h>
#include <setjmp.h>
#include <stdatomic.h>

static void *global;
static _Thread_local void *per_thread;

static void in_a_global(void) {
    global = malloc(1);
    free(global);
}

static void in_a_thread_local(void) {
    per_thread = calloc(3, 5);
    free(per_thread);
}

static void in_a_block(void) {
    free(new_node(new_node(NULL, 0), 0)->next);
}

static void in_a_live_local(void) {
    char *first = malloc(1), *text = strdup("key=value"), *value = text + 4, *last = malloc(1);
    free(text);
    use(first), use(value), use(last);
}

static void in_a_local_array(void) {
    char *many[40] = {[39] = malloc(1)};
    free(many[39]);
    use(many[rand() % 40]); /* NOLINT(cert-msc30-c,cert-msc50-cpp) */
}

static void in_an_escaping_local(void) {
    char *escaping = malloc(1);
    use(&escaping);
    free(escaping);
}

static void in_alloca_memory(void) {
    void **slot = alloca(sizeof *slot);
    *slot = malloc(1);
    free(*slot);
}

static void gone_by_then(void) {
    struct node *list = new_node(new_node(NULL, 0), 0), *second = list->next;
    {
        struct node *escaping = second;
        use(&escaping);
    }
    global = per_thread = &second->number;
    free(list);
    global = per_thread = NULL;
    free(second);
    free(NULL);
}

/* Sizes on both sides of each kind of boundary. */
static const size_t sizes[] = {0,    1,    8,     9,     24,    1032,    1033,    1160,
                               4024, 4096, 32776, 32777, 36792, 1 << 20, 4194232, 5 << 20};

static void one_past_the_end(void) {
    for (size_t i = 0; i < LENGTH(sizes); i++) {
        char *block = malloc(sizes[i]);
        global = block + sizes[i];
        free(block);
    }
}

static void past_the_end_of_a_neighbour(void) {
    for (size_t i = 0; i < LENGTH(sizes); i++) {
        char *before = malloc(sizes[i]), *block = malloc(sizes[i]), *after = malloc(sizes[i]);
        global = before + sizes[i];
        per_thread = after + sizes[i];
        free(block);
    }
}

static void free_with_references(size_t count, size_t dropped) {
    void **slots = malloc(count * sizeof *slots), *block = malloc(1);
    for (size_t i = 0; i < count; i++)
        slots[i] = block;
    memset(slots, 0, dropped * sizeof *slots);
    free(block);
}

static void counts_do_not_wrap(void) {
    free_with_references(256, 0);
    free_with_references(65536, 0);
    free_with_references(131072, 0);
    free_with_references(65537, 65536);
    free_with_references(65537, 65537);
}

static void in_the_block_itself(void) {
    struct node *node = new_node(NULL, 0);
    node->next = node;
    node = realloc(node, sizeof *node + 1);
    node = realloc(node, 5000);
    node->next = node;
    free(node);
}

static union value {
    long number;
    void *pointer;
} first, second;

static union value boxed(void *pointer) {
    return (union value){.pointer = pointer};
}

static void in_a_copied_union(void) {
    first = boxed(malloc(1));
    second = first;
    first.number = 1;
    free(second.pointer);
}

static void in_an_overwritten_union(void) {
    void *block = first.pointer = malloc(1);
    second = first;
    first.number = (long)block;
    second = first;
    free(block);
}

static void under_a_narrow_member(void) {
    char *block = malloc(1000);
    union {
        char *pointer;
        unsigned char byte;
    } local = {block + 500};
    local.byte = 1;
    free(block);
    CHECK(local.byte == 1);
}

static struct __attribute__((packed)) {
    char tag;
    void *pointer;
} packed;

static void in_a_packed_struct(void) {
    packed.pointer = malloc(1);
    void *good = packed.pointer;
    packed.pointer = strdup("bad");
    free(good);
    free(packed.pointer);
}

static void packed_over_an_aligned_pointer(void) {
    for (int i = 0; i < 2; i++) {
        void **words = calloc(2, sizeof *words);
        __typeof__(packed) *record = (void *)words;
        words[0] = words;
        record->pointer = malloc(1);
        free(record->pointer);
    }
}

static void in_an_atomic(void) {
    static _Atomic(void *) shared;
    atomic_store(&shared, malloc(1));
    free(atomic_exchange(&shared, malloc(1)));
    free(atomic_load(&shared));
}

static void norefcount_where_a_pointer_was(void) {
    for (int i = 0; i < 100; i++) {
        char **counted = malloc(sizeof *counted);
        *counted = malloc(1);
        free(counted);
        char *norefcount *uncounted = malloc(sizeof *uncounted);
        free(*uncounted = malloc(1));
        free(uncounted);
    }
}

static int by_address(const void *left, const void *right) {
    return *(char *const *)left < *(char *const *)right ? 1 : -1;
}

static void moved_about(void) {
    void **slots = calloc(100, sizeof *slots);
    for (size_t i = 0; i < 50; i++)
        slots[i] = malloc(1);
    qsort(slots, 50, sizeof *slots, by_address);
    memmove(slots + 10, (void *)slots, 50 * sizeof *slots);
    memset(slots, 0, 10 * sizeof *slots);
    slots = realloc(slots, 100000);
    for (size_t i = 10; i < 59; i++)
        ZFREE(slots[i]);
    free(slots[59]);
}

/* This would take minutes if each free looked at every local. */
static long descend(int depth, void *doomed) {
    struct node *own = new_node(NULL, depth);
    free(malloc(1));
    long sum = depth ? descend(depth - 1, doomed) : (free(doomed), 0);
    sum += own->number;
    free(own);
    return sum;
}

static void deep_and_good(void) {
    for (int i = 0; i < 100; i++)
        CHECK(descend(8000, malloc(1)) == 32004000);
}

static void far_down_the_stack(void) {
    char *outermost = malloc(1);
    descend(8000, outermost);
    use(outermost);
}

static jmp_buf landing;

static void free_and_jump(void *block) {
    void *abandoned = global;
    use(&abandoned);
    free(block);
    longjmp(landing, 1);
}

static void abandoned_by_longjmp(void) {
    global = malloc(1);
    if (!setjmp(landing))
        free_and_jump(NULL);
    ZFREE(global);
}

static void live_only_if_a_jump_comes(void) {
    void *volatile block = malloc(1);
    if (setjmp(landing))
        use(block);
    else
        free(block);
}

static void read_after_the_jump(void) {
    void *volatile block = malloc(1);
    if (!setjmp(landing))
        free_and_jump(block);
    use(block);
}

RUN_SCENARIOS(
    STOPS(in_a_global, "holders.c:13: bad free of block 0x", "(allocated at ", "holders.c:12)",
          "held by the global 'global'"),
    STOPS(in_a_thread_local, "holders.c:17)", "held by the thread-local 'per_thread'"),
    STOPS(in_a_block, "held by the slot at 0x", " in block 0x"),
    STOPS(in_a_live_local, "held by the local 'value' in in_a_live_local", "!'first'", "!'last'"),
    STOPS(in_a_local_array, "'many'"), STOPS(in_an_escaping_local, "the local 'escaping'"),
    STOPS(in_alloca_memory, "from alloca"), GOOD(gone_by_then),
    LOGS(one_past_the_end, "16 bad frees at 1 site\n"), GOOD(past_the_end_of_a_neighbour),
    LOGS(counts_do_not_wrap, "256 in all", "4 bad frees at 1 site\n"), GOOD(in_the_block_itself),
    STOPS(in_a_copied_union, "'second'", "!'first'"), GOOD(in_an_overwritten_union),
    LOGS(in_a_packed_struct, "'packed', at offset 1", "1 bad free "),
    LOGS(in_an_atomic, "shared'", "1 bad free "), LOGS(moved_about, "1 bad free "),
    LOGS(packed_over_an_aligned_pointer, "2 bad frees "), GOOD(under_a_narrow_member),
    GOOD(norefcount_where_a_pointer_was), GOOD(deep_and_good),
    STOPS(far_down_the_stack, "'outermost' in far_down_the_stack"), GOOD(abandoned_by_longjmp),
    GOOD(live_only_if_a_jump_comes),
    STOPS(read_after_the_jump, "longjmp came back to the local 'block'"))
