/* A live local holds its block across every kind of call that may lead to a free. */
#include "test.h"

#include <ccount.h>

static char *norefcount victim;

static void free_victim(void) {
    ZFREE(victim); /* fault 1-8: 'text' in main */
}

static void even(int n);

static void odd(int n) {
    even(n - 1);
}

static void even(int n) {
    if (n)
        odd(n - 1);
    else
        free_victim();
}

static int compare(const void *a, const void *b) {
    free_victim();
    return *(const int *)a - *(const int *)b;
}

static void at_scope_end(const int *unused) {
    (void)unused;
    free_victim();
}

static void at_deletion(void *unused) {
    (void)unused;
    free_victim();
}

static int length(void) {
    free_victim();
    return 1;
}

void by_alias(void) __attribute__((alias("free_victim")));
static void (*volatile by_pointer)(void) = free_victim;

/* A macro, so that the calls are made where `text` is live. */
#define ACROSS(fault, ...)                                                                         \
    do {                                                                                           \
        char *text = victim = strdup("text");                                                      \
        if (FAULT != (fault))                                                                      \
            text = "safe";                                                                         \
        __VA_ARGS__;                                                                               \
        CHECK(!victim && strlen(text) == 4);                                                       \
    } while (0)

int main(void) {
    int numbers[] = {2, 1};
    region r = newregion();
    region_add_cleanup(r, at_deletion, NULL);
    ACROSS(1, even(4));
    ACROSS(2, by_pointer());
    ACROSS(3, by_alias());
    ACROSS(4, qsort(numbers, 2, sizeof *numbers, compare));
    ACROSS(5, CHECK(bsearch(numbers, numbers, 2, sizeof *numbers, compare)));
    ACROSS(6, { __attribute__((cleanup(at_scope_end), unused)) int scoped = 0; });
    ACROSS(7, deleteregion(r));
    ACROSS(8, char sized[length()]; CHECK(sizeof sized == 1));
    return 0;
}
