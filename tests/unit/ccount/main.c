/* Runs libccount's suites: all of them, or those that the arguments name. */
#include "blocks.h"

/* The first needs a heap that no foreign store has touched. */
static const struct suite suites[] = {
    {"verifier", verifier_tests}, {"classes", class_tests},
    {"spans", span_tests},        {"index", index_tests},
    {"sites", site_tests},        {"trailers", trailer_tests},
    {"hot", hot_tests},           {"quarantine", quarantine_tests},
    {"realloc", realloc_tests},
};

int main(int argc, char **argv) {
    (void)argc;
    return run_suites(suites, LENGTH(suites), argv + 1);
}
