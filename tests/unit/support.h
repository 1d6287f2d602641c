/* What the library's suites share. They are plain C, and call barriers as rcc's output does. */
#ifndef TESTS_UNIT_SUPPORT_H
#define TESTS_UNIT_SUPPORT_H

#include "os/interface.h"

#include <CUnit/CUnit.h>
#include <stdlib.h>
#include <string.h>

#define TEST(function)                                                                             \
    { #function, function }
#define LENGTH(array) (sizeof(array) / sizeof *(array))

struct suite {
    const char *name;
    CU_TestInfo *tests;
};

/* Runs the suites that a null-ended list names, or all if it is empty. Returns the exit status. */
int run_suites(const struct suite *suites, size_t count, char **wanted);

/* Unlike CUnit's fatal assertion, this is known to the analyser not to return. */
#define REQUIRE(condition) ((condition) ? (void)0 : fail_test(#condition, __FILE__, __LINE__))
_Noreturn void fail_test(const char *condition, const char *file, unsigned line);

/* Runs `body` in a child process, and asserts that the library stops it with all these words. */
#define ASSERT_STOPS(body, ...) CU_ASSERT(stops(body, (const char *[]){__VA_ARGS__, NULL}))
bool stops(void (*body)(void), const char *const *words);

/* Whether `body` returns true in a child process. */
bool holds_in_child(bool (*body)(void));

/* Asserts that something refers to r, or that nothing does and r is now deleted. */
#define ASSERT_HELD(r) REQUIRE(!region_try_delete(&(r)))
#define ASSERT_DELETES(r) CU_ASSERT(region_try_delete(&(r)))

/* How many slots the count of r says point into it. A recount would hide a count that is wrong. */
size_t count_of(region r);

bool is_live(region r);
bool is_zero(const void *memory, size_t size);

/* A seeded random number below `bound`. */
size_t random_below(uint64_t *state, size_t bound);

/* A store to a slot of any alignment, with the barrier and without it. */
void store(void *slot, const void *value);
void foreign_store(void *slot, const void *value);

/* Pushes a root for one live pointer, as for part of a large aggregate. */
#define PIN(value, local)                                                                          \
    do {                                                                                           \
        static const struct __rc_shape shape = {__RC_ROOT_VALUE, local};                           \
        pin(value, &shape);                                                                        \
    } while (0)
void pin(const void *value, const struct __rc_shape *shape);

/* The frame of a function with one escaping local, or two pins. */
struct frame {
    struct __rc_stray stray;
    struct __rc_frame head;
    uintptr_t pins[2];
};

/* Begins a frame at the present height, and enters an escaping local in it. */
#define ENTER(frame, object, local)                                                                \
    do {                                                                                           \
        static const struct __rc_local_shape shape = {                                             \
            {__RC_ROOT_LOCAL, local}, 0, sizeof(object), 0, 0};                                    \
        (frame).head.base = __rc_roots();                                                          \
        __rc_enter(&(frame).head, &(object), &shape);                                              \
    } while (0)
#define LEAVE(frame) __rc_leave(&(frame).head, 0)

/* Requests to the system for memory fail once this many more have been granted. */
extern atomic_long requests_to_grant;

/* If set, this is told of each read of traditional memory that a recount is about to make. */
extern void (*before_peek)(uintptr_t address);

extern CU_TestInfo idle_tests[], alloc_tests[], page_tests[], hierarchy_tests[], count_tests[],
    pending_tests[], model_tests[], copy_tests[], libc_tests[], root_tests[], delete_tests[],
    report_tests[], nomem_tests[], thread_tests[], recount_tests[], scaling_tests[], move_tests[],
    move_thread_tests[];

#endif
