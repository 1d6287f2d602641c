/* What the test programs share. tests/README.md says how a program states what it expects. */
#ifndef TEST_H
#define TEST_H

#include <region.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The number of the fault that this build commits; 0 is the correct program. */
#ifndef FAULT
#define FAULT 0
#endif

#define CHECK(condition) ((condition) ? (void)0 : check_failed(__FILE__, __LINE__, #condition))

/* Something still refers to the region `r`, so it cannot be deleted. */
#define CHECK_HELD(r) CHECK(!region_try_delete(&(r)))

/* Nothing refers to the region `r`. It is deleted, and `r` is a new one for the next check. */
#define CHECK_UNHELD(r) (CHECK(region_try_delete(&(r))), (void)((r) = newregion()))

static inline _Noreturn void check_failed(const char *file, int line, const char *condition) {
    fprintf(stderr, "%s:%d: check failed: %s\n", file, line, condition);
    exit(EXIT_FAILURE);
}

struct datum {
    long number;
};

/* One counted pointer, away from the start. */
struct cell {
    long key;
    struct datum *datum;
};

/* One pointer of each annotated kind. */
struct tree {
    long weight;
    struct tree *sameregion child;
    struct tree *parentptr owner;
    const char *traditional label;
};

static inline struct datum *new_datum(region r, long number) {
    struct datum *datum = ralloc(r, struct datum);
    datum->number = number;
    return datum;
}

#endif
