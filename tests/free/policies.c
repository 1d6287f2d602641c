/* What each setting of bad_free does about bad, double and invalid frees. */
#include "scenarios.h"

#include <errno.h>

static struct node *global;

static void two_sites(void) {
    errno = EDOM;
    for (int i = 0; i < 5; i++)
        free(global = new_node(NULL, i));
    free(global = new_node(NULL, 0));
    CHECK(errno == EDOM);
}

static void twice(void) {
    uintptr_t hidden = (uintptr_t)malloc(1);
    free((void *)hidden);
    free((void *)hidden);
    CHECK(new_node(NULL, 0) != new_node(NULL, 0) && malloc(1) != malloc(1));
}

static void twice_long_apart(void) {
    free(global = new_node(NULL, 0));
    churn();
    free(global);
}

static void from_the_middle(void) {
    free((void *)((uintptr_t)malloc(64) + 16));
}

static void not_from_malloc(void) {
    long local;
    free((void *)(uintptr_t)&local);
    free((void *)(uintptr_t) "literal");
    free(ralloc(newregion(), int));
}

static void realloc_in_place(void) {
    global = new_node(NULL, 7);
    global = realloc(global, sizeof *global);
    CHECK(global->number == 7);
    ZFREE(global);
}

static void realloc_after_free(void) {
    free(global = new_node(NULL, 7));
    CHECK(((struct node *)realloc(global, 100))->number == 7);
}

static void through_pointers(void) {
    void (*volatile release)(void *) = free;
    void *(*volatile resize)(void *, size_t) = realloc;
    release(resize(malloc(1), 100));
    release(global = new_node(NULL, 0));
    use(resize(global = new_node(NULL, 0), 100));
}

/* Had the block been reused, the stale pointer would count against its next tenant. */
static void stale_pointers_accuse_nobody(void) {
    struct node *local = new_node(NULL, 0);
    free(global = new_node(NULL, 0));
    free(local);
    churn();
    use(local);
}

static void stale_pointers_hide_nobody(void) {
    for (int i = 0; i < 100000; i++)
        free(global = new_node(NULL, i));
}

static void memory_is_steady(void) {
    for (int i = 0; i < 500000; i++)
        free(global = memset(malloc(200), 1, 200));
    for (int i = 0; i < 100; i++)
        free(global = memset(malloc(1 << 20), 1, 1 << 20));
    CHECK(peak_megabytes() < 30);
}

static void pointers_that_are_never_cleared(void) {
    void **stale = calloc(100000, sizeof *stale);
    for (int i = 0; i < 100000; i++)
        free(stale[i] = memset(malloc(1000), 1, 1000));
    CHECK(peak_megabytes() < 30);
    for (int i = 0; i < 10000; i++)
        free(malloc(1000));
}

static void a_child_has_its_own_summary(void) {
    free(global = new_node(NULL, 0));
    if (fork() == 0) {
        two_sites();
        exit(0);
    }
    wait(NULL);
}

static void nobody_reads_the_report(void) {
    int ends[2];
    CHECK(signal(SIGPIPE, SIG_DFL) != SIG_ERR && pipe(ends) == 0 && close(ends[0]) == 0);
    CHECK(dup2(ends[1], STDERR_FILENO) >= 0);
    two_sites();
}

RUN_SCENARIOS(
    LOGS(nobody_reads_the_report, "!libregion"),

    LOGS(two_sites, "6 bad frees at 2 sites\n  5 at ", "policies.c:11\n  1 at ", "policies.c:12\n"),
    KEEPS(two_sites, "6 bad frees at 2 sites"), STOPS(two_sites, "!policies.c:12"),
    {"two_sites", two_sites, "bad_free=logs", true, {"bad_free takes log, keep or abort"}},
    STOPS(twice, "policies.c:19: double free of block", "policies.c:17)"),
    LOGS(twice, "1 bad free ", "(double)"), LOGS(twice_long_apart, "double free", "2 bad frees"),
    STOPS(from_the_middle, "invalid free", "it is 16 bytes into block"),
    LOGS(not_from_malloc, "it is not from malloc", "it belongs to region", "3 bad frees at 3"),
    LOGS(realloc_in_place, "bad realloc of block", "1 bad free "),
    LOGS(realloc_after_free, "double realloc"), LOGS(through_pointers, "2 bad frees at 2 sites"),
    LOGS(stale_pointers_accuse_nobody, "2 bad frees at 2 sites"),
    LOGS(stale_pointers_hide_nobody, "100000 bad frees at 1 site\n"),
    LOGS(memory_is_steady, "500100 bad frees"), KEEPS(memory_is_steady, "500100 bad frees"),
    LOGS(pointers_that_are_never_cleared, "100000 bad frees at 1 site\n"),
    LOGS(a_child_has_its_own_summary, "6 bad frees at 2 sites", "1 bad free at 1 site"))
