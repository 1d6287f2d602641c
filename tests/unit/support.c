/* Child processes, random numbers and the failure of requests for memory. */
#include "support.h"

#include "slots/count.h"

#include <CUnit/Basic.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

atomic_long requests_to_grant = LONG_MAX;
void (*before_peek)(uintptr_t address);

/* The linker sends the library's requests here. */
void *__real_rgn_os_map(size_t size, size_t alignment);
void *__wrap_rgn_os_map(size_t size, size_t alignment);
bool __real_rgn_os_peek(void *to, uintptr_t from, size_t size);
bool __wrap_rgn_os_peek(void *to, uintptr_t from, size_t size);

void *__wrap_rgn_os_map(size_t size, size_t alignment) {
    long left = atomic_fetch_sub_explicit(&requests_to_grant, 1, memory_order_relaxed);
    return left > 0 ? __real_rgn_os_map(size, alignment) : NULL;
}

bool __wrap_rgn_os_peek(void *to, uintptr_t from, size_t size) {
    if (before_peek)
        before_peek(from);
    return __real_rgn_os_peek(to, from, size);
}

static bool is_wanted(const char *name, char **wanted) {
    for (char **word = wanted; *word; word++)
        if (strcmp(*word, name) == 0)
            return true;
    return !*wanted;
}

int run_suites(const struct suite *suites, size_t count, char **wanted) {
    /* The suites know where the usual paths put things, and a sanitizer would change that. */
    setenv("REGION_OPTIONS", "sanitize=0", 1);
    if (CU_initialize_registry() != CUE_SUCCESS)
        return EXIT_FAILURE;
    for (const struct suite *suite = suites; suite < suites + count; suite++) {
        if (!is_wanted(suite->name, wanted))
            continue;
        CU_pSuite added = CU_add_suite(suite->name, NULL, NULL);
        for (const CU_TestInfo *test = suite->tests; test->pName; test++)
            CU_add_test(added, test->pName, test->pTestFunc);
    }
    CU_basic_set_mode(CU_BRM_VERBOSE);
    bool passed = CU_basic_run_tests() == CUE_SUCCESS && CU_get_number_of_tests_run() > 0 &&
                  CU_get_number_of_failures() == 0;
    CU_cleanup_registry();
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}

void fail_test(const char *condition, const char *file, unsigned line) {
    CU_assertImplementation(CU_FALSE, line, condition, file, "", CU_TRUE);
    abort();
}

static int status_of(pid_t child) {
    int status = 0;
    REQUIRE(child > 0 && waitpid(child, &status, 0) == child);
    return status;
}

bool stops(void (*body)(void), const char *const *words) {
    FILE *errors = tmpfile();
    REQUIRE(errors);
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        dup2(fileno(errors), STDERR_FILENO);
        body();
        _exit(0);
    }
    int status = status_of(child);
    char text[4096] = "";
    bool expected = pread(fileno(errors), text, sizeof text - 1, 0) > 0 && WIFSIGNALED(status) &&
                    WTERMSIG(status) == SIGABRT && strstr(text, "libregion: ") == text;
    fclose(errors);
    for (; *words; words++)
        expected = expected && strstr(text, *words);
    if (!expected)
        printf("\nstatus %#x, after:\n%s", (unsigned)status, text);
    return expected;
}

bool holds_in_child(bool (*body)(void)) {
    fflush(stdout);
    pid_t child = fork();
    if (child == 0)
        _exit(!body());
    return status_of(child) == 0;
}

size_t count_of(region r) {
    return (uint32_t)rgn_balance(rgn_count_read(r).stored);
}

bool is_live(region r) {
    return regionof(r) == r;
}

bool is_zero(const void *memory, size_t size) {
    const char *bytes = memory;
    return !size || (!bytes[0] && memcmp(bytes, bytes + 1, size - 1) == 0);
}

size_t random_below(uint64_t *state, size_t bound) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(*state >> 33) % bound;
}

void store(void *slot, const void *value) {
    __rc_store_by_hand(slot, value);
}

void foreign_store(void *slot, const void *value) {
    memcpy(slot, &value, sizeof value);
}

void pin(const void *value, const struct __rc_shape *shape) {
    static const struct __rc_layout pointer[] = {{__RC_GROUP, 0, 1, WORD, 1, NULL},
                                                 {__RC_COUNTED, 0, 1, WORD, 0, ""}};
    __rc_pin_object(&value, sizeof value, pointer, shape);
}
