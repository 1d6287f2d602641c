/* A slot that is written again and again is read by each free instead of being counted. It must
 * hold its block all the same, and must not be read once its memory has gone. */
#include "scenarios.h"

#include <sys/mman.h>
#include <sys/time.h>

static struct node *global;

/* Leaves the slot hot, and pointing to a block of its own, which it returns in disguise. */
static uintptr_t heat(struct node **slot) {
    for (int i = 0; i < 4; i++)
        *slot = new_node(NULL, i);
    return ~(uintptr_t)*slot;
}

static void free_hidden(uintptr_t block) {
    free((void *)~block);
}

static void hold_and_let_go(struct node **slot) {
    free_hidden(heat(slot));
    uintptr_t block = heat(slot);
    *slot = NULL;
    free_hidden(block);
}

static void wherever_it_lies(void) {
    struct node *local = NULL, **mapped = mmap(NULL, 4096, PROT_READ | PROT_WRITE,
                                               MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    hold_and_let_go(&global);
    hold_and_let_go(&local);
    hold_and_let_go(&new_node(NULL, 0)->next);
    hold_and_let_go(mapped);
}

/* The list is compared on the fast path, on the slow one, counted at once, and full. */
static void however_many_there_are(void) {
    static const size_t counts[] = {8, 100, 1000, 5000};
    for (size_t k = 0; k < LENGTH(counts); k++) {
        struct node **slots = calloc(counts[k], sizeof *slots);
        for (size_t i = 0; i < counts[k]; i++)
            heat(&slots[i]);
        for (size_t i = 0; i < counts[k]; i++) {
            uintptr_t block = ~(uintptr_t)slots[i];
            if (i % 2)
                slots[i] = NULL;
            free_hidden(block);
        }
    }
}

static void its_own_block_is_excused(void) {
    struct node *node = new_node(NULL, 0);
    heat(&node->next);
    node->next = node;
    free(node);
}

static void a_number_in_it_holds_nothing(void) {
    static union {
        struct node *node;
        uintptr_t number;
    } value;
    uintptr_t block = heat(&value.node);
    value.number = ~block;
    free_hidden(block);
    CHECK(value.number == ~block);
}

static void its_memory_is_unmapped(void) {
    for (int i = 0; i < 3; i++) {
        struct node **large = malloc(200 << 20);
        heat(large);
        free(large);
        free(new_node(NULL, 0));
    }
}

static void its_memory_is_protected(void) {
    size_t size = (size_t)sysconf(_SC_PAGESIZE);
    struct node **page = aligned_alloc(size, size);
    uintptr_t block = heat(page);
    CHECK(mprotect(page, size, PROT_NONE) == 0);
    free(new_node(NULL, 0));
    CHECK(mprotect(page, size, PROT_READ | PROT_WRITE) == 0);
    free_hidden(block);
}

static void a_search_passes_protected_memory(void) {
    size_t size = (size_t)sysconf(_SC_PAGESIZE);
    struct node **page = aligned_alloc(size, size);
    *page = new_node(NULL, 0);
    CHECK(mprotect(page, size, PROT_NONE) == 0);
    free_hidden(heat(&global));
}

static struct node *volatile last_event;
static volatile sig_atomic_t ticks;

static void tick(int number) {
    (void)number;
    last_event = global;
    ticks = ticks + 1;
}

static void a_signal_handler_stores_in_it(void) {
    static struct node *table[300];
    struct node *other = global = new_node(NULL, 0);
    signal(SIGALRM, tick);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 500}, {0, 500}}, NULL);
    while (ticks < 300) {
        for (size_t i = 0; i < LENGTH(table); i++)
            table[i] = other;
        free(new_node(NULL, 0));
    }
    signal(SIGALRM, SIG_IGN);
    free(last_event = new_node(table[0], 0));
}

static void a_region_comes_later(void) {
    uintptr_t block = heat(&global);
    use(newregion());
    free_hidden(block);
    hold_and_let_go(&global);
}

RUN_SCENARIOS(LOGS(wherever_it_lies, "4 bad frees"), LOGS(however_many_there_are, "3054 bad frees"),
              GOOD(its_own_block_is_excused), GOOD(a_number_in_it_holds_nothing),
              GOOD(its_memory_is_unmapped), LOGS(its_memory_is_protected, "1 bad free "),
              LOGS(a_search_passes_protected_memory, "1 bad free "),
              LOGS(a_signal_handler_stores_in_it, "1 bad free "),
              LOGS(a_region_comes_later, "2 bad frees"))
