/* Runs the library's suites: all of them, or those that the arguments name. */
#include "support.h"

#include <CUnit/Basic.h>

/* The first two need a library that has not yet made a region. */
static const struct suite {
    const char *name;
    CU_TestInfo *tests;
} suites[] = {
    {"nomem", nomem_tests},    {"idle", idle_tests},           {"alloc", alloc_tests},
    {"pages", page_tests},     {"counts", count_tests},        {"model", model_tests},
    {"copy", copy_tests},      {"libc", libc_tests},           {"roots", root_tests},
    {"delete", delete_tests},  {"report", report_tests},       {"edges", edge_tests},
    {"threads", thread_tests}, {"hierarchy", hierarchy_tests},
};

static bool is_wanted(const char *name, char **wanted) {
    for (char **word = wanted; *word; word++)
        if (strcmp(*word, name) == 0)
            return true;
    return !*wanted;
}

int main(int argc, char **argv) {
    (void)argc;
    /* The suites know where the usual paths put things, and a sanitizer would change that. */
    setenv("REGION_OPTIONS", "sanitize=0", 1);
    if (CU_initialize_registry() != CUE_SUCCESS)
        return EXIT_FAILURE;
    for (const struct suite *suite = suites; suite < suites + LENGTH(suites); suite++) {
        if (!is_wanted(suite->name, argv + 1))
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
