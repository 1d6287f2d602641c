/* Runs the library's suites: all of them, or those that the arguments name. */
#include "support.h"

/* The first two need a library that has not yet made a region. */
static const struct suite suites[] = {
    {"nomem", nomem_tests},         {"idle", idle_tests},
    {"alloc", alloc_tests},         {"pages", page_tests},
    {"counts", count_tests},        {"model", model_tests},
    {"copy", copy_tests},           {"libc", libc_tests},
    {"roots", root_tests},          {"delete", delete_tests},
    {"report", report_tests},       {"recount", recount_tests},
    {"pending", pending_tests},     {"moves", move_tests},
    {"threads", thread_tests},      {"threads-moving", move_thread_tests},
    {"hierarchy", hierarchy_tests}, {"scaling", scaling_tests},
};

int main(int argc, char **argv) {
    (void)argc;
    return run_suites(suites, LENGTH(suites), argv + 1);
}
